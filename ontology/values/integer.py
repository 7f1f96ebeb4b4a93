"""Whole numbers of up to 64 bits."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.given import not_understood
from ontology.values.numbers import read_number, spell
from ontology.values.triples import typed, value_triples

LOWEST, HIGHEST = -(2**63), 2**63 - 1


class Integer(ValueType):
    name = "integer"
    knora_class = "IntValue"
    gui_elements = ("Spinbox", "SimpleText", "Slider")

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        expected = _("Give a whole number, such as 42.")
        number = read_number(given, expected, doubtful_marks=".,")
        if number != int(number):
            raise not_understood(spell(number), expected)
        if not LOWEST <= number <= HIGHEST:
            message = _("A whole number lies between {lowest} and {highest}.")
            raise InvalidValueError(message.format(lowest=LOWEST, highest=HIGHEST))
        return {"integer": int(number)}

    def canonical(self, data: Data, context: Context) -> int:
        return int(data["integer"])

    def bounds(self, data: Data) -> tuple[float, float]:
        return float(data["integer"]), float(data["integer"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        number = data["integer"]
        return value_triples(node, self.knora_class, str(number), valueHasInteger=typed(number, "integer"))

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return typed(data["integer"], "integer")
