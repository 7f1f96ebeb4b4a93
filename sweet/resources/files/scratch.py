"""Temporary folders. They lie in the data folder, since /tmp may be small or held in memory."""

import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.conf import settings

_STALE_SECONDS = 2 * 24 * 3600


@contextmanager
def scratch_folder() -> Iterator[Path]:
    _root().mkdir(parents=True, exist_ok=True)
    # A machine that runs no worker has nobody else to do this.
    remove_stale_scratch()
    with tempfile.TemporaryDirectory(dir=_root(), ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def remove_stale_scratch() -> None:
    """What a killed process has left."""
    for folder in _root().glob("*"):
        with suppress(FileNotFoundError):
            if folder.stat().st_mtime < time.time() - _STALE_SECONDS:
                shutil.rmtree(folder, ignore_errors=True)


def _root() -> Path:
    return Path(settings.DATA_DIR, "tmp")
