"""Gives the parts of a model other IRIs, and keeps all references among them whole."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from ontology.definition import CardinalityDefinition, NodeDefinition, ProjectDefinition
from ontology.iris import DATA, list_node_iri, ontology_iri

N = TypeVar("N", bound=NodeDefinition)


def iris_under(definition: ProjectDefinition, shortcode: str) -> dict[str, str]:
    """The new IRI of each part whose IRI holds the shortcode. Those of an outside ontology stay."""
    old, new = ontology_iri(definition.shortcode, ""), ontology_iri(shortcode, "")
    parts = (*definition.ontologies, *definition.classes, *definition.properties)
    iris = {each.iri: new + each.iri.removeprefix(old) for each in parts if each.iri.startswith(old)}
    for root in definition.lists:
        for node in (root, *root.nodes):
            if node.iri.startswith(f"{DATA}lists/{definition.shortcode}/"):
                iris[node.iri] = list_node_iri(shortcode, root.name, "" if node is root else node.name)
    return iris


def with_shortcode(definition: ProjectDefinition, shortcode: str) -> ProjectDefinition:
    if shortcode == definition.shortcode:
        return definition
    iris = iris_under(definition, shortcode)
    own = {f"{each.iri}#": f"{iris[each.iri]}#" for each in definition.ontologies if each.iri in iris}
    prefixes = {prefix: own.get(namespace, namespace) for prefix, namespace in definition.prefixes.items()}
    return replace(with_iris(definition, iris), shortcode=shortcode, prefixes=prefixes)


def with_iris(definition: ProjectDefinition, iris: Mapping[str, str]) -> ProjectDefinition:
    """`iris` goes from old to new."""
    if not iris:
        return definition

    def one(iri: str) -> str:
        return iris.get(iri, iri)

    def several(given: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(one, given))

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
