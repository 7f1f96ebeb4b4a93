"""Finds the classes that meet a definition, by comparing what is asserted of them with its parts."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping

from django.utils.translation import gettext as _

from ontology.checks.graphs import depths
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf.graph import Graph, is_blank
from ontology.formats.rdf.owl.expressions import Expression, Expressions

MAX_DEPTH = 100
_ROUNDS = 10
"""Each round can build on what the last one found. Real ontologies need three or four."""


def reachable(edges: Mapping[str, Iterable[str]], starts: Iterable[str]) -> set[str]:
    """The starts, and all that they lead to."""
    found = set(starts)
    waiting = list(found)
    while waiting:
        for each in edges.get(waiting.pop(), ()):
            if each not in found:
                found.add(each)
                waiting.append(each)
    return found


def check_depth(parents: Mapping[str, Collection[str]], graph: Graph) -> None:
    """Ancestors are worked out for every term, which for a long chain takes time by its square."""
    for iri, depth in depths(parents).items():
        if depth > MAX_DEPTH:
            message = _("This term lies more than {limit} levels deep in its hierarchy.")
            raise UnreadableError(message.format(limit=MAX_DEPTH), graph.place(iri))


def implied_parents(
    expressions: Expressions,
    definitions: Mapping[str, list[str]],
    asserted: Mapping[str, list[str]],
    super_properties: Callable[[str], Iterable[str]],
) -> dict[str, list[str]]:
    """For each class, the named classes that it lies below by way of a definition.

    A definition with counts or `allValuesFrom` takes no part: no class can be seen to meet it.
    """
    order = _Order(expressions, super_properties)
    for iri, keys in asserted.items():
        for key in keys:
            order.add(iri, key)
    compared: set[str] = set()
    for iri, keys in definitions.items():
        for key in keys:
            parts = set(expressions.operands([key], "and", "or", "some"))
            if not any(is_blank(part) and expressions.by_key[part].form != "value" for part in parts):
                order.add(key, iri)
                compared.add(key)
    order.close(compared)
    return {iri: found for iri in (*asserted, *order.joined) if (found := order.named_above(iri))}


class _Order:
    """Which class or expression lies below which."""

    def __init__(self, expressions: Expressions, super_properties: Callable[[str], Iterable[str]]) -> None:
        self._by_key = expressions.by_key
        self._up: dict[str, list[str]] = defaultdict(list)
        self._down: dict[str, list[str]] = defaultdict(list)
        self._below: dict[str, set[str]] = {}
        self._somes: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self.joined: list[str] = []
        """The named members of unions."""
        for key, expression in self._by_key.items():
            for member in expression.members:
                if expression.form == "and":
                    self.add(key, member)
                elif expression.form == "or":
                    self.add(member, key)
                    self.joined += [] if is_blank(member) else [member]
                elif expression.form == "some":
                    for prop in super_properties(expression.property):
                        self._somes[prop][member].append(key)

    def add(self, lower: str, upper: str) -> None:
        self._up[lower].append(upper)
        self._down[upper].append(lower)

    def close(self, definitions: Iterable[str]) -> None:
        inner = {key: expression.members for key, expression in self._by_key.items()}
        wanted = reachable(inner, definitions)
        # An expression's members stand before it in the table.
        compared = [(key, each) for key, each in self._by_key.items() if key in wanted]
        for _round in range(_ROUNDS):
            self._below.clear()
            grown = False
            for key, expression in compared:
                if new := self._meeting(expression) - self._all_below(key):
                    for lower in sorted(new):
                        self.add(lower, key)
                    del self._below[key]
                    grown = True
            if not grown:
                return

    def named_above(self, iri: str) -> list[str]:
        """The named classes that only expressions stand between."""
        seen = dict.fromkeys(key for key in self._up.get(iri, ()) if is_blank(key))
        waiting = list(seen)
        while waiting:
            for key in self._up.get(waiting.pop(), ()):
                if key not in seen:
                    seen[key] = None
                    waiting += [key] if is_blank(key) else []
        return [key for key in seen if not is_blank(key) and key != iri]

    def _meeting(self, expression: Expression) -> set[str]:
        if expression.form == "and":
            smallest, *others = sorted(map(self._all_below, expression.members), key=len)
            return smallest.intersection(*others)
        if expression.form == "some":
            by_filler = self._somes[expression.property]
            fillers = by_filler.keys() & self._all_below(expression.members[0])
            return {key for filler in fillers for key in by_filler[filler]}
        return set()

    def _all_below(self, key: str) -> set[str]:
        if key not in self._below:
            self._below[key] = reachable(self._down, [key])
        return self._below[key]
