"""The Celery task for imports. The schedule sends it too, which takes up what a killed worker has left."""

import logging
from threading import BoundedSemaphore

from celery import shared_task
from django.db import InterfaceError, OperationalError

from sweet.celery import IMPORT_TASK
from sweet.exchange.importing import running

logger = logging.getLogger(__name__)

# A dry run need not wait for a long import, and the worker's other threads stay free for the triplestore.
_importing = BoundedSemaphore(2)


@shared_task(name=IMPORT_TASK)
def run_imports() -> None:
    if not _importing.acquire(blocking=False):
        return
    try:
        while running.run_next_job():
            pass
        running.remove_old_files()
    except (OperationalError, InterfaceError) as error:
        logger.warning("An import has to wait: %s", error)
    finally:
        _importing.release()
