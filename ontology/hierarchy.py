"""Inheritance among a project's classes and properties, the built-in ones included."""

from collections.abc import Mapping
from dataclasses import replace

from ontology import builtins
from ontology.definition import CardinalityDefinition, Entity, ProjectDefinition


class Hierarchy:
    """Answers questions of descent. It copes with cycles, so that the checks can use it to find them."""

    def __init__(self, definition: ProjectDefinition) -> None:
        self.classes = {each.iri: each for each in (*builtins.CLASSES, *definition.classes)}
        self.properties = {each.iri: each for each in (*builtins.PROPERTIES, *definition.properties)}
        self._entities: Mapping[str, Entity] = {**self.classes, **self.properties}
        self._ancestors: dict[str, frozenset[str]] = {}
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

    def inherited(self, class_iri: str) -> list[CardinalityDefinition]:
        """What a class gets from its parents. Where two of them give one property, both limits hold."""
        merged: dict[str, CardinalityDefinition] = {}
        for parent in self._parents(class_iri):
            for cardinality in self.cardinalities(parent):
                merged[cardinality.property] = _narrowed(merged.get(cardinality.property), cardinality)
        replaced = {above for prop in merged for above in self.ancestors(prop) if above != prop}
        return [cardinality for prop, cardinality in merged.items() if prop not in replaced]

    def cardinalities(self, class_iri: str) -> tuple[CardinalityDefinition, ...]:
        """A class's effective cardinalities, inherited ones first.

        An own cardinality takes the place of an inherited one on the same property or a super-property,
        and its guiOrder too if it has none.
        """
        if class_iri not in self._cardinalities:
            own = self.classes[class_iri].cardinalities
            effective: dict[str, CardinalityDefinition] = {}
            for inherited in self.inherited(class_iri):
                replacements = [each for each in own if self.is_a(each.property, inherited.property)]
                for each in replacements or [inherited]:
                    effective[each.property] = (
                        replace(each, order=inherited.order) if each.order is None else each
                    )
            effective |= {each.property: each for each in own if each.property not in effective}
            self._cardinalities[class_iri] = tuple(effective.values())
        return self._cardinalities[class_iri]

    def _parents(self, class_iri: str) -> list[str]:
        parents = self.classes[class_iri].parents
        return [each for each in parents if each in self.classes and not self.is_a(each, class_iri)]


def _narrowed(first: CardinalityDefinition | None, second: CardinalityDefinition) -> CardinalityDefinition:
    if first is None or first == second:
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
