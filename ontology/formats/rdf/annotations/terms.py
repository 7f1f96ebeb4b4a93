"""The terms of the annotations: one for each attribute of a part, with the form that its value has."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any

from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    NodeDefinition,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
    Variant,
)
from ontology.formats.rdf.vocabulary import SWEET
from standoff.characters import clean_text

VERSION = SWEET + "version"
"""Marks the subject that stands for the project."""
FIELD = SWEET + "field"
"""From a class to the annotations of one of its cardinalities, which names its `FIELD_OF`."""
FIELD_OF = SWEET + "property"
FIELDS = SWEET + "fields"
"""The properties of a class's own cardinalities, in order. Any others follow them."""
INHERITS = SWEET + "inherits"
"""The properties on which the standard terms give a class a cardinality, though it has none of its own."""
ADDS = SWEET + "adds"
"""Says of a subject that the standard terms do not give that it is one of the `PARTS`."""
DROPS = SWEET + "drops"
"""From the project to what the standard terms give, but the model does not have."""

PARTS: Mapping[str, type[Any]] = {
    "ontologies": OntologyDefinition,
    "classes": ClassDefinition,
    "properties": PropertyDefinition,
    "lists": ListDefinition,
}


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError
    return clean_text(value)


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise TypeError
    return value


def _count(value: object) -> int:
    if not isinstance(value, int) or isinstance(value, bool):
        raise TypeError
    return value


def _limit(value: object) -> int | None:
    return None if value is None else _count(value)


def texts_in_order(value: object) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise TypeError
    return tuple(map(_text, value))


def _by_key(member: Callable[[object], object]) -> Callable[[object], dict[str, Any]]:
    def read(value: object) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise TypeError
        return {_text(key): member(each) for key, each in value.items()}

    return read


def _legal(value: object) -> dict[str, Any]:
    given = _by_key(lambda each: each)(value)
    several = ("enabled_licenses", "default_data_authorship")
    return {key: list(texts_in_order(each)) if key in several else _text(each) for key, each in given.items()}


def _variant(value: object) -> Variant | None:
    parts = _by_key(lambda each: each)({} if value is None else value)
    if not parts.keys() <= {each.name for each in fields(Variant)}:
        raise TypeError
    return Variant(**{name: FORMS[name](each) for name, each in parts.items()}) if parts else None


FORMS: Mapping[str, Callable[[object], Any]] = {
    **dict.fromkeys(("shortcode", "shortname", "longname", "profile", "iri_base", "name", "ontology"), _text),
    **dict.fromkeys(("value_type", "subject", "gui_element", "datatype"), _text),
    **dict.fromkeys(("public", "abstract", "primary", "provider", "embedded", "restricted"), _flag),
    **dict.fromkeys(("limited_view", "private", "provider_link", "hidden", "retired"), _flag),
    **dict.fromkeys(("keywords", "parents", "range_classes", "range_lists", "children"), texts_in_order),
    **dict.fromkeys(("descriptions", "prefixes", "labels", "comments", "group"), _by_key(_text)),
    **dict.fromkeys(("gui_attributes", "constraints"), _by_key(_text)),
    **dict.fromkeys(("max", "order"), _limit),
    "min": _count,
    "aliases": _by_key(texts_in_order),
    "legal": _legal,
    "variant": _variant,
}
"""Turns an attribute's JSON into its value, or raises `TypeError`."""


def _terms(kind: type[Any]) -> dict[str, str]:
    names = (each.name for each in fields(kind) if each.name in FORMS)
    return {SWEET + name[0] + name.title().replace("_", "")[1:]: name for name in names}


ATTRIBUTES: Mapping[type[Any], Mapping[str, str]] = {
    kind: _terms(kind) for kind in (ProjectDefinition, CardinalityDefinition, NodeDefinition, *PARTS.values())
}
"""For each kind of part, its terms and the attributes that they stand for: `limitedView`, `limited_view`."""
