"""Sets of records: for grids, the API's pages, counts and pickers."""

from collections.abc import Collection
from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from ontology.schema import SchemaClass
from sweet.resources import search
from sweet.resources.models import Resource
from sweet.resources.visibility import provided_by, refers_to, visible_resources
from workflow.access import Access
from workflow.models import State

# The id breaks ties, so that pages neither repeat nor skip a record.
SORTS = {
    "label": ("sort_key", "id"),
    "-label": ("-sort_key", "-id"),
    "modified": ("modified_at", "id"),
    "-modified": ("-modified_at", "-id"),
    "created": ("id",),
    "-created": ("-id",),
}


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


def select(access: Access, selection: Selection) -> QuerySet[Resource]:
    resources = visible_resources(access)
    if selection.resource_class:
        resources = resources.filter(resource_class__in=selection.resource_class.family_ids)
    if selection.state:
        resources = resources.filter(state=selection.state)
    if selection.owner_id is not None:
        resources = resources.filter(owner=selection.owner_id) if access.is_member else resources.none()
    if selection.provider:
        resources = resources.filter(provided_by(access, selection.provider))
    if selection.stub is not None:
        resources = resources.filter(stub=selection.stub)
    if selection.referring_to:
        resources = resources.filter(refers_to(access, selection.referring_to))
    if selection.query.strip():
        resources = search.matching(resources, selection.query, members=access.is_member)
    return resources.select_related("owner").order_by(*SORTS[selection.sort])


def count_by_class(access: Access) -> dict[int, int]:
    """How many records of exactly each class the reader sees."""
    return dict(visible_resources(access).values_list("resource_class").annotate(Count("pk")))


def count_by_state(access: Access) -> dict[int, int]:
    return dict(visible_resources(access).values_list("state").annotate(Count("pk")))


def referrers(access: Access, target: Resource, limit: int, condition: Q) -> QuerySet[Resource]:
    """The newest records that refer to one. They come in the order of an index, so any number is as quick."""
    referring = select(access, Selection(referring_to=target)).filter(condition)
    return referring.order_by("-outgoing__source_id")[:limit]


def link_candidates(access: Access, class_ids: Collection[int], query: str) -> QuerySet[Resource]:
    """The records of these classes whose label fits the query; with no query, the latest first."""
    resources = visible_resources(access).filter(resource_class__in=class_ids)
    if not query.strip():
        return resources.order_by(*SORTS["-modified"])
    found = search.matching(resources, query, members=access.is_member, labels_only=True)
    return found.order_by(*SORTS["label"])
