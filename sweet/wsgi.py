"""The entry point for WSGI servers."""

import os
from collections.abc import Iterable
from importlib import import_module
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.utils.http import parse_header_parameters

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sweet.settings")
_django = get_wsgi_application()

# Pages that cannot be imported should stop the start, not fail the first request.
import_module(settings.ROOT_URLCONF)


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Django reads the content type before any middleware runs, and fails on an unknown character set."""
    try:
        charset = parse_header_parameters(environ.get("CONTENT_TYPE", ""))[1].get("charset", "utf-8")
        b"a".decode(charset, "replace")
    except (LookupError, ValueError):
        start_response("400 Bad Request", [("Content-Type", "application/json")])
        return [b'{"detail": "The Content-Type header cannot be read. Use the character set utf-8."}']
    return _django(environ, start_response)
