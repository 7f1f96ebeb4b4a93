"""Reads what a shape says of each single value: its kind, datatype, class, choices, pattern and bounds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ontology.definition import ListDefinition
from ontology.formats.rdf.graph import TYPE, Graph, Text, local_name
from ontology.formats.rdf.shacl.options import (
    ANY_KIND,
    ANYTHING,
    BLANK,
    IRI,
    LITERAL,
    Option,
    Options,
    check_number,
    common,
)
from ontology.formats.rdf.shacl.targets import Targets, is_active
from ontology.formats.rdf.vocabulary import SH, SKOS
from ontology.iris import OWL, RDFS

BOUNDS = {"minInclusive": "min", "maxInclusive": "max", "minExclusive": "above", "maxExclusive": "below"}
LENGTHS = {"minLength": "min_length", "maxLength": "max_length"}

_NODES, _LITERALS = frozenset((IRI, BLANK)), frozenset((LITERAL,))
_ANY_NODE = (RDFS + "Resource", OWL + "Thing")


class Values:
    def __init__(self, graph: Graph, targets: Targets, lists: Sequence[ListDefinition]) -> None:
        self._graph = graph
        self._targets = targets
        self._schemes = {root.iri: tuple(node.iri for node in root.nodes) for root in lists}
        self._known: dict[str, Options] = {}

    def options(self, shape: str) -> Options:
        """Empty if the shape contradicts itself."""
        if shape not in self._known:
            # A shape that refers to itself adds nothing the second time.
            self._known[shape] = found = ANYTHING
            for demand in self._demands(shape):
                found = common(found, demand, self._targets.is_a)
            self._known[shape] = found
        return self._known[shape]

    def implied(self, shape: str) -> Options:
        """What some of the values must be, by `sh:hasValue` or a qualified shape. A form offers just that."""
        required = self._graph.objects(shape, SH + "hasValue")
        qualified = self._graph.nodes(shape, SH + "qualifiedValueShape")
        found = [option for each in qualified for option in self._nested(each)]
        return [*found, Option(members=tuple(required))] if required else found

    def _demands(self, shape: str) -> Iterator[Options]:
        graph = self._graph
        for kind in graph.iris(shape, SH + "nodeKind"):
            yield [Option(kinds=ANY_KIND.intersection(local_name(kind).split("Or")) or ANY_KIND)]
        for datatype in graph.nodes(shape, SH + "datatype"):
            yield [Option(kinds=_LITERALS, datatype=each) for each in self._one_or_list(datatype)] or ANYTHING
        for target in graph.nodes(shape, SH + "class"):
            yield [self._link(each) for each in self._one_or_list(target)] or ANYTHING
        for head in graph.nodes(shape, SH + "in"):
            yield [Option(members=tuple(dict.fromkeys(graph.items(head))))]
        yield [self._spelling(shape)]
        for each in (*graph.nodes(shape, SH + "node"), *graph.members(shape, SH + "and")):
            if isinstance(each, str):
                yield self._nested(each)
        for head in (*graph.nodes(shape, SH + "or"), *graph.nodes(shape, SH + "xone")):
            found: list[Option] = []
            for each in graph.items(head):
                if isinstance(each, str) and not self._is_about_types(each):
                    found += self._nested(each)
                    check_number(len(found))
            yield self._broadest(found) or ANYTHING

    def _broadest(self, options: Options) -> Options:
        """Without the classes that lie below another of them."""
        targets = self._targets
        whole = {each.target for each in options if each == Option(kinds=each.kinds, target=each.target)}
        return [
            each
            for each in options
            if not any(
                up in whole and not targets.is_a(up, each.target) for up in targets.ancestors(each.target)
            )
        ]

    def _one_or_list(self, node: str) -> list[str]:
        """SHACL 1.2 allows a list where 1.0 needs `sh:or`."""
        given = self._graph.items(node) or [node]
        return [each for each in given if isinstance(each, str) and not each.startswith("_:")]

    def _link(self, target: str) -> Option:
        if target in _ANY_NODE:
            return Option(kinds=_NODES)
        if target == RDFS + "Literal":
            return Option(kinds=_LITERALS)
        if target == SKOS + "Concept" and self._schemes and target not in self._targets.shapes:
            return Option(kinds=_NODES, members=tuple(n for nodes in self._schemes.values() for n in nodes))
        return Option(kinds=_NODES, target=target)

    def _spelling(self, shape: str) -> Option:
        graph = self._graph
        given: Mapping[str, Text] = {
            key: each for name, key in (BOUNDS | LENGTHS).items() for each in graph.literals(shape, SH + name)
        }
        flags = graph.string(shape, SH + "flags")
        return Option(
            bounds={key: each.value.strip() for key, each in given.items()},
            bound_type=next((given[key].datatype for key in BOUNDS.values() if key in given), ""),
            patterns=tuple(
                (each.value, flags) for each in graph.literals(shape, SH + "pattern") if each.value
            ),
        )

    def _nested(self, shape: str) -> Options:
        """A shape that each value has to conform to. One with fields of its own describes a record."""
        if not is_active(self._graph, shape):
            return ANYTHING
        if scheme := self._targets.scheme_of(shape):
            return [Option(kinds=frozenset((IRI,)), members=self._schemes.get(scheme) or None)]
        if classes := self._targets.classes_of(shape):
            return [Option(kinds=_NODES, target=each) for each in classes]
        if self._graph.has(shape, SH + "hasValue"):
            return [replace(each, members=self.implied(shape)[-1].members) for each in self.options(shape)]
        return self.options(shape)

    def _is_about_types(self, shape: str) -> bool:
        """Such an alternative lets through a record that the data only mentions."""
        if is_so := self._graph.has(shape, SH + "path", TYPE):
            self._graph.settle(shape)
        return is_so
