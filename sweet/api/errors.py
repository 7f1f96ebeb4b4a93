"""Turns whatever a view raises into a JSON answer."""

import logging
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, SuspiciousOperation
from django.db import OperationalError
from django.http import UnreadablePostError
from django.http.multipartparser import MultiPartParserError
from django.utils.translation import gettext as _
from rest_framework import status, views
from rest_framework.response import Response

from ontology.editing import EditError
from ontology.list_editing.wording import ListEditError
from standoff.characters import clean_text
from sweet.exchange.exporting.pacing import TooSoonError
from sweet.operating.fullness import is_full
from sweet.projects.remodel import ChangeRefusedError
from sweet.resources.errors import Fault, InvalidError, NotFoundError
from workflow.rules import ConflictError, IncompleteError, NotAllowedError, RefusedError

logger = logging.getLogger(__name__)

_MAX_KEY = 500
_KEYS_OF_SETTINGS = {"type": "value_type", "attributes": "gui_attributes", "limits": "min"}


class UnconfirmedError(ConflictError):
    """A write has effects that the caller has yet to agree to. Each is as `ConsequenceSerializer` has it."""

    def __init__(self, effects: Sequence[Mapping[str, Any]], change_id: str = "") -> None:
        super().__init__(_("Nothing has been changed yet. To accept the effects, add ?confirm=true."))
        self.body = {"detail": str(self), "effects": effects, **({"change": change_id} if change_id else {})}

    @classmethod
    def saying(cls, kind: str, *messages: str) -> "UnconfirmedError":
        return cls([{"kind": kind, "message": message, "records": None} for message in messages])


def answer_error(error: Exception, context: dict[str, Any]) -> Response:
    if isinstance(error, RefusedError):
        return _refusal(error, signed_in=context["request"].user.is_authenticated)
    if isinstance(error, EditError) and error.setting:
        key = _KEYS_OF_SETTINGS.get(error.setting, error.setting)
        return Response(_by_field([Fault(key, str(error))]), status.HTTP_400_BAD_REQUEST)
    if isinstance(error, EditError | ListEditError):
        return _detail(str(error), status.HTTP_400_BAD_REQUEST)
    if response := views.exception_handler(error, context):
        return response
    if isinstance(error, RequestDataTooBig):
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 2**20
        message = _("A request's body can have at most {limit} MB.").format(limit=limit)
        return _detail(message, status.HTTP_413_REQUEST_ENTITY_TOO_LARGE)
    if isinstance(error, SuspiciousOperation | UnreadablePostError | MultiPartParserError):
        return _detail(
            _("The request cannot be read: {cause}").format(cause=error), status.HTTP_400_BAD_REQUEST
        )
    if is_full(error):
        # `FullDiskAnswers` has the answer.
        raise error
    logger.error("%s %r failed", context["request"].method, context["request"].path, exc_info=error)
    if isinstance(error, OperationalError):
        return _detail(_("The database is not available. Try again."), status.HTTP_503_SERVICE_UNAVAILABLE)
    message = _("Sweet failed to answer this request. The server's log says why.")
    return _detail(message, status.HTTP_500_INTERNAL_SERVER_ERROR)


def _refusal(error: RefusedError, *, signed_in: bool) -> Response:
    match error:
        case InvalidError():
            return Response(_by_field(error.faults), status.HTTP_400_BAD_REQUEST)
        case ChangeRefusedError() if not isinstance(error, ConflictError):
            faults = [Fault(each.place or "$", each.message) for each in error.findings]
            return Response(_by_field(faults), status.HTTP_400_BAD_REQUEST)
        case IncompleteError():
            return Response({"values": [str(error)]}, status.HTTP_400_BAD_REQUEST)
        case NotFoundError():
            return _detail(str(error), status.HTTP_404_NOT_FOUND)
        case TooSoonError():
            headers = {"Retry-After": str(error.wait)}
            return Response({"detail": str(error)}, status.HTTP_429_TOO_MANY_REQUESTS, headers=headers)
        case UnconfirmedError():
            return Response(error.body, status.HTTP_409_CONFLICT)
        case ConflictError():
            return _detail(str(error), status.HTTP_409_CONFLICT)
        case NotAllowedError() if not signed_in:
            message = _('Sign in first, or send the header "Authorization: Token KEY".')
            return _detail(message, status.HTTP_403_FORBIDDEN)
        case NotAllowedError():
            return _detail(str(error), status.HTTP_403_FORBIDDEN)
        case _:
            return _detail(str(error), status.HTTP_400_BAD_REQUEST)


def _by_field(faults: Iterable[Fault]) -> Mapping[str, list[str]]:
    """Keys and messages quote the request, which may hold what UTF-8 cannot encode."""
    messages = defaultdict(list)
    for fault in faults:
        message = fault.message
        if fault.index is not None:
            message = _("Value {number}: {message}").format(number=fault.index + 1, message=message)
        # `detail` holds one text in every answer, so an unknown key of that name is quoted.
        key = '"detail"' if fault.field == "detail" else clean_text(fault.field[:_MAX_KEY])
        messages[key].append(clean_text(message))
    return dict(messages)


def _detail(message: str, code: int) -> Response:
    return Response({"detail": clean_text(message)}, code)
