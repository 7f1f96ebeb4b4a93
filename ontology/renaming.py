"""Gives the parts of a model other IRIs, and keeps all references among them whole."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from ontology.definition import CardinalityDefinition, NodeDefinition, ProjectDefinition

N = TypeVar("N", bound=NodeDefinition)


def with_iris(definition: ProjectDefinition, iris: Mapping[str, str]) -> ProjectDefinition:
    """`iris` goes from old to new."""
    if not iris:
        return definition

    def one(iri: str) -> str:
        return iris.get(iri, iri)

    def several(given: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(one, given)))

    def node(each: N) -> N:
        return replace(each, iri=one(each.iri), children=several(each.children))

    def cardinality(each: CardinalityDefinition) -> CardinalityDefinition:
        variant = each.variant and replace(
            each.variant,
            range_classes=each.variant.range_classes and several(each.variant.range_classes),
            range_lists=each.variant.range_lists and several(each.variant.range_lists),
        )
        return replace(each, property=one(each.property), variant=variant)

    return replace(
        definition,
        ontologies=tuple(replace(each, iri=one(each.iri)) for each in definition.ontologies),
        classes=tuple(
            replace(
                each,
                iri=one(each.iri),
                parents=several(each.parents),
                cardinalities=tuple(map(cardinality, each.cardinalities)),
            )
            for each in definition.classes
        ),
        properties=tuple(
            replace(
                each,
                iri=one(each.iri),
                parents=several(each.parents),
                range_classes=several(each.range_classes),
                range_lists=several(each.range_lists),
                subject=one(each.subject),
            )
            for each in definition.properties
        ),
        lists=tuple(replace(node(root), nodes=tuple(map(node, root.nodes))) for root in definition.lists),
    )
