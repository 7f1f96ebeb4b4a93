"""The Celery task that lets records follow a change to their model. The schedule sends it too."""

import logging
from threading import Lock

from celery import shared_task
from django.db import InterfaceError, OperationalError

from sweet.celery import MODEL_CHANGE_TASK
from sweet.projects.remodel import following

logger = logging.getLogger(__name__)

_running = Lock()


@shared_task(name=MODEL_CHANGE_TASK)
def run_model_changes() -> None:
    """One short turn, and a message for the next: a worker can stop at any time, and changes take turns."""
    if not _running.acquire(blocking=False):
        return
    try:
        worked = following.take_turn()
    except (OperationalError, InterfaceError) as error:
        logger.warning("A change to a model has to wait: %s", error)
        return
    finally:
        _running.release()
    if worked:
        following.wake_worker()
