"""Which of a class's fields a form shows at once, and under which headings."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ontology.schema import Field, SchemaClass
from ontology.texts import pick

ALL_SHOWN_UP_TO = 24

T = TypeVar("T")


@dataclass(frozen=True)
class Group(Generic[T]):
    heading: str
    items: list[T]


def offered(resource_class: SchemaClass) -> list[Field]:
    """A required field cannot be hidden, or no record could be complete."""
    return [field for field in resource_class.fields if field.required or not field.hidden]


def shown_at_once(resource_class: SchemaClass) -> list[Field]:
    fields = offered(resource_class)
    if len(fields) <= ALL_SHOWN_UP_TO:
        return fields
    return [
        field for field in fields if field.required or field.ordered or field.prop.definition.provider_link
    ]


def grouped(items: Iterable[tuple[Field, T]]) -> list[Group[T]]:
    """A group stands where its first field does. Fields with no group keep their places between them."""
    groups: list[Group[T]] = []
    named: dict[str, Group[T]] = {}
    for field, item in items:
        heading = pick(field.group or {})
        group = named.get(heading) if heading else next((g for g in groups[-1:] if not g.heading), None)
        if group is None:
            groups.append(group := Group(heading, []))
            named[heading] = group
        group.items.append(item)
    return groups
