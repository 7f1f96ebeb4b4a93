"""Finds one record, and its history."""

import re

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource, Revision
from sweet.resources.visibility import sees
from workflow.access import Access, Visitor, access_for
from workflow.rules import NotAllowedError

_ID = re.compile(r"[\w-]{22}", re.ASCII)


def find_resource(access: Access, resource_id: str, *, lock: bool = False) -> Resource:
    """With `lock`, other writers of this record wait until the transaction ends."""
    # NO KEY lets others link to the record meanwhile; two records that link to each other would deadlock.
    rows = Resource.objects.select_for_update(no_key=True) if lock else _with_people()
    resource = _by_id(rows, resource_id)
    if resource is None or not sees(access, resource):
        raise _not_found()
    return resource


def find_resource_anywhere(user: Visitor, resource_id: str) -> tuple[Access, Resource]:
    """A record whose project is not known yet, with the user's access to that project."""
    resource = _by_id(_with_people().select_related("project"), resource_id)
    if resource is None or not sees(access := access_for(user, resource.project), resource):
        raise _not_found()
    return access, resource


def revisions_of(access: Access, resource: Resource) -> QuerySet[Revision]:
    """Newest first. For members only, because earlier versions hold what was never published."""
    if not access.is_member:
        raise NotAllowedError(_("Only members of the project can see a record's history."))
    return resource.revisions.select_related("author").defer("snapshot").order_by("-version")


def _with_people() -> QuerySet[Resource]:
    return Resource.objects.select_related("owner", "created_by")


def _by_id(rows: QuerySet[Resource], resource_id: str) -> Resource | None:
    return rows.filter(uid=resource_id).first() if _ID.fullmatch(resource_id) else None


def _not_found() -> NotFoundError:
    return NotFoundError(_("There is no such record, or you may not see it."))
