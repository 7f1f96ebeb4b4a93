"""Brings a record back from the bin."""

from django.db import transaction
from django.utils.translation import gettext as _

from sweet.resources.combining import following_merges
from sweet.resources.conformity import check_classes
from sweet.resources.models import Merger, Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.queries.bin import find_even_deleted
from sweet.resources.stored import load
from sweet.resources.validation import clean_note
from workflow import rules
from workflow.access import Access
from workflow.models import Graph, Role, State


@transaction.atomic
def undelete_resource(
    access: Access, resource_id: str, version: int | None = None, comment: str = "", *, publish: bool = False
) -> Resource:
    """It comes back unclaimed, in the state that it had; but in a public one only with `publish`."""
    resource = find_even_deleted(access, resource_id, lock=True)
    if refusal := why_not_undelete(access, resource):
        raise refusal
    check_version(resource, version)
    state = access.workflow.states_by_id[resource.state_id]
    if state.public and publish and (refusal := why_not_publish_again(access, resource)):
        raise refusal
    if state.public and not publish:
        if (offline := offline_state(access, resource)) is None:
            raise rules.NotAllowedError(_("In this project, the record can only come back as published."))
        state = offline

    Merger.objects.filter(gone=resource).delete()
    stored = load(access.schema, resource)
    check_classes(stored.content)
    advance(resource)
    resource.deleted_at = None
    resource.state_id = state.pk
    content = following_merges(stored.content)
    write_content(access, stored, content, Revision.Action.UNDELETE, clean_note(comment))
    return resource


def why_not_undelete(access: Access, resource: Resource) -> rules.RefusedError | None:
    """Whoever could have deleted or merged the record may bring it back."""
    if refusal := rules.why_not_claim(access, resource):
        return refusal
    if not resource.deleted_at:
        return rules.ConflictError(_("This record is not in the bin."))
    if not access.has(Role.CURATOR) and Merger.objects.filter(gone=resource).exists():
        return rules.NotAllowedError(
            _("Only a curator can bring back a record that was merged into another.")
        )
    return None


def why_not_publish_again(access: Access, resource: Resource) -> rules.RefusedError | None:
    sources = [None, *access.workflow.states_by_id]
    ways = (each for source in sources for each in rules.open_transitions(access, source))
    if any(each.target_id == resource.state_id for each in ways):
        return None
    return rules.NotAllowedError(_("Your role does not allow you to publish records."))


def offline_state(access: Access, resource: Resource) -> State | None:
    """Where a record that was public goes instead: the nearest state from which it can be published."""
    ways = [*rules.open_transitions(access, resource.state_id), *access.workflow.out_of(None)]
    states = [each.target for each in ways if not each.target.public]
    return min(states, key=lambda state: (state.graph != Graph.WORKSPACE, -state.position), default=None)
