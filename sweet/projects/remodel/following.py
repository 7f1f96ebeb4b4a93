"""Lets the records follow a change, in short transactions. A batch and the cursor past it commit together."""

import logging
import time
from collections.abc import Callable, Sequence
from datetime import timedelta

from celery import current_app
from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from ontology.models import Project
from ontology.schema import Schema, schema_for
from ontology.texts import reading_in
from sweet.celery import MODEL_CHANGE_TASK
from sweet.projects.models import ChangedRecord, ModelChange
from sweet.projects.remodel.rewriting import Rewriter
from sweet.resources.models import Resource, Revision
from workflow.compiled import workflow_for

logger = logging.getLogger(__name__)

BATCH = 100
TURN_SECONDS = 0.4
LONGEST_SAVE = timedelta(seconds=60)
"""A request that read the old model may write a record for this long after the change."""
# A writer that waits for SQLite looks again every 0.1 s, and would never hit the gap between two batches.
_PAUSE_SECONDS = 0.12


class Pace:
    """Leaves a gap for other writers now and then."""

    def __init__(self) -> None:
        self._since = time.monotonic()

    def rested(self) -> bool:
        if time.monotonic() - self._since < TURN_SECONDS:
            return False
        time.sleep(_PAUSE_SECONDS if connection.vendor == "sqlite" else 0)
        self._since = time.monotonic()
        return True


def take_turn() -> bool:
    """Works for a moment on the change that has waited longest. False if there is none."""
    pk = _due().order_by("touched_at").values_list("pk", flat=True).first()
    if pk is None:
        return False
    pace = Pace()
    while take_step(pk) and not pace.rested():
        pass
    return True


def finish(change: ModelChange, schema: Schema | None = None) -> None:
    """Does all the rest in this process. A worker may help, since each step takes the next batch."""
    pace = Pace()
    while take_step(change.pk, schema):
        pace.rested()
    change.refresh_from_db()


def take_step(change_pk: int, schema: Schema | None = None) -> bool:
    """False once there is nothing more to do for now."""
    seen = _due().filter(pk=change_pk).select_related("project").only("project").first()
    if seen is None:
        return False
    # Compiled first, so that nobody waits for that.
    schema, workflow = schema or schema_for(seen.project), workflow_for(seen.project)
    with transaction.atomic():
        # Whoever changes the model takes this row too, so a batch never meets a model that has moved on.
        project = Project.objects.select_for_update(no_key=True).filter(pk=seen.project.pk).first()
        change = _due().defer("details", "effects", "touched").filter(pk=change_pk).first()
        if project is None or change is None:
            return False
        if project.model_version != seen.project.model_version:
            return True
        change.project, running = project, change.status == ModelChange.Status.RUNNING
        pks = list((_waiting(change) if running else _saved_meanwhile(change))[:BATCH])
        with reading_in(change.language):
            _rewrite(change, pks, lambda: Rewriter(change, schema, workflow))
        change.cursor = pks[-1] if len(pks) == BATCH else 0
        change.done += len(pks) * running
        if not change.cursor and running:
            change.status = ModelChange.Status.FINISHED
            change.records.filter(effect=ChangedRecord.FOLLOWS).delete()
        elif not change.cursor:
            change.unswept = False
        if running or change.cursor:
            change.touched_at = timezone.now()
        change.save(update_fields=["cursor", "done", "status", "unswept", "touched_at"])
    return change.cursor > 0


def wake_worker() -> None:
    """The schedule sends the same message, so a broker that is down only delays the records."""
    try:
        current_app.send_task(MODEL_CHANGE_TASK)
    except Exception as error:  # noqa: BLE001 - each transport raises its own
        logger.warning("The worker could not be told of a change to a model: %s", error)


def _due() -> QuerySet[ModelChange]:
    late = Q(unswept=True, applied_at__lt=timezone.now() - LONGEST_SAVE)
    return ModelChange.objects.filter(Q(status=ModelChange.Status.RUNNING) | late, project__deleted_at=None)


def _waiting(change: ModelChange) -> QuerySet[ChangedRecord, int]:
    records = change.records.filter(record__gt=change.cursor).order_by("record")
    return records.values_list("record", flat=True).distinct()


def _saved_meanwhile(change: ModelChange) -> QuerySet[Resource, int]:
    """The records that were written around the time of the change, other than by a change."""
    around = change.assessed_at - LONGEST_SAVE, (change.applied_at or change.assessed_at) + LONGEST_SAVE
    own = Revision.objects.filter(
        resource=OuterRef("pk"), version=OuterRef("version"), action=Revision.Action.REMODEL
    )
    saved = Resource.objects.filter(
        ~Exists(own), project=change.project_id, modified_at__range=around, parent=None
    )
    return saved.filter(pk__gt=change.cursor).order_by("pk").values_list("pk", flat=True)


def _rewrite(change: ModelChange, pks: Sequence[int], rewriter: Callable[[], Rewriter]) -> None:
    """A batch that fails is halved until the culprit stands alone, which must not hold up the others."""
    try:
        with transaction.atomic():
            rewriter().rewrite(pks)
    except (OperationalError, InterfaceError):
        raise
    except Exception:
        if half := len(pks) // 2:
            _rewrite(change, pks[:half], rewriter)
            _rewrite(change, pks[half:], rewriter)
        else:
            logger.exception("The record with the key %s could not follow a change to its model.", pks)
            for pk in pks:
                change.records.get_or_create(record=pk, effect=ChangedRecord.FAILED)
