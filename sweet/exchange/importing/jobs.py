"""The operations on an import: upload a file, set its options, and start or cancel a check, run or undo.

Each refuses with a `RefusedError`. The work itself is done by a worker; the job's row shows how far it is.
"""

import json
import logging
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from celery import current_app
from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from sweet.celery import IMPORT_TASK
from sweet.exchange.importing.incoming import Source, UnreadableError
from sweet.exchange.importing.limits import MAX_OPTIONS_BYTES
from sweet.exchange.importing.packages import Package, format_in, open_package
from sweet.exchange.importing.rights import target_state, why_not_import
from sweet.exchange.models import ImportJob
from sweet.resources.errors import Fault, InvalidError, NotFoundError, no_such_class
from sweet.resources.files.scratch import scratch_folder
from sweet.resources.files.uploads import CHUNK, Readable, TooLargeError, UploadError, clean_name
from workflow.access import Access
from workflow.models import Role
from workflow.rules import ConflictError

logger = logging.getLogger(__name__)

Status, Task = ImportJob.Status, ImportJob.Task


@dataclass(frozen=True, kw_only=True)
class Options:
    class_key: str = ""
    """For a format that names no class."""
    state: str = ""
    """The key of the state that new records get. With none, the one in which records begin."""
    skip_invalid: bool = False
    create_stubs: bool = False
    """Whether a link by a label that no record has makes a stub."""
    reader_options: Mapping[str, Any] = field(default_factory=dict)
    """Any JSON object. The reader gets it as `Source.options`."""

    @classmethod
    def of(cls, job: ImportJob) -> "Options":
        return cls(**{name: getattr(job, name) for name in cls.__dataclass_fields__})


def jobs_of(access: Access) -> QuerySet[ImportJob]:
    """Newest first. Curators have all of the project's imports, and others their own."""
    if why_not_import(access):
        return ImportJob.objects.none()
    jobs = ImportJob.objects.filter(project=access.project).select_related("user").order_by("-pk")
    return jobs if access.has(Role.CURATOR) else jobs.filter(user=access.user_id)


def find_job(access: Access, job_id: str) -> ImportJob:
    """Its `status`, `phase`, `done`, `total` and `percent` are the progress, for as long as it is `busy`."""
    if job_id.isprintable() and (job := jobs_of(access).filter(uid=job_id).first()):
        return job
    raise NotFoundError(_("There is no such import."))


def create_job(access: Access, stream: Readable, name: str, options: Options | None = None) -> ImportJob:
    """Keeps an upload: a data file, or a zip of one with its media. Raises `UploadError`."""
    if refusal := why_not_import(access):
        raise refusal
    with scratch_folder() as folder:
        path = folder / "upload"
        with path.open("wb") as file:
            while chunk := stream.read(CHUNK):
                file.write(chunk)
                if file.tell() > settings.MAX_UPLOAD_BYTES:
                    raise TooLargeError
        job = new_job(access, path, name, options or Options(), uploaded=True)
        with path.open("rb") as written:
            default_storage.save(job.storage_name, File(written))
    return job


def new_job(access: Access, path: Path, name: str, options: Options, *, uploaded: bool) -> ImportJob:
    if refusal := why_not_import(access):
        raise refusal
    _check(access, options)
    name, size = clean_name(name), path.stat().st_size
    if not size:
        raise UploadError(_('"{name}" is empty.').format(name=name))
    try:
        file_format = format_in(path, name)
    except UnreadableError as error:
        raise UploadError(str(error)) from None
    return ImportJob.objects.create(
        project=access.project,
        user_id=access.user_id,
        actor_id=access.user_id,
        language=get_language() or "en",
        name=name,
        size=size,
        format=file_format,
        uploaded=uploaded,
        **asdict(options),
    )


@transaction.atomic
def set_options(access: Access, job_id: str, options: Options) -> ImportJob:
    """Other options make the last check void, so the job is new again."""
    job = _idle(access, job_id)
    _check(access, options)
    if options != Options.of(job):
        for name, chosen in asdict(options).items():
            setattr(job, name, chosen)
        if job.status in (Status.CHECKED, Status.REFUSED):
            job.status = Status.NEW
        job.touched_at = timezone.now()
        job.save()
    return job


@contextmanager
def open_source(access: Access, job: ImportJob) -> Iterator[Source]:
    """The job's data file as its reader will get it, for a preview. Raises `UnreadableError`."""
    with open_upload(job) as package:
        yield source_of(access, job, package)


