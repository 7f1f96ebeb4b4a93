"""Taking faulty parts out of a model, and with them whatever cannot stand without them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.checks.faults import Fault, Part
from ontology.checks.graphs import post_order
from ontology.checks.properties import fitting_elements
from ontology.definition import (
    ClassDefinition,
    Entity,
    ListDefinition,
    Named,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.gui import GUI_ELEMENTS

P = TypeVar("P", bound=Part)

_BUILT_IN = {each.iri for each in (*builtins.CLASSES, *builtins.PROPERTIES)}


def without(definition: ProjectDefinition, faults: Iterable[Fault]) -> ProjectDefinition:
    """The model less the faulty parts. Parts are told apart by identity, since duplicates are equal."""
    parts: set[int] = set()
    facets: dict[int, list[Fault]] = defaultdict(list)
    for fault in faults:
        if is_partial(fault):
            facets[id(fault.part)].append(fault)
        else:
            parts.add(id(fault.part))

    def kept(among: Sequence[P]) -> tuple[P, ...]:
        return tuple(each for each in among if id(each) not in parts)

    groups = kept(definition.groups)
    group_names = {group.name for group in groups}
    return replace(
        definition,
        ontologies=kept(definition.ontologies),
        classes=tuple(
            replace(
                each, parents=_rest(each.parents, facets[id(each)]), cardinalities=kept(each.cardinalities)
            )
            for each in kept(definition.classes)
        ),
        properties=tuple(_property_without(each, facets[id(each)]) for each in kept(definition.properties)),
        lists=tuple(_list_without(each, parts) for each in kept(definition.lists)),
        groups=groups,
        users=tuple(
            replace(user, groups=tuple(pair for pair in user.groups if pair[0] or pair[1] in group_names))
            for user in kept(definition.users)
        ),
    )


def is_partial(fault: Fault) -> bool:
    return fault.facet in ("parent", "range", "gui", "constraint")


def _rest(iris: tuple[str, ...], faults: list[Fault], facet: str = "parent") -> tuple[str, ...]:
    faulty = {fault.target for fault in faults if fault.facet == facet}
    return tuple(iri for iri in iris if iri not in faulty)


def _property_without(prop: PropertyDefinition, faults: list[Fault]) -> PropertyDefinition:
    if not faults:
        return prop
    prop = replace(
        prop,
        parents=_rest(prop.parents, faults),
        range_classes=_rest(prop.range_classes, faults, "range"),
        range_lists=_rest(prop.range_lists, faults, "range"),
        gui_attributes={
            key: prop.gui_attributes[key] for key in _rest((*prop.gui_attributes,), faults, "gui")
        },
        constraints={key: prop.constraints[key] for key in _rest((*prop.constraints,), faults, "constraint")},
    )
    if all(fault.facet in ("parent", "constraint") for fault in faults) or not prop.value_types:
        return prop
    fitting = fitting_elements(prop)
    if prop.gui_element in fitting and not any(GUI_ELEMENTS[prop.gui_element].faults(prop.gui_attributes)):
        return prop
    return replace(prop, gui_element=fitting[0], gui_attributes={})


def _list_without(root: ListDefinition, parts: set[int]) -> ListDefinition:
    if not any(id(node) in parts for node in root.nodes):
        return root
    nodes = {node.iri: node for node in root.nodes if id(node) not in parts}
    reached = set(post_order({iri: node.children for iri, node in nodes.items()}, root.children))
    return replace(
        root,
        children=tuple(iri for iri in root.children if iri in reached),
        nodes=tuple(
            replace(node, children=tuple(iri for iri in node.children if iri in reached))
            for node in nodes.values()
            if node.iri in reached
        ),
    )


def unsupported(definition: ProjectDefinition) -> Iterator[Entity]:
    """The classes and properties that have lost their last parent, or their last range."""
    known = _BUILT_IN | {each.iri for each in (*definition.classes, *definition.properties)}
    for entity in (*definition.classes, *definition.properties):
        if known.isdisjoint(entity.parents) or (
            isinstance(entity, PropertyDefinition) and not entity.value_types
        ):
            yield entity


def consequences(definition: ProjectDefinition, invalid: Collection[str]) -> Iterator[Fault]:
    """The parts with the `invalid` IRIs, without a message, then all that has to go with them."""
    entities: list[Entity] = [*definition.classes, *definition.properties]
    named: list[Named] = [*definition.ontologies, *definition.lists, *entities]
    names = {each.iri: each.key if isinstance(each, Entity) else each.name for each in named}
    gone = _dependents(definition, invalid)
    for part in named:
        if part.iri in gone:
            cause = gone[part.iri]
            message = _('"{name}" is left out with "{cause}", which it depends on.') if cause else ""
            yield Fault(part, message.format(name=names[part.iri][:200], cause=names.get(cause, cause)[:200]))
    for entity in (each for each in entities if each.iri not in gone):
        for fault in _references(entity):
            if fault.target in gone:
                message = _('"{name}" is kept without "{cause}", which is left out.')
                cause = names.get(fault.target, fault.target)[:200]
                yield replace(fault, message=message.format(name=entity.key, cause=cause))


def _references(entity: Entity) -> Iterator[Fault]:
    yield from (Fault(entity, "", "parent", iri) for iri in entity.parents)
    if isinstance(entity, ClassDefinition):
        yield from (Fault(each, "", target=each.property) for each in entity.cardinalities)
    elif isinstance(entity, PropertyDefinition):
        yield from (Fault(entity, "", "range", iri) for iri in (*entity.range_classes, *entity.range_lists))


def _dependents(definition: ProjectDefinition, invalid: Collection[str]) -> dict[str, str]:
    """The IRI of everything that goes, with that of the part whose loss takes it along."""
    entities: list[Entity] = [*definition.classes, *definition.properties]
    known = _BUILT_IN | {each.iri for each in entities}
    ontologies = {each.name: each.iri for each in definition.ontologies}
    # An entity stands as long as each of its sets of alternatives has a member left.
    needed_by: dict[str, list[tuple[str, set[str]]]] = defaultdict(list)
    for entity in entities:
        needs = [known.intersection(entity.parents), {ontologies.get(entity.ontology, "")}]
        if isinstance(entity, PropertyDefinition):
            needs += [{*entity.range_classes, *entity.range_lists}, {entity.subject}]
        for alternatives in needs:
            for iri in alternatives - {""}:
                needed_by[iri].append((entity.iri, alternatives))
    gone = dict.fromkeys(sorted(invalid), "")
    waiting = list(gone)
    while waiting:
        lost = waiting.pop()
        for dependent, alternatives in needed_by[lost]:
            alternatives.discard(lost)
            if not alternatives and dependent not in gone:
                gone[dependent] = lost
                waiting.append(dependent)
    return gone
