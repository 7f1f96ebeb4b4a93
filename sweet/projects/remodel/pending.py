"""A change that waits for its admin's word, with the records that it would affect."""

from collections.abc import Collection
from datetime import timedelta
from itertools import islice

from django.db import connection, transaction
from django.utils import timezone

from ontology.texts import reading_language
from standoff.characters import clean_text
from sweet.projects.models import ChangedRecord, ModelChange
from sweet.projects.remodel.admitting import touched_by
from sweet.projects.remodel.change import Change
from sweet.projects.remodel.details import details_of
from sweet.projects.remodel.following import Pace
from sweet.projects.remodel.impact import Impact
from sweet.projects.remodel.patches import patch_of
from workflow.access import Access

KEPT = timedelta(days=7)
MAX_SUMMARY = 1000
_BATCH = 5000


def propose_change(
    access: Access, change: Change, impact: Impact, *, origin: str = "", back: str = ""
) -> ModelChange:
    """Keeps the change until it is confirmed, which leads to the page `origin`, or discarded, to `back`."""
    old = ModelChange.objects.filter(status=ModelChange.Status.PENDING, touched_at__lt=timezone.now() - KEPT)
    old.delete()
    row = new_row(access, change)
    row.origin, row.patch = origin, patch_of(change, impact.differences) | {"back": back}
    store_impact(access, row, change, impact)
    return row


def new_row(access: Access, change: Change) -> ModelChange:
    summary = clean_text(change.summary)[:MAX_SUMMARY]
    return ModelChange(
        project=access.project, user_id=access.user_id, summary=summary, language=reading_language()
    )


def discard_change(access: Access, change_id: str) -> None:
    if access.is_admin:
        ModelChange.objects.filter(
            project=access.project, uid=change_id, status=ModelChange.Status.PENDING
        ).delete()


def store_impact(access: Access, row: ModelChange, change: Change, impact: Impact) -> None:
    """Not in one transaction, since there may be very many records and editors are at work."""
    row.version, row.assessed_at, row.touched_at = (
        access.project.model_version,
        impact.assessed_at,
        timezone.now(),
    )
    row.touched = touched_by(impact.differences)
    row.details = details_of(impact.differences, change.merged)
    row.effects = [each.as_json() for each in impact.effects]
    row.converting = [list(each) for each in impact.converting]
    if row.pk is None:
        row.save()
    else:
        # Only while it is pending: a second click may have applied it meanwhile.
        own = {
            name: getattr(row, name)
            for name in (
                "version",
                "assessed_at",
                "touched_at",
                "touched",
                "details",
                "effects",
                "converting",
            )
        }
        with transaction.atomic():
            if not ModelChange.objects.filter(pk=row.pk, status=ModelChange.Status.PENDING).update(**own):
                return
            row.records.all().delete()
    add_records(row, ChangedRecord.FOLLOWS, impact.following)
    for number, effect in enumerate(impact.effects, 1):
        add_records(row, number, effect.records)


def add_records(row: ModelChange, effect: int, pks: Collection[int]) -> None:
    waiting, pace = iter(pks), Pace()
    while batch := list(islice(waiting, _BATCH)):
        rows = ", ".join(f"({row.pk:d}, {pk:d}, {effect:d})" for pk in batch)
        with connection.cursor() as cursor:
            cursor.execute(
                "INSERT INTO projects_changedrecord (change_id, record, effect)"
                f" VALUES {rows} ON CONFLICT DO NOTHING"
            )
        pace.rested()
