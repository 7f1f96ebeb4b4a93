"""What a check, a run or an undo found."""

import csv
import io
from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from sweet.exchange.models import ImportFinding, ImportJob

_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def findings_of(job: ImportJob) -> QuerySet[ImportFinding]:
    """Of the last task: errors first, each kind in the order of the file."""
    return job.findings.filter(of_undo=job.task == ImportJob.Task.UNDO).order_by("-error", "line", "pk")


def report_csv(job: ImportJob) -> Iterator[str]:
    """The findings as a table to download, line by line. The mark at its start tells Excel of UTF-8."""
    yield "\ufeff" + _line(_("Kind"), _("Place"), _("Record"), _("Message"))
    for each in findings_of(job).iterator():
        yield _line(_("Error") if each.error else _("Warning"), each.place, each.label, each.message)


def _line(*cells: str) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(f"'{cell}" if cell.startswith(_FORMULA) else cell for cell in cells)
    return line.getvalue()
