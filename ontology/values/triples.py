"""Builds the literals and triples that the value types share."""

from collections.abc import Iterator
from functools import cache

from pyoxigraph import Literal, NamedNode, Triple

from ontology.iris import KB, RDF, XSD
from ontology.values.base import ValueNode

_TYPE = NamedNode(RDF + "type")


@cache
def kb(name: str) -> NamedNode:
    return NamedNode(KB + name)


@cache
def _xsd(name: str) -> NamedNode:
    return NamedNode(XSD + name)


def typed(value: str | int, datatype: str) -> Literal:
    return Literal(str(value), datatype=_xsd(datatype))


def value_triples(
    node: ValueNode, knora_class: str, string: str, **objects: NamedNode | Literal
) -> Iterator[Triple]:
    """A value's class, its `valueHasString`, and a triple for each further property of knora-base."""
    yield Triple(node.iri, _TYPE, kb(knora_class))
    yield Triple(node.iri, kb("valueHasString"), Literal(string))
    for name, term in objects.items():
        yield Triple(node.iri, kb(name), term)
