"""The Celery tasks for files. The schedule sends both, which makes up for a lost message."""

import logging
from threading import Lock

from celery import shared_task
from django.db import InterfaceError, OperationalError

from sweet.celery import CLEAN_UP_TASK, PREVIEW_TASK
from sweet.resources.files import attaching, previews, scratch

logger = logging.getLogger(__name__)

_drawing = Lock()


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
