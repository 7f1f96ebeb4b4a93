"""What the IRIs of a file stand for in the project's model."""

import re
from collections.abc import Mapping
from typing import TypeVar

from ontology.iris import KB, KNORA_ADMIN, OWL, RDF, RDFS, STANDOFF
from ontology.schema import Schema, SchemaClass, SchemaProperty
from sweet.exchange.importing.rdf.store import SWEET, Node

T = TypeVar("T")

_KNORA_NAME = re.compile(r"http://www\.knora\.org/ontology/[0-9A-Fa-f]{4}/([^/#]+)#(.+)")
_NO_RECORDS = (KB, STANDOFF, KNORA_ADMIN, OWL, RDF, RDFS, SWEET, "http://www.w3.org/2004/02/skos/core#")


class Names:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        own = (*schema.definition.classes, *schema.definition.properties)
        self._namespaces = (
            {_namespace(each.iri) for each in own} if schema.definition.profile == "knora" else set()
        )

    def classes_of(self, node: Node) -> list[SchemaClass]:
        """The most specific ones."""
        found = [_find(iri, self._schema.classes_by_iri, self._schema.classes) for iri in node.types]
        known = [each for each in found if each]
        above = {
            iri for each in known for iri in self._schema.hierarchy.ancestors(each.iri) if iri != each.iri
        }
        return sorted(
            (each for each in known if each.iri not in above), key=lambda each: each.definition.abstract
        )

    def property(self, iri: str) -> SchemaProperty | None:
        return _find(iri, self._schema.properties_by_iri, self._schema.properties)

    def link_of_twin(self, iri: str) -> SchemaProperty | None:
        """The link property whose link values this leads to."""
        link = self.property(iri.removesuffix("Value")) if iri.endswith("Value") else None
        return link if link and "link" in link.definition.value_types and not self.property(iri) else None

    def is_meant_as_own(self, iri: str) -> bool:
        """Whether the model should have it. A Knora ontology holds nothing but its classes and properties."""
        return _namespace(iri) in self._namespaces or _KNORA_NAME.fullmatch(iri) is not None


def is_vocabulary(iri: str) -> bool:
    """Whether it describes models, lists, values or users, and not records."""
    return iri.startswith(_NO_RECORDS)


def key_of(iri: str) -> str:
    """The key that it would have in the model."""
    return f"{match[1]}:{match[2]}" if (match := _KNORA_NAME.fullmatch(iri)) else iri


def _find(iri: str, by_iri: Mapping[str, T], by_key: Mapping[str, T]) -> T | None:
    """A Knora ontology may have been loaded under another shortcode."""
    return by_iri.get(iri) or by_key.get(key_of(iri))


def _namespace(iri: str) -> str:
    return iri[: max(iri.rfind("#"), iri.rfind("/")) + 1]
