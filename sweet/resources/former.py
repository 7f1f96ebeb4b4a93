"""The classes, properties and terms that a model once had. Stray values and earlier versions name them.

They are read from the database when the first is asked for, so a project without any pays nothing.
"""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import replace
from functools import cache, cached_property
from typing import Any, TypeVar

from ontology import storage
from ontology.definition import ClassDefinition, NodeDefinition, PropertyDefinition
from ontology.lists import Lists, Term
from ontology.models import Property, ResourceClass
from ontology.schema import Field, Schema, SchemaClass, SchemaProperty
from sweet.resources.models import FormerTerm

K = TypeVar("K")
V = TypeVar("V")
_MARK = "~"
"""No name holds it, so the key of a former part is never that of a present one."""


class FormerClass(SchemaClass):
    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return ()


class _Recalling(dict[K, V]):
    """Lists only the present parts, and finds a former one too when it is asked for by its key."""

    def __init__(self, present: Mapping[K, V], former: Callable[[K], V | None]) -> None:
        super().__init__(present)
        self._former = former

    def __missing__(self, key: K) -> V:
        if (found := self._former(key)) is None:
            raise KeyError(key)
        return found

    def __contains__(self, key: Any) -> bool:
        return super().__contains__(key) or self._former(key) is not None

    def get(self, key: K, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401


class Former:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._own = {"project__shortcode": schema.definition.shortcode}

    @cached_property
    def classes(self) -> dict[int, SchemaClass]:
        return {
            row.pk: FormerClass(row.pk, ClassDefinition(**_named(row), abstract=True), self._schema)
            for row in ResourceClass.objects.filter(**self._own, ontology=None, name__contains=":")
        }

    @cached_property
    def properties(self) -> dict[int, SchemaProperty]:
        rows = Property.objects.filter(**self._own, ontology=None, name__contains=":")
        return {row.pk: SchemaProperty(row.pk, self._property(row)) for row in rows}

    @cached_property
    def terms(self) -> dict[str, FormerTerm]:
        return {row.iri: row for row in FormerTerm.objects.filter(**self._own)}

    @cached_property
    def lists(self) -> Lists:
        """The project's lists, with which a value whose term has gone is still shown by its label."""

        @cache
        def term(iri: str) -> Term | None:
            row = self.terms.get(iri)
            return Term(NodeDefinition(iri=iri, name=row.name, labels=row.labels), None, 0) if row else None

        lists = copy(self._schema.lists)
        lists.terms = _Recalling(lists.terms, lambda iri: term(iri) if iri in self.terms else None)
        return lists

    def successor(self, iri: str, *, merges: bool = True) -> str:
        """The IRI that a term has today, or that of the term which it went into."""
        while iri not in self._schema.lists.terms and (row := self.terms.get(iri)):
            if not (row.renamed or (merges and row.successor)):
                break
            iri = row.successor
        return iri

    def _property(self, row: Property) -> PropertyDefinition:
        definition = PropertyDefinition(**storage.attributes_of(row, storage.PROPERTY) | _named(row))
        return replace(
            definition,
            range_classes=tuple(iri for iri in row.range_classes if iri in self._schema.classes_by_iri),
            range_lists=tuple(iri for iri in row.range_lists if iri in self._schema.lists.by_iri),
        )

    def property_with_key(self, key: str) -> SchemaProperty | None:
        if _MARK not in key:
            return None
        return next((each for each in self.properties.values() if each.key == key), None)


def recall_former(schema: Schema) -> Former:
    """From now on the schema finds former classes and properties by id. It lists them nowhere."""
    if (former := vars(schema).get("former")) is None:
        found = Former(schema)
        schema.classes_by_id = _Recalling(schema.classes_by_id, lambda pk: found.classes.get(pk))
        schema.properties_by_id = _Recalling(schema.properties_by_id, lambda pk: found.properties.get(pk))
        schema.properties = _Recalling(schema.properties, found.property_with_key)
        vars(schema)["former"] = former = found
    return former


def _named(row: ResourceClass | Property) -> dict[str, Any]:
    ontology, _colon, name = row.name.partition(":")
    return {
        "iri": row.iri,
        "ontology": ontology,
        "name": f"{name}{_MARK}{row.pk}",
        "labels": row.labels or {"": name},
        "comments": row.comments,
    }
