"""Marks a record as deleted. Its values and its history stay."""

from django.db import transaction

from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_marks
from sweet.resources.queries import find_resource
from sweet.resources.validation import clean_note
from workflow import rules
from workflow.access import Access


@transaction.atomic
def delete_resource(
    access: Access, resource_id: str, version: int | None = None, comment: str = ""
) -> Resource:
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_edit(access, resource):
        raise refusal
    check_version(resource, version)

    advance(resource)
    resource.deleted_at = resource.modified_at
    resource.owner = resource.claimed_at = None
    write_marks(access, resource, Revision.Action.DELETE, clean_note(comment))
    return resource
