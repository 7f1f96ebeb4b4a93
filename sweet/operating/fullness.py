"""Recognises a full disk, and answers with a sentence and with what was typed."""

import errno
import logging
import shutil
import sqlite3
from contextlib import suppress

from django.conf import settings
from django.core.exceptions import BadRequest, SuspiciousOperation
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.http.response import HttpResponseBase
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from sweet.operating.logs import Handler

logger = logging.getLogger(__name__)

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# SQLite reports a quota, and a disk too full for its shared memory file, as plain failures to write.
_SQLITE_NO_ROOM = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE)
_POSTGRESQL_NO_ROOM = "53100"
_NEXT_TO_NOTHING = 2**18


def is_full(error: BaseException | None) -> bool:
    """Also if the error arose while a full disk was being dealt with."""
    return error is not None and (
        (isinstance(error, OSError) and error.errno in _NO_ROOM)
        or getattr(error, "sqlite_errorcode", None) in _SQLITE_NO_ROOM
        or getattr(error, "sqlstate", None) == _POSTGRESQL_NO_ROOM
        or is_full(error.__context__)
    )


class FullDiskAnswers:
    """Middleware."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        # Errors in other middleware, and those that the API has answered, never reach `process_exception`.
        failed = response.status_code == 500 or (response.status_code == 503 and _is_api(request))
        return _answer(request) if failed and _data_folder_is_full() else response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not is_full(error):
            return None
        logger.error("The disk is full: %s", error)
        return _answer(request)


def _answer(request: HttpRequest) -> HttpResponse:
    """It reads nothing from the database, which may not even open."""
    message = _("The server's disk is full. Tell its administrator, and try again once there is room.")
    headers = {"Cache-Control": "no-store"}
    if _is_api(request) or request.headers.get("Accept") == "application/json":
        return JsonResponse({"detail": message}, status=507, headers=headers)
    context = {"message": message, "posted": _posted(request)}
    return HttpResponse(render_to_string("507.html", context), status=507, headers=headers)


def _posted(request: HttpRequest) -> list[tuple[str, str]]:
    """What can be sent again from a page: no password, and no file."""
    with suppress(OSError, BadRequest, SuspiciousOperation, MultiPartParserError):
        if not (request.FILES or any("password" in name for name in request.POST)):
            return [(name, value) for name, values in request.POST.lists() for value in values]
    return []


def _is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def _data_folder_is_full() -> bool:
    try:
        return shutil.disk_usage(settings.DATA_DIR).free < _NEXT_TO_NOTHING
    except OSError:
        return False
