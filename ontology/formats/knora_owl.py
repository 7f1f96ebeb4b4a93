"""Writes a project's model as Knora's OWL: ontologies, classes, properties and lists."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import datetime

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.formats.terms import SUBCLASS_OF, SUBPROPERTY_OF, TYPE, described, moment, owl
from ontology.hierarchy import Hierarchy
from ontology.iris import SALSAH_GUI
from ontology.lists import TermList
from ontology.values import VALUE_TYPES
from ontology.values.triples import kb, typed

_GUI_ELEMENT, _GUI_ATTRIBUTE, _GUI_ORDER = (
    NamedNode(SALSAH_GUI + name) for name in ("guiElement", "guiAttribute", "guiOrder")
)


def twin_of(link_property: str) -> NamedNode:
    """The property that leads to a link's LinkValue."""
    return NamedNode(link_property + "Value")


def model_triples(
    definition: ProjectDefinition, project_iri: str, modified: Mapping[str, datetime]
) -> Iterator[Triple]:
    """`modified` gives each ontology's last change, by its IRI. Only restrictions are blank nodes."""
    project, hierarchy = NamedNode(project_iri), Hierarchy(definition)
    for ontology in definition.ontologies:
        node = NamedNode(ontology.iri)
        yield from described(node, owl("Ontology"), ontology)
        yield Triple(node, kb("attachedToProject"), project)
        yield Triple(node, kb("lastModificationDate"), moment(modified[ontology.iri]))
    for resource_class in definition.classes:
        yield from _class(resource_class, hierarchy)
    for prop in definition.properties:
        yield from _property(prop, hierarchy)
    yield from _lists(definition.lists, project)


def _class(resource_class: ClassDefinition, hierarchy: Hierarchy) -> Iterator[Triple]:
    node = NamedNode(resource_class.iri)
    yield from described(node, owl("Class"), resource_class)
    for parent in resource_class.parents:
        yield Triple(node, SUBCLASS_OF, NamedNode(parent))
    for cardinality in resource_class.cardinalities:
        prop = hierarchy.properties[cardinality.property]
        yield from _restrictions(node, NamedNode(prop.iri), cardinality)
        if prop.range_classes:
            # A property that also takes list nodes can meet its minimum without any link.
            for_twin = replace(cardinality, min=0) if prop.range_lists else cardinality
            yield from _restrictions(node, twin_of(prop.iri), for_twin)


def _restrictions(owner: NamedNode, prop: NamedNode, cardinality: CardinalityDefinition) -> Iterator[Triple]:
    for name, number in _limits(cardinality.min, cardinality.max).items():
        node = BlankNode()
        yield Triple(owner, SUBCLASS_OF, node)
        yield Triple(node, TYPE, owl("Restriction"))
        yield Triple(node, owl("onProperty"), prop)
        yield Triple(node, owl(name), typed(number, "nonNegativeInteger"))
        if cardinality.order is not None:
            yield Triple(node, _GUI_ORDER, typed(cardinality.order, "nonNegativeInteger"))


def _limits(low: int, high: int | None) -> dict[str, int]:
    """A restriction holds one number, so a range such as 2 to 5 takes two."""
    if high is None:
        return {"minCardinality": low}
    if low == high:
        return {"cardinality": low}
    return {"minCardinality": low, "maxCardinality": high} if low else {"maxCardinality": high}


def _property(prop: PropertyDefinition, hierarchy: Hierarchy) -> Iterator[Triple]:
    parents = map(NamedNode, prop.parents)
    yield from _property_as(NamedNode(prop.iri), prop, parents, _object_class(prop, hierarchy))
    if prop.range_classes:
        # An external parent has no twin.
        known = (hierarchy.properties[each] for each in prop.parents if each in hierarchy.properties)
        twins = [twin_of(each.iri) for each in known if each.range_classes] or [kb("hasLinkToValue")]
        yield from _property_as(twin_of(prop.iri), prop, twins, kb("LinkValue"))


def _property_as(
    node: NamedNode, prop: PropertyDefinition, parents: Iterable[NamedNode], object_class: NamedNode | None
) -> Iterator[Triple]:
    yield from described(node, owl("ObjectProperty"), prop)
    for parent in parents:
        yield Triple(node, SUBPROPERTY_OF, parent)
    if object_class:
        yield Triple(node, kb("objectClassConstraint"), object_class)
    if prop.subject:
        yield Triple(node, kb("subjectClassConstraint"), NamedNode(prop.subject))
    if prop.gui_element:
        yield Triple(node, _GUI_ELEMENT, NamedNode(SALSAH_GUI + prop.gui_element))
    for name, value in prop.gui_attributes.items():
        yield Triple(node, _GUI_ATTRIBUTE, Literal(f"{name}={value}"))
    for root in prop.range_lists:
        yield Triple(node, _GUI_ATTRIBUTE, Literal(f"hlist=<{root}>"))


def _object_class(prop: PropertyDefinition, hierarchy: Hierarchy) -> NamedNode | None:
    """Knora allows one class: the nearest above all ranges. None is above both records and list values."""
    if len(prop.value_types) != 1:
        return None
    if not prop.range_classes:
        return kb(VALUE_TYPES[prop.value_types[0]].knora_class)
    common = frozenset.intersection(*(hierarchy.ancestors(each) | {each} for each in prop.range_classes))
    return NamedNode(max(sorted(common), key=lambda each: len(hierarchy.ancestors(each))))


def _lists(lists: Iterable[ListDefinition], project: NamedNode) -> Iterator[Triple]:
    """A node has one root and one position, so with several parents it takes them from the first."""
    written: set[str] = set()
    for root in lists:
        root_node, terms = NamedNode(root.iri), TermList(root).terms
        yield from described(root_node, kb("ListNode"), replace(root, comments=root.comments or root.labels))
        yield Triple(root_node, kb("listNodeName"), Literal(root.name))
        yield Triple(root_node, kb("isRootNode"), typed("true", "boolean"))
        yield Triple(root_node, kb("attachedToProject"), project)
        for parent in (root, *(term.definition for term in terms.values())):
            for position, child in enumerate(parent.children):
                node, term = NamedNode(child), terms[child]
                yield Triple(NamedNode(parent.iri), kb("hasSubListNode"), node)
                if child not in written and parent.iri == (term.parent or root).iri:
                    written.add(child)
                    yield from described(node, kb("ListNode"), term.definition)
                    yield Triple(node, kb("listNodeName"), Literal(term.name))
                    yield Triple(node, kb("hasRootNode"), root_node)
                    yield Triple(node, kb("listNodePosition"), typed(position, "integer"))
