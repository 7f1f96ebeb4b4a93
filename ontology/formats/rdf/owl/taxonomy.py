"""The named classes of a set of files, as a hierarchy without cycles."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from ontology.checks.graphs import cyclic_edges, post_order
from ontology.formats.rdf.graph import LABEL, SUBCLASS_OF, Graph, is_blank
from ontology.formats.rdf.owl.classification import check_depth, implied_parents, reachable
from ontology.formats.rdf.owl.expressions import ANYTHING, Expressions, is_language_term
from ontology.formats.rdf.owl.properties import Properties
from ontology.iris import OWL, RDFS

_CLASSES = (OWL + "Class", RDFS + "Class", OWL + "DeprecatedClass")
_SPELLING = tuple(
    OWL + name
    for name in ("unionOf", "disjointUnionOf", "intersectionOf", "oneOf", "onDatatype", "onProperty")
)
EQUIVALENT = OWL + "equivalentClass"


class Taxonomy:
    """Of classes that are equivalent, or subclasses of each other, one becomes the parent of the others."""

    def __init__(self, graph: Graph, expressions: Expressions, properties: Properties) -> None:
        self.expressions = expressions
        self.definitions = _definitions(graph, expressions)
        """What each class or datatype is equivalent to."""
        described = (*graph.instances(*_CLASSES), *graph.subjects(SUBCLASS_OF), *self.definitions)
        self.declared = dict.fromkeys(
            iri for iri in described if not (is_blank(iri) or is_language_term(iri))
        )
        """In the order of the files."""
        self.asserted = {
            iri: [*expressions.of(iri, SUBCLASS_OF), *self.definitions.get(iri, ())] for iri in self.declared
        }
        """All that each class is said to lie below."""
        self._leader: dict[str, str] = {}
        self._intersections: dict[str, list[str]] = {}
        self._below: dict[str, set[str]] = {}
        self._above: dict[str, set[str]] = {}
        self._told = {iri: [key for key in keys if not is_blank(key)] for iri, keys in self.asserted.items()}
        self.parents = self._acyclic(self._named_parents(properties), graph)
        check_depth(self.parents, graph)
        self._drop_detours()
        self.children: dict[str, list[str]] = defaultdict(list)
        for iri, parents in self.parents.items():
            for parent in parents:
                self.children[parent].append(iri)

    def leader(self, iri: str) -> str:
        """The class that stands for all that are equivalent to this one."""
        return self._leader.get(iri, iri)

    def equivalents(self) -> list[str]:
        return [iri for iri, leader in self._leader.items() if iri != leader]

    def below(self, iri: str) -> set[str]:
        """The class and its descendants."""
        if iri not in self._below:
            self._below[iri] = reachable(self.children, [iri])
        return self._below[iri]

    def above(self, iri: str) -> set[str]:
        """The class and its ancestors."""
        if iri not in self._above:
            self._above[iri] = reachable(self.parents, [iri])
        return self._above[iri]

    def downwards(self, classes: Collection[str]) -> list[str]:
        """The classes, each after its ancestors."""
        return [iri for iri in post_order(self.parents, classes) if iri in classes]

    def tops(self, classes: Collection[str]) -> list[str]:
        """Those that have no parent among the others."""
        return sorted(
            iri for iri in classes if not any(each in classes for each in self.parents.get(iri, ()))
        )

    def named_in(self, keys: Iterable[str]) -> list[str]:
        """The widest named classes that some of the expressions cover, and those that they stand for."""
        found = dict.fromkeys(self._named_in(keys))
        return [iri for iri in found if not any(each in found for each in self.above(iri) - {iri})]

    def stands_for(self, iri: str) -> list[str]:
        """For "an organisation or person that manufactures", those two: no record is typed by its role."""
        expressions = self.expressions
        parts = expressions.operands(self.definitions.get(iri, ()), "and")
        unions = [each for each in parts if is_blank(each) and expressions.by_key[each].form == "or"]
        named = [self.leader(each) for each in expressions.operands(unions, "or") if not is_blank(each)]
        return [each for each in named if iri not in self.above(each)]

    def narrowest(self, stated: Sequence[Sequence[str]]) -> list[str]:
        """One set of alternatives out of several domains, or several ranges.

        Strictly, all of them hold at once. But who names unrelated classes so nearly always means either.
        """
        if len(stated) < 2:
            return [key for keys in stated for key in keys]
        named = [set(self.named_in(keys)) for keys in stated]

        def within(inner: set[str], outer: set[str]) -> bool:
            opened = not outer.isdisjoint(ANYTHING)
            return bool(inner) and all(opened or not outer.isdisjoint(self.above(each)) for each in inner)

        return [
            key
            for keys, own in zip(stated, named, strict=True)
            if not any(within(other, own) and not within(own, other) for other in named)
            for key in keys
        ]

    def _named_in(self, keys: Iterable[str]) -> Iterator[str]:
        expressions = self.expressions
        for key in expressions.operands(keys, "or"):
            if not is_blank(key):
                yield self.leader(key)
                yield from self.stands_for(key)
            elif expressions.by_key[key].form == "and":
                if key not in self._intersections:
                    sides = (self.named_in([each]) for each in expressions.operands([key], "and"))
                    telling = [side for side in sides if side and side[0] not in ANYTHING]
                    self._intersections[key] = self._common(telling)
                yield from self._intersections[key]

    def _common(self, sides: list[list[str]]) -> list[str]:
        """The widest classes that lie below one of each side; all the sides if no class does."""
        if len(sides) < 2:
            return [iri for side in sides for iri in side]
        first, *others = (set().union(*map(self.below, side)) for side in sides)
        return self.tops(first.intersection(*others)) or [iri for side in sides for iri in side]

    def _named_parents(self, properties: Properties) -> dict[str, list[str]]:
        parents = {iri: list(keys) for iri, keys in self._told.items()}
        implied = implied_parents(self.expressions, self.definitions, self.asserted, properties.above)
        for iri, found in implied.items():
            parents.setdefault(iri, []).extend(found)
        for iri, keys in self.definitions.items():
            for key in keys:
                if key in self.declared and iri in self.declared:
                    parents[key].append(iri)
        return {
            iri: [each for each in dict.fromkeys(found) if each != iri and each not in ANYTHING]
            for iri, found in parents.items()
            if not is_language_term(iri)
        }

    def _acyclic(self, parents: dict[str, list[str]], graph: Graph) -> dict[str, list[str]]:
        circles = defaultdict(list)
        for lower, upper in cyclic_edges(parents):
            circles[lower].append(upper)

        def rank(iri: str) -> tuple[bool, bool, int, str]:
            return iri not in self.declared, not graph.has(iri, LABEL), -len(graph.predicates(iri)), iri

        for iri in sorted(circles, key=rank):
            if iri not in self._leader:
                circle = reachable(circles, [iri])
                self._leader |= dict.fromkeys(sorted(circle), iri)
                outside = [above for each in sorted(circle) for above in parents[each] if above not in circle]
                parents |= {each: [iri] for each in circle} | {iri: list(dict.fromkeys(outside))}
        return parents

    def _drop_detours(self) -> None:
        """An implied parent goes if another parent leads to it. Those that the files assert all stay."""
        for iri, parents in self.parents.items():
            if len(parents) > 1 and (implied := set(parents).difference(self._told.get(iri, ()))):
                detours = {
                    each for each in implied if any(each in self.above(p) for p in parents if p != each)
                }
                self.parents[iri] = [each for each in parents if each not in detours]


def _definitions(graph: Graph, expressions: Expressions) -> dict[str, list[str]]:
    found: dict[str, list[str]] = defaultdict(list)
    for iri in dict.fromkeys(each for predicate in _SPELLING for each in graph.subjects(predicate)):
        if not is_blank(iri):
            found[iri] += expressions.spelt_on(iri)
    for iri in graph.subjects(EQUIVALENT):
        if not is_blank(iri):
            found[iri] += expressions.of(iri, EQUIVALENT)
    return dict(found)
