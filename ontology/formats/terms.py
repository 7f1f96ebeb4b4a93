"""The RDF terms that models and records are written with."""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import cache

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ontology.definition import Named
from ontology.iris import OWL, RDF, RDFS
from ontology.values.triples import typed

Term = NamedNode | BlankNode | Literal

TYPE = NamedNode(RDF + "type")
LABEL = NamedNode(RDFS + "label")
COMMENT = NamedNode(RDFS + "comment")
SUBCLASS_OF = NamedNode(RDFS + "subClassOf")
SUBPROPERTY_OF = NamedNode(RDFS + "subPropertyOf")


@cache
def owl(name: str) -> NamedNode:
    return NamedNode(OWL + name)


def moment(when: datetime) -> Literal:
    return typed(when.astimezone(UTC).isoformat().replace("+00:00", "Z"), "dateTime")


def described(node: NamedNode, kind: NamedNode, part: Named) -> Iterator[Triple]:
    """The type, labels and comments of a part of a model. One with no label is called by its name."""
    yield Triple(node, TYPE, kind)
    for predicate, texts in ((LABEL, part.labels or {"": part.name}), (COMMENT, part.comments)):
        for language, text in texts.items():
            yield Triple(node, predicate, Literal(text, language=language or None))
