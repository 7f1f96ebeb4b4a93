"""Changes a record's class, label, values and notes."""

from django.db import transaction

from sweet.resources.content import Submission
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.queries import find_resource
from sweet.resources.stored import load
from sweet.resources.validation import check_links_to, validate
from workflow import rules
from workflow.access import Access


@transaction.atomic
def update_resource(access: Access, resource_id: str, version: int, submission: Submission) -> Resource:
    """A submission that changes nothing makes no new version."""
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_edit(access, resource):
        raise refusal
    check_version(resource, version)

    stored = load(access.schema, resource)
    published = resource.state_id in access.workflow.public_state_ids
    after = validate(access, stored.content, submission, must_be_complete=published)
    if after.resource_class is not stored.content.resource_class:
        check_links_to(access, resource, after.resource_class)
    if after != stored.content:
        advance(resource)
        write_content(access, stored, after, Revision.Action.UPDATE)
    return resource
