"""Keeps a login alive while it is used. A session expires `SESSION_COOKIE_AGE` after it was last written."""

from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.backends.base import UpdateError
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import timezone

_ACTIVE_AT = "active-at"
Handler = Callable[[HttpRequest], HttpResponseBase]


def note_activity(request: HttpRequest, **_signal: object) -> None:
    request.session[_ACTIVE_AT] = int(timezone.now().timestamp())


def prolong_logins(get_response: Handler) -> Handler:
    """Middleware. Autosaves pass through it too, so whoever types stays signed in."""

    def prolonging(request: HttpRequest) -> HttpResponseBase:
        if settings.SESSION_COOKIE_NAME in request.COOKIES and SESSION_KEY in request.session:
            unnoted = timezone.now().timestamp() - request.session.get(_ACTIVE_AT, 0)
            if unnoted >= settings.ACTIVITY_STEP_SECONDS:
                return _prolonged(request, get_response)
        return get_response(request)

    return prolonging


def _prolonged(request: HttpRequest, get_response: Handler) -> HttpResponseBase:
    """Saved here, since Django would answer every page with 400 if that fails, as it does on a full disk."""
    session = request.session
    note_activity(request)
    with suppress(UpdateError):
        session.save()
    session.modified = False
    response = get_response(request)
    if session.session_key:
        response.set_cookie(
            settings.SESSION_COOKIE_NAME,
            session.session_key,
            max_age=settings.SESSION_COOKIE_AGE,
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite=settings.SESSION_COOKIE_SAMESITE,
        )
    return response
