"""The properties of a set of files, with the domains and ranges that they state or inherit."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from ontology.checks.graphs import cyclic_edges
from ontology.formats.rdf.graph import SUBPROPERTY_OF, TYPE, Graph, is_blank
from ontology.formats.rdf.owl.classification import check_depth, reachable
from ontology.formats.rdf.owl.expressions import Expressions, is_language_term
from ontology.iris import OWL, RDF, RDFS

Side = Literal["domain", "range"]

_INCLUDING = ("http://schema.org/", "https://schema.org/", "http://purl.org/dc/dcam/")
_LINKS = tuple(
    f"{OWL}{name}Property" for name in ("Object", "Transitive", "Symmetric", "Asymmetric", "Irreflexive")
)
_KINDS = (
    RDF + "Property",
    *_LINKS,
    *(f"{OWL}{name}Property" for name in ("Datatype", "Functional", "InverseFunctional", "Deprecated")),
)
ANNOTATION = OWL + "AnnotationProperty"


class Properties:
    def __init__(self, graph: Graph, expressions: Expressions) -> None:
        self._graph = graph
        self._expressions = expressions
        described = [
            iri for each in _predicates("domain") + _predicates("range") for iri in graph.subjects(each)
        ]
        restricted = [each for _node, each in graph.pairs(OWL + "onProperty") if isinstance(each, str)]
        found = (*graph.instances(*_KINDS), *described, *graph.subjects(SUBPROPERTY_OF), *restricted)
        self.declared = dict.fromkeys(iri for iri in found if not (is_blank(iri) or is_language_term(iri)))
        """In the order of the files."""
        self._inverses = _both_ways(graph, OWL + "inverseOf", *(each + "inverseOf" for each in _INCLUDING))
        self._equivalents = _both_ways(graph, OWL + "equivalentProperty")
        self._supers = {iri: graph.iris(iri, SUBPROPERTY_OF) for iri in self.declared}
        check_depth(self._supers, graph)
        self._cyclic = cyclic_edges(self._supers)
        self._above: dict[str, set[str]] = {}

    def parents(self, iri: str) -> list[str]:
        """Without those that lead back to the property."""
        supers = self._supers[iri]
        return [each for each in supers if (iri, each) not in self._cyclic and not is_language_term(each)]

    def above(self, iri: str) -> set[str]:
        """The property and its super-properties."""
        if iri not in self._above:
            self._above[iri] = reachable(self._supers, [iri])
        return self._above[iri]

    def is_annotation(self, iri: str) -> bool:
        """Whether it only describes the ontology's own terms."""
        types = self._graph.types(iri)
        is_data = OWL + "DatatypeProperty" in types or self.is_link(iri)
        return ANNOTATION in types and not is_data and not self.stated(iri, "domain")

    def is_link(self, iri: str) -> bool:
        said = any(self._graph.has(iri, TYPE, each) for each in _LINKS) or iri in self._inverses
        return said and not self.is_literal(iri)

    def is_literal(self, iri: str) -> bool:
        return self._graph.has(iri, TYPE, OWL + "DatatypeProperty")

    def is_functional(self, iri: str) -> bool:
        has = self._graph.has
        return any(
            has(each, TYPE, OWL + "FunctionalProperty")
            or any(
                has(other, TYPE, OWL + "InverseFunctionalProperty") for other in self._inverses.get(each, ())
            )
            for each in self.above(iri)
        )

    def stated(self, iri: str, side: Side) -> list[list[str]]:
        """Each `rdfs:domain` or `rdfs:range` by itself, and what is said to be included as one more."""
        strict, *including = (self._expressions.of(iri, each) for each in _predicates(side))
        included = [key for keys in including for key in keys]
        return [[key] for key in strict] + [included] * bool(included)

    def nearest(self, iri: str, side: Side) -> Iterator[list[list[str]]]:
        """What is stated of the property; then, step by step, of its inverses, equivalents and parents."""
        seen = {(iri, side)}
        step = [(iri, side)]
        while step:
            if found := [keys for prop, its_side in step for keys in self.stated(prop, its_side)]:
                yield found
            following = dict.fromkeys(each for pair in step for each in self._neighbours(*pair))
            step = [each for each in following if each not in seen]
            seen.update(step)

    def _neighbours(self, iri: str, side: Side) -> Iterator[tuple[str, Side]]:
        other: Side = "range" if side == "domain" else "domain"
        yield from ((each, other) for each in self._inverses.get(iri, ()))
        if self._graph.has(iri, TYPE, OWL + "SymmetricProperty"):
            yield iri, other
        yield from ((each, side) for each in (*self._equivalents.get(iri, ()), *self._supers.get(iri, ())))


def _predicates(side: Side) -> list[str]:
    return [RDFS + side, *(f"{namespace}{side}Includes" for namespace in _INCLUDING)]


def _both_ways(graph: Graph, *predicates: str) -> dict[str, list[str]]:
    found = defaultdict(list)
    for predicate in predicates:
        for one in graph.subjects(predicate):
            for other in () if is_blank(one) else graph.iris(one, predicate):
                found[one].append(other)
                found[other].append(one)
    return dict(found)
