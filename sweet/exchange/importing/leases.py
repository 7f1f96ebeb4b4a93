"""Who works on a job. A project has one import that writes at a time, so that two cannot double a record.

The holder also keeps a file locked. On the same machine, that tells at once whether it is still alive.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.db.models import F
from django.utils import timezone

from ontology.iris import new_id
from ontology.models import Project
from sweet import datadir
from sweet.exchange.models import ImportJob

_LEASE = timedelta(minutes=5)


@contextmanager
def new_lease() -> Iterator[str]:
    lease = new_id()
    _path(lease).parent.mkdir(parents=True, exist_ok=True)
    with datadir.lock(_path(lease)):
        try:
            yield lease
        finally:
            ImportJob.objects.filter(lease=lease, status=ImportJob.Status.WORKING).update(
                lease="", leased_until=None
            )
            _path(lease).unlink(missing_ok=True)


def lease_end() -> datetime:
    return timezone.now() + _LEASE


def is_held(job: ImportJob) -> bool:
    if job.status != ImportJob.Status.WORKING or not job.lease:
        return False
    if not _path(job.lease).exists():
        return job.leased_until is not None and job.leased_until > timezone.now()
    try:
        datadir.lock(_path(job.lease), wait=False).close()
    except BlockingIOError:
        return True
    return False


def other_writer(job: ImportJob) -> ImportJob | None:
    """The import that this one would have to wait for."""
    if job.task == ImportJob.Task.CHECK:
        return None
    others = ImportJob.objects.filter(project=job.project_id, status=ImportJob.Status.WORKING)
    return next(filter(is_held, others.exclude(pk=job.pk).exclude(task=ImportJob.Task.CHECK)), None)


def take(job: ImportJob, lease: str) -> bool:
    """Call this in a transaction. The job is read anew."""
    Project.objects.select_for_update(no_key=True).filter(pk=job.project_id).only("pk").first()
    try:
        job.refresh_from_db(from_queryset=ImportJob.objects.select_for_update(no_key=True))
    except ImportJob.DoesNotExist:
        return False
    if not job.busy or is_held(job) or other_writer(job):
        return False
    if job.lease:
        _path(job.lease).unlink(missing_ok=True)
    ImportJob.objects.filter(pk=job.pk).update(
        status=ImportJob.Status.WORKING, lease=lease, leased_until=lease_end(), attempts=F("attempts") + 1
    )
    job.refresh_from_db()
    return True


def give_up(job: ImportJob) -> None:
    """For a job whose holder has died, and that nobody else can go on with."""
    left = ImportJob.objects.filter(pk=job.pk, status=ImportJob.Status.WORKING, lease=job.lease)
    left.update(status=ImportJob.Status.FAILED, lease="", leased_until=None, cancelling=False)
    _path(job.lease).unlink(missing_ok=True)


def _path(lease: str) -> Path:
    return Path(settings.DATA_DIR, "tmp", f"import-{lease.encode().hex()}.lock")
