"""Deleted records, and where merged ones went."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from ontology.iris import is_id
from sweet.resources import search
from sweet.resources.combining import survivors_of
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource, Revision
from sweet.resources.visibility import sees
from workflow.access import Access, Visitor, access_for
from workflow.rules import NotAllowedError


def deleted_resources(access: Access, query: str = "") -> QuerySet[Resource]:
    """The last to be deleted first. Only members see the bin."""
    if not access.is_member:
        raise NotAllowedError(_("Only members of the project can see its deleted records."))
    resources = Resource.objects.filter(project=access.project, deleted_at__isnull=False, parent=None)
    if query.strip():
        resources = search.matching(resources, query, members=True)
    return resources.select_related("merger__survivor").order_by("-deleted_at", "-id")


def deletions_of(resources: Sequence[Resource]) -> dict[int, Revision]:
    """For each record of the bin the revision that put it there."""
    actions = (Revision.Action.DELETE, Revision.Action.MERGE)
    revisions = Revision.objects.filter(resource__in=resources, action__in=actions).select_related("author")
    return {each.resource_id: each for each in revisions.defer("snapshot").order_by("version")}


def find_even_deleted(access: Access, resource_id: str, *, lock: bool = False) -> Resource:
    """Like `find_resource`, but members find the records of the bin too."""
    rows = (
        Resource.objects.select_for_update(no_key=True) if lock else Resource.objects.select_related("owner")
    )
    return _reachable(access, rows.filter(uid=resource_id).first() if is_id(resource_id) else None)


def access_to(user: Visitor, resource_id: str) -> Access:
    """The user's access to the project of a record that may be in the bin."""
    rows = Resource.objects.select_related("project")
    if resource := rows.filter(uid=resource_id).first() if is_id(resource_id) else None:
        access = access_for(user, resource.project)
        _reachable(access, resource)
        return access
    raise _not_found()


def survivor_for(user: Visitor, resource_id: str) -> Resource | None:
    """The record that this one was merged into, if the user sees it."""
    survivor = survivors_of([resource_id] if is_id(resource_id) else []).get(resource_id)
    return survivor if survivor and sees(access_for(user, survivor.project), survivor) else None


def _reachable(access: Access, resource: Resource | None) -> Resource:
    if resource is None:
        raise _not_found()
    own = access.is_member and resource.project_id == access.project.pk and resource.parent_id is None
    if not (own or sees(access, resource)):
        raise _not_found()
    return resource


def _not_found() -> NotFoundError:
    return NotFoundError(_("There is no such record, or you may not see it."))
