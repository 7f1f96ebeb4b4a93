"""What `import-data` shows: a progress bar, the findings, and the outcome in words or as JSON."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TextColumn, TimeElapsedColumn

from sweet.exchange import importing
from sweet.exchange.importing.limits import MAX_FINDINGS
from sweet.exchange.importing.work import Watcher
from sweet.exchange.models import ImportJob

Status = ImportJob.Status
_COUNTS = ("created", "updated", "unchanged", "skipped", "stubs", "values")


@contextmanager
def progress_bar(stream: IO[str]) -> Iterator[Watcher]:
    """A bar for each phase. A stream that is no terminal gets them once, at the end."""
    columns = TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    bars: dict[str, TaskID] = {}
    progress = Progress(*columns, console=Console(file=stream), redirect_stdout=False, redirect_stderr=False)

    def show(job: ImportJob) -> None:
        if not job.phase:
            return
        if job.phase not in bars:
            progress.start()
            for earlier in progress.tasks:
                total = earlier.total or job.total
                progress.update(earlier.id, total=total, completed=total)
            bars[job.phase] = progress.add_task(str(ImportJob.Phase(job.phase).label), total=None)
        progress.update(bars[job.phase], completed=job.done, total=job.total or None)

    try:
        yield show
    finally:
        if bars:
            progress.stop()


def succeeded(job: ImportJob) -> bool:
    if job.status == Status.CHECKED:
        return job.skip_invalid or not job.errors
    return job.status in (Status.DONE, Status.UNDONE)


def finding_lines(job: ImportJob) -> Iterator[tuple[bool, str]]:
    """Errors come last, where they stay in view."""
    for each in importing.findings_of(job).order_by("error", "line", "pk").iterator():
        parts = (_("error") if each.error else _("warning"), each.place or each.label, each.message)
        yield each.error, ": ".join(filter(None, parts))
    if max(job.errors, job.warnings) > MAX_FINDINGS:
        yield (
            False,
            _("Only the first {limit} errors and warnings are listed.").format(limit=f"{MAX_FINDINGS:,}"),
        )


def result_json(job: ImportJob) -> dict[str, object]:
    """A dry run has the counts that the same command would have without `--dry-run`."""
    found: dict[bool, list[dict[str, str]]] = {True: [], False: []}
    for each in importing.findings_of(job).iterator():
        found[each.error].append({"place": each.place, "message": each.message, "label": each.label})
    counts = {name: getattr(job, name) if succeeded(job) or job.task == "run" else 0 for name in _COUNTS}
    if job.task == ImportJob.Task.UNDO:
        counts = {"taken_back": job.taken_back, "kept": job.kept}
    job_id = job.uid if job.records.exists() else None
    return {"id": job_id, **counts, "warnings": found[False], "errors": found[True]}


def refusal_json(message: str) -> dict[str, object]:
    error = {"place": "", "message": message, "label": ""}
    return {"id": None, **dict.fromkeys(_COUNTS, 0), "warnings": [], "errors": [error]}


def summary(job: ImportJob) -> str:
    if job.status == Status.UNDONE:
        return _("Undone: {count} taken back, {kept} left as they are.").format(
            count=job.taken_back, kept=job.kept
        )
    sentences = [_counts(job)]
    if job.errors:
        sentences.append(
            _("What could not be read is kept as stray values, or left out where the errors say so.")
        )
    if job.status == Status.CHECKED:
        return " ".join([_("The file can be imported:"), *sentences, _("Nothing was stored.")])
    if importing.can_undo(job):
        sentences.append(_("To take it back: --undo={id}").format(id=job.uid))
    return " ".join([_("Imported:"), *sentences])


def _counts(job: ImportJob) -> str:
    parts = [
        _("{n} created").format(n=job.created),
        _("{n} updated").format(n=job.updated),
        _("{n} unchanged").format(n=job.unchanged),
        *[_("{n} left out").format(n=job.skipped)] * bool(job.skipped),
        *[ngettext("{n} stub", "{n} stubs", job.stubs).format(n=job.stubs)] * bool(job.stubs),
        ngettext("{n} value", "{n} values", job.values).format(n=job.values),
    ]
    return ", ".join(parts) + "."


def refusal(job: ImportJob) -> str:
    if job.status not in (Status.REFUSED, Status.CHECKED):
        return _("This did not come to its end. What it has done so far stays; the command can be run again.")
    text = ngettext("Refused, with {n} error.", "Refused, with {n} errors.", job.errors).format(n=job.errors)
    can_skip = job.phase == ImportJob.Phase.CHECKING and not job.skip_invalid
    way_out = [_("Mend the file, or import it with --skip-invalid.")] * can_skip
    return " ".join([text, _("Nothing was stored."), *way_out])


def listed(job: ImportJob) -> str:
    who = job.user.username if job.user else "-"
    status = Status(job.status).label
    return f"{job.uid}  {job.created_at:%Y-%m-%d %H:%M}  {who}  {job.name}  {status}: {_counts(job)}"


def listed_json(job: ImportJob) -> dict[str, object]:
    return {
        "id": job.uid,
        "file": job.name,
        "user": job.user.username if job.user else None,
        "time": job.created_at.isoformat(),
        "status": job.status,
        "can_undo": importing.can_undo(job),
        **{name: getattr(job, name) for name in _COUNTS},
    }
