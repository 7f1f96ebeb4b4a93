"""Fills an empty database and the storage from a backup, all or nothing."""

import gzip
import tarfile
import tempfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from django.conf import settings
from django.core.exceptions import SuspiciousOperation
from django.core.files.storage import default_storage
from django.db import DataError, IntegrityError, connection, transaction
from django.utils.translation import gettext as _

from sweet.backup import archive, rows
from sweet.backup.archive import BackupError, DamagedError, Manifest, NewerError
from sweet.backup.files import copy_in
from sweet.backup.layout import Layout, UnknownMigrationError
from sweet.backup.saving import Contents

_MALFORMED = (
    tarfile.TarError,
    gzip.BadGzipFile,
    zlib.error,
    EOFError,
    LookupError,
    StopIteration,
    TypeError,
    ValueError,
    SuspiciousOperation,
)


def examine(file: IO[bytes]) -> tuple[Manifest, Layout]:
    """Refuses a backup that this release cannot restore. It needs no database."""
    manifest = archive.verified_manifest(file)
    try:
        return manifest, Layout.named(manifest.migrations)
    except UnknownMigrationError as error:
        raise NewerError(file, manifest.release) from error


def restore_backup(file: IO[bytes], manifest: Manifest, layout: Layout, warn: rows.Warn) -> Contents:
    """Leaves the tables as the backup's release had them. Migrating onwards is then a plain upgrade."""
    Layout.of_database().require_empty()
    layout.create()
    try:
        with _new_files() as added, transaction.atomic():
            layout.require_empty()
            layout.clear()
            counts, files = _fill(file, layout, added, warn)
            connection.check_constraints()
    except (IntegrityError, DataError) as error:
        message = _("Nothing was restored, because the database refuses a row of the backup: {cause}")
        raise BackupError(message.format(cause=error)) from error
    except _MALFORMED as error:
        raise DamagedError(file) from error
    if connection.vendor == "postgresql":
        # Until it has counted them, it plans its queries for empty tables.
        with connection.cursor() as cursor:
            cursor.execute(f"ANALYZE {', '.join(map(connection.ops.quote_name, layout.tables))}")
    return Contents(manifest, counts, files)


def _fill(file: IO[bytes], layout: Layout, added: IO[str], warn: rows.Warn) -> tuple[Counter[str], int]:
    counts: Counter[str] = Counter()
    files = 0
    for member, size, content in archive.members(file):
        if member.startswith(archive.TABLES):
            table = member.split("/")[1]
            counts[table] += rows.load(layout.tables[table], content, warn)
        elif member.startswith(archive.FILES):
            name = member.removeprefix(archive.FILES)
            if not name.isprintable():
                raise DamagedError(file)
            if not default_storage.exists(name):
                added.write(f"{name}\n")
            copy_in(name, size, content)
            files += 1
    if counts.keys() != layout.tables.keys():
        raise DamagedError(file)
    return counts, files


@contextmanager
def _new_files() -> Iterator[IO[str]]:
    """Takes a name on each line, and removes those files again if the block fails."""
    with tempfile.SpooledTemporaryFile(archive.CHUNK, "w+", dir=str(settings.DATA_DIR)) as added:
        try:
            yield added
        except Exception:
            # Not after Ctrl+C, which may come just when the rows that name them have been committed.
            with suppress(OSError):
                added.seek(0)
                for line in added:
                    default_storage.delete(line.rstrip("\n"))
            raise
