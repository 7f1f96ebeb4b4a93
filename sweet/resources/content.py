"""What a record holds: as a person submits it, and once it has passed the rules."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Final

from ontology.iris import new_id
from ontology.schema import Schema, SchemaClass, SchemaProperty
from ontology.values import VALUE_TYPES, Data, ValueType
from sweet.resources.models import Value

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
    class_key: str | None = None
    """Another class. Values for which it has no field become stray values."""
    strays: Mapping[str, Sequence[GivenValue]] = field(default_factory=dict)
    """Like `values`, for properties that the class lacks: what was typed before the class was changed."""
    note: str | None = None
    curator_note: str | None = None


@dataclass(frozen=True)
class NewStub:
    """In place of a link's target: a record with only a label, made in the same transaction."""

    class_key: str
    label: str


@dataclass(frozen=True)
class Embedded:
    """In place of a link's target: a record that exists only inside this one. A new one needs `class_key`."""

    submission: Submission


@dataclass(frozen=True)
class ValueContent:
    uuid: str
    property_id: int
    type: str
    data: Data
    language: str = ""
    comment: str = ""
    private: bool = False
    inner: "Content | None" = None
    """The embedded record that the value links to."""
    stub: "Content | None" = None
    """The record that the value links to, if that has yet to be made."""

    @classmethod
    def of(cls, row: Value) -> "ValueContent":
        return cls(row.uuid, row.property_id, row.type, row.data, row.language, row.comment, row.private)

    @property
    def value_type(self) -> ValueType:
        return VALUE_TYPES[self.type]

    @property
    def references(self) -> tuple[str, ...]:
        """The records that the value refers to, apart from one that it holds or brings into being."""
        return () if self.inner or self.stub else self.value_type.references(self.data)

    @property
    def target_id(self) -> str:
        """The id of the record that the value is a link to, or nothing."""
        return self.value_type.link_target(self.data) or ""


@dataclass(frozen=True)
class Content:
    """`values` is sorted by property, and within one property in the order that the user gave."""

    resource_class: SchemaClass
    label: str = ""
    restricted: bool = False
    incomplete: bool = False
    values: tuple[ValueContent, ...] = ()
    note: str = ""
    curator_note: str = ""

    def walk(self, *, hidden: bool = False) -> Iterator[tuple[ValueContent, bool]]:
        """Every value, those of embedded records too, and whether it is kept from the public."""
        for value in self.values:
            members_only = hidden or is_members_only(self.resource_class, value)
            yield value, members_only
            if value.inner:
                yield from value.inner.walk(
                    hidden=members_only or value.inner.resource_class.definition.restricted
                )

    def with_values(self, values: Iterable[ValueContent]) -> "Content":
        return replace(self, values=tuple(sorted(values, key=lambda value: value.property_id)))


def copied(value: ValueContent) -> ValueContent:
    """The value for use in another record: it and what is embedded in it get new ids."""
    if value.inner is None:
        return replace(value, uuid=new_id())
    data = value.value_type.retarget(value.data, {value.target_id: new_id()})
    return replace(
        value, uuid=new_id(), data=data, inner=value.inner.with_values(map(copied, value.inner.values))
    )


def is_members_only(resource_class: SchemaClass, value: Value | ValueContent) -> bool:
    """Whether a value is kept from the public: it or its property is private, or it is withheld or stray."""
    prop = resource_class.schema.properties_by_id[value.property_id]
    withheld = resource_class.definition.limited_view and VALUE_TYPES[value.type].is_media
    return value.private or prop.definition.private or withheld or is_stray(resource_class, value)


def is_stray(resource_class: SchemaClass, value: Value | ValueContent) -> bool:
    """Whether a value no longer fits its record's class or its property's type. It is kept all the same."""
    found = resource_class.fields_by_property.get(value.property_id)
    return found is None or not fits(resource_class.schema, found.prop, value)


def fits(schema: Schema, prop: SchemaProperty, value: Value | ValueContent) -> bool:
    """Whether a value is of the property's type and, if it is a term, from one of its lists."""
    if value.type not in prop.definition.value_types:
        return False
    node = VALUE_TYPES[value.type].list_node(value.data)
    return node is None or any(node in schema.lists.by_iri[iri].terms for iri in prop.definition.range_lists)
