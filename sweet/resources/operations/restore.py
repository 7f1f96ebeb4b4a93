"""Gives a record the content of an earlier version, as a new version."""

from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext as _

from sweet.resources.combining import joined_texts
from sweet.resources.conformity import check_classes
from sweet.resources.content import Content
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.queries import find_resource
from sweet.resources.queries.versions import no_such_version, read_versions
from sweet.resources.stored import load
from sweet.resources.validation import check_links_to, clean_note, creatable_class, revalidate
from sweet.resources.validation.ranges import check_ranges
from workflow import rules
from workflow.access import Access
from workflow.models import Role


@transaction.atomic
def restore_resource(access: Access, resource_id: str, version: int, to: int, comment: str = "") -> Resource:
    """Needs the claim, and leaves the state alone. Content that is already there makes no version."""
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_edit(access, resource):
        raise refusal
    check_version(resource, version)
    note = joined_texts([_("Back to version {number}.").format(number=to), clean_note(comment)])

    stored = load(access.schema, resource)
    content = restored_content(access, resource, stored.content, to)
    if content != stored.content:
        advance(resource)
        write_content(access, stored, content, Revision.Action.RESTORE, note)
    return resource


def restored_content(access: Access, resource: Resource, now: Content, to: int) -> Content:
    """What restoring would store, or `InvalidError`. It never lifts a restriction to members."""
    earlier = read_versions(access, resource, [to]).get(to)
    if earlier is None:
        raise InvalidError([Fault("to", no_such_version(resource))])
    content = replace(earlier.content, restricted=now.restricted or earlier.content.restricted)
    if not access.has(Role.CURATOR):
        content = replace(content, curator_note=now.curator_note, restricted=now.restricted)
    check_classes(content)
    if content.resource_class is not now.resource_class:
        check_links_to(access, resource, creatable_class(access, content.resource_class.key))
    content = revalidate(
        access, content, must_be_complete=resource.state_id in access.workflow.public_state_ids
    )
    check_ranges(access, content, now)
    return content
