"""How far the triplestore is behind a project."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, Min, Q
from django.utils import timezone

from sweet.resources.models import OutboxEntry
from sweet.triplestore.client import Store
from sweet.triplestore.inspections import require_admin
from sweet.triplestore.location import store_endpoints
from sweet.triplestore.models import Inspection
from workflow.access import Access

FAILURES_SHOWN = 50
_ANSWER_SECONDS = 3


@dataclass(frozen=True)
class Status:
    waiting: int
    """Records, and perhaps the model. Those that are set aside are not among them."""
    waiting_singly: int
    oldest: datetime | None
    failure_count: int
    failures: list[OutboxEntry]
    outage: str
    """Why the store cannot be used just now, if it cannot."""
    inspection: Inspection | None

    @property
    def lag_seconds(self) -> int:
        return max(0, int((timezone.now() - self.oldest).total_seconds())) if self.oldest else 0


def status_of(access: Access) -> Status:
    require_admin(access)
    entries, sound = OutboxEntry.objects.filter(project=access.project), Q(error="")
    counts = entries.aggregate(
        waiting=Count("pk", filter=sound),
        waiting_singly=Count("pk", filter=sound & Q(priority=0)),
        oldest=Min("queued_at", filter=sound),
        failure_count=Count("pk", filter=~sound),
    )
    return Status(
        **counts,
        failures=list(
            entries.exclude(sound).select_related("resource__parent").order_by("pk")[:FAILURES_SHOWN]
        ),
        outage=_outage(),
        inspection=Inspection.objects.filter(project=access.project).select_related("asked_by").first(),
    )


def _outage() -> str:
    try:
        with store_endpoints() as endpoints:
            Store(endpoints).select("SELECT (1 AS ?alive) WHERE { }", _ANSWER_SECONDS)
    except ConnectionError as error:
        return str(error)
    return ""