def source_of(access: Access, job: ImportJob, package: Package) -> Source:
    return Source(access, package.path, package.name, job.class_key, job.reader_options)


@contextmanager
def open_upload(job: ImportJob) -> Iterator[Package]:
    if not (job.uploaded and default_storage.exists(job.storage_name)):
        raise UnreadableError(_no_file())
    with scratch_folder() as folder:
        # Some libraries tell the format by the ending.
        path = folder / f"upload{Path(job.name).suffix.lower()}"
        try:
            path.symlink_to(default_storage.path(job.storage_name))
        except (NotImplementedError, OSError):
            with default_storage.open(job.storage_name) as stored, path.open("wb") as file:
                shutil.copyfileobj(stored, file)
        with open_package(path, job.name, media_beside=False) as package:
            yield package


def start_check(access: Access, job_id: str) -> ImportJob:
    """A dry run. It ends as CHECKED, with the counts and findings that a run would have."""
    return _start(access, job_id, Task.CHECK)


def start_run(access: Access, job_id: str) -> ImportJob:
    """Ends as DONE, or as REFUSED with nothing stored. A job that was cancelled can be run again."""
    return _start(access, job_id, Task.RUN)


def start_undo(access: Access, job_id: str) -> ImportJob:
    """Ends as UNDONE. The records that had to stay are counted in `kept` and named in the findings."""
    return _start(access, job_id, Task.UNDO)


def can_undo(job: ImportJob) -> bool:
    return not job.busy and job.records.filter(undone=False).exists()


def cancel_job(access: Access, job_id: str) -> ImportJob:
    """Ends as CANCELLED after the batch in hand. What has been stored stays, and can be undone."""
    jobs = ImportJob.objects.filter(pk=find_job(access, job_id).pk)
    jobs.filter(status=Status.WAITING, attempts=0).update(status=Status.CANCELLED, touched_at=timezone.now())
    jobs.filter(status__in=[Status.WAITING, Status.WORKING]).update(cancelling=True)
    return find_job(access, job_id)


@transaction.atomic
def discard_job(access: Access, job_id: str) -> None:
    """Removes a job that has stored nothing, with its file."""
    job = _idle(access, job_id)
    if job.records.filter(undone=False).exists():
        raise ConflictError(_("This import has stored records. Undo it first."))
    name = job.storage_name
    job.delete()
    transaction.on_commit(lambda: default_storage.delete(name))


def wake_worker() -> None:
    """The message only saves waiting for the next sweep, so a broker that is down refuses nothing."""
    try:
        current_app.send_task(IMPORT_TASK)
    except Exception as error:  # noqa: BLE001 - each transport raises its own
        logger.warning("The worker could not be told of an import: %s", error)


@transaction.atomic
def _start(access: Access, job_id: str, task: ImportJob.Task) -> ImportJob:
    job = find_job(access, job_id)
    # A double click asks for what is already under way.
    if not (job.busy and job.task == task):
        job = ask_for(access, job_id, task)
        if task != Task.UNDO and not job.uploaded:
            raise ConflictError(_no_file())
        transaction.on_commit(wake_worker)
    return job


def ask_for(access: Access, job_id: str, task: ImportJob.Task) -> ImportJob:
    """Call this in a transaction. The job then waits for whoever takes it."""
    job = _idle(access, job_id)
    if task != Task.UNDO:
        _check(access, Options.of(job))
    elif not can_undo(job):
        raise ConflictError(_("This import has stored nothing that could be taken back."))
    job.task, job.status, job.cancelling = task, Status.WAITING, False
    job.phase, job.done, job.total, job.attempts = "", 0, 0, 0
    job.actor_id, job.language, job.touched_at = access.user_id, get_language() or "en", timezone.now()
    job.save()
    return job


def _idle(access: Access, job_id: str) -> ImportJob:
    job = ImportJob.objects.select_for_update(no_key=True).get(pk=find_job(access, job_id).pk)
    if job.busy:
        raise ConflictError(_("This import is under way. Wait for it, or cancel it."))
    return job


def _no_file() -> str:
    return _("The file of this import is not kept here. Upload it again.")


def _check(access: Access, options: Options) -> None:
    target_state(access, options.state)
    if options.class_key and options.class_key not in access.schema.classes:
        raise InvalidError([Fault("class", no_such_class(access, options.class_key))])
    written = json.dumps(options.reader_options)
    if len(written) > MAX_OPTIONS_BYTES or "\\u0000" in written:
        raise InvalidError([Fault("options", _("These options are too long, or are not plain text."))])
