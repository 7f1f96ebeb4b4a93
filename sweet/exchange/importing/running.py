"""Does a job's task from start to end: in a worker, or in the process that asks for it."""

import logging
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from datetime import timedelta
from functools import partial
from pathlib import Path

from django.core.files.storage import default_storage
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from ontology.models import Project
from sweet.exchange.importing import leases
from sweet.exchange.importing.catalogue import Catalogue
from sweet.exchange.importing.formats import reader_for
from sweet.exchange.importing.incoming import IncomingRecord, Place, Remark, UnreadableError
from sweet.exchange.importing.jobs import Options, ask_for, new_job, open_upload, source_of
from sweet.exchange.importing.matching import Matcher
from sweet.exchange.importing.media import MediaFiles
from sweet.exchange.importing.packages import Package, open_package
from sweet.exchange.importing.planning import Plan, Planner
from sweet.exchange.importing.rights import target_state, why_not_import
from sweet.exchange.importing.spool import Spool
from sweet.exchange.importing.stand_ins import settle_stand_ins
from sweet.exchange.importing.undoing import Undoer
from sweet.exchange.importing.work import (
    CancelledError,
    LeaseLostError,
    ProjectChangedError,
    Watcher,
    Work,
)
from sweet.exchange.importing.writing import Writer
from sweet.exchange.models import ImportJob
from sweet.resources.errors import InvalidError
from sweet.resources.files.scratch import scratch_folder
from workflow.access import Access
from workflow.rules import ConflictError, RefusedError

logger = logging.getLogger(__name__)

Opener = Callable[[], AbstractContextManager[Package]]
Phase, Status, Task = ImportJob.Phase, ImportJob.Status, ImportJob.Task

MAX_ATTEMPTS = 5
FILES_KEPT = timedelta(days=30)
_STORED = ("created", "updated", "unchanged", "values")


def import_file(
    access: Access, path: Path, options: Options, *, dry_run: bool = False, watcher: Watcher | None = None
) -> ImportJob:
    """In this process, with the media that lie beside the file."""
    with leases.new_lease() as lease:
        with transaction.atomic():
            job = new_job(access, path, path.name, options, uploaded=False)
            job = _take_here(access, job.uid, Task.CHECK if dry_run else Task.RUN, lease)
        _carry_out(job, partial(open_package, path, job.name, media_beside=True), watcher)
    return job


def undo_here(access: Access, job_id: str, watcher: Watcher | None = None) -> ImportJob:
    close_abandoned(ImportJob.objects.filter(project=access.project))
    with leases.new_lease() as lease:
        with transaction.atomic():
            job = _take_here(access, job_id, Task.UNDO, lease)
        _carry_out(job, partial(open_upload, job), watcher)
    return job


def _take_here(access: Access, job_id: str, task: ImportJob.Task, lease: str) -> ImportJob:
    job = ask_for(access, job_id, task)
    if not leases.take(job, lease):
        raise ConflictError(_("Another import into this project is under way. Try again when it has ended."))
    return job


def run_next_job() -> bool:
    """For a worker. Whether there was one that waited, or that a killed process had left."""
    jobs = ImportJob.objects.filter(project__in=Project.objects.all())
    close_abandoned(jobs)
    for job in jobs.filter(status__in=[Status.WAITING, Status.WORKING]).order_by("touched_at"):
        if leases.is_held(job) or leases.other_writer(job):
            continue
        with leases.new_lease() as lease:
            with transaction.atomic():
                taken = leases.take(job, lease)
            if taken:
                _carry_out(job, partial(open_upload, job), None)
                return True
    return False


def close_abandoned(jobs: QuerySet[ImportJob]) -> None:
    """Ends those whose command was killed. No other process has their file."""
    for job in jobs.filter(status=Status.WORKING, uploaded=False):
        if not leases.is_held(job):
            settle_stand_ins(job)
            leases.give_up(job)


def remove_old_files() -> None:
    """The report stays, and so does what an undo needs."""
    old = ImportJob.objects.filter(uploaded=True, touched_at__lt=timezone.now() - FILES_KEPT)
    for job in old.exclude(status__in=[Status.WAITING, Status.WORKING]):
        if old.filter(pk=job.pk).update(uploaded=False):
            default_storage.delete(job.storage_name)


