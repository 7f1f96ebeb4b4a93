"""Notes what the triplestore has to catch up with. Call these inside the transaction that makes the change."""

import logging

from celery import current_app
from django.db import transaction
from django.utils import timezone

from ontology.iris import new_id
from ontology.models import Project
from sweet.resources.models import OutboxEntry, Resource

logger = logging.getLogger(__name__)


def enqueue_resource(resource: Resource) -> None:
    entry = OutboxEntry(
        project_id=resource.project_id, resource=resource, stamp=new_id(), queued_at=timezone.now()
    )
    OutboxEntry.objects.bulk_create(
        [entry],
        update_conflicts=True,
        unique_fields=["resource"],
        update_fields=["stamp", "priority", "attempts", "error"],
    )
    transaction.on_commit(wake_worker)


def enqueue_model(project: Project) -> None:
    again = {"stamp": new_id(), "attempts": 0, "error": ""}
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
