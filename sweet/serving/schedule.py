"""Sends the periodic jobs. Each only looks for work that waits, so a job that is sent twice does no harm."""

import time
from pathlib import Path

from celery.beat import Scheduler

from sweet.celery import SWEEP_SECONDS, app


def run_schedule(heartbeat: Path | None = None) -> None:
    """Never returns. While the broker is down, it waits for it."""
    scheduler = Scheduler(app, max_interval=SWEEP_SECONDS)
    while True:
        pause = scheduler.tick()
        if heartbeat:
            heartbeat.touch()
        time.sleep(max(pause or 0, 0))