def _carry_out(job: ImportJob, opener: Opener, watcher: Watcher | None) -> None:
    """If the project changes on the way, it starts again: what is already stored then counts as done."""
    with translation.override(job.language), suppress(LeaseLostError):
        while job.busy:
            work = Work(job, watcher)
            try:
                _end(work, _attempt(work, opener))
            except ProjectChangedError:
                job.attempts += 1
            except KeyboardInterrupt:
                _end(work, Status.CANCELLED)
                raise


def _attempt(work: Work, opener: Opener) -> ImportJob.Status:
    job = work.job
    try:
        job.phase = ""
        work.forget_findings()
        if job.attempts > MAX_ATTEMPTS:
            work.error(
                Place(), _("This was interrupted {count} times, and is given up.").format(count=MAX_ATTEMPTS)
            )
            return Status.FAILED
        if job.task != Task.CHECK:
            jobs = ImportJob.objects.filter(project=job.project_id)
            close_abandoned(jobs.exclude(pk=job.pk))
            for each in (job, *jobs.filter(status=Status.WORKING).exclude(pk=job.pk)):
                settle_stand_ins(each)
        work.advance(0)
        if job.task == Task.UNDO:
            if refusal := why_not_import(work.access):
                raise refusal
            Undoer(work).undo()
            return Status.UNDONE
        target_state(work.access, job.state)
        with opener() as package:
            return _import(work, package)
    except CancelledError:
        return Status.CANCELLED
    except RefusedError as refusal:
        place = refusal.place if isinstance(refusal, UnreadableError) else Place()
        work.error(place, refusal.faults[0].message if isinstance(refusal, InvalidError) else str(refusal))
        return Status.FAILED if job.phase == Phase.WRITING else Status.REFUSED
    except (LeaseLostError, ProjectChangedError, OperationalError, InterfaceError):
        # A database that is away comes back, and the job is then taken up again.
        raise
    except Exception as error:
        logger.exception("The import %s broke off.", job.uid)
        cause = (
            error.strerror
            if isinstance(error, OSError)
            else _("an unexpected fault, which the log describes")
        )
        work.error(Place(), _("This broke off: {cause}. It can be run again.").format(cause=cause))
        return Status.FAILED


def _end(work: Work, status: ImportJob.Status) -> None:
    job = work.job
    if job.task != Task.CHECK:
        settle_stand_ins(job)
    if status != Status.CHECKED and job.phase != Phase.WRITING:
        for name in (*_STORED, "stubs", "skipped"):
            work.counts[name] = 0
    work.end(status)


def _import(work: Work, package: Package) -> ImportJob.Status:
    job, catalogue, media = work.job, Catalogue(work), MediaFiles(work.access, package)
    with (
        scratch_folder() as folder,
        Spool[IncomingRecord](folder / "records") as records,
        Spool[Plan](folder / "plans") as plans,
    ):
        _read(work, package, catalogue, records)
        work.begin(Phase.CHECKING, records.count)
        Matcher(work, catalogue, package.name).match_all()
        planner = Planner(work, catalogue, media)
        for batch in records.batches():
            for plan in planner.plans(batch):
                if job.task == Task.RUN:
                    plans.add(plan)
        planner.sum_up()
        if job.task == Task.CHECK:
            return Status.CHECKED
        if work.counts["errors"] and not job.skip_invalid:
            return Status.REFUSED

        for name in _STORED:
            work.counts[name] = 0
        work.begin(Phase.WRITING, plans.count)
        writer = Writer(work, catalogue, media)
        for planned in plans.batches():
            writer.write(planned)
    return Status.DONE


def _read(work: Work, package: Package, catalogue: Catalogue, records: Spool[IncomingRecord]) -> None:
    work.begin(Phase.READING)
    source = replace(source_of(work.access, work.job, package), keep_alive=partial(work.advance, 0))
    for found in reader_for(work.job.format)(source):
        if isinstance(found, Remark):
            (work.error if found.error else work.warn)(found.place, found.message)
            work.counts["skipped"] += found.skips
        else:
            catalogue.add(found)
            records.add(found)
        work.advance(not isinstance(found, Remark))
    if not (records.count or work.counts["skipped"]):
        work.warn(Place(), _("The file holds no records."))
