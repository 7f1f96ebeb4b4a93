"""Keeps a record to the project's members, or lifts that."""

from dataclasses import replace

from django.db import transaction

from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.queries import find_resource
from sweet.resources.stored import load
from workflow import rules
from workflow.access import Access


@transaction.atomic
def restrict_resource(
    access: Access, resource_id: str, restricted: bool, version: int | None = None
) -> Resource:
    """Needs no claim, and leaves the user's own. A record that is already so gets no new version."""
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_curate(access, resource):
        raise refusal
    if resource.restricted != restricted:
        check_version(resource, version)
        stored = load(access.schema, resource)
        advance(resource)
        write_content(access, stored, replace(stored.content, restricted=restricted), Revision.Action.UPDATE)
    return resource
