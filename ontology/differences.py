"""Which parts differ between two definitions of one project."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from ontology.definition import (
    ClassDefinition,
    Named,
    NodeDefinition,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
)

N = TypeVar("N", bound=Named)
Pair: TypeAlias = tuple[N | None, N | None]
"""A part before and after. One that is added has no before, and one that is removed no after."""

SETTINGS = ("shortname", "longname", "descriptions", "keywords", "prefixes", "legal", "public", "profile")
KINDS = ("ontologies", "classes", "properties", "nodes")


@dataclass(frozen=True)
class Differences:
    """`nodes` has the roots of lists too. `renamed` holds only IRIs that do change."""

    before: ProjectDefinition
    after: ProjectDefinition
    renamed: Mapping[str, str]
    settings: tuple[str, ...]
    ontologies: Sequence[Pair[OntologyDefinition]]
    classes: Sequence[Pair[ClassDefinition]]
    properties: Sequence[Pair[PropertyDefinition]]
    nodes: Sequence[Pair[NodeDefinition]]

    def __bool__(self) -> bool:
        return bool(self.settings or self.pairs)

    @property
    def pairs(self) -> list[Pair[Named]]:
        return [*self.ontologies, *self.classes, *self.properties, *self.nodes]


def differences_of(
    before: ProjectDefinition, after: ProjectDefinition, renamed: Mapping[str, str] | None = None
) -> Differences:
    """Parts are matched by IRI. Their order does not count, but that of fields and of children does."""
    renamed = renamed or {}
    ontologies = _pairs(before.ontologies, after.ontologies, renamed)
    classes = _pairs(before.classes, after.classes, renamed)
    properties = _pairs(before.properties, after.properties, renamed)
    same_lists = before.lists == after.lists
    nodes = [] if same_lists else _pairs(nodes_of(before).values(), nodes_of(after).values(), renamed)
    pairs: list[Pair[Named]] = [*ontologies, *classes, *properties, *nodes]
    return Differences(
        before,
        after,
        {old.iri: new.iri for old, new in pairs if old and new and old.iri != new.iri},
        tuple(name for name in SETTINGS if getattr(before, name) != getattr(after, name)),
        ontologies,
        classes,
        properties,
        nodes,
    )


def nodes_of(definition: ProjectDefinition) -> dict[str, NodeDefinition]:
    """Each node by itself: a root comes without the nodes below it."""
    found: dict[str, NodeDefinition] = {}
    for root in definition.lists:
        found[root.iri] = type(root)(**{**vars(root), "nodes": ()})
        found.update((node.iri, node) for node in root.nodes)
    return found


def _pairs(before: Iterable[N], after: Iterable[N], renamed: Mapping[str, str]) -> list[Pair[N]]:
    old, new = {each.iri: each for each in before}, {each.iri: each for each in after}
    moved = {target: old.pop(iri) for iri, target in renamed.items() if iri in old and target in new}
    pairs: list[Pair[N]] = []
    for iri, part in new.items():
        earlier = moved.get(iri) or old.pop(iri, None)
        if earlier is not part and earlier != part:
            pairs.append((earlier, part))
    return pairs + [(part, None) for part in old.values()]
