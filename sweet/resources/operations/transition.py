"""Moves a record to another state."""

from django.db import transaction
from django.utils.translation import gettext as _

from sweet.resources.errors import Fault, InvalidError, no_such_state
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_marks
from sweet.resources.queries import find_resource
from sweet.resources.validation import clean_note
from workflow import rules
from workflow.access import Access
from workflow.models import Transition


@transaction.atomic
def transition_resource(
    access: Access, resource_id: str, to: str, version: int | None = None, comment: str = ""
) -> Resource:
    """Needs no claim, and clears the user's own. `to` is a state's key."""
    resource = find_resource(access, resource_id, lock=True)
    if access.is_member:
        check_version(resource, version)
    transition = _transition(access, resource, to)
    if refusal := rules.why_not_move(access, resource, transition):
        raise refusal

    advance(resource)
    resource.state_id = transition.target_id
    resource.owner = resource.claimed_at = None
    write_marks(access, resource, Revision.Action.TRANSITION, clean_note(comment))
    return resource


def _transition(access: Access, resource: Resource, to: str) -> Transition:
    workflow = access.workflow
    if to not in workflow.states:
        raise InvalidError([Fault("to", no_such_state(access, to))])
    for transition in workflow.out_of(resource.state_id):
        if transition.target.key == to:
            return transition
    message = _('No transition leads from "{source}" to "{target}".')
    source = workflow.states_by_id[resource.state_id]
    raise rules.NotAllowedError(message.format(source=source.label, target=workflow.states[to].label))
