"""Inheritance among a project's classes and properties, the built-in ones included."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ontology import builtins
from ontology.definition import CardinalityDefinition, Entity, ProjectDefinition

_BUILT_IN = frozenset(each.iri for each in builtins.PROPERTIES)


class Hierarchy:
    """Answers questions of descent. It copes with cycles, so that the checks can use it to find them."""

    def __init__(self, definition: ProjectDefinition) -> None:
        self.classes = {each.iri: each for each in (*builtins.CLASSES, *definition.classes)}
        self.properties = {each.iri: each for each in (*builtins.PROPERTIES, *definition.properties)}
        self._entities: Mapping[str, Entity] = {**self.classes, **self.properties}
        self._plain = definition.profile == "plain"
        self._ancestors: dict[str, frozenset[str]] = {}
        self._replaced: dict[str, frozenset[str]] = {}
        self._cardinalities: dict[str, tuple[CardinalityDefinition, ...]] = {}

    def ancestors(self, iri: str) -> frozenset[str]:
        """Everything above a class or property. It is its own ancestor only in a cycle."""
        if iri not in self._ancestors:
            found: set[str] = set()
            waiting = [iri]
            while waiting:
                if entity := self._entities.get(waiting.pop()):
                    new = set(entity.parents) - found
                    found |= new
                    waiting.extend(new)
            self._ancestors[iri] = frozenset(found)
        return self._ancestors[iri]

    def is_a(self, iri: str, other: str) -> bool:
        return iri == other or other in self.ancestors(iri)

    def replaced_by(self, prop: str) -> frozenset[str]:
        """The super-properties whose inherited cardinality gives way to one on this property.

        That is Knora's rule. In a plain ontology a property and its sub-property are two fields, so there it
        holds for the built-in properties only.
        """
        if prop not in self._replaced:
            above = self.ancestors(prop) - {prop}
            self._replaced[prop] = above & _BUILT_IN if self._plain else above
        return self._replaced[prop]

    def inherited(self, class_iri: str) -> list[CardinalityDefinition]:
        """What a class gets from its parents. Where two of them give one property, both limits hold."""
        merged: dict[str, CardinalityDefinition] = {}
        for parent in self._parents(class_iri):
            for cardinality in self.cardinalities(parent):
                merged[cardinality.property] = _narrowed(merged.get(cardinality.property), cardinality)
        replaced = frozenset().union(*map(self.replaced_by, merged))
        return [cardinality for prop, cardinality in merged.items() if prop not in replaced]

    def cardinalities(self, class_iri: str) -> tuple[CardinalityDefinition, ...]:
        """A class's effective cardinalities, inherited ones first.

        An own cardinality takes the place of an inherited one on the same property or on one that it
        replaces, and its guiOrder too if it has none.
        """
        if class_iri not in self._cardinalities:
            own, parents = self.classes[class_iri].cardinalities, self._parents(class_iri)
            # Most classes of a large ontology add nothing, and share their parent's.
            shares = not own and len(parents) == 1 and self._plain
            self._cardinalities[class_iri] = (
                self.cardinalities(parents[0]) if shares else self._with_own(self.inherited(class_iri), own)
            )
        return self._cardinalities[class_iri]

    def _with_own(
        self, inherited: Iterable[CardinalityDefinition], own: Sequence[CardinalityDefinition]
    ) -> tuple[CardinalityDefinition, ...]:
        replacements = defaultdict(list)
        for each in own:
            for prop in (each.property, *self.replaced_by(each.property)):
                replacements[prop].append(each)
        effective: dict[str, CardinalityDefinition] = {}
        for old in inherited:
            for each in replacements.get(old.property) or [old]:
                takes_order = each.order is None and old.order is not None
                effective[each.property] = replace(each, order=old.order) if takes_order else each
        effective |= {each.property: each for each in own if each.property not in effective}
        return tuple(effective.values())

    def _parents(self, class_iri: str) -> list[str]:
        parents = self.classes[class_iri].parents
        return [each for each in parents if each in self.classes and not self.is_a(each, class_iri)]


def _narrowed(first: CardinalityDefinition | None, second: CardinalityDefinition) -> CardinalityDefinition:
    if first is None or first is second or first == second:
        return second
    return CardinalityDefinition(
        property=first.property,
        min=max(first.min, second.min),
        max=min((limit for limit in (first.max, second.max) if limit is not None), default=None),
        order=second.order if first.order is None else first.order,
        hidden=first.hidden and second.hidden,
        group=first.group or second.group,
        variant=first.variant or second.variant,
        place=first.place,
    )
