"""Writes a ProjectDefinition's model into the tables, and reads it back."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from django.conf import settings
from django.db import transaction

from ontology import builtins
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    NodeDefinition,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
    Variant,
)
from ontology.iris import DATA
from ontology.models import (
    Cardinality,
    ListEdge,
    ListNode,
    Ontology,
    Profile,
    Project,
    Property,
    ResourceClass,
)

# The attributes that have the same name in a definition and in its table.
_PROJECT = ("shortcode", "shortname", "longname", "descriptions", "keywords", "prefixes", "legal", "public")
PART = ("iri", "name", "labels", "comments")
CLASS = (*PART, "parents", "abstract", "primary", "provider", "embedded", "restricted", "limited_view")
PROPERTY = (
    *PART,
    *("parents", "value_type", "range_classes", "range_lists", "subject"),
    *("gui_element", "gui_attributes", "private", "provider_link", "datatype", "constraints"),
)
NODE = (*PART, "aliases", "retired")


@transaction.atomic
def store_project(definition: ProjectDefinition) -> Project:
    """Create the project with its model. The definition has passed the checks; its people are not stored."""
    project = Project.objects.create(
        **attributes_of(definition, _PROJECT),
        profile=definition.profile,
        iri_base=definition.iri_base or default_iri_base(definition),
    )
    _store_entities(project, definition)
    _store_lists(project, definition.lists)
    return project


def stored_definition(project: Project) -> ProjectDefinition:
    ontologies = {row.pk: row for row in Ontology.objects.filter(project=project).order_by("pk")}
    cardinalities = _stored_cardinalities(project)
    return ProjectDefinition(
        **attributes_of(project, _PROJECT),
        profile=project.profile,
        ontologies=tuple(OntologyDefinition(**attributes_of(row, PART)) for row in ontologies.values()),
        classes=tuple(
            ClassDefinition(
                **attributes_of(row, CLASS),
                ontology=ontologies[row.ontology_id].name,
                cardinalities=tuple(cardinalities[row.pk]),
            )
            for row in ResourceClass.objects.filter(project=project).order_by("pk")
            if row.ontology_id
        ),
        properties=tuple(
            PropertyDefinition(**attributes_of(row, PROPERTY), ontology=ontologies[row.ontology_id].name)
            for row in Property.objects.filter(project=project).order_by("pk")
            if row.ontology_id
        ),
        lists=_stored_lists(project),
    )


def default_iri_base(definition: ProjectDefinition) -> str:
    if definition.profile == Profile.KNORA:
        return f"{DATA}{definition.shortcode}/"
    return f"{settings.BASE_URL}/projects/{definition.shortcode}/records/"


def attributes_of(source: object, names: Iterable[str]) -> dict[str, Any]:
    return _with_tuples({name: getattr(source, name) for name in names})


def _with_tuples(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in values.items()}


def _store_entities(project: Project, definition: ProjectDefinition) -> None:
    ontologies = {
        each.name: Ontology.objects.create(project=project, **attributes_of(each, PART))
        for each in definition.ontologies
    }
    classes = {
        each.iri: ResourceClass(project=project, iri=each.iri, name=each.name) for each in builtins.CLASSES
    }
    classes |= {
        each.iri: ResourceClass(
            project=project, ontology=ontologies[each.ontology], **attributes_of(each, CLASS)
        )
        for each in definition.classes
    }
    properties = {
        each.iri: Property(project=project, iri=each.iri, name=each.name) for each in builtins.PROPERTIES
    }
    properties |= {
        each.iri: Property(
            project=project, ontology=ontologies[each.ontology], **attributes_of(each, PROPERTY)
        )
        for each in definition.properties
    }
    ResourceClass.objects.bulk_create(classes.values())
    Property.objects.bulk_create(properties.values())
    store_cardinalities(
        definition.classes,
        {iri: row.pk for iri, row in classes.items()},
        {iri: row.pk for iri, row in properties.items()},
    )


def store_cardinalities(
    owners: Iterable[ClassDefinition], class_ids: Mapping[str, int], property_ids: Mapping[str, int]
) -> None:
    Cardinality.objects.bulk_create(
        Cardinality(
            resource_class_id=class_ids[owner.iri],
            property_id=property_ids[each.property],
            min=each.min,
            max=each.max,
            gui_order=each.order,
            hidden=each.hidden,
            group=each.group,
            variant=each.variant.parts() if each.variant else {},
        )
        for owner in owners
        for each in owner.cardinalities
    )


def _store_lists(project: Project, lists: Iterable[ListDefinition]) -> None:
    nodes = {node.iri: node for root in lists for node in (root, *root.nodes)}
    rows = {iri: ListNode(project=project, **attributes_of(node, NODE)) for iri, node in nodes.items()}
    ListNode.objects.bulk_create(rows.values())
    ListEdge.objects.bulk_create(
        ListEdge(parent=rows[iri], child=rows[child], position=position)
        for iri, node in nodes.items()
        for position, child in enumerate(node.children)
    )


def _stored_cardinalities(project: Project) -> Mapping[int, list[CardinalityDefinition]]:
    rows = Cardinality.objects.filter(resource_class__project=project).order_by("pk")
    by_class = defaultdict(list)
    for owner, iri, low, high, order, hidden, group, variant in rows.values_list(
        "resource_class_id", "property__iri", "min", "max", "gui_order", "hidden", "group", "variant"
    ):
        by_class[owner].append(
            CardinalityDefinition(
                property=iri,
                min=low,
                max=high,
                order=order,
                hidden=hidden,
                group=group,
                variant=Variant(**_with_tuples(variant)) if variant else None,
            )
        )
    return by_class


def _stored_lists(project: Project) -> tuple[ListDefinition, ...]:
    rows = {row.pk: row for row in ListNode.objects.filter(project=project).order_by("pk")}
    children: dict[int, list[int]] = defaultdict(list)
    edges = ListEdge.objects.filter(parent__project=project).order_by("position")
    for parent, child in edges.values_list("parent_id", "child_id"):
        children[parent].append(child)

    def attributes(pk: int) -> dict[str, Any]:
        return {
            **attributes_of(rows[pk], NODE),
            "aliases": _with_tuples(rows[pk].aliases),
            "children": tuple(rows[child].iri for child in children[pk]),
        }

    def nodes_below(root: int) -> tuple[NodeDefinition, ...]:
        found: dict[int, NodeDefinition] = {}
        waiting = children[root][::-1]
        while waiting:
            if (pk := waiting.pop()) not in found:
                found[pk] = NodeDefinition(**attributes(pk))
                waiting.extend(reversed(children[pk]))
        return tuple(found.values())

    below_another = {child for each in children.values() for child in each}
    return tuple(
        ListDefinition(**attributes(pk), nodes=nodes_below(pk)) for pk in rows if pk not in below_another
    )
