"""Sets of records: for grids, the API's pages, counts and pickers."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, Q, QuerySet

from ontology.schema import SchemaClass
from sweet.resources import search
from sweet.resources.models import Resource
from sweet.resources.models.records import FLAGGED
from sweet.resources.queries.criteria import Criterion, meets
from sweet.resources.queries.ordering import SORTS, ordering
from sweet.resources.visibility import provided_by, refers_to, visible_resources
from workflow.access import Access
from workflow.models import State


@dataclass(frozen=True)
class Selection:
    """All conditions hold together. A class includes its subclasses."""

    resource_class: SchemaClass | None = None
    state: State | None = None
    owner_id: int | None = None
    provider: Resource | None = None
    stub: bool | None = None
    referring_to: Resource | None = None
    query: str = ""
    sort: str = "label"
    unclaimed: bool = False
    only_providers: bool = False
    criteria: tuple[Criterion, ...] = ()
    flagged: bool = False
    """Only records that are incomplete or otherwise out of line with the model."""
    among: QuerySet[Any] | None = None
    """Only the records whose primary keys this gives."""


def select(access: Access, selection: Selection) -> QuerySet[Resource]:
    resources = visible_resources(access).filter(*_conditions(access, selection))
    if selection.query.strip():
        resources = search.matching(resources, selection.query, members=access.is_member)
    return resources.select_related("owner").order_by(*ordering(access, selection.sort))


def _conditions(access: Access, selection: Selection) -> Iterator[Q]:
    if selection.resource_class:
        yield Q(resource_class__in=selection.resource_class.family_ids)
    if selection.only_providers:
        yield Q(resource_class__in=access.schema.provider_ids)
    if selection.state:
        yield Q(state=selection.state)
    if selection.owner_id is not None or selection.unclaimed:
        yield Q(owner=selection.owner_id) if access.is_member else Q(pk__in=())
    if selection.provider:
        yield provided_by(access, selection.provider)
    if selection.stub is not None:
        yield Q(stub=selection.stub)
    if selection.flagged:
        yield FLAGGED if access.is_member else Q(pk__in=())
    if selection.among is not None:
        yield Q(pk__in=selection.among)
    if selection.referring_to:
        yield refers_to(access, selection.referring_to)
    yield from (meets(access, criterion) for criterion in selection.criteria)


def count_by_state(access: Access) -> dict[int, int]:
    return dict(visible_resources(access).values_list("state").annotate(Count("pk")))


def link_candidates(access: Access, class_ids: Collection[int], query: str) -> QuerySet[Resource]:
    """The records of these classes whose label fits the query; with no query, the latest first."""
    resources = visible_resources(access).filter(resource_class__in=class_ids)
    if not query.strip():
        return resources.order_by(*SORTS["-modified"])
    found = search.matching(resources, query, members=access.is_member, labels_only=True)
    return found.order_by(*SORTS["label"])
