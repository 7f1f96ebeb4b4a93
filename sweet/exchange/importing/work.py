"""A job in hand: its progress, its findings, and transactions that leave room for other writers."""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.models import Project
from standoff.characters import clean_text
from sweet.accounts.models import User
from sweet.exchange.importing import limits
from sweet.exchange.importing.incoming import Place
from sweet.exchange.importing.leases import lease_end
from sweet.exchange.models import ImportFinding, ImportJob
from workflow.access import Access, access_for
from workflow.models import Role

Watcher = Callable[[ImportJob], None]
"""Is shown the job whenever it has moved on."""

COUNTS = ("created", "updated", "unchanged", "skipped", "stubs", "values", "warnings", "errors")
UNDO_COUNTS = ("taken_back", "kept")
TRANSACTION_SECONDS = 0.15
"""After this, a transaction that goes record by record ends."""
_REPORT_SECONDS = 0.5
_FINDINGS_HELD = 1000


class CancelledError(Exception):
    pass


class LeaseLostError(Exception):
    """Another process has taken the job up, or its project has been deleted."""


class ProjectChangedError(Exception):
    """The model, the workflow or the user's role is no longer what the records were checked against."""


def access_of(job: ImportJob, *, lock: bool = False) -> Access:
    projects = Project.objects.select_for_update(no_key=True) if lock else Project.objects.all()
    if (project := projects.filter(pk=job.project_id).first()) is None:
        raise LeaseLostError
    if job.actor_id is None:
        return Access(project, role=Role.ADMIN)
    return access_for(User.objects.get(pk=job.actor_id), project)


def note_for(job: ImportJob) -> str:
    return _("Imported from {file}.").format(file=job.name)


class Pace:
    """SQLite has one writer and no queue: the others try again every so often.

    So it is left free for at least half as long as it was held.
    """

    def __init__(self) -> None:
        self._free_until = 0.0

    @contextmanager
    def transaction(self) -> Iterator[None]:
        if connection.vendor == "sqlite":
            time.sleep(max(0.0, self._free_until - time.monotonic()))
        with transaction.atomic():
            start = time.monotonic()
            yield
        self._free_until = time.monotonic() + min(1.0, (time.monotonic() - start) / 2)


class Work:
    def __init__(self, job: ImportJob, watcher: Watcher | None = None) -> None:
        self.job = job
        self.access = access_of(job)
        self.counts: Counter[str] = Counter()
        self._watcher = watcher
        self._undoing = job.task == ImportJob.Task.UNDO
        self._findings: list[ImportFinding] = []
        self._reported_at = 0.0
        self._pace = Pace()

    def forget_findings(self) -> None:
        """Those of an earlier attempt. They have no dependants, so this is one statement."""
        self.job.findings.filter(of_undo=self._undoing).delete()

    def error(self, place: Place, message: str, label: str = "", record: str = "") -> None:
        self._note("errors", place, message, label, record)

    def warn(self, place: Place, message: str, label: str = "", record: str = "") -> None:
        self._note("warnings", place, message, label, record)

    def _note(self, kind: str, place: Place, message: str, label: str, record: str) -> None:
        self.counts[kind] += 1
        if self.counts[kind] <= limits.MAX_FINDINGS:
            finding = ImportFinding(
                job_id=self.job.pk,
                error=kind == "errors",
                of_undo=self._undoing,
                place=clean_text(str(place)[:1000]),
                line=place.line or place.row,
                column=clean_text(place.column[:1000]),
                label=clean_text(label[:200]),
                record=record,
                message=clean_text(message[:4000]),
            )
            self._findings.append(finding)

    def begin(self, phase: ImportJob.Phase, total: int = 0) -> None:
        self.job.phase, self.job.done, self.job.total = phase, 0, total
        self._reported_at = 0.0
        self.advance(0)

    def advance(self, records: int = 1) -> None:
        """Call this often, and outside a transaction. It is where a job is cancelled."""
        self.job.done += records
        if time.monotonic() - self._reported_at > _REPORT_SECONDS or len(self._findings) > _FINDINGS_HELD:
            self._save()
            if ImportJob.objects.filter(pk=self.job.pk, cancelling=True).exists():
                raise CancelledError

    def end(self, status: ImportJob.Status) -> None:
        self._save(status=status, lease="", leased_until=None, cancelling=False)

    @transaction.atomic
    def _save(self, **more: object) -> None:
        job = self.job
        facts: dict[str, object] = {"phase": job.phase, "done": job.done, "total": job.total}
        facts |= {name: self.counts[name] for name in (UNDO_COUNTS if self._undoing else COUNTS)}
        facts |= {"leased_until": lease_end(), "touched_at": timezone.now(), **more}
        self._update(**facts)
        ImportFinding.objects.bulk_create(self._findings, batch_size=500)
        self._findings.clear()
        for name, fact in facts.items():
            setattr(job, name, fact)
        self._reported_at = time.monotonic()
        if self._watcher:
            self._watcher(job)

    def _update(self, **facts: object) -> None:
        if not ImportJob.objects.filter(pk=self.job.pk, lease=self.job.lease).update(**facts):
            raise LeaseLostError

    @contextmanager
    def writing(self) -> Iterator[None]:
        """A transaction in which the lease is held and the project is as it was."""
        with self._pace.transaction():
            now = access_of(self.job, lock=True)
            self._update(leased_until=lease_end())
            if _standing(now) != _standing(self.access):
                raise ProjectChangedError
            yield


def _standing(access: Access) -> object:
    return access.role, access.project.model_version, access.project.archived
