"""Plain text, kept as it was typed: white space at its ends may be the indentation of verse or code."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, ValueNode, ValueType
from ontology.values.given import as_text
from ontology.values.triples import kb, value_triples

MAX_LENGTH = 1_000_000


class PlainText(ValueType):
    name = "text"
    knora_class = "TextValue"
    gui_elements = ("SimpleText", "Textarea")
    has_language = True

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        return {"text": as_text(given, _("Give a text."), MAX_LENGTH)}

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["text"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        return value_triples(node, self.knora_class, data["text"], hasTextValueType=kb("UnformattedText"))

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return Literal(data["text"], language=language or None)
