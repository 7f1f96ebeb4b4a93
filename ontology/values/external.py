"""Something that another institution holds: the provider, its id there, and how to get at it."""

import json
from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.given import (
    MAX_IRI,
    as_line,
    as_object,
    check_keys,
)
from ontology.values.triples import value_triples

_KEYS = ("provider", "id", "access")
_MAX_LENGTH = 100_000


class External(ValueType):
    name = "external"
    knora_class = "ExternalResValue"
    gui_elements = ("SimpleText",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        example = '{"provider": "City archive", "id": "B 12", "access": "https://example.org/b12"}'
        expected = _("Give the provider, the id and how to get access, such as {example}.")
        parts = as_object(given, expected.format(example=example), _MAX_LENGTH)
        check_keys(parts, _KEYS)
        data = {"provider": _part(parts, "provider"), "id": _part(parts, "id"), "access": ""}
        if parts.get("access") not in (None, ""):
            data["access"] = _part(parts, "access")
        return data

    def canonical(self, data: Data, context: Context) -> str:
        return json.dumps({key: data[key] for key in _KEYS}, ensure_ascii=False)

    def display(self, data: Data, context: Context) -> str:
        name = f"{data['provider']}: {data['id']}"
        return f"{name} ({data['access']})" if data["access"] else name

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        return value_triples(
            node,
            self.knora_class,
            self.display(data, context),
            extResProvider=Literal(data["provider"]),
            extResId=Literal(data["id"]),
            extResAccessInfo=Literal(data["access"]),
        )

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return Literal(self.canonical(data, context))


def _part(parts: Mapping[str, object], key: str) -> str:
    try:
        return as_line(parts.get(key), _("Give a text."), MAX_IRI)
    except InvalidValueError as fault:
        raise InvalidValueError(f'"{key}": {fault}') from None
