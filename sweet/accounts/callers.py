"""Who asks for data that scripts on other sites may read too: RDF and the answers to queries."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext as _

from sweet.accounts.tokens import user_for_token
from workflow.access import Visitor
from workflow.rules import NotAllowedError

_PREFLIGHT = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, HEAD, POST",
    "Access-Control-Allow-Headers": "Accept, Authorization, Content-Type",
    "Access-Control-Max-Age": "86400",
}


def caller_of(request: HttpRequest) -> Visitor:
    """The token's user, else the browser's. Another site's page never acts with the browser's login."""
    scheme, _space, key = request.headers.get("Authorization", "").strip().partition(" ")
    if scheme.lower() != "token":
        return AnonymousUser() if _from_another_site(request) else request.user
    # Going on as the public would hand a script a part of the data as if it were all.
    if not (user := user_for_token(key.strip())):
        raise NotAllowedError(_("This token is not valid. POST /api/v1/tokens/ gives a new one."))
    return user


def open_to_other_sites(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """For a view that only reads, and that takes its user from `caller_of`."""

    @wraps(view)
    def entered(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.method == "OPTIONS":
            return HttpResponse(status=204, headers=_PREFLIGHT)
        response = view(request, *args, **kwargs)
        if _from_another_site(request) or not request.user.is_authenticated:
            response["Access-Control-Allow-Origin"] = "*"
            response["Access-Control-Expose-Headers"] = "Link, Retry-After"
        patch_vary_headers(response, ("Accept", "Authorization", "Cookie", "Origin"))
        return response

    return entered


def _from_another_site(request: HttpRequest) -> bool:
    """Following a link is not that: the site that holds the link never sees the answer."""
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin")
    if origin is None:
        return site in ("cross-site", "same-site") and request.headers.get("Sec-Fetch-Mode") != "navigate"
    own = (settings.BASE_URL, f"{request.scheme}://{request.get_host()}")
    return site != "same-origin" and origin not in own
