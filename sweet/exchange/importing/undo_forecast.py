"""What undoing an import would do, if nothing changed meanwhile."""

from dataclasses import dataclass

from django.db.models import Count, F, Q

from sweet.exchange.models import ImportJob
from sweet.resources.models import Resource
from workflow import rules
from workflow.access import Access

NAMED = 10


@dataclass(frozen=True)
class UndoForecast:
    removed: int
    reverted: int
    public: int
    """Of those that are removed or reverted."""
    staying: int
    """Edited since, claimed by another, or in a state that the user has no say in."""
    named: list[Resource]
    """The first of those that stay."""


def forecast_undo(access: Access, job: ImportJob) -> UndoForecast:
    rows = job.records.filter(undone=False, resource__deleted_at=None)
    claimed = Q(resource__owner__isnull=False) & ~Q(resource__owner=access.user_id)
    states = [pk for pk in access.workflow.states_by_id if rules.open_transitions(access, pk)]
    stays = Q(after__gt=0, resource__version__gt=F("after")) | claimed | ~Q(resource__state__in=states)
    counts = rows.aggregate(
        removed=Count("pk", filter=~stays & Q(before=0)),
        reverted=Count("pk", filter=~stays & Q(before__gt=0)),
        public=Count("pk", filter=~stays & Q(resource__state__in=access.workflow.public_state_ids)),
        staying=Count("pk", filter=stays),
    )
    staying = rows.filter(stays).select_related("resource").order_by("pk")[:NAMED]
    return UndoForecast(**counts, named=[row.resource for row in staying])
