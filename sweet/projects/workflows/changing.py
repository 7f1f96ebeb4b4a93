"""The operations on a workflow. Each names the model version that its admin saw, and raises it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.models import Project
from sweet.projects.workflows.effects import Effects, effects_of, holding_of, regraphed, useless_claims
from sweet.resources import outbox
from sweet.resources.errors import StaleError, no_such_state
from sweet.resources.operations.releasing import release_claims
from sweet.resources.operations.vacating import held_by, move_records, move_removed_embedded
from workflow.access import Access
from workflow.models import ClaimLimit, State, Transition
from workflow.plans import Plan
from workflow.rules import ConflictError, NotAllowedError, RefusedError, why_not_write
from workflow.soundness import faults_of

MOVED_AT_ONCE = 2000
MAX_IDLE_HOURS = 365 * 24


class UnsoundError(RefusedError):
    def __init__(self, faults: Sequence[str]) -> None:
        super().__init__(" ".join(faults))


class UnconfirmedError(RefusedError):
    """The change is sound, but it affects records, and the admin has yet to be told how."""

    def __init__(self, effects: Effects) -> None:
        super().__init__(_("This change affects records, and has to be confirmed."))
        self.effects = effects


def why_not_administer(access: Access) -> RefusedError | None:
    return (
        None if access.is_admin else NotAllowedError(_("Only an admin of the project can edit its workflow."))
    )


def change_workflow(access: Access, version: int, plan: Plan, *, confirmed: bool = False) -> None:
    """A state that holds records goes only through `remove_state`."""
    with _next_version(access, version):
        check_plan(access, plan)
        check_no_records_lost(access, plan)
        if not confirmed and (effects := effects_of(access, plan)):
            raise UnconfirmedError(effects)
        _store(access, plan)


def remove_state(
    access: Access, version: int, key: str, move_to: str = "", *, confirmed: bool = False
) -> int:
    """Moves its records, `MOVED_AT_ONCE` in one call, and says how many are left. With none, it is gone."""
    states, plan = access.workflow.states, Plan.of(access.workflow).without_state(key)
    if not move_to and key in states:
        change_workflow(access, version, plan, confirmed=confirmed)
        return 0
    with _next_version(access, version):
        for each in (key, move_to):
            if each not in states:
                raise UnsoundError([no_such_state(access, each)])
        if move_to == key:
            raise UnsoundError([_("Choose another state to move the records to.")])
        source, target = states[key], states[move_to]
        check_plan(access, plan, move_to)
        if target.needs_complete:
            _check_complete(access, source, target.label)
        if not confirmed and (effects := effects_of(access, plan, (source, target))):
            raise UnconfirmedError(effects)
        note = _('The state "{state}" was removed.').format(state=source.label)
        move_records(access, source, target, note, MOVED_AT_ONCE)
        if not (left := held_by(source).count()):
            _store(access, plan)
    return left


def set_claim_limit(access: Access, version: int, hours: int | None) -> None:
    """With None, claims never expire."""
    with _next_version(access, version):
        if hours is None:
            ClaimLimit.objects.filter(project=access.project).delete()
        elif 1 <= hours <= MAX_IDLE_HOURS:
            ClaimLimit.objects.update_or_create(project=access.project, defaults={"hours": hours})
        else:
            raise UnsoundError(
                [_("Give a time from 1 hour to {days} days.").format(days=MAX_IDLE_HOURS // 24)]
            )


def check_plan(access: Access, plan: Plan, *filled: str) -> None:
    """`filled` are the keys of states that are about to get records."""
    states = access.workflow.states
    dead_ends = (states[each.key] for each in plan.states if each.key in states and not plan.out_of(each.key))
    occupied = [state.key for state in dead_ends if held_by(state).exists()]
    if faults := faults_of(plan, [*occupied, *filled]):
        raise UnsoundError(faults)
    for old, new in regraphed(access, plan):
        if new.public:
            _check_complete(access, old, new.label)


def check_no_records_lost(access: Access, plan: Plan) -> None:
    for key, state in access.workflow.states.items():
        if not plan.state(key) and (held := holding_of(access, state).total):
            message = ngettext(
                '"{state}" holds {count} record. Choose a state to move it to.',
                '"{state}" holds {count} records. Choose a state to move them to.',
                held,
            )
            raise UnsoundError([message.format(state=state.label, count=held)])


def _check_complete(access: Access, state: State, demanding: str) -> None:
    """One in the bin counts too, since it can come back."""
    if count := holding_of(access, state).incomplete:
        message = ngettext(
            '"{target}" needs complete records. In "{state}", {count} is incomplete, counting the bin.',
            '"{target}" needs complete records. In "{state}", {count} are incomplete, counting the bin.',
            count,
        )
        raise UnsoundError([message.format(target=demanding, count=count, state=state.label)])


@contextmanager
def _next_version(access: Access, version: int) -> Iterator[None]:
    """The UPDATE asks for the old version, so of two admins at once exactly one gets through."""
    if refusal := why_not_administer(access) or why_not_write(access):
        raise refusal
    project = access.project
    try:
        with transaction.atomic():
            unchanged = Project.objects.filter(pk=project.pk, model_version=version)
            if version != project.model_version or not unchanged.update(model_version=version + 1):
                raise StaleError(
                    _("The workflow has changed since you opened this page. Check it and try again.")
                )
            yield
    except IntegrityError:
        raise ConflictError(_("A record entered the state just now. Try again.")) from None
    project.model_version += 1


def _store(access: Access, plan: Plan) -> None:
    project, before = access.project, access.workflow.states
    release_claims(project, useless_claims(access, plan))
    for old, _new in regraphed(access, plan):
        outbox.enqueue_state(old)
    for key in (key for key in before if not plan.state(key)):
        move_removed_embedded(before[key])
        State.objects.filter(pk=before[key].pk).delete()

    # New objects, since other requests are reading the compiled workflow's.
    states = {
        each.key: State(
            pk=before[each.key].pk if each.key in before else None,
            project=project,
            key=each.key,
            name=each.name,
            position=position,
            graph=each.graph,
            needs_complete=each.needs_complete,
        )
        for position, each in enumerate(plan.states)
    }
    for state in states.values():
        state.save()
    own = set(project.transitions.values_list("pk", flat=True))
    project.transitions.all().delete()
    Transition.objects.bulk_create(
        Transition(
            pk=each.pk if each.pk in own else None,
            project=project,
            source=states[each.source] if each.source else None,
            target=states[each.target],
            name=each.name,
            role=each.role,
            position=position,
        )
        for position, each in enumerate(plan.transitions)
    )
