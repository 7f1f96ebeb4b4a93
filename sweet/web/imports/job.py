"""An import's page: its progress, what the dry run found, the result, and the next step from each."""

from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from sweet.exchange import importing
from sweet.exchange.models import ImportJob
from sweet.resources.errors import InvalidError
from sweet.web.access import is_htmx, project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.imports.listing import ACCEPTED, download, uploaded
from sweet.web.links import project_url
from workflow.access import Access
from workflow.rules import ConflictError

FINDINGS_A_PAGE = 200


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@project_view
def import_page(request: HttpRequest, access: Access, job_id: str) -> HttpResponse:
    job = importing.find_job(access, job_id)
    if request.method == "POST":
        try:
            return _act(request, access, job)
        except (InvalidError, ConflictError) as refusal:
            return refused(request, access, job, refusal)
    if is_htmx(request):
        return (
            render(request, "imports/progress.html", {"job": job, "polled": True})
            if job.busy
            else HttpResponseClientRefresh()
        )
    if job.status == ImportJob.Status.NEW and job.format == ImportJob.Format.SHEET and job.uploaded:
        return redirect(project_url(access, "import-matching", job.uid))
    context = {
        "job": job,
        "is_sheet": job.format == ImportJob.Format.SHEET,
        "was_read": job.uploaded and _was_read(job),
        "accepted": ACCEPTED,
        "states": importing.reachable_states(access),
        "can_undo": importing.can_undo(job),
        "records_url": project_url(access, "grid", **{"import": job.uid}),
        "page": Paginator(importing.findings_of(job), FINDINGS_A_PAGE).get_page(request.GET.get("page")),
    }
    return render_page(request, access, "imports/job.html", context, crumbs=job_crumbs(access, job))


def _was_read(job: ImportJob) -> bool:
    """Whether a check or a refused run has got to the end of the file, so that an import is the next step."""
    ended = job.status in (ImportJob.Status.CHECKED, ImportJob.Status.REFUSED)
    return ended and job.phase == ImportJob.Phase.CHECKING


def _act(request: HttpRequest, access: Access, job: ImportJob) -> HttpResponse:
    action = request.POST.get("action", "")
    if action == "discard":
        importing.discard_job(access, job.uid)
        messages.success(request, _('"{name}" has been discarded.').format(name=job.name))
        return redirect(project_url(access, "imports"))
    if action == "cancel":
        importing.cancel_job(access, job.uid)
    elif action in ("check", "run", "run-valid") and not job.busy:
        options = importing.Options.of(job)
        # A run that is taken up again goes on as it began.
        skip = action == "run-valid" or (
            job.skip_invalid and job.task == ImportJob.Task.RUN and action == "run"
        )
        state = request.POST.get("state", options.state)
        importing.set_options(access, job.uid, replace(options, state=state, skip_invalid=skip))
        (importing.start_check if action == "check" else importing.start_run)(access, job.uid)
    return redirect(request.path)


@require_POST
@project_view
def replace_file(request: HttpRequest, access: Access, job_id: str) -> HttpResponse:
    """The corrected file becomes an import of its own, with the same choices."""
    job = importing.find_job(access, job_id)
    try:
        corrected = uploaded(request, access, replace(importing.Options.of(job), skip_invalid=False))
    except InvalidError as refusal:
        return refused(request, access, job, refusal)
    # One that has stored records stays, so that it can be undone.
    with suppress(ConflictError):
        if job.status != ImportJob.Status.DONE:
            importing.discard_job(access, job.uid)
    importing.start_check(access, corrected.uid)
    return redirect(project_url(access, "import", corrected.uid))


@require_safe
@project_view
def report(request: HttpRequest, access: Access, job_id: str) -> StreamingHttpResponse:
    job = importing.find_job(access, job_id)
    name = _("{name} report.csv").format(name=PurePath(job.name).stem)
    return download(importing.report_csv(job), name, "text/csv; charset=utf-8")


def refused(request: HttpRequest, access: Access, job: ImportJob, refusal: Exception) -> HttpResponse:
    messages.error(request, refusal.faults[0].message if isinstance(refusal, InvalidError) else str(refusal))
    return redirect(project_url(access, "import", job.uid))


def job_crumbs(access: Access, job: ImportJob, *more: str) -> list[Crumb]:
    own = Crumb(job.name, project_url(access, "import", job.uid))
    return [Crumb(_("Import"), project_url(access, "imports")), own, *map(Crumb, more)]
