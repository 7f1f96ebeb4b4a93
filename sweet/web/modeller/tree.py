"""The tree of classes. A small one stands open, and a large one opens level by level."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from ontology.definition import ClassDefinition
from ontology.editing.classes import set_primary
from ontology.schema import Schema, SchemaClass
from sweet.projects.remodel import apply_change
from sweet.web.access import is_htmx, onwards
from sweet.web.editor.lookups.asking import offset_of, query_of
from sweet.web.links import project_url
from sweet.web.modeller.lookups import ROOTS, matching
from sweet.web.modeller.pages import admin_view, change_of, gone, setback_of, show
from workflow.access import Access
from workflow.rules import RefusedError

OPEN_UP_TO = 100
CLASSES_A_PAGE = 100


@dataclass(frozen=True)
class Branch:
    resource_class: SchemaClass
    based_on: str
    """The parents that its place in the tree does not tell, without external ones."""
    field_count: int
    subclass_count: int
    below: list["Branch"] | None
    """None where the page fetches them on demand."""


class Tree:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._opened: set[str] = set()
        self.children: dict[str, list[ClassDefinition]] = {}
        own = {each.iri for each in schema.definition.classes}
        for each in schema.definition.classes:
            for parent in [iri for iri in each.parents if iri in own] or [""]:
                self.children.setdefault(parent, []).append(each)

    def branches(self, classes: Iterable[ClassDefinition], under: str, *, opened: bool) -> list[Branch]:
        return [self._branch(each, under, opened) for each in classes]

    def _branch(self, definition: ClassDefinition, under: str, opened: bool) -> Branch:
        schema, iri = self._schema, definition.iri
        children, below = self.children.get(iri, []), None
        # A class with several parents stands under each, but opens by itself only once.
        if opened and iri not in self._opened:
            self._opened.add(iri)
            below = self.branches(matching(children, ""), iri, opened=True)
        above = (
            schema.classes_by_iri.get(each) for each in definition.parents if each not in (under, *ROOTS)
        )
        others = (each.label for each in above if each)
        fields = len(schema.hierarchy.cardinalities(iri))
        return Branch(schema.classes_by_iri[iri], ", ".join(others), fields, len(children), below)


@require_safe
@admin_view
def class_tree(request: HttpRequest, access: Access) -> HttpResponse:
    """`q` and `primary` give a flat list. `under` gives one level, for a branch that is opened."""
    schema, query, start = access.schema, query_of(request), offset_of(request)
    tree, classes = Tree(schema), schema.definition.classes
    only_primary, parent = "primary" in request.GET, schema.classes.get(request.GET.get("under", ""))
    under, is_flat = parent.iri if parent else "", bool(query) or only_primary
    listed = (
        [each for each in classes if each.primary or not only_primary]
        if is_flat
        else tree.children.get(under, [])
    )
    found = matching(listed, query)
    end = start + CLASSES_A_PAGE
    context = {
        "branches": tree.branches(found[start:end], under, opened=not is_flat and len(classes) <= OPEN_UP_TO),
        "next_offset": end if len(found) > end else 0,
        "left": len(found) - end,
        "total": len(classes),
        "parent": parent,
        "query": query,
        "only_primary": only_primary,
    }
    is_part = is_htmx(request) and (parent or start)
    return show(request, access, "branches" if is_part else "classes", _("Classes"), context)


@require_POST
@admin_view
def switch_primary(request: HttpRequest, access: Access, class_key: str) -> HttpResponse:
    """Sets the one flag to what was asked for, which overwrites nothing, so it needs no version."""
    owner = access.schema.classes.get(class_key)
    if not owner or owner.definition.builtin:
        return gone(request, access)
    primary = request.POST.get("primary") == "true"
    try:
        if primary != owner.definition.primary:
            edit = set_primary(access.schema.definition, owner.iri, primary=primary)
            apply_change(access, change_of(edit, access.project.model_version))
    except RefusedError as refusal:
        messages.error(request, setback_of(access, refusal).message)
        return onwards(request, project_url(access, "model"))
    access.project.refresh_from_db()
    return show(request, access, "switched", "", {"owner": access.schema.classes_by_id[owner.id]})
