"""What the `sweet` key says of one field of a class: its bounds, its place in the form, and its variant."""

from dataclasses import replace

from ontology.definition import CardinalityDefinition, Variant
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.references import Scope

_VARIANT = (
    "labels",
    "comments",
    "type",
    "datatype",
    "ranges",
    "gui_element",
    "gui_attributes",
    "constraints",
)


def read_field(element: Element) -> Fields:
    return element.fields("min", "max", "hidden", "group", "variant", strict=True)


def with_extras(
    cardinality: CardinalityDefinition, fields: Fields, ontology: str, scope: Scope
) -> CardinalityDefinition:
    if fields.members.keys() & {"min", "max"} or not fields.members:
        cardinality = replace(cardinality, min=fields["min"].count() or 0, max=fields["max"].count())
    return replace(
        cardinality,
        hidden=fields["hidden"].flag(False),
        group=fields["group"].texts(" / "),
        variant=_variant(fields["variant"], ontology, scope),
        place=fields.element.path,
    )


def read_settings(element: Element) -> dict[str, str]:
    """A pattern's outer spaces count, so it is taken as it is."""
    return {
        key: member.value if key == "pattern" and isinstance(member.value, str) else member.text()
        for key, member in element.entries().items()
    }


def read_ranges(fields: Fields, ontology: str, scope: Scope) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The IRIs of the classes, and those of the lists."""
    classes = [scope.resolve(item, "class", ontology) for item in fields["classes"].items()]
    lists = [scope.resolve_list(item, item.text()) for item in fields["lists"].items()]
    return tuple(dict.fromkeys(filter(None, classes))), tuple(dict.fromkeys(filter(None, lists)))


def _variant(element: Element, ontology: str, scope: Scope) -> Variant | None:
    fields = element.fields(*_VARIANT, strict=True)
    ranges = fields["ranges"].fields("classes", "lists", strict=True)
    classes, lists = read_ranges(ranges, ontology, scope)
    variant = Variant(
        labels=fields["labels"].texts(" / ") if fields["labels"].given else None,
        comments=fields["comments"].texts() if fields["comments"].given else None,
        value_type=fields["type"].text() if fields["type"].given else None,
        datatype=fields["datatype"].text() if fields["datatype"].given else None,
        range_classes=classes if ranges["classes"].given else None,
        range_lists=lists if ranges["lists"].given else None,
        gui_element=fields["gui_element"].text() if fields["gui_element"].given else None,
        gui_attributes=read_settings(fields["gui_attributes"]) if fields["gui_attributes"].given else None,
        constraints=read_settings(fields["constraints"]) if fields["constraints"].given else None,
    )
    return variant if variant.parts() else None
