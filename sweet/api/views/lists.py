"""A project's lists as wholes. Whoever sees the project reads them, and its admins edit them."""

from dataclasses import replace

from django.http import StreamingHttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.formats.rdf.skos import write_skos
from ontology.formats.reading import read_model
from ontology.iris import derived_id
from ontology.list_editing import nodes
from ontology.list_editing.roots import add_list, delete_list
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.updating import take_lists
from ontology.list_editing.wording import name_from
from ontology.lists import TermList
from ontology.schema import Schema
from sweet.api.media import MODEL_FILE, MODEL_FILE_PARSERS, model_file
from sweet.api.pages import PageQuery, listed, page_of
from sweet.api.serializers.lists import (
    ListBodySerializer,
    ListsEditSerializer,
    ListUpdateOptions,
    ListUpdateSerializer,
    TermListSerializer,
    wordings_from,
)
from sweet.api.serializers.projects import ListsQuery, OutcomeSerializer
from sweet.api.views.base import BODY_ERRORS, View, download, errors, named, project_access, reads, writes
from sweet.api.views.changes import Editing, edits
from sweet.api.views.projects import check_accepted, signed_in
from sweet.projects.list_changes import change_of
from sweet.projects.lists import check_may_load_lists, load_lists
from sweet.projects.loading import Outcome
from sweet.resources.errors import Fault, InvalidError
from workflow.rules import ConflictError, RefusedError


def find_list(schema: Schema, name: str) -> TermList:
    lists = schema.lists.by_iri
    if found := next((each for iri, each in lists.items() if derived_id(iri) == name), None):
        return found
    by_name = {each.definition.name: each for each in lists.values()}
    return named(by_name, name, _('This project has no list "{name}".'))


def offer_list_edit(editing: Editing, edit: ListEdit, subject: str = "") -> Response:
    """`subject` is the IRI of the list or the term whose name the answer gives."""
    everything = (node for root in edit.after.lists for node in (root, *root.nodes))
    name = next((node.name for node in everything if node.iri == subject), "")
    return editing.offer(change_of(editing.access, edit, editing.version), name)


class Lists(View):
    parser_classes = MODEL_FILE_PARSERS

    @reads("list_lists", page_of(TermListSerializer), PageQuery)
    def get(self, request: Request, code: str) -> Response:
        """The project's lists."""
        lists = project_access(request, code).schema.lists.by_iri
        return listed(request, list(lists.values()), TermListSerializer)

    @extend_schema(
        operation_id="load_lists",
        parameters=[ListsQuery],
        request=MODEL_FILE,
        responses={200: OutcomeSerializer, **errors(*BODY_ERRORS, 404)},
    )
    def post(self, request: Request, code: str) -> Response:
        """Add the new lists, nodes and labels of a project file or of SKOS. For admins."""
        access = project_access(request, code)
        check_may_load_lists(access)
        query = ListsQuery.read(request)
        outcome = load_lists(
            read_model([model_file(request)], shortcode=access.project.shortcode, lists_only=True),
            uploader=signed_in(request),
            skip_invalid=query["skip_invalid"],
            validate_only=query["validate"],
        )
        check_accepted(outcome)
        return Response(outcome.as_json())


class UpdateLists(View):
    parser_classes = MODEL_FILE_PARSERS

    @writes("update_lists", ListsEditSerializer, body=MODEL_FILE, query=ListUpdateOptions)
    def post(self, request: Request, code: str) -> Response:
        """Let lists follow a file: it decides their texts and where terms stand. No term is removed."""
        editing = Editing(request, code, ListUpdateOptions)
        reading = read_model([model_file(request)], shortcode=editing.model.shortcode, lists_only=True)
        report = reading.report
        check_accepted(Outcome(accepted=not report.errors, errors=tuple(report.errors)))
        if not (reading.definition and reading.definition.lists):
            raise RefusedError(_("The file holds no list that can be loaded."))
        choices = {key: editing.options[key] for key in ("retire_missing", "by_name")}
        edit, updates = take_lists(editing.model, reading.definition.lists, **choices)
        answer = offer_list_edit(editing, edit).data
        return Response({**answer, "lists": ListUpdateSerializer(updates, many=True).data})


class OneList(View):
    @reads("read_list", TermListSerializer)
    def get(self, request: Request, code: str, name: str) -> Response:
        """One list, without its terms."""
        return Response(TermListSerializer(find_list(project_access(request, code).schema, name)).data)

    @edits("add_list", ListBodySerializer)
    def put(self, request: Request, code: str, name: str) -> Response:
        """Make an empty list of this name. One that exists is never replaced."""
        editing = Editing(request, code)
        if any(each.name == name for each in editing.model.lists):
            raise ConflictError(_("There is a list of this name already. PATCH changes it."))
        body = ListBodySerializer.read(request)
        if body.get("name", name) != name:
            raise InvalidError([Fault("name", _("The name of a new list is the one in the path."))])
        wordings = wordings_from(body)
        added = add_list(editing.model, wordings[0])
        [iri] = added.subjects
        edit = nodes.reword(Tree.of(added.after, iri), iri, wordings, name)
        return offer_list_edit(editing, replace(edit, summary=added.summary), iri)

    @edits("edit_list", ListBodySerializer)
    def patch(self, request: Request, code: str, name: str) -> Response:
        """Change a list's own names."""
        editing = Editing(request, code)
        root, body = find_list(editing.schema, name).definition, ListBodySerializer.read(request)
        edit = nodes.reword(Tree(editing.model, root), root.iri, wordings_from(body, root), body.get("name"))
        return offer_list_edit(editing, edit, root.iri)

    @edits("delete_list")
    def delete(self, request: Request, code: str, name: str) -> Response:
        """Delete a list that no property uses."""
        editing = Editing(request, code)
        return offer_list_edit(
            editing, delete_list(Tree(editing.model, find_list(editing.schema, name).definition))
        )


class Skos(View):
    @reads("export_list", ["text/turtle"])
    def get(self, request: Request, code: str, name: str) -> StreamingHttpResponse:
        """One list as SKOS."""
        root = find_list(project_access(request, code).schema, name).definition
        return download([write_skos(root)], f"{name_from(root.name)}.ttl", "text/turtle; charset=utf-8")
