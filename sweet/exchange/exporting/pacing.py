"""How often those who are no members of a project may export from it."""

from math import ceil

from django.utils.translation import gettext as _

from sweet.accounts.rates import EXPORTS
from workflow.access import Access
from workflow.rules import RefusedError


class TooSoonError(RefusedError):
    """`wait` is in seconds."""

    def __init__(self, message: str, wait: int) -> None:
        super().__init__(message)
        self.wait = wait


def why_not_export_yet(access: Access, client: str) -> TooSoonError | None:
    """Counts one export. A filtered one counts too, since a filter can let every record through."""
    if access.is_member or not (wait := EXPORTS.spend(client)):
        return None
    message = _("You can download {limit} exports in an hour. Try again in {minutes} min.")
    return TooSoonError(message.format(limit=EXPORTS.limit, minutes=ceil(wait / 60)), wait)
