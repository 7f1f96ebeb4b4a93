"""What all views share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import status
from rest_framework.exceptions import APIException
from rest_framework.request import Request
from rest_framework.views import APIView

from ontology.texts import did_you_mean
from sweet.api.media import schema_of_file
from sweet.api.serializers.base import ConflictSerializer, ErrorSerializer
from sweet.resources.errors import NotFoundError
from workflow.access import Access, find_access
from workflow.rules import NotAllowedError

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])

_MESSAGES = {"type": "array", "items": {"type": "string"}}
_ERRORS = {
    400: OpenApiResponse(
        {"type": "object", "properties": {"detail": {"type": "string"}}, "additionalProperties": _MESSAGES},
        "Messages by field, or `detail` where no one field is at fault.",
    ),
    403: OpenApiResponse(ErrorSerializer, "Not allowed, or the token is not valid."),
    404: OpenApiResponse(ErrorSerializer, "There is no such thing, or the caller may not see it."),
    409: OpenApiResponse(ConflictSerializer, "Claimed by another, not claimed, stale, or not yet confirmed."),
    413: OpenApiResponse(ErrorSerializer, "The body is too large."),
    415: OpenApiResponse(ErrorSerializer, "The body is not sent as JSON."),
    429: OpenApiResponse(ErrorSerializer, "Too many requests, or failed attempts. See `Retry-After`."),
}
BODY_ERRORS = (400, 413, 415)


class LengthRequired(APIException):
    status_code = status.HTTP_411_LENGTH_REQUIRED


class View(APIView):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        # Django takes such a body for an empty one.
        if "Transfer-Encoding" in request.headers and not request.headers.get("Content-Length"):
            raise LengthRequired(_("Send the body in one piece, with a Content-Length header."))
        if any("\0" in str(part) for part in kwargs.values()):
            raise NotFoundError(_("No name or id holds the character NUL."))


def errors(*codes: int) -> dict[int, OpenApiResponse]:
    """For the OpenAPI schema: these refusals, and the one that a bad token gets everywhere."""
    return {code: _ERRORS[code] for code in sorted({403, *codes})}


def reads(name: str, answer: Any, *query: Any, paced: bool = False) -> Callable[[F], F]:
    """Describes a GET for the OpenAPI schema. `answer` is a serializer, or the media types of a download."""
    answers: dict[Any, Any] = {200: answer}
    if isinstance(answer, list):
        answers = {(200, kind): schema_of_file(kind) for kind in answer}
    refusals = errors(404, *[400] * bool(query), *[429] * paced)
    return extend_schema(operation_id=name, parameters=list(query), responses=answers | refusals)


def writes(
    name: str, answer: Any, *, body: Any = None, query: Any = None, code: int = 200
) -> Callable[[F], F]:
    """Describes any other method. With no `answer`, the status is 204."""
    return extend_schema(
        operation_id=name,
        parameters=[query] if query else [],
        request=body,
        responses={code if answer else 204: answer, **errors(*BODY_ERRORS, 404, 409)},
    )


def named(things: Mapping[str, T], name: str, missing: str) -> T:
    """`missing` is the message for a name that fits nothing, with {name} in it."""
    if name not in things:
        raise NotFoundError(missing.format(name=name[:200]) + did_you_mean(name, things))
    return things[name]


def refuse(refusal: Exception | None) -> None:
    """The operation asks again. Asking first spares someone who may not write from mending their body."""
    if refusal:
        raise refusal


def require_member(access: Access) -> None:
    if not access.is_member:
        raise NotAllowedError(_("Only members of the project can see this."))


def download(chunks: Iterable[bytes | str], name: str, content_type: str) -> StreamingHttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name) or "attachment"}
    headers["Cache-Control"] = "private, no-store"
    return StreamingHttpResponse(chunks, content_type=content_type, headers=headers)


def project_access(request: Request, code: str) -> Access:
    if access := find_access(request.user, code):
        return access
    raise NotFoundError(_("There is no such project, or you may not see it."))
