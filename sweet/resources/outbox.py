"""Notes what the triplestore has to catch up with. Call these in the transaction that makes the change."""

import logging
from collections.abc import Iterable
from itertools import islice

from celery import current_app
from django.db import connection, transaction
from django.utils import timezone

from ontology.iris import new_id
from ontology.models import Project
from sweet.resources.models import OutboxEntry, Resource
from workflow.models import State

logger = logging.getLogger(__name__)

_BACKLOG = 1
_BATCH = 1000
_RENEWED = ["stamp", "attempts", "error", "retry_at"]


def enqueue_resource(resource: Resource) -> None:
    """The record goes ahead of any backlog."""
    _upsert(resource.project_id, [resource.pk], 0, [*_RENEWED, "priority"])


def enqueue_backlog(project: Project, resource_pks: Iterable[int]) -> None:
    """For many records at once. They wait behind single changes."""
    waiting = iter(resource_pks)
    while batch := list(islice(waiting, _BATCH)):
        _upsert(project.pk, batch, _BACKLOG, _RENEWED)


def enqueue_project(project: Project) -> None:
    """The model and every record. Outside a transaction, no writer waits for more than one batch."""
    enqueue_model(project)
    resources = Resource.objects.filter(project=project).order_by("pk")
    enqueue_backlog(project, resources.values_list("pk", flat=True))


def enqueue_state(state: State) -> None:
    """Every record in a state. It is one statement, because other writers wait for its transaction."""
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    renewed = ", ".join(f"{column} = excluded.{column}" for column in _RENEWED)
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO resources_outboxentry"
            " (project_id, resource_id, stamp, priority, queued_at, lease, attempts, error)"
            " SELECT project_id, id, %s, %s, %s, '', 0, '' FROM resources_resource"
            " WHERE state_id = %s AND deleted_at IS NULL"
            f" ON CONFLICT (resource_id) DO UPDATE SET {renewed}",
            [new_id(), _BACKLOG, now, state.pk],
        )
    transaction.on_commit(wake_worker)


def enqueue_model(project: Project) -> None:
    again = {"stamp": new_id(), "attempts": 0, "error": "", "retry_at": None}
    OutboxEntry.objects.update_or_create(
        project=project, resource=None, defaults=again, create_defaults={**again, "queued_at": timezone.now()}
    )
    transaction.on_commit(wake_worker)


def wake_worker() -> None:
    """The message only saves waiting for the next sweep, so a broker that is down must not fail a write."""
    try:
        current_app.send_task("sweet.sync")
    except Exception as error:  # noqa: BLE001 - each transport raises its own
        logger.warning("The worker could not be told of a change: %s", error)


def _upsert(project_pk: int, resource_pks: list[int], priority: int, renewed: list[str]) -> None:
    common = {"project_id": project_pk, "stamp": new_id(), "priority": priority, "queued_at": timezone.now()}
    OutboxEntry.objects.bulk_create(
        [OutboxEntry(resource_id=pk, **common) for pk in resource_pks],
        update_conflicts=True,
        unique_fields=["resource"],
        update_fields=renewed,
    )
    transaction.on_commit(wake_worker)
