"""The worker's process: Celery on threads, which behave alike on Linux and macOS, and its schedule."""

import os
import sys
import threading
import warnings
from typing import Any

import django
from celery import signals
from celery.beat import Scheduler, Service
from celery.exceptions import SecurityWarning

from sweet.celery import SYNC_TASK, app

THREADS = 4


@signals.setup_logging.connect
def keep_django_logging(**details: Any) -> None:
    """Celery leaves logging alone when this signal has a receiver."""


@signals.worker_ready.connect
def start_schedule(**details: Any) -> None:
    schedule = Service(app, scheduler_cls=Scheduler)
    threading.Thread(target=schedule.start, name="schedule", daemon=True).start()
    # Changes may be left from before the start.
    app.send_task(SYNC_TASK)


def main() -> None:
    # The checks import every page, which a worker never needs.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # It is about running as root, which is the operator's choice for all of the processes alike.
    warnings.simplefilter("ignore", SecurityWarning)
    # Celery announces each shutdown there, however quiet it is told to be. Logs go to standard error.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    django.setup()
    worker = app.Worker(
        pool="threads",
        concurrency=THREADS,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    sys.exit(worker.exitcode)


if __name__ == "__main__":
    main()
