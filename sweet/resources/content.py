"""What a record holds: as a person submits it, and once it has passed the rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Final

from ontology.schema import Schema, SchemaClass
from ontology.values import VALUE_TYPES, Data, ValueType
from sweet.resources.models import Resource, Value

UNCHANGED: Final = object()
"""In place of a value: keep the one that is stored under the given UUID, byte for byte."""


@dataclass(frozen=True)
class GivenValue:
    """`type` chooses among a property's several ranges. With `private` None, a stored flag stays as it is."""

    value: object
    uuid: str = ""
    type: str = ""
    language: str = ""
    comment: str = ""
    private: bool | None = None


@dataclass(frozen=True)
class Submission:
    """Replaces the properties that `values` names, as `ontology:name`. What is None or not named is left."""

    label: str | None = None
    values: Mapping[str, Sequence[GivenValue]] = field(default_factory=dict)
    restricted: bool | None = None
    allow_incomplete: bool = False


@dataclass(frozen=True)
class ValueContent:
    uuid: str
    property_id: int
    type: str
    data: Data
    language: str = ""
    comment: str = ""
    private: bool = False

    @classmethod
    def of(cls, row: Value) -> "ValueContent":
        return cls(row.uuid, row.property_id, row.type, row.data, row.language, row.comment, row.private)

    @property
    def value_type(self) -> ValueType:
        return VALUE_TYPES[self.type]

    @property
    def references(self) -> tuple[str, ...]:
        return self.value_type.references(self.data)


@dataclass(frozen=True)
class Content:
    """`values` is sorted by property, and within one property in the order that the user gave."""

    resource_class: SchemaClass
    label: str = ""
    restricted: bool = False
    incomplete: bool = False
    values: tuple[ValueContent, ...] = ()

    @classmethod
    def of(cls, schema: Schema, resource: Resource, rows: Sequence[Value]) -> "Content":
        ordered = sorted(rows, key=lambda row: (row.property_id, row.position))
        return cls(
            schema.classes_by_id[resource.resource_class_id],
            resource.label,
            resource.restricted,
            resource.incomplete,
            tuple(ValueContent.of(row) for row in ordered),
        )


def is_members_only(resource_class: SchemaClass, value: Value | ValueContent) -> bool:
    """Whether a value is kept from the public: it or its property is private, or it is withheld or stray."""
    prop = resource_class.schema.properties_by_id[value.property_id]
    withheld = resource_class.definition.limited_view and VALUE_TYPES[value.type].is_media
    return value.private or prop.definition.private or withheld or is_stray(resource_class, value)


def is_stray(resource_class: SchemaClass, value: Value | ValueContent) -> bool:
    """Whether a value no longer fits its record's class or its property's type. It is kept all the same."""
    found = resource_class.fields_by_property.get(value.property_id)
    if found is None or value.type not in found.prop.definition.value_types:
        return True
    node = VALUE_TYPES[value.type].list_node(value.data)
    lists = resource_class.schema.lists.by_iri
    return node is not None and not any(node in lists[iri].terms for iri in found.prop.definition.range_lists)
