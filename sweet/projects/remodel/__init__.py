"""Changing a stored model while records exist. Every edit is a `Change`, which is assessed and applied."""

from sweet.projects.remodel.applying import apply_change, confirm_change
from sweet.projects.remodel.assessing import assess_change
from sweet.projects.remodel.change import (
    BusyError,
    Change,
    ChangeRefusedError,
    StaleChangeError,
    UnsafeChangeError,
    UnsoundModelError,
)
from sweet.projects.remodel.impact import Effect, Impact
from sweet.projects.remodel.pending import discard_change, propose_change
from sweet.projects.remodel.sources import remember_source, source_of

__all__ = [
    "BusyError",
    "Change",
    "ChangeRefusedError",
    "Effect",
    "Impact",
    "StaleChangeError",
    "UnsafeChangeError",
    "UnsoundModelError",
    "apply_change",
    "assess_change",
    "confirm_change",
    "discard_change",
    "propose_change",
    "remember_source",
    "source_of",
]
