"""A refusal as sentences for a page."""

from django.utils.translation import gettext as _

from sweet.resources.errors import InvalidError, NotFoundError
from workflow.access import Access
from workflow.rules import ConflictError, NotAllowedError, RefusedError


def reasons_for(access: Access, refusal: RefusedError) -> list[str]:
    """Faults are named by their field's label. A record that is not found stays a 404."""
    if isinstance(refusal, NotFoundError):
        raise refusal
    if not isinstance(refusal, InvalidError):
        return [str(refusal)]
    names = {"note": _("Note"), "curator_note": _("Curator's note")}
    properties = access.schema.properties
    named = (
        (properties[f.field].label if f.field in properties else names.get(f.field), f)
        for f in refusal.faults
    )
    return [f"{name}: {fault.message}" if name else fault.message for name, fault in named]


def status_for(refusal: RefusedError) -> int:
    return 409 if isinstance(refusal, ConflictError) else 403 if isinstance(refusal, NotAllowedError) else 400
