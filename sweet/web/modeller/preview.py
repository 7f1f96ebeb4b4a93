"""The real entry form of a class, in the stored model or in one that is only being tried."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ontology.definition import Named, ProjectDefinition
from ontology.schema import Schema
from sweet.web.editor.form import RecordForm
from sweet.web.editor.widgets import WIDGETS
from workflow.access import Access


class _TrialSchema(Schema):
    """Compiling long lists at every keystroke would be slow, so it takes the stored ones if it can."""

    def __init__(self, stored: Schema, definition: ProjectDefinition) -> None:
        same_lists = definition.lists is stored.definition.lists
        super().__init__(
            replace(definition, lists=()) if same_lists else definition,
            _with_ids({iri: each.id for iri, each in stored.classes_by_iri.items()}, definition.classes),
            _with_ids(
                {iri: each.id for iri, each in stored.properties_by_iri.items()}, definition.properties
            ),
            _with_ids(stored.node_ids, definition.lists),
        )
        if same_lists:
            self.definition, self.lists = definition, stored.lists


def _with_ids(ids: Mapping[str, int], parts: Iterable[Named]) -> Mapping[str, int]:
    """What has no row yet gets a number that no row has."""
    new = [each.iri for each in parts if each.iri not in ids]
    return (
        {**ids, **{iri: pk for pk, iri in enumerate(new, max(ids.values(), default=0) + 1)}} if new else ids
    )


@dataclass(frozen=True)
class _TrialAccess(Access):
    tried: Schema = field(kw_only=True)

    @property
    def schema(self) -> Schema:
        return self.tried


def preview_of(
    access: Access, class_iri: str, property_iri: str = "", tried: ProjectDefinition | None = None
) -> dict[str, Any]:
    """What modeller/preview.html needs. The field of `property_iri` is marked."""
    if tried:
        schema = _TrialSchema(access.schema, tried)
        access = _TrialAccess(access.project, access.user_id, access.role, tried=schema)
    form = RecordForm(access, access.schema.classes_by_iri[class_iri])
    marked = next((each for each in form.sheet.fields if each.field.prop.iri == property_iri), None)
    if marked and not marked.field.hidden:
        # A long form shows a field that was posted, though it would otherwise leave it to "Add a field".
        marked.posted = True
    return {"form": form, "marked": marked.field if marked else None, "is_tried": tried is not None}


def widget_assets() -> dict[str, Any]:
    """Those of all widgets, since any of them may come into the preview."""
    return {
        "stylesheets": sorted({widget.stylesheet for widget in WIDGETS.values()} - {""}),
        "strings": {widget.strings_id: widget.strings for widget in WIDGETS.values() if widget.strings},
    }
