"""What must hold in a workflow, so that no record is stranded and nothing unfinished is published."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import TypeVar

from django.utils.translation import gettext as _

from ontology.texts import fold
from workflow.models import Graph, Role
from workflow.plans import MAX_KEY, Plan, PlannedState

T = TypeVar("T")

MAX_STATES = 30
MAX_TRANSITIONS = 200
MAX_NAME = 100
_KEY = re.compile(rf"[a-z0-9][a-z0-9_-]{{0,{MAX_KEY - 1}}}")


def faults_of(plan: Plan, occupied: Collection[str]) -> list[str]:
    """`occupied` holds the keys of the states that have records."""
    if malformed := list(dict.fromkeys(_malformed(plan))):
        return malformed
    states = {state.key: state for state in plan.states}
    return [*_state_faults(plan, occupied), *_transition_faults(plan, states), *_start_faults(plan, states)]


def remarks_on(plan: Plan) -> list[str]:
    """What is allowed, and yet unlikely to be meant."""
    reached: set[str] = set()
    waiting: list[str | None] = [None]
    while waiting:
        new = {each.target for each in plan.out_of(waiting.pop())} - reached
        reached |= new
        waiting += new
    remarks = [
        (
            _('No record can reach "{state}". Add a transition into it.')
            if plan.out_of(state.key)
            else _('"{state}" is not in use yet. Add a transition out of it, and then one into it.')
        ).format(state=state.label)
        for state in plan.states
        if state.key not in reached
    ]
    if not any(state.public and state.key in reached for state in plan.states):
        remarks.append(_("No new record can be published: no transition leads to a public state."))
    return remarks


def _malformed(plan: Plan) -> Iterator[str]:
    if len(plan.states) > MAX_STATES or len(plan.transitions) > MAX_TRANSITIONS:
        message = _("A workflow can have at most {states} states and {transitions} transitions.")
        yield message.format(states=MAX_STATES, transitions=MAX_TRANSITIONS)
    names = [each.name for each in plan.states] + [each.name for each in plan.transitions]
    if not all(name.strip() and len(name) <= MAX_NAME for name in names):
        yield _("A name has from 1 to {limit} characters.").format(limit=MAX_NAME)
    keys = [state.key for state in plan.states]
    if not all(map(_KEY.fullmatch, keys)):
        message = _("A key has up to {limit} small letters, digits and hyphens, such as {example}.")
        yield message.format(limit=MAX_KEY, example='"in-curation"')
    for key in _repeated(keys):
        yield _('There is a state with the key "{key}" already.').format(key=key)
    if any(state.graph not in Graph.values for state in plan.states):
        yield _("A state's graph is one of: {graphs}.").format(graphs=", ".join(Graph.values))
    for each in plan.transitions:
        if each.target not in keys or each.source not in (None, *keys):
            yield _('"{name}" has to lead from one of the states to another.').format(name=each.name)
        if each.role not in Role.values or each.role < Role.EDITOR:
            yield _("A transition needs the role editor, curator or admin. Readers change nothing.")


def _state_faults(plan: Plan, occupied: Collection[str]) -> Iterator[str]:
    entered = {each.target for each in plan.transitions}
    labels = {fold(state.label): state.label for state in plan.states}
    for name in _repeated(fold(state.label) for state in plan.states):
        yield _('There is a state called "{state}" already.').format(state=labels[name])
    for state in plan.states:
        if state.public and not state.needs_complete:
            yield _('"{state}" is public, so it has to need complete records.').format(state=state.label)
        if (state.key in occupied or state.key in entered) and not plan.out_of(state.key):
            message = _('Records in "{state}" would have no way out. Add a transition out of it first.')
            yield message.format(state=state.label)


def _transition_faults(plan: Plan, states: dict[str, PlannedState]) -> Iterator[str]:
    for state in plan.states:
        leaving = plan.out_of(state.key)
        if any(each.target == state.key for each in leaving):
            yield _('A transition cannot lead from "{state}" to itself.').format(state=state.label)
        for target in _repeated(each.target for each in leaving):
            message = _('A transition leads from "{source}" to "{target}" already.')
            yield message.format(source=state.label, target=states[target].label)
        if _repeated(fold(_(each.name)) for each in leaving):
            yield _('The transitions out of "{state}" need different names.').format(state=state.label)


def _start_faults(plan: Plan, states: dict[str, PlannedState]) -> Iterator[str]:
    creating = plan.out_of(None)
    if not creating:
        yield _("One transition has to create records. Let it lead to another state first.")
    elif len(creating) > 1:
        yield _("Only one transition can create records.")
    elif (start := states[creating[0].target]).public:
        message = _('New records start in "{state}", so it cannot be public: stubs start there too.')
        yield message.format(state=start.label)


def _repeated(items: Iterable[T]) -> list[T]:
    return [item for item, times in Counter(items).items() if times > 1]
