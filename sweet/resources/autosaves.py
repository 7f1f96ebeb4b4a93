"""Keeps unsaved input on the server, for its author alone, until it is saved or discarded."""

from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from standoff.characters import clean_text
from sweet.resources.models import Autosave
from workflow.access import Access

MOST = 200
"""For one user in one project. Beyond that the oldest goes."""
_CLOSED_FOR = timedelta(minutes=10)


@dataclass(frozen=True)
class Opening:
    """One opening of a form."""

    key: str
    user_id: int
    project_id: int
    record_id: str = ""
    is_proposal: bool = False


@transaction.atomic
def keep(opening: Opening, class_key: str, label: str, posted: str) -> bool:
    """False if the form has been saved or discarded in the meantime."""
    fields = {"class_key": clean_text(class_key[:500]), "label": clean_text(label[:200]), "posted": posted}
    row, created = _row(opening, **fields)
    if created:
        surplus = _of(opening).exclude(posted="").order_by("-saved_at").values_list("pk", flat=True)[MOST:]
        Autosave.objects.filter(pk__in=list(surplus)).delete()
        return True
    return bool(
        Autosave.objects.filter(pk=row.pk).exclude(posted="").update(saved_at=timezone.now(), **fields)
    )


@transaction.atomic
def close(opening: Opening) -> None:
    row, created = _row(opening)
    if not created:
        Autosave.objects.filter(pk=row.pk).update(posted="", label="", saved_at=timezone.now())
    _of(opening).filter(posted="", saved_at__lt=timezone.now() - _CLOSED_FOR).delete()


def autosaves_of(access: Access) -> QuerySet[Autosave]:
    """The user's own, newest first. The input itself is loaded only when it is read."""
    rows = Autosave.objects.filter(user=access.user_id or 0, project=access.project).exclude(posted="")
    return rows.defer("posted").order_by("-saved_at")


def opening_of(row: Autosave) -> Opening:
    return Opening(row.key, row.user_id, row.project_id, row.record_id, row.is_proposal)


def _row(opening: Opening, **fields: str) -> tuple[Autosave, bool]:
    where = {name: getattr(opening, name) for name in ("user_id", "project_id", "record_id", "is_proposal")}
    defaults = {**where, **fields, "saved_at": timezone.now()}
    return Autosave.objects.defer("posted").get_or_create(key=opening.key, defaults=defaults)


def _of(opening: Opening) -> QuerySet[Autosave]:
    return Autosave.objects.filter(user=opening.user_id, project=opening.project_id)
