"""Moves a record to another state."""

from django.db import transaction
from django.utils.translation import gettext as _

from sweet.resources.conformity import is_misfit
from sweet.resources.errors import Fault, InvalidError, no_such_state
from sweet.resources.models import Resource, Return, Revision
from sweet.resources.operations.writing import advance, check_version, write_marks
from sweet.resources.queries import find_resource
from sweet.resources.stored import load
from sweet.resources.validation import clean_note
from workflow import review, rules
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
    if resource.misfit and transition.target.needs_complete:
        _check_fits(access, resource)

    advance(resource)
    resource.state_id, resource.moved_at = transition.target_id, resource.modified_at
    resource.owner = resource.claimed_at = None
    write_marks(access, resource, Revision.Action.TRANSITION, clean_note(comment))
    Return.objects.filter(resource=resource).delete()
    workflow = access.workflow
    if review.sends_back(workflow, transition) and not review.awaits_decision(workflow, transition.target):
        revision = resource.revisions.only("pk").get(version=resource.version)
        Return.objects.create(resource=resource, revision=revision, recipient_id=_sender(resource, to))
    return resource


def _check_fits(access: Access, resource: Resource) -> None:
    """Stray values are no obstacle, since they are never published, and a record can always go offline."""
    if resource.state_id in access.workflow.public_state_ids:
        return
    content = load(access.schema, resource).content
    targets = Resource.objects.filter(incoming__source=resource, deleted_at=None)
    if is_misfit(content, dict(targets.values_list("uid", "resource_class")), strays=False):
        raise rules.IncompleteError(
            _("This record does not fit the model. Its page says what to repair first.")
        )


def _sender(resource: Resource, state_key: str) -> int | None:
    """Who last moved the record out of this state, or else who made it."""
    moves = resource.revisions.filter(
        action__in=(Revision.Action.CREATE, Revision.Action.TRANSITION), version__lt=resource.version
    )
    sender = None
    for key, author in moves.order_by("-version").values_list("state", "author"):
        if key == state_key:
            return sender or resource.created_by_id
        sender = author
    return resource.created_by_id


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
