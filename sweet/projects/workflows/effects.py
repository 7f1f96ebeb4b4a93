"""What a new workflow would do to the records that a project has."""

from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from sweet.accounts.models import User
from sweet.resources.models import Resource
from sweet.resources.operations.vacating import held_by
from workflow.access import Access, access_for
from workflow.models import State
from workflow.plans import Plan, PlannedState


@dataclass(frozen=True)
class Holding:
    """The records of one state. All but `live` and `shown` count those in the bin too."""

    live: int
    deleted: int
    incomplete: int
    shown: int
    """How many the public sees, or would see if the state were public."""

    @property
    def total(self) -> int:
        return self.live + self.deleted


@dataclass(frozen=True)
class Effects:
    moved: int = 0
    resynced: int = 0
    become_public: int = 0
    go_offline: int = 0
    released: int = 0

    def __bool__(self) -> bool:
        return bool(self.moved or self.resynced or self.released)


def holding_of(access: Access, state: State) -> Holding:
    live = Q(deleted_at=None)
    counts = held_by(state).aggregate(
        in_use=Count("pk", filter=live),
        in_bin=Count("pk", filter=~live),
        unfinished=Count("pk", filter=Q(incomplete=True)),
        open=Count("pk", filter=live & Q(restricted=False)),
    )
    shown = counts["open"] if access.project.public else 0
    return Holding(counts["in_use"], counts["in_bin"], counts["unfinished"], shown)


def regraphed(access: Access, plan: Plan) -> list[tuple[State, PlannedState]]:
    """The states whose records change their graph, as they are and as they will be."""
    pairs = ((state, plan.state(key)) for key, state in access.workflow.states.items())
    return [(old, new) for old, new in pairs if new and new.graph != old.graph]


def useless_claims(access: Access, plan: Plan) -> QuerySet[Resource]:
    """Those whose holders could take no transition any more, in the states where that gets harder."""
    before, condition = Plan.of(access.workflow), Q(pk__in=())
    for key, state in access.workflow.states.items():
        role = plan.least_role(key)
        if role and role > (before.least_role(key) or 0):
            holders = Resource.objects.filter(state=state, owner__isnull=False).values("owner")
            users = User.objects.filter(pk__in=holders)
            unable = [user.pk for user in users if not access_for(user, access.project).has(role)]
            condition |= Q(state=state, owner__in=unable)
    return Resource.objects.filter(condition)


def effects_of(access: Access, plan: Plan, moving: tuple[State, State] | None = None) -> Effects:
    """`moving` is a state that goes, and the one that takes its records."""
    shifts = [(holding_of(access, old), old.public, new.public) for old, new in regraphed(access, plan)]
    resynced, moved = sum(held.live for held, _was, _will in shifts), 0
    released = useless_claims(access, plan).count()
    if moving:
        source, target = moving
        held = holding_of(access, source)
        shifts.append((held, source.public, target.public))
        moved = held.total
        released += held_by(source).filter(owner__isnull=False).count()
    return Effects(
        moved=moved,
        resynced=resynced,
        become_public=sum(held.shown for held, was, will in shifts if will and not was),
        go_offline=sum(held.shown for held, was, will in shifts if was and not will),
        released=released,
    )
