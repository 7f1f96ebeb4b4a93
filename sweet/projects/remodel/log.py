"""Reads the log of changes, and the records that each has affected."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from sweet.projects.models import ChangedRecord, ModelChange
from sweet.projects.remodel.impact import Effect
from sweet.resources.errors import NotFoundError
from workflow.access import Access

_PENDING = ModelChange.Status.PENDING


def applied_changes(access: Access) -> QuerySet[ModelChange]:
    """The latest first."""
    return (
        _changes(access)
        .exclude(status=_PENDING)
        .defer("details", "touched", "patch")
        .order_by("-version", "-pk")
    )


def pending_changes(access: Access) -> QuerySet[ModelChange]:
    return _changes(access).filter(status=_PENDING).defer("details", "touched", "patch").order_by("-pk")


def find_change(access: Access, change_id: str) -> ModelChange:
    if row := _changes(access).filter(uid=change_id[:30]).first():
        return row
    raise NotFoundError(_("There is no such change to the model. One that was discarded is not kept."))


def effects_of(row: ModelChange) -> list[Effect]:
    """Their numbers count from 1."""
    return [Effect.from_json(each) for each in row.effects]


def affected_by(row: ModelChange, effect: int | None = None) -> QuerySet[ChangedRecord, int]:
    """The primary keys of the records under one effect or under any, for `Selection.among`."""
    records = row.records.filter(effect__gt=0) if effect is None else row.records.filter(effect=effect)
    return records.values_list("record", flat=True)


def _changes(access: Access) -> QuerySet[ModelChange]:
    # A pending row without a patch belongs to a change that is being applied at this moment.
    rows = ModelChange.objects.filter(project=access.project).exclude(status=_PENDING, patch__isnull=True)
    return rows.select_related("user") if access.is_member else rows.none()
