"""Has thumbnails and browser-ready copies made. The rows that are pending are the queue."""

import logging
import shutil
import subprocess
import sys
import time
from datetime import timedelta
from pathlib import Path

from celery import current_app
from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from sweet.celery import PREVIEW_TASK
from sweet.resources.files import rendering
from sweet.resources.files.formats import BY_MIME_TYPE, FORMATS
from sweet.resources.files.scratch import scratch_folder
from sweet.resources.models import StoredFile

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
MAX_SECONDS = 600
_LEASE = timedelta(seconds=60)
_RENEW_SECONDS = 15

SHOWN_BY_BROWSERS = {FORMATS[key].mime_type for key in ("jpeg", "png", "gif", "webp", "svg")}


def ask_for_preview(stored: StoredFile) -> bool:
    """Whether the file is of a kind that gets one."""
    found = BY_MIME_TYPE[stored.mime_type]
    if found.medium == "StillImage" and not found.textual:
        too_long = max(stored.width or 0, stored.height or 0) > rendering.SIDES["copy"]
        stored.needs_copy = too_long or stored.mime_type not in SHOWN_BY_BROWSERS
    elif found != FORMATS["pdf"] or not stored.page_count:
        return False
    stored.preview = StoredFile.Preview.PENDING
    stored.save(update_fields=["preview", "needs_copy"])
    return True


def wake_worker() -> None:
    """The message only saves waiting for the next sweep, so a broker that is down must not fail an upload."""
    try:
        current_app.send_task(PREVIEW_TASK)
    except Exception as error:  # noqa: BLE001 - each transport raises its own
        logger.warning("The worker could not be told of an upload: %s", error)


def waiting() -> QuerySet[StoredFile]:
    """The smallest first, so that one huge scan does not keep a hundred photographs waiting."""
    free = Q(leased_until=None) | Q(leased_until__lt=timezone.now())
    return StoredFile.objects.filter(free, preview=StoredFile.Preview.PENDING).order_by("size")


def make_next_preview() -> None:
    """An attempt that breaks off is repeated when its lease has run out. Doing one twice does no harm."""
    stored = waiting().first()
    lease = {"leased_until": timezone.now() + _LEASE, "attempts": F("attempts") + 1}
    if stored is None or not waiting().filter(pk=stored.pk).update(**lease):
        return
    row = StoredFile.objects.filter(pk=stored.pk)
    made = _make(stored, row) if stored.attempts < MAX_ATTEMPTS else ""
    row.update(preview=StoredFile.Preview.READY if made else StoredFile.Preview.FAILED, preview_type=made)


def _make(stored: StoredFile, row: QuerySet[StoredFile]) -> str:
    """The type of what was made, or nothing if the file cannot be drawn."""
    parts = ["thumbnail", *["copy"] * stored.needs_copy]
    with scratch_folder() as folder:
        with default_storage.open(stored.storage_name()) as source, (folder / "original").open("wb") as copy:
            shutil.copyfileobj(source, copy)
        made = _render(stored, row, folder, parts)
        for part in parts if made else ():
            with (folder / part).open("rb") as file:
                default_storage.save(stored.storage_name(part), File(file))
    return made


def _render(stored: StoredFile, row: QuerySet[StoredFile], folder: Path, parts: list[str]) -> str:
    command = [sys.executable, "-P", "-m", rendering.__name__, str(folder), stored.mime_type, *parts]
    deadline = time.monotonic() + MAX_SECONDS
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        while True:
            try:
                made, errors = process.communicate(timeout=_RENEW_SECONDS)
                break
            except subprocess.TimeoutExpired:
                if time.monotonic() > deadline:
                    process.kill()
                row.update(leased_until=timezone.now() + _LEASE)
    if process.returncode == 0:
        return made.decode()
    if process.returncode < 0 and time.monotonic() < deadline:
        # A signal may mean no more than that the server is stopping, so this is tried again.
        raise ChildProcessError(f"signal {-process.returncode} ended the drawing of the file {stored.uid}")
    cause = errors.decode(errors="replace").strip().rpartition("\n")[2] or "It took too long."
    logger.warning("The file %s gets no preview. %s", stored.uid, cause)
    return ""
