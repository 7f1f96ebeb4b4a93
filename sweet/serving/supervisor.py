"""Keeps child processes running until a signal says to stop."""

import logging
import signal
import time
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from sweet.processes.child import Child

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.1
LONGEST_PAUSE_SECONDS = 10.0
# A child that has run for this long is not failing at start, and is restarted at once.
STEADY_SECONDS = 10.0


@dataclass
class _Watch:
    """Restarts one child, with growing pauses while it keeps dying young."""

    child: Child
    started: float
    pause: float = 0.0
    due: float | None = None

    def tend(self, now: float) -> None:
        if self.due is None and not self.child.running:
            self.child.stop()
            young = now - self.started < STEADY_SECONDS
            self.pause = min(max(2 * self.pause, POLL_SECONDS), LONGEST_PAUSE_SECONDS) if young else 0.0
            self.due = now + self.pause
            logger.warning(_("The {name} has stopped. Starting it again.").format(name=self.child.name))
        if self.due is not None and now >= self.due:
            self.started, self.due = now, None
            self.child.start()


class Supervisor:
    """Inside a `with` block the children run, and Ctrl+C, SIGTERM and SIGHUP only set `stopping`."""

    def __init__(self, children: Sequence[Child]) -> None:
        self.children = children
        self.stopping = False

    def __enter__(self) -> "Supervisor":
        signal.signal(signal.SIGINT, self._note_signal)
        signal.signal(signal.SIGTERM, self._note_signal)
        # Under nohup, a closed terminal is no reason to stop.
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            signal.signal(signal.SIGHUP, self._note_signal)
        for child in self.children:
            child.start()
        return self

    def __exit__(self, *exception: object) -> None:
        for child in self.children:
            child.ask_to_stop()
        for child in self.children:
            child.stop()

    def watch(self, *others: Child) -> None:
        """Returns when it is time to stop. Other children are restarted too, but stopped by their owner."""
        watches = [_Watch(child, time.monotonic()) for child in (*self.children, *others)]
        while not self.stopping:
            for watch in watches:
                watch.tend(time.monotonic())
            time.sleep(POLL_SECONDS)

    def _note_signal(self, *details: object) -> None:
        self.stopping = True
