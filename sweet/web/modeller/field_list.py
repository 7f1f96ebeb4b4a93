"""A class's page: its fields, to be ordered, hidden and grouped, beside its entry form."""

from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from ontology.builtins import HAS_FILE_VALUE
from ontology.definition import ClassDefinition
from ontology.editing import Edit, EditError
from ontology.editing.arranging import group_fields, hide_fields, reorder_fields
from ontology.editing.edits import label_of
from ontology.editing.inheritance import inherited_by, sources_of
from ontology.schema import Field, SchemaClass
from ontology.texts import pick, reading_language
from sweet.projects.remodel import apply_change
from sweet.web.access import onwards
from sweet.web.modeller import words
from sweet.web.modeller.classes import own_class
from sweet.web.modeller.drafts import Draft, version_of
from sweet.web.modeller.lookups import ROOTS, matching
from sweet.web.modeller.pages import admin_view, attempt, change_of, entity_url, gone, setback_of, show
from sweet.web.modeller.preview import preview_of, widget_assets
from workflow.access import Access
from workflow.rules import RefusedError

SUBCLASSES_SHOWN = 4


@dataclass(frozen=True)
class FieldRow:
    field: Field
    holds: str
    amount: str
    heading: str
    source: str
    """The class that it is inherited from."""
    narrowed: bool
    movable: bool


def class_context(access: Access, owner: SchemaClass) -> dict[str, Any]:
    """What modeller/class_frame.html needs."""
    schema = access.schema
    subclasses = matching((each for each in schema.definition.classes if owner.iri in each.parents), "")

    def linked(iri: str) -> tuple[str, str]:
        known = schema.hierarchy.classes.get(iri)
        label = words.label_for(schema, iri)
        if label == iri:
            label = iri.rstrip("/#").rpartition("/")[2].rpartition("#")[2]
        return label, entity_url(access, known) if known and not known.builtin else ""

    return {
        **widget_assets(),
        "owner": owner,
        "based_on": [linked(iri) for iri in owner.definition.parents if iri not in ROOTS],
        "subclasses": [linked(each.iri) for each in subclasses[:SUBCLASSES_SHOWN]],
        "more_subclasses": max(len(subclasses) - SUBCLASSES_SHOWN, 0),
        "headings": list(dict.fromkeys(pick(each.group) for each in owner.fields if each.group)),
    }


def _rows(owner: SchemaClass) -> list[FieldRow]:
    schema, hierarchy = owner.schema, owner.schema.hierarchy
    sources, inherited = sources_of(hierarchy, owner.iri), inherited_by(hierarchy, owner.iri)
    return [
        FieldRow(
            each,
            words.holds(schema, each.prop.definition),
            words.amount(each.min, each.max),
            pick(each.group or {}),
            label_of(sources[each.prop.iri]) if above else "",
            above is not None and (above.min, above.max) != (each.min, each.max),
            not hierarchy.is_a(each.prop.iri, HAS_FILE_VALUE),
        )
        for each in owner.fields
        for above in [inherited.get(each.prop.iri)]
    ]


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def class_page(request: HttpRequest, access: Access, class_key: str) -> HttpResponse:
    """A post hides, shows or groups the ticked fields."""
    if not (found := own_class(access, class_key)):
        return gone(request, access)
    owner = access.schema.classes[class_key]
    draft = Draft(request, access, {"ticked": (), "heading": ""})
    outcome = attempt(
        request,
        access,
        draft,
        lambda: _arranged(access, found, draft, request.POST.get("do", "")),
        lambda _edit: request.path,
    )
    context = {
        **class_context(access, owner),
        **preview_of(access, owner.iri),
        "draft": draft,
        "rows": _rows(owner),
    }
    return show(request, access, "class", owner.label, context, outcome)


def _arranged(access: Access, owner: ClassDefinition, draft: Draft, action: str) -> Edit:
    definition, ticked = access.schema.definition, set(draft.values["ticked"])
    if action in ("hide", "show"):
        return hide_fields(definition, owner.iri, ticked, hidden=action == "hide")
    if action == "ungroup":
        return group_fields(definition, owner.iri, ticked, {})
    if not draft.text("heading"):
        raise EditError(_("Type the heading under which the ticked fields are to stand."))
    return group_fields(definition, owner.iri, ticked, {reading_language(): draft.text("heading")})


@require_POST
@admin_view
def reorder(request: HttpRequest, access: Access, class_key: str) -> HttpResponse:
    """Answers with the preview alone, so that the list keeps the focus and the next move can follow."""
    if not (owner := own_class(access, class_key)):
        return gone(request, access)
    try:
        edit = reorder_fields(access.schema.definition, owner.iri, request.POST.getlist("order"))
        if edit.after != access.schema.definition:
            apply_change(access, change_of(edit, version_of(request)))
    except (EditError, RefusedError) as refusal:
        messages.error(request, setback_of(access, refusal).message)
        return onwards(request, entity_url(access, owner))
    access.project.refresh_from_db()
    return show(request, access, "reordered", "", preview_of(access, owner.iri))
