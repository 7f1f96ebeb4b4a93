"""The Celery tasks that update and check the triplestore. The schedule makes up for lost messages."""

import logging
import time
from threading import Event, Lock

from celery import shared_task
from django.db import InterfaceError, OperationalError

from sweet.celery import INSPECTION_TASK, SYNC_TASK
from sweet.resources.outbox import wake_worker
from sweet.triplestore.client import Store, StoreUnavailableError
from sweet.triplestore.inspections import carry_out_next
from sweet.triplestore.ledger import enqueue_unknown_projects
from sweet.triplestore.location import store_endpoints
from sweet.triplestore.sync import sync_batch

logger = logging.getLogger(__name__)

TURN_SECONDS = 2
_outage = Event()
_ledger_lock = Lock()
_inspecting = Lock()


@shared_task(name=SYNC_TASK)
def sync() -> None:
    """An outage is logged when it begins and when it ends. The outbox keeps all changes meanwhile."""
    try:
        with store_endpoints() as endpoints:
            _take_a_turn(Store(endpoints))
    except (StoreUnavailableError, OperationalError, InterfaceError) as error:
        if not _outage.is_set():
            _outage.set()
            logger.warning("Changes are waiting for the triplestore. %s", error)
    else:
        if _outage.is_set():
            _outage.clear()
            logger.warning("Changes reach the triplestore again.")


@shared_task(name=INSPECTION_TASK)
def inspect() -> None:
    """One at a time in a worker, so that its other threads stay free."""
    if not _inspecting.acquire(blocking=False):
        return
    try:
        while carry_out_next():
            pass
    except (OperationalError, InterfaceError) as error:
        logger.warning("A check of the triplestore has to wait: %s", error)
    finally:
        _inspecting.release()


def _take_a_turn(store: Store) -> None:
    """A long backlog goes back to the end of the queue now and then, so that other jobs get a thread."""
    with _ledger_lock:
        enqueue_unknown_projects(store)
    deadline = time.monotonic() + TURN_SECONDS
    while sync_batch(store) is not None:
        if time.monotonic() > deadline:
            wake_worker()
            return
