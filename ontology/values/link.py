"""A link to another record."""

from collections.abc import Iterator

from pyoxigraph import NamedNode, Triple

from ontology.iris import RDF
from ontology.values.base import Context, Data, ValueNode
from ontology.values.reference import Reference
from ontology.values.triples import typed, value_triples

_STATEMENT = [NamedNode(RDF + name) for name in ("subject", "predicate", "object")]


class Link(Reference):
    name = "link"
    knora_class = "LinkValue"
    gui_elements = ("Searchbox",)

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        """The LinkValue's own triples. `node.property` is the link property, not its `…Value` twin."""
        target = self.plain(data, "", context)
        yield from value_triples(node, self.knora_class, target.value, valueHasRefCount=typed(1, "integer"))
        for predicate, term in zip(_STATEMENT, (node.resource, node.property, target), strict=True):
            yield Triple(node.iri, predicate, term)
