"""Asks before an import is undone, and says what that will affect."""

from django.db.models import Count, F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from sweet.exchange import importing
from sweet.web.access import project_view
from sweet.web.frame import render_page
from sweet.web.imports.job import job_crumbs, refused
from sweet.web.links import project_url
from workflow import rules
from workflow.access import Access
from workflow.rules import ConflictError

NAMED = 10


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
    rows = job.records.filter(undone=False, resource__deleted_at=None)
    claimed = Q(resource__owner__isnull=False) & ~Q(resource__owner=access.user_id)
    states = [pk for pk in access.workflow.states_by_id if rules.open_transitions(access, pk)]
    stays = Q(after__gt=0, resource__version__gt=F("after")) | claimed | ~Q(resource__state__in=states)
    counts = rows.aggregate(
        removed=Count("pk", filter=~stays & Q(before=0)),
        reverted=Count("pk", filter=~stays & Q(before__gt=0)),
        public=Count("pk", filter=~stays & Q(resource__state__in=access.workflow.public_state_ids)),
        staying=Count("pk", filter=stays),
    )
    context = {
        **counts,
        "job": job,
        "named": [
            row.resource for row in rows.filter(stays).select_related("resource").order_by("pk")[:NAMED]
        ],
        "records_url": project_url(access, "grid", **{"import": job.uid}),
    }
    return render_page(
        request, access, "imports/undo.html", context, crumbs=job_crumbs(access, job, _("Undo"))
    )
