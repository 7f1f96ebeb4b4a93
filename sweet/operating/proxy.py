"""Finds the client behind the site's proxies, for all that reads REMOTE_ADDR: throttles, rates and logs."""

import re
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from sweet.operating.logs import HEALTH_PATH, Handler

_WITH_PORT = re.compile(r"\[(.+)\](?::\d+)?|([\d.]+):\d+")


def see_through_proxies(get_response: Handler) -> Handler:
    """Middleware."""

    def seeing(request: HttpRequest) -> HttpResponseBase:
        if client := _client(request.META.get("HTTP_X_FORWARDED_FOR", ""), settings.PROXY_COUNT):
            request.META["REMOTE_ADDR"] = client
        if request.path_info == HEALTH_PATH:
            # A load balancer asks by this process's own address, which no setting knows.
            request.META["HTTP_HOST"] = "localhost"
        return get_response(request)

    return seeing


def _client(header: str, proxies: int) -> str | None:
    """Each proxy adds to the end. Whatever stands before their entries, the client itself has written."""
    entries = header.split(",")
    if not 0 < proxies <= len(entries):
        return None
    entry = entries[-proxies].strip()
    if found := _WITH_PORT.fullmatch(entry):
        entry = found[1] or found[2]
    try:
        return str(ip_address(entry.partition("%")[0]))
    except ValueError:
        return None
