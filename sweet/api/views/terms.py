"""The terms of a list. One is named by its name, its id or, in a body, its IRI."""

from dataclasses import replace

from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.iris import derived_id
from ontology.list_editing import nodes
from ontology.list_editing.outline import read_outline
from ontology.list_editing.pasting import paste
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.wording import language_code
from ontology.lists import Term, TermList
from sweet.api.pages import listed, page_of
from sweet.api.serializers.changes import EditOptions
from sweet.api.serializers.lists import (
    NarrowerOptions,
    NewTermSerializer,
    PasteSerializer,
    SortSerializer,
    TermChangeSerializer,
    TermDetailSerializer,
    TermMergeSerializer,
    TermMoveSerializer,
    TermQuery,
    TermSerializer,
    wordings_from,
)
from sweet.api.views.base import View, named, project_access, reads
from sweet.api.views.changes import Editing, edits
from sweet.api.views.lists import find_list, offer_list_edit
from sweet.resources.errors import Fault, InvalidError, NotFoundError
from sweet.resources.queries.term_uses import count_by_term


class _ListEditing(Editing):
    def __init__(
        self, request: Request, code: str, name: str, query: type[EditOptions] = EditOptions
    ) -> None:
        super().__init__(request, code, query)
        self.list = find_list(self.schema, name)
        self.tree = Tree(self.model, self.list.definition)

    def iri(self, given: str | None, key: str) -> str:
        """Of the term that a body names under `key`. None is the top level."""
        return self.tree.iri if given is None else _given_term(self.list, given, key).iri


class Terms(View):
    @reads("list_terms", page_of(TermSerializer), TermQuery)
    def get(self, request: Request, code: str, name: str) -> Response:
        """A list's terms in the order of the tree, or those that a search finds. Retired ones too."""
        term_list, query = find_list(project_access(request, code).schema, name), TermQuery.read(request)
        terms = term_list.search(query["q"]) if "q" in query else list(term_list.terms.values())
        if "parent" in query or query["top"]:
            level = term_list.children(
                _given_term(term_list, query["parent"], "parent") if "parent" in query else None
            )
            found = set(terms)
            terms = [each for each in level if each in found]
        return listed(request, terms, TermSerializer, list=term_list)

    @edits("add_term", NewTermSerializer)
    def post(self, request: Request, code: str, name: str) -> Response:
        """Add a term."""
        editing, body = _ListEditing(request, code, name), NewTermSerializer.read(request)
        wordings = wordings_from(body)
        added = nodes.add_terms(editing.tree, editing.iri(body["parent"], "parent"), wordings[:1])
        [iri] = added.subjects
        edit = nodes.reword(editing.tree, iri, wordings, body.get("name"))
        return offer_list_edit(editing, replace(edit, summary=added.summary), iri)


class OneTerm(View):
    @reads("read_term", TermDetailSerializer)
    def get(self, request: Request, code: str, name: str, term: str) -> Response:
        """A term with its places and its children."""
        access = project_access(request, code)
        term_list = find_list(access.schema, name)
        found = _find_term(term_list, term)
        records = count_by_term(access, [found.iri])[found.iri] if access.is_member else None
        return Response(TermDetailSerializer(found, context={"list": term_list, "records": records}).data)

    @edits("edit_term", TermChangeSerializer, NarrowerOptions)
    def patch(self, request: Request, code: str, name: str, term: str) -> Response:
        """Reword, rename or retire a term, or give it other parents."""
        editing = _ListEditing(request, code, name, NarrowerOptions)
        tree, node = editing.tree, _find_term(editing.list, term).definition
        body = TermChangeSerializer.read(request)
        steps: list[ListEdit] = []
        if "parents" in body:
            wanted, present = (
                dict.fromkeys(editing.iri(each, "parents") for each in body["parents"]),
                tree.parents(node.iri),
            )
            steps += [nodes.add_parent(tree, node.iri, iri) for iri in wanted if iri not in present]
            steps += [nodes.remove_parent(tree, node.iri, iri) for iri in present if iri not in wanted]
        if "retired" in body:
            narrower = editing.options["with_narrower"]
            steps.append(nodes.set_retired(tree, node.iri, body["retired"], with_narrower=narrower))
        if not steps or body.keys() - {"parents", "retired"}:
            steps.append(nodes.reword(tree, node.iri, wordings_from(body, node), body.get("name")))
        # The steps share one tree, so the last holds them all.
        return offer_list_edit(
            editing, replace(steps[-1], summary=" ".join(each.summary for each in steps)), node.iri
        )

    @edits("delete_term", query=NarrowerOptions)
    def delete(self, request: Request, code: str, name: str, term: str) -> Response:
        """Delete a term. Its children take its place."""
        editing = _ListEditing(request, code, name, NarrowerOptions)
        iri = _find_term(editing.list, term).iri
        return offer_list_edit(
            editing, nodes.delete(editing.tree, iri, with_narrower=editing.options["with_narrower"])
        )


class Move(View):
    @edits("move_term", TermMoveSerializer)
    def post(self, request: Request, code: str, name: str, term: str) -> Response:
        """Move a term under another, or to another position."""
        editing = _ListEditing(request, code, name)
        iri, body = _find_term(editing.list, term).iri, TermMoveSerializer.read(request)
        source = editing.iri(body["from"], "from") if "from" in body else editing.tree.parents(iri)[0]
        target = editing.iri(body["parent"], "parent") if "parent" in body else source
        after = nodes.LAST
        if "after" in body:
            after = nodes.FIRST if body["after"] is None else editing.iri(body["after"], "after")
        return offer_list_edit(editing, nodes.move(editing.tree, iri, source, target, after), iri)


class Merge(View):
    @edits("merge_terms", TermMergeSerializer)
    def post(self, request: Request, code: str, name: str, term: str) -> Response:
        """Merge this term into another, which gets its records, children and labels."""
        editing = _ListEditing(request, code, name)
        iri = _find_term(editing.list, term).iri
        into = editing.iri(TermMergeSerializer.read(request)["into"], "into")
        return offer_list_edit(editing, nodes.merge(editing.tree, iri, into), into)


class Sort(View):
    @edits("sort_terms", SortSerializer)
    def post(self, request: Request, code: str, name: str) -> Response:
        """Sort one level of a list by label."""
        editing = _ListEditing(request, code, name)
        parent = editing.iri(SortSerializer.read(request)["parent"], "parent")
        return offer_list_edit(editing, nodes.sort_children(editing.tree, parent), parent)


class Paste(View):
    @edits("paste_terms", PasteSerializer)
    def post(self, request: Request, code: str, name: str) -> Response:
        """Add many terms from an indented text. A label that stands in its place already is not doubled."""
        editing, body = _ListEditing(request, code, name), PasteSerializer.read(request)
        parent = editing.iri(body.pop("parent"), "parent")
        outline = read_outline(body.pop("text"), language_code(body.pop("language")), **body)
        if outline.faults:
            raise InvalidError([Fault("text", str(each)) for each in outline.faults])
        return offer_list_edit(editing, paste(editing.tree, parent, outline.items)[0], parent)


def _find_term(term_list: TermList, name: str) -> Term:
    by_name = {each.name: each for each in term_list.terms.values()}
    by_id = (each for iri, each in term_list.terms.items() if derived_id(iri) == name)
    found = by_name.get(name) or term_list.terms.get(name) or next(by_id, None)
    return found or named(by_name, name, _('The list has no term "{name}".'))


def _given_term(term_list: TermList, name: str, key: str) -> Term:
    try:
        return _find_term(term_list, name)
    except NotFoundError as error:
        raise InvalidError([Fault(key, str(error))]) from None
