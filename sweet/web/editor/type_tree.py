"""The types that a new record can have, as a tree to open level by level and to search."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from ontology.iris import OWL
from ontology.schema import Schema, SchemaClass, by_label
from ontology.texts import fold

MAX_FLAT = 50
"""Up to so many types are listed all at once."""


class TypeTree:
    """The classes `roots` and all below them. An abstract class is in it only as a branch."""

    def __init__(self, schema: Schema, roots: Iterable[str]) -> None:
        self._schema = schema
        self._roots = [schema.classes_by_iri[iri] for iri in roots]
        self._ids = schema.family_ids(each.iri for each in self._roots)

    @cached_property
    def creatable(self) -> list[SchemaClass]:
        return [each for each in map(self._schema.classes_by_id.__getitem__, self._ids) if each.creatable]

    @property
    def is_flat(self) -> bool:
        return len(self.creatable) <= MAX_FLAT

    def find(self, key: str) -> SchemaClass | None:
        found = self._schema.classes.get(key)
        return found if found and found.id in self._ids else None

    def search(self, query: str, near: SchemaClass | None = None) -> list[SchemaClass]:
        """The project's own come first; among them the kin of `near`, and labels that start as was typed."""
        phrase, kin = " ".join(fold(query).split()), self._branch_of(near)
        found = [each for each in self.creatable if all(word in each.names for word in phrase.split())]

        def rank(each: SchemaClass) -> tuple[bool, bool, bool, bool, str, str]:
            label, is_kin = fold(each.label), kin is not None and each.id in kin.family_ids
            return (
                each.definition.builtin,
                label != phrase,
                not is_kin,
                not label.startswith(phrase),
                label,
                each.key,
            )

        return sorted(found, key=rank)

    def top(self, near: SchemaClass | None = None) -> list[SchemaClass]:
        """The branch of `near`, the primary types, and the roots. A lone root is shown with its subtypes."""
        roots = by_label(dict.fromkeys(each for root in self._roots for each in self._telling(root)))
        if len(roots) == 1:
            return [*(each for each in roots if each.creatable), *self.below(roots[0])]
        primary = [each for each in self._schema.primary_classes() if each.id in self._ids]
        first = [branch] if (branch := self._branch_of(near)) else []
        found = dict.fromkeys([*first, *primary, *sorted(roots, key=lambda each: each.definition.builtin)])
        return [each for each in found if _leads_anywhere(each)]

    def below(self, parent: SchemaClass) -> list[SchemaClass]:
        return by_label(each for each in parent.children if _leads_anywhere(each))

    def path(self, found: SchemaClass) -> list[SchemaClass]:
        """From the top down to the class's parent, by first parents."""
        steps: list[SchemaClass] = []
        while not found.definition.primary:
            parents = map(self._schema.classes_by_iri.get, found.definition.parents)
            if not (above := [each for each in parents if each and each.id in self._ids and _tells(each)]):
                break
            steps.append(found := above[0])
        return steps[::-1]

    def _branch_of(self, near: SchemaClass | None) -> SchemaClass | None:
        return None if near is None or self.is_flat else [*self.path(near), near][0]

    def _telling(self, root: SchemaClass) -> Iterator[SchemaClass]:
        if _tells(root):
            yield root
        else:
            yield from (each for child in self.below(root) for each in self._telling(child))


def count_below(parent: SchemaClass) -> int:
    return sum(each.creatable for each in parent.descendants)


def _leads_anywhere(found: SchemaClass) -> bool:
    return found.creatable or any(each.creatable for each in found.descendants)


def _tells(found: SchemaClass) -> bool:
    """A class that merely stands above all others would add a level and say nothing."""
    return found.creatable or not (found.definition.builtin or found.iri == OWL + "Thing")
