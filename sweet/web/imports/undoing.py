"""Asks before an import is undone, and says what that will affect."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from sweet.exchange import importing
from sweet.exchange.importing.undo_forecast import forecast_undo
from sweet.web.access import project_view
from sweet.web.frame import render_page
from sweet.web.imports.job import job_crumbs, refused
from sweet.web.links import project_url
from workflow.access import Access
from workflow.rules import ConflictError


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@project_view
def undo(request: HttpRequest, access: Access, job_id: str) -> HttpResponse:
    job = importing.find_job(access, job_id)
    own_page = project_url(access, "import", job.uid)
    if request.method == "POST":
        try:
            importing.start_undo(access, job.uid)
        except ConflictError as refusal:
            return refused(request, access, job, refusal)
    if request.method == "POST" or not importing.can_undo(job):
        return redirect(own_page)
    context = {
        **vars(forecast_undo(access, job)),
        "job": job,
        "records_url": project_url(access, "grid", **{"import": job.uid}),
    }
    return render_page(
        request, access, "imports/undo.html", context, crumbs=job_crumbs(access, job, _("Undo"))
    )
