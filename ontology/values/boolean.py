"""Yes or no."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.texts import fold
from ontology.values.base import Context, Data, ValueNode, ValueType
from ontology.values.given import as_line, not_understood
from ontology.values.triples import typed, value_triples

_WORDS = {
    **dict.fromkeys(("true", "yes", "y", "1", "on", "wahr", "ja", "vrai", "oui", "vero", "si"), True),
    **dict.fromkeys(("false", "no", "n", "0", "off", "falsch", "nein", "faux", "non", "falso"), False),
}


class Boolean(ValueType):
    name = "boolean"
    knora_class = "BooleanValue"
    gui_elements = ("Checkbox",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        if isinstance(given, bool):
            return {"boolean": given}
        expected = _("Give yes or no, true or false, 1 or 0.")
        text = as_line(given, expected)
        if fold(text) not in _WORDS:
            raise not_understood(text, expected)
        return {"boolean": _WORDS[fold(text)]}

    def canonical(self, data: Data, context: Context) -> bool:
        return bool(data["boolean"])

    def display(self, data: Data, context: Context) -> str:
        return _("Yes") if data["boolean"] else _("No")

    def search_text(self, data: Data, context: Context) -> str:
        return ""

    def bounds(self, data: Data) -> tuple[float, float]:
        return float(data["boolean"]), float(data["boolean"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        literal = self.plain(data, "", context)
        return value_triples(node, self.knora_class, literal.value, valueHasBoolean=literal)

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return typed("true" if data["boolean"] else "false", "boolean")
