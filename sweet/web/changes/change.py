"""The page of one change: its impact and the question, then the progress, then what it did."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRefresh

from sweet.projects.models import ChangedRecord, ModelChange
from sweet.projects.remodel import confirm_change, discard_change
from sweet.projects.remodel.applying import gist, review_change
from sweet.projects.remodel.change import ImpactChangedError
from sweet.projects.remodel.log import affected_by, effects_of, find_change
from sweet.resources.errors import NotFoundError
from sweet.web.access import is_htmx, project_view
from sweet.web.changes.log import check_may_read, log_crumbs
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from workflow.access import Access
from workflow.rules import RefusedError

DETAILS_A_PAGE = 100
_Status = ModelChange.Status


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@project_view
def change(request: HttpRequest, access: Access, change_id: str) -> HttpResponse:
    check_may_read(access)
    try:
        row = find_change(access, change_id)
    except NotFoundError as gone:
        messages.info(request, str(gone))
        return redirect(project_url(access, "model-changes"))
    if is_htmx(request) and request.method != "POST":
        if row.status != _Status.RUNNING:
            return HttpResponseClientRefresh()
        return render(request, "changes/progress.html", {"change": row})
    if request.method == "POST" and "discard" in request.POST and row.status == _Status.PENDING:
        discard_change(access, change_id)
        messages.info(request, _("The change was discarded. The model is as it was."))
        return redirect(row.patch.get("back") or project_url(access, "model-changes"))
    try:
        if request.method == "POST" and "discard" not in request.POST:
            return _onwards(request, access, confirm_change(access, change_id, request.POST.get("seen", "")))
        if row.status == _Status.PENDING:
            review_change(access, row)
    except RefusedError as refusal:
        return _page(request, access, find_change(access, change_id), refusal)
    return _page(request, access, row)


def _onwards(request: HttpRequest, access: Access, row: ModelChange) -> HttpResponse:
    if row.status != _Status.FINISHED or not row.origin or affected_by(row, ChangedRecord.FAILED).exists():
        return redirect(project_url(access, "model-change", row.uid))
    messages.success(request, _('The change is made. "Changes" lists the records that it affected.'))
    return redirect(row.origin)


def _page(
    request: HttpRequest, access: Access, row: ModelChange, refusal: RefusedError | None = None
) -> HttpResponse:
    effects, pending = effects_of(row), row.status == _Status.PENDING
    context = {
        "change": row,
        "pending": pending,
        "effects": effects,
        "makes_strays": any(each.makes_strays for each in effects),
        "seen": gist(effects),
        "refusal": refusal,
        "impossible": refusal and not isinstance(refusal, ImpactChangedError),
        "failed": 0 if pending else affected_by(row, ChangedRecord.FAILED).count(),
        "page": Paginator(row.details, DETAILS_A_PAGE).get_page(request.GET.get("page")),
    }
    crumbs = [*log_crumbs(access), Crumb(_("Confirm") if pending else row.summary[:60])]
    status = 409 if refusal and request.method == "POST" else 200
    return render_page(request, access, "changes/change.html", context, crumbs=crumbs, status=status)
