"""Imports: upload a file, set its options, check it, run it and take it back. For those who may create."""

from dataclasses import replace
from pathlib import PurePath
from typing import Any

from django.conf import settings
from django.core.files.uploadhandler import TemporaryFileUploadHandler
from django.http import StreamingHttpResponse
from django.http.multipartparser import MultiPartParser
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.files import FILE_NAME, FORM, UPLOAD, AnyBody
from sweet.api.pages import PageQuery, listed, page_of
from sweet.api.serializers.imports import (
    ImportFindingSerializer,
    ImportOptionsSerializer,
    ImportSerializer,
    PreviewSerializer,
    TemplateQuery,
)
from sweet.api.views.base import View, download, errors, project_access, reads, refuse, writes
from sweet.api.views.classes import find_class
from sweet.exchange import importing
from sweet.exchange.exporting import RECORD_FORMATS
from sweet.exchange.importing.undo_forecast import UndoForecast, forecast_undo
from sweet.exchange.models import ImportJob
from sweet.exchange.sheets import csv_template, xlsx_template
from sweet.exchange.sheets.preview import Preview, preview_of
from sweet.exchange.sheets.tables.cells import UnreadableSheetError
from sweet.resources.errors import NotFoundError
from sweet.resources.files import uploads
from workflow.access import Access
from workflow.rules import RefusedError

_TEMPLATES = {"csv": csv_template, "xlsx": xlsx_template}


