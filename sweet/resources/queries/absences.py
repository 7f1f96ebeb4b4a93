"""What became of a record that a reader does not find. Outsiders learn it only of one that was public."""

from dataclasses import dataclass
from datetime import datetime

from ontology.iris import is_id
from sweet.resources.combining import survivors_of
from sweet.resources.models import Resource
from sweet.resources.visibility import sees, sees_within
from workflow.access import Access
from workflow.models import Graph


@dataclass(frozen=True)
class Moved:
    """It was merged into `to`, or is embedded in it."""

    to: Resource
    merged: bool


@dataclass(frozen=True)
class Gone:
    since: datetime


def absence_of(access: Access, resource_id: str) -> Moved | Gone | None:
    """None for a record that does not exist, and for one whose existence is not the reader's to know."""
    rows = Resource.objects.filter(project=access.project).select_related("parent")
    resource = rows.filter(uid=resource_id).first() if is_id(resource_id) else None
    if resource is None:
        return None
    if resource.parent:
        is_seen = sees_within(access, resource) and sees(access, resource.parent)
        return Moved(resource.parent, merged=False) if is_seen else None
    is_withdrawn = access.workflow.states_by_id[resource.state_id].graph == Graph.WITHDRAWN
    if not (resource.deleted_at or is_withdrawn) or not (access.is_member or _was_public(access, resource)):
        return None
    survivor = survivors_of([resource_id]).get(resource_id)
    if survivor and sees(access, survivor):
        return Moved(survivor, merged=True)
    return Gone(resource.moved_at if is_withdrawn else resource.deleted_at or resource.moved_at)


def _was_public(access: Access, resource: Resource) -> bool:
    if resource.restricted or not access.project.public:
        return False
    public = [key for key, state in access.workflow.states.items() if state.public]
    return resource.revisions.filter(state__in=public, snapshot__restricted=False).exists()
