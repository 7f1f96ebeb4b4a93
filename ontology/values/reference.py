"""What links and region previews share: a value that is another record."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _
from pyoxigraph import NamedNode

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, ValueType
from ontology.values.given import MAX_IRI, as_line, is_iri, not_understood

_ID = re.compile(r"[\w.-]{1,255}")


class Reference(ValueType):
    """`parse` checks only the form. Whoever stores the value resolves the target and checks its class.

    For RDF, the context must hold the target.
    """

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        expected = _("Give the id or the IRI of a record.")
        text = as_line(given, expected, MAX_IRI)
        if not (_ID.fullmatch(text) or is_iri(text)):
            raise not_understood(text, expected)
        return {"target": text}

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["target"])

    def display(self, data: Data, context: Context) -> str:
        target = context.targets.get(data["target"])
        return _("A record that is not available") if not target or target.label is None else target.label

    def search_text(self, data: Data, context: Context) -> str:
        """Nothing: a search hit would give away the label of a hidden record."""
        return ""

    def link_target(self, data: Data) -> str:
        return str(data["target"])

    def references(self, data: Data) -> tuple[str, ...]:
        return (data["target"],)

    def retarget(self, data: Data, targets: Mapping[str, str]) -> Data:
        return {"target": targets.get(data["target"], data["target"])}

    def plain(self, data: Data, language: str, context: Context) -> NamedNode:
        return NamedNode(context.targets[data["target"]].iri)
