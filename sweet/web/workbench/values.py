"""A record's values, ready for `workbench/values.html`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ontology.schema import SchemaProperty
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.web.editor.widgets import Page, widget_for
from sweet.web.workbench.tei import is_formatted


@dataclass(frozen=True)
class ShownValue:
    value: Value
    html: str = ""
    is_formatted: bool = False
    inner: Record | None = None
    """The embedded record that the value is. `inner_fields` holds its values, stray ones last."""
    inner_fields: "Sequence[ShownField]" = ()
    stray: bool = False


ShownField = tuple[SchemaProperty, Sequence[ShownValue]]


def shown_fields(page: Page, record: Record) -> list[ShownField]:
    return [(field.prop, _shown(page, record, field.prop, values)) for field, values in record.values.items()]


def shown_strays(page: Page, record: Record) -> list[ShownField]:
    properties = page.access.schema.properties_by_id
    return [
        (prop, [replace(each, stray=True) for each in _shown(page, record, prop, [value])])
        for value in record.strays
        for prop in [properties[value.property_id]]
    ]


def _shown(page: Page, record: Record, prop: SchemaProperty, values: Sequence[Value]) -> list[ShownValue]:
    shown = []
    for value in values:
        if inner := record.embedded.get(value.uuid):
            within = replace(page, record=inner)
            fields = shown_fields(within, inner) + shown_strays(within, inner)
            shown.append(ShownValue(value, inner=inner, inner_fields=fields))
        else:
            shown.append(
                ShownValue(value, widget_for(prop, value.type).show(value, page), is_formatted(value))
            )
    return shown
