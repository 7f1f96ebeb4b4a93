"""The Celery tasks for records and files. The schedule sends each, which makes up for a lost message."""

import logging
from threading import Lock

from celery import shared_task
from django.db import InterfaceError, OperationalError

from sweet.celery import BULK_TASK, CLAIMS_TASK, CLEAN_UP_TASK, OLD_RUNS_TASK, PREVIEW_TASK
from sweet.resources.files import attaching, previews, scratch
from sweet.resources.operations import bulk, bulk_steps, releasing

logger = logging.getLogger(__name__)

_drawing = Lock()
_running_bulk = Lock()


@shared_task(name=PREVIEW_TASK)
def make_preview() -> None:
    """A worker draws one file at a time, so that its other threads stay free for the triplestore."""
    if not _drawing.acquire(blocking=False):
        return
    try:
        try:
            previews.make_next_preview()
        finally:
            _drawing.release()
        if previews.waiting().exists():
            previews.wake_worker()
    except (OSError, OperationalError, InterfaceError) as error:
        logger.warning("A preview has to wait: %s", error)


@shared_task(name=CLEAN_UP_TASK)
def remove_abandoned_uploads() -> None:
    attaching.remove_abandoned_uploads()
    scratch.remove_stale_scratch()


@shared_task(name=BULK_TASK)
def run_bulk_actions() -> None:
    """One short turn, and a message for the next: a worker can stop at any time, and runs take turns."""
    if not _running_bulk.acquire(blocking=False):
        return
    try:
        worked = bulk_steps.take_turn()
    except (OperationalError, InterfaceError) as error:
        logger.warning("A bulk action has to wait: %s", error)
        return
    finally:
        _running_bulk.release()
    if worked:
        bulk_steps.wake_worker()


@shared_task(name=OLD_RUNS_TASK)
def remove_old_runs() -> None:
    bulk.remove_old_runs()


@shared_task(name=CLAIMS_TASK)
def expire_idle_claims() -> None:
    releasing.expire_idle_claims()
