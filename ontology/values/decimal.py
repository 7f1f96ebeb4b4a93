"""Exact decimal numbers. They are stored as text, so 1.50 keeps its last digit."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, ValueNode, ValueType
from ontology.values.numbers import read_number, spell
from ontology.values.triples import typed, value_triples


class DecimalNumber(ValueType):
    name = "decimal"
    knora_class = "DecimalValue"
    gui_elements = ("SimpleText", "Spinbox", "Slider")

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        return {"decimal": spell(read_number(given, _("Give a number, such as 1.5.")))}

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["decimal"])

    def identity(self, data: Data) -> object:
        return Decimal(data["decimal"])

    def bounds(self, data: Data) -> tuple[float, float]:
        return float(data["decimal"]), float(data["decimal"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        number = data["decimal"]
        return value_triples(node, self.knora_class, number, valueHasDecimal=typed(number, "decimal"))

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return typed(data["decimal"], "decimal")
