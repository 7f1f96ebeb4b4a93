"""OWL's class expressions and data ranges, as a table in which equal ones share a key.

The key of a named class or datatype is its IRI. All other keys are spelt like blank nodes.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from ontology.formats.rdf.graph import Graph, Object, is_blank
from ontology.iris import OWL, RDF, RDFS, XSD

MAX_NESTING = 40
ANYTHING = (OWL + "Thing", RDFS + "Resource")

Form = Literal["and", "or", "one of", "facets", "some", "only", "value", "min", "max", "other"]

_FACETS = {
    XSD + "pattern": ("pattern",),
    XSD + "length": ("min_length", "max_length"),
    XSD + "minLength": ("min_length",),
    XSD + "maxLength": ("max_length",),
    XSD + "minInclusive": ("min",),
    XSD + "maxInclusive": ("max",),
    XSD + "minExclusive": ("above",),
    XSD + "maxExclusive": ("below",),
}
_COUNTS: dict[str, tuple[Form, ...]] = {
    "minCardinality": ("min",),
    "maxCardinality": ("max",),
    "cardinality": ("min", "max"),
    "minQualifiedCardinality": ("min",),
    "maxQualifiedCardinality": ("max",),
    "qualifiedCardinality": ("min", "max"),
}


@dataclass(frozen=True)
class Expression:
    form: Form
    members: tuple[str, ...] = ()
    """The operands; or the one filler of a restriction, or the datatype that facets narrow."""
    property: str = ""
    number: int = 0
    items: tuple[Object, ...] = ()
    """What "one of" lists, or the one thing that "value" names."""
    facets: tuple[tuple[str, str], ...] = ()
    """Under the keys of `ontology.constraints`."""


def is_language_term(iri: str) -> bool:
    """Whether the IRI belongs to the languages that ontologies are written in."""
    return iri.startswith((OWL, RDF, RDFS, XSD))


class Expressions:
    def __init__(self, graph: Graph) -> None:
        self.by_key: dict[str, Expression] = {}
        self._graph = graph
        self._keys: dict[Expression, str] = {}
        self._read: dict[str, str] = {}

    def of(self, subject: str, predicate: str) -> list[str]:
        return [self.key(node) for node in self._graph.nodes(subject, predicate)]

    def key(self, node: str, depth: int = 0) -> str:
        if not is_blank(node):
            return node
        if node not in self._read:
            # Until it is read, an expression that contains itself stands for nothing.
            self._read[node] = self._other(node)
            if depth < MAX_NESTING and (parts := self.spelt_on(node, depth)):
                self._read[node] = parts[0] if len(parts) == 1 else self._add(_joined("and", parts))
        return self._read[node]

    def spelt_on(self, node: str, depth: int = 0) -> list[str]:
        """The expressions that stand on the node itself, which OWL 1 also allows for a named class."""
        parts = [self._add(each) for each in self._parts(node, depth + 1)]
        if parts:
            self._graph.types(node)
        return parts

    def operands(self, keys: Iterable[str], *forms: Form) -> list[str]:
        """The keys, with each expression of these forms taken apart, however deeply they nest."""
        found: dict[str, bool] = {}
        waiting = list(keys)[::-1]
        while waiting:
            if (key := waiting.pop()) not in found:
                expression = self.by_key.get(key)
                found[key] = not expression or expression.form not in forms
                if expression and not found[key]:
                    waiting.extend(reversed(expression.members))
        return [key for key, whole in found.items() if whole]

    def _parts(self, node: str, depth: int) -> Iterator[Expression]:
        graph = self._graph
        joins: tuple[tuple[Form, str], ...] = (
            ("and", "intersectionOf"),
            ("or", "unionOf"),
            ("or", "disjointUnionOf"),
        )
        for form, name in joins:
            if members := [each for each in graph.members(node, OWL + name) if isinstance(each, str)]:
                yield _joined(form, [self.key(each, depth) for each in members])
        if items := graph.members(node, OWL + "oneOf"):
            yield Expression("one of", items=tuple(dict.fromkeys(items)))
        if datatype := graph.node(node, OWL + "onDatatype"):
            yield Expression("facets", (self.key(datatype, depth),), facets=tuple(self._facets(node)))
        if graph.has(node, OWL + "onProperty") and (props := graph.iris(node, OWL + "onProperty")):
            yield from self._restrictions(node, props[0], depth)

    def _facets(self, node: str) -> Iterator[tuple[str, str]]:
        graph = self._graph
        for holder in graph.members(node, OWL + "withRestrictions"):
            for facet, keys in _FACETS.items():
                if isinstance(holder, str) and (value := graph.string(holder, facet)):
                    # A pattern of XSD has to match the whole value, and one of Sweet's any part of it.
                    yield from ((key, f"^(?:{value})$" if key == "pattern" else value) for key in keys)

    def _restrictions(self, node: str, prop: str, depth: int) -> Iterator[Expression]:
        graph = self._graph
        if filler := graph.node(node, OWL + "someValuesFrom"):
            yield Expression("some", (self.key(filler, depth),), prop)
        if filler := graph.node(node, OWL + "allValuesFrom"):
            yield Expression("only", (self.key(filler, depth),), prop)
        for item in graph.objects(node, OWL + "hasValue"):
            yield Expression("value", property=prop, items=(item,))
        qualifier = graph.node(node, OWL + "onClass") or graph.node(node, OWL + "onDataRange")
        members = (self.key(qualifier, depth),) if qualifier and qualifier not in ANYTHING else ()
        for name, forms in _COUNTS.items():
            if graph.has(node, OWL + name):
                number = graph.integer(node, OWL + name)
                if number is None or number < 0:
                    yield Expression("other", items=(node,))
                else:
                    yield from (Expression(form, members, prop, number) for form in forms)

    def _other(self, node: str) -> str:
        return self._add(Expression("other", items=(node,)))

    def _add(self, expression: Expression) -> str:
        if expression not in self._keys:
            key = self._keys[expression] = f"_:{len(self._keys)}"
            self.by_key[key] = expression
        return self._keys[expression]


def _joined(form: Form, members: Iterable[str]) -> Expression:
    return Expression(form, tuple(dict.fromkeys(members)))
