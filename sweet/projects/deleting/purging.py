"""Removes all that a deleted project has left, in steps so small that no other writer waits for long.

It keeps no state: each step leaves the tables whole, and any later turn carries on from what is left.
"""

import math
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from django.core.files.storage import default_storage
from django.db import connection, models
from django.db.models import ForeignObjectRel, QuerySet
from django.db.models.functions import Now

from ontology.models import Project
from sweet.resources.models import OutboxEntry, Resource
from sweet.triplestore.client import Store
from sweet.triplestore.ledger import forget_project

_FIRST_BATCH, _LARGEST_BATCH = 8, 2000
_STEP_SECONDS = 0.2
_WORK_SECONDS = 0.4
# A writer that waits for SQLite looks again every 0.1 s, and would seldom hit the gap between two steps.
_PAUSE_SECONDS = 0.12


def purge_deleted(store: Store | None, seconds: float = math.inf) -> bool:
    """Works for about that long, and says whether it had to stop early.

    A project's own row goes last, once the store has dropped its graphs. With no `store`, it stays.
    """
    deadline, rested = time.monotonic() + seconds, time.monotonic()
    for project in Project.deleted.order_by("pk"):
        for _step in _steps(project):
            if time.monotonic() > deadline:
                return True
            if connection.vendor == "sqlite" and time.monotonic() > rested + _WORK_SECONDS:
                time.sleep(_PAUSE_SECONDS)
                rested = time.monotonic()
        if store and not OutboxEntry.objects.filter(project=project).exists():
            forget_project(store, project)
            project.delete()
    return False


def _steps(project: Project) -> Iterator[None]:
    remover, outbox = _Remover(), OutboxEntry.objects.filter(project=project)
    yield from remover.remove(outbox.exclude(leased_until__gt=Now()))
    if outbox.exists():
        # A worker is sending these, and its triples must not reach the store after the graphs have gone.
        return
    yield from remover.clear_below(Project, [project.pk])
    yield from _remove_folder(str(project.pk))


class _Remover:
    """Follows the tables' own relations, so that it misses no table that is added later."""

    def __init__(self) -> None:
        self._sizes: dict[type[models.Model], int] = defaultdict(lambda: _FIRST_BATCH)

    def clear_below(self, model: type[models.Model], pks: Sequence[Any]) -> Iterator[None]:
        """Deletes or detaches all that refers to these rows. Django would do that in one go, in memory."""
        for relation in _relations(model):
            name = relation.field.name
            rows = relation.field.model._base_manager.filter(**{f"{name}__in": pks})
            yield from self.remove(rows, detach=name if relation.on_delete is models.SET_NULL else "")

    def remove(self, rows: QuerySet[Any], detach: str = "") -> Iterator[None]:
        model = rows.model
        while pks := list(rows.order_by().values_list("pk", flat=True)[: self._sizes[model]]):
            if not detach:
                yield from self.clear_below(model, pks)
            batch, started = model._base_manager.filter(pk__in=pks), time.monotonic()
            if detach:
                batch.update(**{detach: None})
            else:
                # One statement. `delete` would look through every relation again, with the lock held.
                batch._raw_delete(batch.db)
            self._adapt(model, len(pks), time.monotonic() - started)
            yield

    def _adapt(self, model: type[models.Model], count: int, seconds: float) -> None:
        """What a row costs differs a thousandfold: for a property, the database looks through all values."""
        if seconds > _STEP_SECONDS:
            self._sizes[model] = max(1, count // 2)
        elif seconds < _STEP_SECONDS / 2 and count == self._sizes[model]:
            self._sizes[model] = min(2 * count, _LARGEST_BATCH)


@cache
def _relations(model: type[models.Model]) -> list[ForeignObjectRel]:
    """Jobs go before the records that they name, and records before their model and their states."""

    def rank(relation: ForeignObjectRel) -> int:
        table = relation.field.model
        return 2 if table._meta.app_label in ("ontology", "workflow") else int(table is Resource)

    fields = model._meta.get_fields(include_hidden=True)
    return sorted((f for f in fields if isinstance(f, ForeignObjectRel) and not f.many_to_many), key=rank)


def _remove_folder(folder: str) -> Iterator[None]:
    """All that the storage holds for a project lies in the folder that is named after its key."""
    with suppress(FileNotFoundError):
        folders, files = default_storage.listdir(folder)
        for name in folders:
            yield from _remove_folder(f"{folder}/{name}")
        for name in files:
            default_storage.delete(f"{folder}/{name}")
            yield
        default_storage.delete(folder)
