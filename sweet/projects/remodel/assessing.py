"""Works out what a change would do, and changes nothing."""

from django.utils import timezone

from sweet.projects.remodel.admitting import admit
from sweet.projects.remodel.change import Change
from sweet.projects.remodel.impact import Impact
from workflow.access import Access


def assess_change(access: Access, change: Change) -> Impact:
    """Raises a `ChangeRefusedError` if the change cannot be made."""
    return Impact(assessed_at=timezone.now(), differences=admit(access, change))
