"""Writes a backup while people work: the tables at one instant, then the files that they name."""

import fcntl
import glob
import json
import os
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import astuple, dataclass
from importlib.metadata import version
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.backup import rows
from sweet.backup.archive import TABLES, BackupError, Manifest, Writer, is_backup
from sweet.backup.files import Named, copy_out, named_files
from sweet.backup.layout import Layout
from sweet.triplestore.snapshot import snapshot


@dataclass(frozen=True)
class Contents:
    manifest: Manifest
    rows: Counter[str]
    """By table."""
    files: int


def save_backup(path: Path, warn: rows.Warn, *, despite_lost_files: bool = False) -> Contents:
    """The database is read as it is and not migrated, so a backup can precede an upgrade."""
    path = Path(os.path.realpath(path))
    _check_place(path)
    counts: Counter[str] = Counter()
    copied = lost = 0
    with _replacing(path) as file, tempfile.TemporaryFile("w+", dir=path.parent) as names:
        with snapshot():
            layout = Layout.of_database()
            made_at = timezone.now().isoformat(timespec="seconds")
            manifest = Manifest(version("sweet"), made_at, settings.BASE_URL, layout.by_app())
            writer = Writer(file, manifest)
            for table, model in sorted(layout.tables.items()):
                for number, (count, part) in enumerate(rows.dump(model), 1):
                    writer.add(f"{TABLES}{table}/{number:06}.jsonl.gz", part)
                    counts[table] += count
            # Copying may take hours, and an open snapshot makes the database grow.
            names.writelines(json.dumps(astuple(each)) + "\n" for each in named_files(layout))
        if not counts["accounts_user"] and not counts["ontology_project"]:
            _doubt_empty_site(path, warn)
        names.seek(0)
        for line in names:
            is_copied, fault = copy_out(Named(*json.loads(line)), writer)
            copied += is_copied
            if fault:
                lost += 1
                warn(fault)
        if lost and not despite_lost_files:
            message = _(
                "No backup was written. Check the settings for the storage, or put the files named above "
                "back. To back up all the rest, add --despite-lost-files."
            )
            raise BackupError(message)
        writer.finish()
    return Contents(manifest, counts, copied)


def _doubt_empty_site(path: Path, warn: rows.Warn) -> None:
    """A scheduled job that lacks the site's settings finds a new database instead of the site's."""
    doubt = _(
        "The database {name} has no account and no project. "
        "Give this command the same SWEET_DATA_DIR and DATABASE_URL as the site."
    ).format(name=connection.settings_dict["NAME"])
    if path.exists() and path.stat().st_size:
        raise BackupError(_("{file} was not replaced. {doubt}").format(file=path, doubt=doubt))
    warn(doubt)


def _check_place(path: Path) -> None:
    if not path.parent.is_dir():
        raise BackupError(_("There is no folder {folder}. Make it first.").format(folder=path.parent))
    if not path.exists():
        return
    if not path.is_file():
        message = _("{file} is a folder or a device. Give the name of a file, as in sweet-backup.tar.")
        raise BackupError(message.format(file=path))
    database = connection.vendor == "sqlite" and Path(connection.settings_dict["NAME"]).resolve()
    with path.open("rb") as file:
        if (path == database or path.is_relative_to(settings.DATA_DIR)) and not is_backup(file):
            raise BackupError(_("{file} is part of the site's data. Give another name.").format(file=path))


@contextmanager
def _replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file for its owner alone, which takes the place of `path` once it is whole and on the disk."""
    prefix = f".{path.name[:50]}."
    for left in path.parent.glob(f"{glob.escape(prefix)}*.unfinished"):
        # That of a backup which still runs is locked, or has only just been made.
        with suppress(OSError), left.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if file.read(1):
                left.unlink()
    try:
        handle, name = tempfile.mkstemp(".unfinished", prefix, path.parent)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    try:
        with os.fdopen(handle, "wb") as draft:
            fcntl.flock(draft, fcntl.LOCK_EX)
            yield draft
            draft.flush()
            os.fsync(handle)
            Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
    # Some network file systems cannot sync a folder.
    with suppress(OSError):
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
