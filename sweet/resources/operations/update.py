"""Changes a record's class, label, values and notes."""

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from sweet.resources.content import Submission
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.queries import find_resource
from sweet.resources.stored import load
from sweet.resources.validation import check_links_to, validate
from workflow import rules
from workflow.access import Access
from workflow.models import Role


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
    if stored.content.restricted and not after.restricted:
        _check_may_lift(access, resource)
    if after != stored.content:
        advance(resource)
        write_content(access, stored, after, Revision.Action.UPDATE)
    return resource


def _check_may_lift(access: Access, resource: Resource) -> None:
    """A restriction that the model or someone else has set is a curator's to lift."""
    if access.has(Role.CURATOR):
        return
    last_open = resource.revisions.filter(snapshot__restricted=False).aggregate(n=Max("version", default=0))[
        "n"
    ]
    is_own = resource.revisions.filter(version=last_open + 1, author=access.user_id).exists()
    if not is_own or access.schema.classes_by_id[resource.resource_class_id].definition.restricted:
        raise rules.NotAllowedError(_("Only a curator can lift this record's restriction."))
