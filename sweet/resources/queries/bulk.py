"""A user's bulk runs: what one will affect, and what it has left out."""

from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.resources.errors import NotFoundError
from sweet.resources.models import BulkItem, BulkRun, Reference, Resource
from sweet.resources.visibility import visible_resources
from workflow import rules
from workflow.access import Access
from workflow.models import Transition

AT_ONCE = 50
"""A run of more records goes to the worker."""
_RECENT = timedelta(hours=1)


@dataclass(frozen=True)
class Forecast:
    """As things stand: the records that would go through, and how many of them are public."""

    records: QuerySet[Resource]
    count: int
    public: int


def find_run(access: Access, run_id: str) -> BulkRun:
    run = _own_runs(access).filter(uid=run_id).first()
    if run is None:
        raise NotFoundError(_("There is no such bulk action of yours."))
    return run


def recent_run(access: Access) -> BulkRun | None:
    """The user's latest long run, while it goes on and for a time after, so that they find it again."""
    lately = Q(status=BulkRun.Status.FINISHED, touched_at__gt=timezone.now() - _RECENT)
    runs = _own_runs(access).filter(lately | Q(status=BulkRun.Status.RUNNING), total__gt=AT_ONCE)
    return runs.order_by("-pk").first()


def offered_transitions(access: Access, state_id: int | None = None) -> list[Transition]:
    """Those that the user may take out of one state, or any. Of several that look alike, the first."""
    sources = [state_id] if state_id else access.workflow.states_by_id
    found: dict[tuple[str, int], Transition] = {}
    for transition in (each for pk in sources for each in rules.open_transitions(access, pk)):
        found.setdefault((transition.name, transition.target_id), transition)
    return list(found.values())


def transitions_of(access: Access, run: BulkRun) -> dict[int, Transition]:
    """The run's transition out of each state that has it."""
    return {
        pk: each
        for pk in access.workflow.states_by_id
        for each in access.workflow.out_of(pk)
        if (each.name, each.target.key) == (run.transition, run.target)
    }


def forecast(access: Access, run: BulkRun) -> Forecast:
    unchanged = run.items.filter(resource=OuterRef("pk"), version=OuterRef("version"))
    listed = visible_resources(access).filter(Exists(unchanged), pk__in=run.items.values("resource"))
    records = listed.filter(_goes_through(access, run))
    public = Count("pk", filter=Q(state__in=access.workflow.public_state_ids, restricted=False))
    counts = records.aggregate(count=Count("pk"), public=public)
    return Forecast(records.select_related("owner").order_by("sort_key", "pk"), **counts)


def referred_to(access: Access, records: QuerySet[Resource]) -> QuerySet[Resource]:
    """Those of the records that some record outside them refers to."""
    others = visible_resources(access).filter(pk=OuterRef("source")).exclude(pk__in=records.values("pk"))
    return records.filter(Exists(Reference.objects.filter(Exists(others), target=OuterRef("pk"))))


def referring_from_outside(access: Access, records: QuerySet[Resource]) -> QuerySet[Resource]:
    keys = records.values("pk")
    sources = Reference.objects.filter(target__in=keys).values("source")
    return visible_resources(access).filter(pk__in=sources).exclude(pk__in=keys).order_by("-pk")


def linked_but_not_public(access: Access, records: QuerySet[Resource]) -> QuerySet[Resource]:
    """The records outside these that their public values refer to, and that the public does not see."""
    keys = records.values("pk")
    targets = Reference.objects.filter(source__in=keys, private=False).values("target")
    hidden = visible_resources(access).exclude(state__in=access.workflow.public_state_ids, restricted=False)
    return hidden.filter(pk__in=targets).exclude(pk__in=keys).select_related("owner").order_by("sort_key")


def not_done(run: BulkRun) -> QuerySet[BulkItem]:
    """The records that were left out, and any that a cancelled run did not reach."""
    items = run.items.select_related("resource").order_by("resource_id")
    return items if run.status == BulkRun.Status.CANCELLED else items.exclude(reason="")


def _own_runs(access: Access) -> QuerySet[BulkRun]:
    runs = BulkRun.objects.filter(project=access.project, user=access.user_id)
    return runs if access.is_member else runs.none()


def _goes_through(access: Access, run: BulkRun) -> Q:
    """`workflow.rules` as a condition, for the forecast alone. The operations decide."""
    mine = Q(owner=access.user_id)
    if run.action == BulkRun.Action.SHARE:
        return Q(owner__isnull=False) if access.is_admin else mine
    if run.action == BulkRun.Action.TRANSITION:
        allowed = {pk: each for pk, each in transitions_of(access, run).items() if access.has(each.role)}
        strict = any(each.target.needs_complete for each in allowed.values())
        return Q(state__in=list(allowed)) & (mine | Q(owner=None)) & (Q(incomplete=False) if strict else Q())
    changeable = Q(
        state__in=[pk for pk in access.workflow.states_by_id if rules.open_transitions(access, pk)]
    )
    return changeable & (mine if run.action == BulkRun.Action.DELETE else mine | Q(owner=None))
