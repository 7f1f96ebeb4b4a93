"""Parents of classes and properties, and children of list nodes: known, acyclic and not too deep."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.checks import limits
from ontology.checks.faults import Fault
from ontology.checks.graphs import cyclic_edges, depths, post_order
from ontology.checks.names import is_iri
from ontology.definition import Entity, ProjectDefinition
from ontology.iris import KB


def parent_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    """A parent outside the project and knora-base is external: it is kept, and passes nothing on."""
    classes: list[Entity] = [*builtins.CLASSES, *definition.classes]
    properties: list[Entity] = [*builtins.PROPERTIES, *definition.properties]
    yield from _parent_faults(classes, {each.iri for each in properties})
    yield from _parent_faults(properties, {each.iri for each in classes})


def _parent_faults(entities: Sequence[Entity], other_kind: set[str]) -> Iterator[Fault]:
    known = {each.iri: each for each in entities}
    cyclic = cyclic_edges({each.iri: each.parents for each in entities})
    own = {e.iri: [p for p in e.parents if (e.iri, p) not in cyclic] for e in entities if not e.builtin}
    # A link that is too deep does not count, which keeps all later checks off long chains.
    depth: dict[str, int] = {}
    for entity in (known[iri] for iri in post_order(own, own)):
        above = (depth.get(parent, 0) for parent in own[entity.iri])
        depth[entity.iri] = 1 + max((each for each in above if each < limits.INHERITANCE_DEPTH), default=0)
        if not any(parent in known for parent in entity.parents):
            yield Fault(entity, _('"{name}" does not descend from a built-in.').format(name=entity.key))
        for parent in entity.parents:
            if (entity.iri, parent) in cyclic:
                message = _('Circular inheritance: "{name}" derives from "{parent}", and so from itself.')
                yield Fault(
                    entity, message.format(name=entity.key, parent=known[parent].key), "parent", parent
                )
            elif parent not in known and (
                parent in other_kind or parent.startswith(KB) or not is_iri(parent)
            ):
                message = _('"{name}" cannot derive from "{parent}".')
                yield Fault(entity, message.format(name=entity.key, parent=parent[:200]), "parent", parent)
            elif depth.get(parent) == limits.INHERITANCE_DEPTH:
                message = _('"{name}" is more than {limit} levels of inheritance deep.')
                text = message.format(name=entity.key, limit=limits.INHERITANCE_DEPTH)
                yield Fault(entity, text, "parent", parent)


def list_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    for root in definition.lists:
        nodes = {node.iri: node for node in (*root.nodes, root)}
        graph = {iri: node.children for iri, node in nodes.items()}
        cyclic = {parent for parent, _child in cyclic_edges(graph)}
        parents: dict[str, list[str]] = {iri: [] for iri in post_order(graph, [root.iri])}
        for iri in parents:
            for child in graph[iri]:
                parents.get(child, []).append(iri)
        depth = depths(parents)
        for iri, node in nodes.items():
            if iri in cyclic:
                message = _('The list node "{name}" lies below itself.')
            elif iri not in parents:
                message = _('The list node "{name}" is not connected to its list.')
            elif any(child not in nodes for child in node.children):
                message = _('The list node "{name}" has a child that is not in its list.')
            elif depth[iri] == limits.LIST_DEPTH + 2:
                message = _('The list node "{name}" is more than {limit} levels deep.')
            else:
                continue
            yield Fault(node, message.format(name=node.name[:200], limit=limits.LIST_DEPTH))
