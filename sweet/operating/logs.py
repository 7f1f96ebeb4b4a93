"""The log: a line for each request, the request's id on every line that it causes, and no secrets."""

import json
import logging
import re
import secrets
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import UTC, datetime
from urllib.parse import quote

from django.conf import settings
from django.core.signals import request_finished
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.functional import SimpleLazyObject

Handler = Callable[[HttpRequest], HttpResponseBase]

HEALTH_PATH = "/health"
_LONGEST_PATH = 500
_GIVEN_ID = re.compile(r"[A-Za-z0-9_-]{8,64}")
# Django's own messages name a request's path too, so these are hidden in every line.
_LINK_KEY = re.compile(r"(/(?:invitation|reset-password|first-admin)/+)[^/\s\"'\\]+", re.IGNORECASE)
_URL_PASSWORD = re.compile(r"(://[^/\s:@]*:)[^/\s]+@")

logger = logging.getLogger("sweet.requests")


@dataclass
class _Visit:
    id: str
    token_user: str = ""


_visit: ContextVar[_Visit | None] = ContextVar("visit", default=None)


def request_id() -> str:
    return visit.id if (visit := _visit.get()) else ""


def note_token_user(name: str) -> None:
    """A token names its user without signing them in."""
    if visit := _visit.get():
        visit.token_user = name


def log_requests(get_response: Handler) -> Handler:
    """Middleware."""
    request_finished.connect(_end_visit)

    def logging_request(request: HttpRequest) -> HttpResponseBase:
        given = request.META.get("HTTP_X_REQUEST_ID", "") if settings.PROXY_COUNT else ""
        visit = _Visit(given if _GIVEN_ID.fullmatch(given) else secrets.token_hex(6))
        _visit.set(visit)
        started = time.monotonic()
        response = get_response(request)
        response["X-Request-ID"] = visit.id
        facts = {
            "method": request.method,
            # The query is left out: it holds what people search for, and the codes of a sign-in.
            "path": quote(request.path[:_LONGEST_PATH], safe="/:@", errors="replace"),
            "status": response.status_code,
            "ms": round((time.monotonic() - started) * 1000),
            "user": visit.token_user or _user_name(request) or "-",
            "client": request.META.get("REMOTE_ADDR") or "-",
        }
        routine = request.path_info == HEALTH_PATH or request.path.startswith(settings.STATIC_URL)
        level = logging.DEBUG if routine and response.status_code < 400 else logging.INFO
        line = "%(method)s %(path)s %(status)d %(ms)dms user=%(user)s client=%(client)s"
        logger.log(level, line, facts, extra={"facts": facts})
        return response

    return logging_request


def _end_visit(**_signal: object) -> None:
    """Not before now, since a streamed response may still fail."""
    _visit.set(None)


def _user_name(request: HttpRequest) -> str:
    """Of a user that the request has looked up anyway. The database may be just what has failed."""
    user = getattr(request, "user", None)
    if type(user) is SimpleLazyObject:
        user = getattr(request, "_cached_user", None)
    return str(getattr(user, "username", ""))


def _without_secrets(text: str) -> str:
    return _URL_PASSWORD.sub(r"\1***@", _LINK_KEY.sub(r"\1***", text))


def _time(record: logging.LogRecord) -> str:
    return datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds")


class TextFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        source = f"{record.name} [{request_id()}]" if request_id() else record.name
        return _without_secrets(f"{_time(record)} {record.levelname} {source}: {super().format(record)}")


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = {
            "time": _time(record),
            "level": record.levelname,
            "logger": record.name,
            "request_id": request_id(),
            "message": record.getMessage(),
            **getattr(record, "facts", {}),
            "exception": self.formatException(record.exc_info) if record.exc_info else "",
        }
        told = {name: value for name, value in fields.items() if value != ""}
        return json.dumps(
            {name: _without_secrets(v) if isinstance(v, str) else v for name, v in told.items()}
        )
