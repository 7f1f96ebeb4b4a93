"""The grid's filters for records that a change to the model affects, or has left out of line."""

from typing import Any

from django.utils.translation import gettext as _

from ontology.values import InvalidValueError
from sweet.projects.models import ChangedRecord
from sweet.projects.remodel.log import affected_by, effects_of, find_change
from sweet.web.access import whole_number
from workflow.access import Access


def read_change(access: Access, text: str) -> tuple[dict[str, Any], str]:
    """`text` is a change's id and, after a full stop, perhaps the number of an effect or "failed"."""
    change_id, _stop, part = text.partition(".")
    row = find_change(access, change_id)
    if not part:
        return {"among": affected_by(row)}, row.summary
    if part == "failed":
        return {"among": affected_by(row, ChangedRecord.FAILED)}, _("could not follow")
    effects, number = effects_of(row), whole_number(part) or 0
    if not 1 <= number <= len(effects):
        raise InvalidValueError(_("The change has no such effect. Follow a link from its page."))
    return {"among": affected_by(row, number)}, effects[number - 1].sentence


def read_flagged(access: Access, text: str) -> tuple[dict[str, Any], str]:
    if not access.is_member:
        raise InvalidValueError(_("Only members of the project see which records are flagged."))
    if text != "1":
        raise InvalidValueError(_("Give 1 for flagged records only."))
    return {"flagged": True}, _("only")
