"""Records as the rows of a table."""

from collections.abc import Iterable
from dataclasses import dataclass

from ontology.schema import SchemaClass
from sweet.resources.models import Resource
from sweet.web.links import record_url
from workflow.access import Access
from workflow.models import State


@dataclass(frozen=True)
class GridRow:
    resource: Resource
    resource_class: SchemaClass
    state: State
    url: str


def grid_rows(access: Access, resources: Iterable[Resource]) -> list[GridRow]:
    classes, states = access.schema.classes_by_id, access.workflow.states_by_id
    return [
        GridRow(each, classes[each.resource_class_id], states[each.state_id], record_url(access, each.uid))
        for each in resources
    ]
