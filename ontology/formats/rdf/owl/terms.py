"""Makes lists of terms out of classes, individuals and literals. A term stands in one list only."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ontology.definition import ListDefinition, NodeDefinition
from ontology.formats.rdf.graph import Text
from ontology.formats.rdf.naming import Names
from ontology.formats.rdf.owl.wording import Wording, sort_key
from ontology.iris import derived_id
from standoff.characters import clean_text


class TermLists:
    def __init__(self, wording: Wording) -> None:
        self.by_iri: dict[str, ListDefinition] = {}
        self.holder: dict[str, str] = {}
        """The list that each term stands in."""
        self._wording = wording
        self._names = Names()

    def holding(self, terms: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(self.holder[each] for each in terms if each in self.holder))

    def adopt(self, root: ListDefinition) -> None:
        self.by_iri[root.iri] = replace(root, name=self._names.unique(root.name))
        self.holder |= dict.fromkeys((node.iri for node in root.nodes), root.iri)

    def add_tree(self, root: str, children: Mapping[str, Iterable[str]]) -> None:
        """A class and its descendants, by label. `children` has an entry for each, and no cycle."""
        names = Names()
        described = {iri: self._wording.describe(iri) for iri in children}
        keys = {iri: (sort_key(each["labels"]), iri) for iri, each in described.items()}
        below = {iri: tuple(sorted(each, key=keys.__getitem__)) for iri, each in children.items()}
        named = {iri: names.for_iri(iri) for iri in sorted(children) if iri != root}
        nodes = tuple(
            NodeDefinition(
                **described[iri],
                name=named[iri],
                children=below[iri],
                aliases=self._wording.aliases(iri),
                retired=self._wording.is_deprecated(iri),
            )
            for iri in _from_the_top(root, below)
        )
        self.adopt(
            ListDefinition(**described[root], name=Names().for_iri(root), children=below[root], nodes=nodes)
        )

    def add_individuals(self, root: NodeDefinition, members: Sequence[str]) -> None:
        """Makes no list if others hold all the members already."""
        names, wording = Names(), self._wording
        nodes = [
            NodeDefinition(
                **wording.describe(iri),
                name=names.for_iri(iri),
                aliases=wording.aliases(iri),
                retired=wording.is_deprecated(iri),
            )
            for iri in members
            if iri not in self.holder and iri not in self.by_iri and iri != root.iri
        ]
        if nodes:
            self._add_flat(root, nodes)

    def add_literals(self, root: NodeDefinition, literals: Sequence[Text]) -> None:
        """A node's name is its literal, which is what the `plain` profile publishes."""
        names = Names()
        nodes = [
            NodeDefinition(iri=f"{root.iri}-{derived_id(text)}", name=names.unique(text), labels={"": text})
            for text in dict.fromkeys(clean_text(each.value) for each in literals)
            if text
        ]
        self._add_flat(root, nodes)

    def by_label(self, terms: Iterable[str]) -> list[str]:
        return sorted(terms, key=lambda iri: (sort_key(self._wording.labels(iri)), iri))

    def _add_flat(self, root: NodeDefinition, nodes: Sequence[NodeDefinition]) -> None:
        parts: dict[str, Any] = vars(root) | {"children": tuple(node.iri for node in nodes)}
        self.adopt(ListDefinition(**parts, nodes=tuple(nodes)))


def _from_the_top(root: str, children: Mapping[str, Sequence[str]]) -> list[str]:
    """In the order in which the tables give a list back."""
    found: dict[str, None] = {}
    waiting = list(reversed(children[root]))
    while waiting:
        if (iri := waiting.pop()) not in found:
            found[iri] = None
            waiting.extend(reversed(children[iri]))
    return list(found)
