"""Deleting a project of 100,000 records: the memory that it takes, and how long it holds others up."""

import os
import resource
import sys
import time
from typing import Any

import django

SIZES = (10_000, 100_000)
LIMIT = 0.05
"""The share of the whole work that one transaction may take."""
_BATCH = 1000


def fill(cast: Any, count: int) -> None:
    """Copies one letter, with its values, its history, its search entry and its link to one person."""
    from ontology.iris import new_id
    from sweet.resources.models import Reference, Resource, Revision, SearchEntry, Value

    letter = cast.letter(author=cast.person().uid, genre="love", sent="1850-01-01", keyword=["ink", "wax"])
    owners = {
        Value: "resource_id",
        Revision: "resource_id",
        SearchEntry: "resource_id",
        Reference: "source_id",
    }

    def copy(row: Any, **changed: object) -> Any:
        own = {each.attname: getattr(row, each.attname) for each in row._meta.fields if each.name != "id"}
        return type(row)(**own | changed)

    for _start in range(0, count, _BATCH):
        made = Resource.objects.bulk_create(copy(letter, uid=new_id()) for _each in range(_BATCH))
        for table, key in owners.items():
            rows = list(table._default_manager.filter(**{key: letter.pk}))
            table._default_manager.bulk_create(copy(row, **{key: each.pk}) for each in made for row in rows)


def measure() -> int:
    from django.conf import settings
    from django.core.management import call_command

    from sweet import datadir
    from sweet.projects.deleting import delete_project, purge_deleted
    from sweet.resources.models import Resource
    from tests.cast import Cast

    datadir.prepare(settings.DATA_DIR)
    call_command("migrate", verbosity=0)
    share = 0.0
    for count in SIZES:
        cast = Cast()
        fill(cast, count)
        before, started = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
        with _Transactions() as transactions:
            delete_project(cast.admin, cast.project.name)
            purge_deleted(None)
        if Resource.objects.exists():
            return 1
        gain = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1024
        share = transactions.longest / (time.process_time() - started)
        sys.stdout.write(
            f"{count:,} records: {time.process_time() - started:.1f} s of CPU, peak memory +{gain:.0f} MB, "
            f"longest transaction {transactions.longest * 1000:.0f} ms of CPU\n"
        )
    return int(share > LIMIT)


class _Transactions:
    """Times each run of statements within one transaction."""

    def __enter__(self) -> "_Transactions":
        from django.db import connection

        self.longest, self._began = 0.0, time.process_time()
        connection.execute_wrappers.append(self._timed)
        return self

    def __exit__(self, *exception: object) -> None:
        from django.db import connection

        connection.execute_wrappers.remove(self._timed)

    def _timed(self, execute: Any, sql: str, parameters: Any, many: bool, context: Any) -> Any:
        if not context["connection"].in_atomic_block:
            self._began = time.process_time()
        try:
            return execute(sql, parameters, many, context)
        finally:
            self.longest = max(self.longest, time.process_time() - self._began)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    sys.exit(measure())
