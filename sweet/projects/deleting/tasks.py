"""The Celery tasks that clear away deleted projects and unused uploads. The schedule sends them."""

import logging
from threading import Lock

from celery import shared_task
from django.db import DatabaseError, InterfaceError

from ontology.models import Project
from sweet.celery import PURGE_TASK, STAGED_TASK
from sweet.projects.deleting.marking import wake_worker
from sweet.projects.deleting.purging import purge_deleted
from sweet.projects.staging import remove_stale_uploads
from sweet.triplestore.client import Store, StoreUnavailableError
from sweet.triplestore.location import store_endpoints

logger = logging.getLogger(__name__)

TURN_SECONDS = 10
_purging = Lock()


@shared_task(name=STAGED_TASK)
def remove_stale_model_files() -> None:
    remove_stale_uploads()


@shared_task(name=PURGE_TASK)
def purge_deleted_projects() -> None:
    if not _purging.acquire(blocking=False):
        return
    try:
        unfinished = _take_a_turn()
    except StoreUnavailableError:
        # The sync says so in the log, once for each outage.
        return
    except (DatabaseError, InterfaceError, OSError) as error:
        logger.warning("What is left of a deleted project has to wait: %s", error)
        return
    finally:
        _purging.release()
    if unfinished:
        wake_worker()


def _take_a_turn() -> bool:
    """Rows and files first, so that they go also while the store is down."""
    if purge_deleted(None, TURN_SECONDS):
        return True
    if not Project.deleted.exists():
        return False
    with store_endpoints() as endpoints:
        return purge_deleted(Store(endpoints), TURN_SECONDS)
