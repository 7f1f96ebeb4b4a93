"""Drains the outbox into the triplestore."""

import logging
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from django.db import DatabaseError
from django.db.models import Max
from pyoxigraph import NamedNode

from ontology.models import Project
from sweet.resources.models import OutboxEntry
from sweet.triplestore import statements
from sweet.triplestore.client import RejectedError, Store, StoreUnavailableError
from sweet.triplestore.leases import Lease, due_entries
from sweet.triplestore.names import MODEL, STATUS, graph_of
from sweet.triplestore.projection import Projection, Roots, project_model, project_records

logger = logging.getLogger(__name__)

TRIPLES_PER_REQUEST = 20_000
POLL_SECONDS = 0.05


def sync_batch(store: Store) -> int | None:
    """How many entries the store accepted, or None if none was free.

    If the store fails, the lease is left to run out: a request that got no answer may yet be applied.
    """
    lease = Lease.take()
    if lease is None:
        return None
    groups = defaultdict(list)
    for entry in lease.entries:
        groups[entry.project_id, entry.resource_id is None].append(entry)
    with lease.kept_alive():
        synced = [entry for group in groups.values() for entry in _sync(store, lease, group)]
    lease.finish(synced)
    return len(synced)


def drain(store: Store) -> int:
    """Returns when all that is in the outbox now is in the store or set aside, by whichever worker."""
    last = OutboxEntry.objects.aggregate(last=Max("pk", default=0))["last"]
    total = 0
    while due_entries().filter(pk__lte=last).exists():
        if (count := sync_batch(store)) is None:
            time.sleep(POLL_SECONDS)
        total += count or 0
    return total


def _sync(store: Store, lease: Lease, entries: Sequence[OutboxEntry]) -> list[OutboxEntry]:
    """Returns the entries that went through. A batch that fails is halved until the culprit stands alone."""
    try:
        _send(store, entries)
    except (StoreUnavailableError, DatabaseError):
        raise
    except Exception as error:  # noqa: BLE001 - whatever is wrong with one record must not hold up the others
        if half := len(entries) // 2:
            return _sync(store, lease, entries[:half]) + _sync(store, lease, entries[half:])
        _set_aside(store, lease, entries[0], error)
        return []
    return list(entries)


def _send(store: Store, entries: Sequence[OutboxEntry]) -> None:
    project = entries[0].project
    if project.deleted_at:
        return
    if resource_pks := [entry.resource_id for entry in entries if entry.resource_id]:
        for projections in _requests(project_records(project.pk, resource_pks)):
            store.update(statements.replace_records(project, projections))
    else:
        store.update(statements.replace_graph(graph_of(project, MODEL), project_model(project.pk)))


def _requests(projections: Iterable[Projection]) -> Iterator[list[Projection]]:
    """Groups of a size that a store takes in its stride. A record is never split."""
    group, size = [], 0
    for projection in projections:
        group.append(projection)
        size += sum(map(len, projection.graphs.values()))
        if size >= TRIPLES_PER_REQUEST:
            yield group
            group, size = [], 0
    if group:
        yield group


def _set_aside(store: Store, lease: Lease, entry: OutboxEntry, error: Exception) -> None:
    rejected = isinstance(error, RejectedError)
    cause = str(error) if rejected else f"{type(error).__name__}: {error}"
    if not entry.attempts:
        logger.warning("Set aside %s: %s", subject_of(entry), cause, exc_info=None if rejected else error)
    if resource := entry.resource:
        # The change may have been to hide something, so the old triples must not stay on show.
        with suppress(RejectedError, ValueError):
            roots = Roots(NamedNode(resource.iri_in(entry.project)), NamedNode(STATUS + resource.uid))
            store.update(statements.remove_records(entry.project, [roots]))
    lease.set_aside(entry, cause)


def subject_of(entry: OutboxEntry) -> str:
    """The IRI of the entry's record, or of the graph of its model."""
    project: Project = entry.project
    return entry.resource.iri_in(project) if entry.resource else graph_of(project, MODEL).value
