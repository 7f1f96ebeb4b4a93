"""The classes and properties that a model once had. Stray values and earlier versions name them.

Each keeps its row, with no ontology and with its key as its name.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from ontology import storage
from ontology.definition import ClassDefinition, PropertyDefinition
from ontology.models import Property, ResourceClass

K = TypeVar("K")
V = TypeVar("V")

MARK = "~"
"""No name holds it, so the key of a former part is never that of a present one."""


class Recalling(dict[K, V]):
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


def former_classes(shortcode: str) -> dict[int, ClassDefinition]:
    rows = ResourceClass.objects.filter(project__shortcode=shortcode, ontology=None, name__contains=":")
    return {row.pk: ClassDefinition(**_named(row), abstract=True) for row in rows}


def former_properties(shortcode: str, ranges: Collection[str]) -> dict[int, PropertyDefinition]:
    """`ranges` has the IRIs of the classes and lists that there still are."""
    rows = Property.objects.filter(project__shortcode=shortcode, ontology=None, name__contains=":")
    return {
        row.pk: replace(
            PropertyDefinition(**storage.attributes_of(row, storage.PROPERTY) | _named(row)),
            range_classes=tuple(iri for iri in row.range_classes if iri in ranges),
            range_lists=tuple(iri for iri in row.range_lists if iri in ranges),
        )
        for row in rows
    }


def _named(row: ResourceClass | Property) -> dict[str, Any]:
    ontology, _colon, name = row.name.partition(":")
    return {
        "iri": row.iri,
        "ontology": ontology,
        "name": f"{name}{MARK}{row.pk}",
        "labels": row.labels or {"": name},
        "comments": row.comments,
    }