class Imports(View):
    content_negotiation_class = AnyBody

    @reads("list_imports", page_of(ImportSerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """Your imports, or for a curator all, the latest first."""
        return listed(request, importing.jobs_of(_access(request, code)), ImportSerializer)

    @extend_schema(
        operation_id="upload_import",
        parameters=[FILE_NAME],
        request=UPLOAD,
        responses={201: ImportSerializer, **errors(400, 404, 413)},
    )
    def post(self, request: Request, code: str) -> Response:
        """Upload DSP XML, RDF, CSV or XLSX, or a zip of one with its media. The name's ending tells which."""
        try:
            job = _uploaded(request, _access(request, code))
        except uploads.TooLargeError as error:
            return Response({"detail": error.message}, status.HTTP_413_REQUEST_ENTITY_TOO_LARGE)
        return Response(ImportSerializer(job).data, status.HTTP_201_CREATED)


class OneImport(View):
    @reads("read_import", ImportSerializer)
    def get(self, request: Request, code: str, job_id: str) -> Response:
        """One import, with its progress."""
        return Response(ImportSerializer(importing.find_job(_access(request, code), job_id)).data)

    @writes("set_import_options", ImportSerializer, body=ImportOptionsSerializer)
    def patch(self, request: Request, code: str, job_id: str) -> Response:
        """Set the class, the state, the matching of columns and other options."""
        access = _access(request, code)
        present = importing.Options.of(importing.find_job(access, job_id))
        wanted = replace(present, **ImportOptionsSerializer.read(request))
        return Response(ImportSerializer(importing.set_options(access, job_id, wanted)).data)

    @writes("discard_import", None)
    def delete(self, request: Request, code: str, job_id: str) -> Response:
        """Remove an import that has stored nothing, with its file."""
        importing.discard_job(_access(request, code), job_id)
        return Response(status=status.HTTP_204_NO_CONTENT)


class Check(View):
    @writes("check_import", ImportSerializer, code=202)
    def post(self, request: Request, code: str, job_id: str) -> Response:
        """Start a dry run. It ends as `checked`, with the counts and findings that a run would have."""
        return _started(importing.start_check(_access(request, code), job_id))


class Run(View):
    @writes("run_import", ImportSerializer, code=202)
    def post(self, request: Request, code: str, job_id: str) -> Response:
        """Start the import. It ends as `done`, or as `refused` with nothing stored."""
        return _started(importing.start_run(_access(request, code), job_id))


class Cancel(View):
    @writes("cancel_import", ImportSerializer, code=202)
    def post(self, request: Request, code: str, job_id: str) -> Response:
        """Stop after the batch in hand. What has been stored stays, and can be undone."""
        return _started(importing.cancel_job(_access(request, code), job_id))


class UndoForecastSerializer(serializers.Serializer[UndoForecast]):
    removed = serializers.IntegerField(help_text="Records that the import made.")
    reverted = serializers.IntegerField(help_text="Records that return to their earlier version.")
    public = serializers.IntegerField(help_text="How many of both are published.")
    staying = serializers.IntegerField(help_text="Records that were edited or claimed since.")


class Undo(View):
    @reads("forecast_undo", UndoForecastSerializer)
    def get(self, request: Request, code: str, job_id: str) -> Response:
        """What undoing the import would do."""
        access = _access(request, code)
        return Response(
            UndoForecastSerializer(forecast_undo(access, importing.find_job(access, job_id))).data
        )

    @writes("undo_import", ImportSerializer, code=202)
    def post(self, request: Request, code: str, job_id: str) -> Response:
        """Take the import back, apart from records that were edited since. It ends as `undone`."""
        return _started(importing.start_undo(_access(request, code), job_id))


class Findings(View):
    @reads("list_import_findings", page_of(ImportFindingSerializer), PageQuery)
    def get(self, request: Request, code: str, job_id: str) -> Response:
        """What the last check, run or undo found: errors first, in the order of the file."""
        job = importing.find_job(_access(request, code), job_id)
        return listed(request, importing.findings_of(job), ImportFindingSerializer)


class Report(View):
    @reads("download_import_report", ["text/csv"])
    def get(self, request: Request, code: str, job_id: str) -> StreamingHttpResponse:
        """The findings as CSV."""
        job = importing.find_job(_access(request, code), job_id)
        name = _("{name} report.csv").format(name=PurePath(job.name).stem)
        return download(importing.report_csv(job), name, "text/csv; charset=utf-8")


class SheetPreview(View):
    @extend_schema(operation_id="preview_import", responses={200: PreviewSerializer, **errors(400, 404)})
    def get(self, request: Request, code: str, job_id: str) -> Response:
        """How a sheet's columns are matched, and its first rows as they would be read."""
        access = _access(request, code)
        job = importing.find_job(access, job_id)
        if job.format != ImportJob.Format.SHEET:
            raise NotFoundError(
                _("Only a spreadsheet has a preview. A dry run tells what another file holds.")
            )
        try:
            with importing.open_source(access, job) as source:
                return Response(PreviewSerializer(_shown(preview_of(source))).data)
        except UnreadableSheetError as error:
            raise RefusedError(str(error)) from None


class Template(View):
    @reads(
        "download_template", [RECORD_FORMATS[each][1].partition(";")[0] for each in _TEMPLATES], TemplateQuery
    )
    def get(self, request: Request, code: str, name: str) -> StreamingHttpResponse:
        """An empty sheet for a class, to be filled in and imported."""
        resource_class = find_class(_access(request, code).schema, name)
        if not resource_class.creatable:
            raise NotFoundError(_("This class has no records of its own, and so no template."))
        ending = TemplateQuery.read(request)["format"]
        chunks = list(_TEMPLATES[ending](resource_class))
        return download(chunks, f"{resource_class.definition.name}.{ending}", RECORD_FORMATS[ending][1])


def _access(request: Request, code: str) -> Access:
    access = project_access(request, code)
    refuse(importing.why_not_import(access))
    return access


def _started(job: ImportJob) -> Response:
    return Response(ImportSerializer(job).data, status.HTTP_202_ACCEPTED)


def _uploaded(request: Request, access: Access) -> ImportJob:
    name, size = request.query_params.get("name", ""), int(request.headers.get("Content-Length") or 0)
    if size > settings.MAX_UPLOAD_BYTES:
        raise uploads.TooLargeError
    if request._request.content_type != FORM:
        job = importing.create_job(access, request._request, name)
        # Half a sheet would be read without a fault.
        if job.size < size:
            importing.discard_job(access, job.uid)
            raise uploads.broken_off()
        return job
    fields, files = MultiPartParser(request.META, request._request, [TemporaryFileUploadHandler()]).parse()
    sent = [file for key in files for file in files.getlist(key)]
    try:
        if fields or len(sent) != 1:
            raise uploads.UploadError(_("Send one file and no other field. PATCH sets the options."))
        return importing.create_job(access, sent[0], name or sent[0].name or "")
    finally:
        for file in sent:
            file.close()


def _shown(preview: Preview) -> dict[str, Any]:
    layout, names = preview.layout, [each.name for each in preview.columns]
    return {
        "sheets": [each.name for each in layout.worksheets if each.name],
        "sheet": layout.table.name,
        "header_row": layout.header.number,
        "class": layout.resource_class.key if layout.resource_class else None,
        "columns": [
            {
                **vars(each),
                "letter": each.letter,
                "targets": each.meaning.keys,
                "language": each.meaning.language,
                "examples": preview.examples[each.index],
            }
            for each in layout.columns
        ],
        "rows": [{**vars(row), "cells": dict(zip(names, row.cells, strict=True))} for row in preview.rows],
        "remarks": preview.remarks,
        "asked": sorted(preview.asked),
    }
