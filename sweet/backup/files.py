"""The stored files that a database names, on their way into a backup and out of it."""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import IO

from django.core.files import File
from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from sweet.backup.archive import FILES, Writer, chunks_of
from sweet.backup.layout import Layout
from sweet.exchange.models import ImportJob
from sweet.resources.models import StoredFile


@dataclass(frozen=True)
class Named:
    """Only a file that a record holds has a `title`. The others may come and go while a backup runs."""

    name: str
    size: int | None = None
    checksum: str = ""
    title: str = ""


def named_files(layout: Layout) -> Iterator[Named]:
    projects = layout.tables.get("ontology_project")
    gone = set()
    if projects and any(each.name == "deleted_at" for each in projects._meta.fields):
        gone = set(projects._base_manager.exclude(deleted_at=None).values_list("pk", flat=True))

    if table := layout.tables.get(StoredFile._meta.db_table):
        for row in table._base_manager.exclude(project__in=gone).order_by("pk").values().iterator():
            name = StoredFile(uid=row["uid"], project_id=row["project_id"]).storage_name
            yield Named(name(), row["size"], row["checksum"], row["name"] if row["attached"] else "")
            if row["preview"] == StoredFile.Preview.READY:
                yield from (Named(name(part)) for part in ["thumbnail", *["copy"] * row["needs_copy"]])

    if table := layout.tables.get(ImportJob._meta.db_table):
        jobs = table._base_manager.filter(uploaded=True).exclude(project__in=gone).order_by("pk")
        for uid, project_id, size in jobs.values_list("uid", "project_id", "size").iterator():
            yield Named(ImportJob(uid=uid, project_id=project_id).storage_name, size)


def copy_out(named: Named, writer: Writer) -> tuple[bool, str]:
    """Whether it was copied, and what is wrong with it, if anything."""
    place = {"title": named.title, "name": named.name}
    try:
        source = default_storage.open(named.name)
    except FileNotFoundError:
        return False, named.title and _('"{title}" ({name}) is missing from the storage.').format_map(place)
    with source:
        size = source.size
        if not named.title and named.size not in (None, size):
            # It is still arriving, so nobody has been told that it is stored.
            return False, ""
        checksum = writer.stream(FILES + named.name, size, chunks_of(source))
    if named.title and checksum != named.checksum:
        return True, _('"{title}" ({name}) is no longer as it was uploaded.').format_map(place)
    return True, ""


def copy_in(name: str, size: int, content: IO[bytes]) -> None:
    """A site that moves to another database may keep its storage. What is there already stays untouched."""
    if default_storage.exists(name):
        with default_storage.open(name) as present:
            if all(ours == theirs for ours, theirs in zip_longest(chunks_of(content), chunks_of(present))):
                return
        content.seek(0)
    file = File(content, name)
    file.size = size
    default_storage.save(name, file)
    with suppress(NotImplementedError), Path(default_storage.path(name)).open("rb") as written:
        os.fsync(written.fileno())
