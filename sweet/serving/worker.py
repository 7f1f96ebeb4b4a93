"""The worker's process: Celery on threads, which behave alike on Linux and macOS."""

import os
import sys
import threading
import warnings
from pathlib import Path
from typing import Any, NoReturn

import django
from celery import bootsteps, signals
from celery.exceptions import SecurityWarning

from sweet.celery import SWEEP_SECONDS, SYNC_TASK, app
from sweet.serving.schedule import run_schedule

THREADS = 4


@signals.setup_logging.connect
def keep_django_logging(**details: Any) -> None:
    """Celery leaves logging alone when this signal has a receiver."""


def start_schedule(**details: Any) -> None:
    threading.Thread(target=run_schedule, name="schedule", daemon=True).start()


@signals.worker_ready.connect
def catch_up(**details: Any) -> None:
    """Changes may be left from before the start."""
    app.send_task(SYNC_TASK)


def heartbeat_step(file: Path) -> type[bootsteps.StartStopStep]:
    class Heartbeat(bootsteps.StartStopStep):
        """Celery starts and stops this with each connection, so it beats only while jobs can arrive."""

        requires = ("celery.worker.consumer.tasks:Tasks",)
        entry: Any = None

        def start(self, parent: Any) -> None:
            file.touch()
            self.entry = parent.timer.call_repeatedly(SWEEP_SECONDS, file.touch)

        def stop(self, parent: Any) -> None:
            if self.entry:
                self.entry.cancel()

    return Heartbeat


def run_worker(*, threads: int = THREADS, schedule: bool, heartbeat: Path | None = None) -> NoReturn:
    if schedule:
        signals.worker_ready.connect(start_schedule)
    if heartbeat:
        app.steps["consumer"].add(heartbeat_step(heartbeat))
    # The checks import every page, which a worker never needs.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # It is about running as root, which is the operator's choice for all of the processes alike.
    warnings.simplefilter("ignore", SecurityWarning)
    # Celery announces each shutdown there, however quiet it is told to be. Logs go to standard error.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    worker = app.Worker(
        pool="threads",
        concurrency=threads,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    sys.exit(worker.exitcode)


if __name__ == "__main__":
    django.setup()
    run_worker(schedule=True)
