"""Who may import, and into which states."""

from django.utils.translation import gettext as _

from sweet.resources.errors import Fault, InvalidError, no_such_state
from workflow import rules
from workflow.access import Access
from workflow.models import State


def why_not_import(access: Access) -> rules.RefusedError | None:
    return rules.why_not_create(access)


def reachable_states(access: Access) -> list[State]:
    """Those to which the user could take a new record step by step. Records begin in the first."""
    found = {each.target_id: each.target for each in rules.open_transitions(access, None)}
    waiting = list(found)
    while waiting:
        for transition in rules.open_transitions(access, waiting.pop(0)):
            if transition.target_id not in found:
                found[transition.target_id] = transition.target
                waiting.append(transition.target_id)
    return list(found.values())


def target_state(access: Access, key: str) -> State:
    if refusal := why_not_import(access):
        raise refusal
    if key and key not in access.workflow.states:
        raise InvalidError([Fault("state", no_such_state(access, key))])
    for state in reachable_states(access):
        if key in ("", state.key):
            return state
    message = _('Your role in this project does not allow you to bring records into the state "{state}".')
    raise InvalidError([Fault("state", message.format(state=access.workflow.states[key].label))])
