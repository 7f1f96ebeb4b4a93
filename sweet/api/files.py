"""Uploads a file, as the whole body or as one part of a form."""

from collections.abc import Iterable, Mapping
from typing import IO, Any

from django.core.files.uploadhandler import FileUploadHandler
from django.http.multipartparser import MultiPartParser
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.values import VALUE_TYPES
from ontology.values.credit import default_credit
from sweet.api.media import JsonOnly
from sweet.api.serializers.base import Shape
from sweet.api.serializers.values import FileSerializer
from sweet.api.views.base import View, errors, project_access
from sweet.resources.files import uploads
from sweet.resources.files.attaching import facts_of
from sweet.resources.models import StoredFile
from sweet.resources.queries import context_for
from workflow.access import Access

_BYTES = {"type": "string", "format": "binary"}
FORM = "multipart/form-data"
UPLOAD = {"application/octet-stream": _BYTES, FORM: {"type": "object", "properties": {"file": _BYTES}}}
FILE_NAME = OpenApiParameter("name", description="The file's name. A form brings its own.")


class UploadSerializer(Shape):
    """An upload. It can stand as it is in a record's list of values."""

    value = serializers.CharField(
        help_text="Names the upload, with the project's default licence and credit."
    )
    file = FileSerializer()


class _Untouched(BaseParser):
    """Leaves the body to the view, which streams it. The CSRF check would otherwise read it whole."""

    media_type = "*/*"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        return {}


class AnyBody(JsonOnly):
    def select_parser(self, request: Request, parsers: Iterable[BaseParser]) -> BaseParser:
        return _Untouched()


class _OneFile(FileUploadHandler):
    """Hands a form's file on as it arrives."""

    chunk_size = uploads.CHUNK

    def __init__(self, incoming: uploads.Intake) -> None:
        super().__init__()
        self.incoming = incoming
        self.complete = False

    def new_file(self, field_name: str, file_name: str, *args: Any, **kwargs: Any) -> None:
        if self.file_name is not None:
            raise _not_one_file()
        super().new_file(field_name, file_name, *args, **kwargs)

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        self.incoming.write(raw_data)

    def file_complete(self, file_size: int) -> None:
        self.complete = True


class Files(View):
    content_negotiation_class = AnyBody

    @extend_schema(
        operation_id="upload_file",
        parameters=[FILE_NAME],
        request=UPLOAD,
        responses={201: UploadSerializer, **errors(400, 404, 413)},
    )
    def post(self, request: Request, code: str) -> Response:
        """Upload a file. Until a record holds it, only the caller can use it."""
        access = project_access(request, code)
        name = request.query_params.get("name", "")
        try:
            if request._request.content_type == FORM:
                stored = _from_form(access, request, name)
            else:
                size = int(request.headers.get("Content-Length") or 0)
                stored = uploads.receive(access, request._request, name, size=size)
        except uploads.TooLargeError as error:
            return Response({"detail": error.message}, status.HTTP_413_REQUEST_ENTITY_TOO_LARGE)
        data = facts_of(stored) | default_credit(access.project.legal)
        details = VALUE_TYPES["file"].details(data, context_for(access, ()))
        return Response({"value": uploads.value_for(access, stored), **details}, status.HTTP_201_CREATED)


def _from_form(access: Access, request: Request, name: str) -> StoredFile:
    with uploads.intake(access) as incoming:
        handler = _OneFile(incoming)
        fields, _files = MultiPartParser(request.META, request._request, [handler]).parse()
        if fields or handler.file_name is None:
            raise _not_one_file()
        if not handler.complete:
            raise uploads.broken_off()
        return incoming.store(name or handler.file_name)


def _not_one_file() -> uploads.UploadError:
    return uploads.UploadError(
        _("Send one file, with its name, and no other field. The credit belongs to the record's value.")
    )
