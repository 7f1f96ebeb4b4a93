"""A colour, stored as #rrggbb in lower case, which is what a browser's colour input gives."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, ValueNode, ValueType
from ontology.values.given import as_line, not_understood
from ontology.values.triples import value_triples

_COLOR = re.compile("#?([0-9a-f]{6})|#([0-9a-f]{3})")


def read_color(given: object) -> str:
    expected = _("Give a colour as #rrggbb or #rgb, such as #ff8800.")
    text = as_line(given, expected)
    match = _COLOR.fullmatch(text.lower())
    if not match or not isinstance(given, str):
        raise not_understood(text, expected)
    return "#" + (match[1] or "".join(2 * digit for digit in match[2]))


class Color(ValueType):
    name = "color"
    knora_class = "ColorValue"
    gui_elements = ("Colorpicker",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        return {"color": read_color(given)}

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["color"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        return value_triples(node, self.knora_class, data["color"], valueHasColor=Literal(data["color"]))

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return Literal(data["color"])
