"""A project's lists, compiled for look-up and search."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ontology.definition import ListDefinition, NodeDefinition
from ontology.texts import fold, pick


@dataclass(frozen=True, eq=False)
class Term:
    """A list node in its place. With several parents, `parent` is the first in list order."""

    definition: NodeDefinition
    parent: "Term | None"
    depth: int

    @property
    def iri(self) -> str:
        return self.definition.iri

    @property
    def name(self) -> str:
        return self.definition.name

    @property
    def label(self) -> str:
        return pick(self.definition.labels, self.name)

    @property
    def comment(self) -> str:
        return pick(self.definition.comments)

    @property
    def ancestors(self) -> list["Term"]:
        """From the top of the list down to the parent."""
        found = []
        term = self.parent
        while term:
            found.append(term)
            term = term.parent
        return found[::-1]

    @property
    def path(self) -> str:
        return " › ".join(term.label for term in (*self.ancestors, self))


class TermList:
    """One list. `terms` holds each node once, in the order of the tree."""

    def __init__(self, definition: ListDefinition) -> None:
        self.definition = definition
        self.terms = {term.iri: term for term in _walk(definition)}
        self.by_name = {term.name: term for term in self.terms.values()}

    @property
    def label(self) -> str:
        return pick(self.definition.labels, self.definition.name)

    def children(self, term: Term | None = None) -> list[Term]:
        return [self.terms[iri] for iri in (term.definition if term else self.definition).children]

    def labelled(self, label: str) -> list[Term]:
        """The terms that have this label in some language, whatever its case and accents."""
        return self._by_label.get(fold(label), [])

    def search(self, query: str) -> list[Term]:
        """The terms whose labels hold every word of the query: equal ones first, then those that start so."""
        phrase = " ".join(fold(query).split())
        found = self._haystacks
        for word in sorted(phrase.split(), key=self._all_labels.count):
            found = [entry for entry in found if word in entry[0]]
        equal, start, word_start = f"\n{phrase}\n", f"\n{phrase}", f" {phrase}"
        ranked = sorted(found, key=lambda e: (equal not in e[0], start not in e[0], word_start not in e[0]))
        return [term for _, term in ranked]

    @cached_property
    def _haystacks(self) -> list[tuple[str, Term]]:
        return [("\n" + "\n".join(_folded_labels(term)) + "\n", term) for term in self.terms.values()]

    @cached_property
    def _all_labels(self) -> str:
        """Tells which word of a query is the rarest, so that the others have little left to sift."""
        return "".join(haystack for haystack, _ in self._haystacks)

    @cached_property
    def _by_label(self) -> dict[str, list[Term]]:
        index = defaultdict(list)
        for term in self.terms.values():
            for label in _folded_labels(term):
                index[label].append(term)
        return dict(index)


class Lists:
    """All lists of a project, by the IRI of their root."""

    def __init__(self, definitions: Iterable[ListDefinition] = ()) -> None:
        self.by_iri = {definition.iri: TermList(definition) for definition in definitions}
        self.terms = {iri: term for each in self.by_iri.values() for iri, term in each.terms.items()}


def _folded_labels(term: Term) -> set[str]:
    return {fold(label) for label in term.definition.labels.values()} or {fold(term.name)}


def _walk(definition: ListDefinition) -> Iterator[Term]:
    waiting = {node.iri: node for node in definition.nodes}
    stack: list[tuple[str, Term | None]] = [(iri, None) for iri in reversed(definition.children)]
    while stack:
        iri, parent = stack.pop()
        if node := waiting.pop(iri, None):
            term = Term(node, parent, parent.depth + 1 if parent else 0)
            yield term
            stack.extend((child, term) for child in reversed(node.children))
