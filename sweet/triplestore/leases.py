"""Gives outbox entries to one worker at a time. Times are the database's, so machines need not agree."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from datetime import timedelta
from threading import Event, Thread

from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import Q, QuerySet
from django.db.models.functions import Now

from ontology.iris import new_id
from sweet.resources import outbox
from sweet.resources.models import OutboxEntry

logger = logging.getLogger(__name__)

DURATION = timedelta(seconds=10)
FIRST_RETRY = timedelta(seconds=30)
LATEST_RETRY = timedelta(hours=1)


def due_entries() -> QuerySet[OutboxEntry]:
    """Those that are not set aside. A worker may be at them."""
    return OutboxEntry.objects.filter(Q(retry_at=None) | Q(retry_at__lte=Now()))


@dataclass(frozen=True)
class Lease:
    """`entries` have the stamps that they had when the lease was taken."""

    key: str
    entries: Sequence[OutboxEntry]

    @classmethod
    def take(cls) -> "Lease | None":
        """The most urgent entries that nobody holds. A single change is not batched with a backlog."""
        free = due_entries().filter(Q(leased_until=None) | Q(leased_until__lt=Now()))
        # Asked first, so that an idle worker never takes SQLite's write lock.
        if not free.exists():
            return None
        with transaction.atomic():
            found = list(
                free.select_for_update(skip_locked=True).order_by("priority", "pk")[: settings.SYNC_BATCH]
            )
            lease = cls(new_id(), [each for each in found if each.priority == found[0].priority])
            lease._rows().update(lease=lease.key, leased_until=Now() + DURATION)
        return lease if lease.entries else None

    def kept_alive(self) -> AbstractContextManager[None]:
        return renewing(self._renew)

    def set_aside(self, entry: OutboxEntry, error: str) -> None:
        """Does nothing to an entry whose record has changed since, which deserves a fresh attempt."""
        pause = min(FIRST_RETRY * 2 ** min(entry.attempts, 10), LATEST_RETRY)
        self._held().filter(pk=entry.pk, stamp=entry.stamp).update(
            attempts=entry.attempts + 1, error=error, retry_at=Now() + pause
        )

    def finish(self, synced: Sequence[OutboxEntry]) -> None:
        """Clears the entries that the store has accepted and that have not changed since; frees the rest."""
        stamps = {each.pk: each.stamp for each in synced}
        with transaction.atomic():
            # Waiting for a writer while holding other rows could end that writer in a deadlock.
            rows = self._held().select_for_update(skip_locked=True).values_list("pk", "stamp")
            cleared = {pk for pk, stamp in rows if stamps.get(pk) == stamp}
            OutboxEntry.objects.filter(pk__in=cleared).delete()
        for entry in (each for each in self.entries if each.pk not in cleared):
            if not self._held().filter(pk=entry.pk).update(lease="", leased_until=None):
                _enqueue_again(entry)

    def _rows(self) -> QuerySet[OutboxEntry]:
        return OutboxEntry.objects.filter(pk__in=[each.pk for each in self.entries])

    def _held(self) -> QuerySet[OutboxEntry]:
        return self._rows().filter(lease=self.key)

    @transaction.atomic
    def _renew(self) -> None:
        held = list(self._held().select_for_update(skip_locked=True).values_list("pk", flat=True))
        OutboxEntry.objects.filter(pk__in=held).update(leased_until=Now() + DURATION)


@contextmanager
def renewing(renew: Callable[[], object]) -> Iterator[None]:
    """Renews a lease meanwhile. That lets it be short, so the work of a dead worker is soon free."""
    if connection.in_atomic_block:
        # No other connection can see the lease yet, and one that renewed it would wait for this.
        yield
        return
    done = Event()
    thread = Thread(target=_renew_until, args=[renew, done], daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def _renew_until(renew: Callable[[], object], done: Event) -> None:
    try:
        while not done.wait(DURATION.total_seconds() / 4):
            renew()
    except DatabaseError as error:
        logger.warning("A lease could not be renewed: %s", error)
    finally:
        connection.close()


def _enqueue_again(entry: OutboxEntry) -> None:
    """After a stall the lease went to another worker, whose newer triples this one may have overwritten."""
    if entry.resource:
        outbox.enqueue_resource(entry.resource)
    else:
        outbox.enqueue_model(entry.project)
