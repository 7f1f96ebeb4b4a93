"""What all views share."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiResponse
from rest_framework import status
from rest_framework.exceptions import APIException
from rest_framework.request import Request
from rest_framework.views import APIView

from sweet.api.serializers.base import ErrorSerializer
from sweet.resources.errors import NotFoundError
from workflow.access import Access, find_access

_MESSAGES = {"type": "array", "items": {"type": "string"}}
_ERRORS = {
    400: OpenApiResponse(
        {"type": "object", "properties": {"detail": {"type": "string"}}, "additionalProperties": _MESSAGES},
        "Messages by field, or `detail` where the body cannot be read at all.",
    ),
    403: OpenApiResponse(ErrorSerializer, "Not allowed, or the token is not valid."),
    404: OpenApiResponse(ErrorSerializer, "There is no such thing, or the caller may not see it."),
    409: OpenApiResponse(ErrorSerializer, "Claimed by another, not claimed, or a stale version."),
    413: OpenApiResponse(ErrorSerializer, "The body is too large."),
    415: OpenApiResponse(ErrorSerializer, "The body is not sent as JSON."),
    429: OpenApiResponse(ErrorSerializer, "Too many failed attempts. See `Retry-After`."),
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


def errors(*codes: int) -> dict[int, OpenApiResponse]:
    """For the OpenAPI schema: these refusals, and the one that a bad token gets everywhere."""
    return {code: _ERRORS[code] for code in sorted({403, *codes})}


def project_access(request: Request, code: str) -> Access:
    if access := find_access(request.user, code):
        return access
    raise NotFoundError(_("There is no such project, or you may not see it."))
