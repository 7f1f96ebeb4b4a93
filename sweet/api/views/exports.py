"""Downloads of records and of the model, as far as the caller may see them."""

from django.http import StreamingHttpResponse
from rest_framework import serializers
from rest_framework.request import Request

from ontology.models.project import Profile
from sweet.accounts.rates import client_of
from sweet.api.serializers.base import Choice, Query
from sweet.api.serializers.records import FilterQuery
from sweet.api.views.base import View, download, project_access, reads, refuse
from sweet.api.views.selections import BY_VALUE, selection_from
from sweet.exchange.exporting import MODEL_FORMATS, RECORD_FORMATS, export_model, export_records
from sweet.exchange.exporting.pacing import why_not_export_yet
from workflow.access import Access


class ExportQuery(FilterQuery):
    format = Choice(list(RECORD_FORMATS))
    profile = Choice(Profile.values, required=False, help_text="For RDF. By default the project's.")
    history = serializers.BooleanField(default=False, help_text="Earlier values too, in the knora profile.")
    public = serializers.BooleanField(default=False, help_text="Only what the public sees.")


class ModelExportQuery(Query):
    format = Choice(list(MODEL_FORMATS))
    strict = serializers.BooleanField(default=False, help_text="A project file with only what DSP accepts.")
    public = serializers.BooleanField(default=False, help_text="Shapes that require no private value.")


def _paced(request: Request, code: str) -> Access:
    access = project_access(request, code)
    refuse(why_not_export_yet(access, client_of(request, access.user_id)))
    return access


class Records(View):
    @reads(
        "export_resources",
        [kind.partition(";")[0] for _, kind in RECORD_FORMATS.values()],
        ExportQuery,
        BY_VALUE,
        paced=True,
    )
    def get(self, request: Request, code: str) -> StreamingHttpResponse:
        """The records that the filters match, streamed."""
        access, query = _paced(request, code), ExportQuery.read(request)
        file = export_records(
            Access(access.project) if query["public"] else access,
            selection_from(request, access),
            query["format"],
            profile=query.get("profile", ""),
            history=query["history"],
        )
        return download(file.chunks, file.name, file.content_type)


class Model(View):
    @reads("export_model", ["application/json", "text/turtle"], ModelExportQuery, paced=True)
    def get(self, request: Request, code: str) -> StreamingHttpResponse:
        """The model as OWL, SHACL or SKOS, or for an admin as a project file."""
        access, query = _paced(request, code), ModelExportQuery.read(request)
        file = export_model(access, query["format"], strict=query["strict"], public=query["public"])
        return download(file.chunks, file.name, file.content_type)
