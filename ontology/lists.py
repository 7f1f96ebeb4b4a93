"""A project's lists, compiled for look-up and search."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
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
    def retired(self) -> bool:
        return self.definition.retired

    @property
    def aliases(self) -> list[str]:
        """In all languages."""
        return list(dict.fromkeys(alias for each in self.definition.aliases.values() for alias in each))

    def matched_label(self, query: str) -> str:
        """The alias or translation by which `search` found the term; empty if the shown label explains it."""
        words = fold(query).split()

        def hits(text: str) -> int:
            return sum(word in fold(text) for word in words)

        best = max([self.label, *self.definition.labels.values(), *self.aliases], key=hits)
        return "" if best == self.label else best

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

    def parents(self, term: Term) -> list[Term | None]:
        """None stands for the top level."""
        return self._parents[term.iri]

    @cached_property
    def offered(self) -> list[Term]:
        """The terms that can be newly chosen."""
        return [term for term in self.terms.values() if not term.retired]

    def offered_children(self, term: Term | None = None) -> list[Term]:
        """A retired child gives its place to the terms below it."""
        seen: dict[str, Term] = {}
        waiting = self.children(term)[::-1]
        while waiting:
            if (child := waiting.pop()).iri not in seen:
                seen[child.iri] = child
                if child.retired:
                    waiting += self.children(child)[::-1]
        return [child for child in seen.values() if not child.retired]

    def labelled(self, label: str) -> list[Term]:
        """The terms with this label in some language, whatever its case and accents, else this alias."""
        return self._by_label.get(fold(label)) or self._by_alias.get(fold(label), [])

    def search(self, query: str) -> list[Term]:
        """The terms whose labels or aliases hold every word of the query.

        Equal ones come first, then those that start so. At each step a label goes before an alias.
        """
        phrase = " ".join(fold(query).split())
        found = self._haystacks
        for word in sorted(phrase.split(), key=self._all_labels.count):
            found = [entry for entry in found if word in entry[0]]
        marks = (f"\n{phrase}\n", f"\t{phrase}\t", f"\n{phrase}", f"\t{phrase}", f" {phrase}")
        ranked = sorted(found, key=lambda entry: [mark not in entry[0] for mark in marks])
        return [term for _, term in ranked]

    @cached_property
    def _haystacks(self) -> list[tuple[str, Term]]:
        """Line feeds stand around each label, and tabs around each alias."""
        return [
            ("\n".join(["", *_folded_labels(term), "\t".join(["", *_folded_aliases(term), ""])]), term)
            for term in self.terms.values()
        ]

    @cached_property
    def _all_labels(self) -> str:
        """Tells which word of a query is the rarest, so that the others have little left to sift."""
        return "".join(haystack for haystack, _ in self._haystacks)

    @cached_property
    def _by_label(self) -> dict[str, list[Term]]:
        return self._indexed(_folded_labels)

    @cached_property
    def _by_alias(self) -> dict[str, list[Term]]:
        return self._indexed(_folded_aliases)

    @cached_property
    def _parents(self) -> dict[str, list[Term | None]]:
        index: dict[str, list[Term | None]] = defaultdict(list)
        for parent in (None, *self.terms.values()):
            for iri in (parent.definition if parent else self.definition).children:
                index[iri].append(parent)
        return dict(index)

    def _indexed(self, keys: Callable[[Term], set[str]]) -> dict[str, list[Term]]:
        index = defaultdict(list)
        for term in self.terms.values():
            for key in keys(term):
                index[key].append(term)
        return dict(index)


class Lists:
    """All lists of a project, by the IRI of their root."""

    def __init__(self, definitions: Iterable[ListDefinition] = ()) -> None:
        self.by_iri = {definition.iri: TermList(definition) for definition in definitions}
        self.terms = {iri: term for each in self.by_iri.values() for iri, term in each.terms.items()}


def _folded_labels(term: Term) -> set[str]:
    return {fold(label) for label in term.definition.labels.values()} or {fold(term.name)}


def _folded_aliases(term: Term) -> set[str]:
    return {fold(alias) for aliases in term.definition.aliases.values() for alias in aliases}


def _walk(definition: ListDefinition) -> Iterator[Term]:
    waiting = {node.iri: node for node in definition.nodes}
    stack: list[tuple[str, Term | None]] = [(iri, None) for iri in reversed(definition.children)]
    while stack:
        iri, parent = stack.pop()
        if node := waiting.pop(iri, None):
            term = Term(node, parent, parent.depth + 1 if parent else 0)
            yield term
            stack.extend((child, term) for child in reversed(node.children))
