"""An absolute address of any scheme. A page must check the scheme before it makes a link of one."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, ValueNode, ValueType
from ontology.values.given import MAX_IRI, as_line, excerpt, is_iri, not_understood
from ontology.values.triples import typed, value_triples

_WEB_WITHOUT_HOST = re.compile(r"https?:(?!//[^/?#:])", re.IGNORECASE)
_HOST = re.compile(r"[\w-]+(\.[\w-]+)+(/.*)?")


class Uri(ValueType):
    name = "uri"
    knora_class = "UriValue"
    gui_elements = ("SimpleText",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        expected = _("Give a full address, such as https://example.org/page.")
        text = as_line(given, expected, MAX_IRI)
        if text[:4].lower() == "www.":
            text = as_line(f"https://{text}", expected, MAX_IRI)
        if is_iri(text) and not _WEB_WITHOUT_HOST.match(text):
            return {"uri": text}
        if " " in text and is_iri(text.replace(" ", "%20")):
            expected = _("An address has no spaces. Write each as %20.")
        elif _HOST.fullmatch(text) and is_iri(f"https://{text}"):
            expected = _('Did you mean "{name}"?').format(name=excerpt(f"https://{text}"))
        raise not_understood(text, expected)

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["uri"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        return value_triples(node, self.knora_class, data["uri"], valueHasUri=typed(data["uri"], "anyURI"))

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return typed(data["uri"], "anyURI")
