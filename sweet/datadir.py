"""The data folder, and the small files in it that processes share: secrets, locks and addresses."""

import fcntl
import os
import secrets
import tempfile
from pathlib import Path
from typing import IO

from django.core.exceptions import ImproperlyConfigured
from django.utils.translation import gettext as _


def prepare(folder: Path) -> None:
    """Make the folder if it is missing, and make sure that it can be written to."""
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        message = _(
            "Cannot write to the data folder {folder}: {cause}. "
            "Set SWEET_DATA_DIR to a folder that you may write to."
        )
        cause = _("it is a file") if isinstance(error, FileExistsError) else error.strerror
        raise ImproperlyConfigured(message.format(folder=folder, cause=cause)) from error


def lock(path: Path, *, wait: bool = True) -> IO[bytes]:
    """An open file that holds a lock until it is closed, here and in each child that was handed it.

    Without `wait`, a lock that is held elsewhere raises BlockingIOError.
    """
    file = path.open("ab")
    try:
        fcntl.flock(file, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BaseException:
        file.close()
        raise
    return file


def read(path: Path) -> str:
    """The text of a small file, or nothing if there is none to be read."""
    try:
        return path.read_text().strip()
    except OSError:
        return ""


def write(path: Path, text: str) -> None:
    """Replace a small file, so that only its owner can read it and nobody sees it half written."""
    handle, draft = tempfile.mkstemp(dir=path.parent)
    try:
        with os.fdopen(handle, "w") as file:
            file.write(text)
            file.flush()
            os.fsync(handle)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


def secret(path: Path, length: int) -> str:
    """The random text kept in a file that only its owner can read. The first caller makes it."""
    prepare(path.parent)
    with lock(path.with_suffix(".lock")):
        if not path.exists() or not path.read_text().strip():
            write(path, secrets.token_urlsafe(length))
        return path.read_text().strip()
