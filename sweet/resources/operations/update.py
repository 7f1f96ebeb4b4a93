"""Changes a record's label and values."""

from django.db import transaction

from sweet.resources.content import Content, Submission
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.queries import find_resource
from sweet.resources.validation import validate
from workflow import rules
from workflow.access import Access


@transaction.atomic
def update_resource(access: Access, resource_id: str, version: int, submission: Submission) -> Resource:
    """A submission that changes nothing makes no new version."""
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_edit(access, resource):
        raise refusal
    check_version(resource, version)

    rows = list(resource.values.all())
    before = Content.of(access.schema, resource, rows)
    published = resource.state_id in access.workflow.public_state_ids
    after = validate(access, before, submission, must_be_complete=published)
    if after != before:
        advance(resource)
        write_content(access, resource, after, rows, Revision.Action.UPDATE)
    return resource
