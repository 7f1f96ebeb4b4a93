"""A bulk run's page: the confirmation, then the progress, then the result."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRefresh

from sweet.resources.errors import InvalidError
from sweet.resources.models import BulkRun
from sweet.resources.operations.bulk import cancel_run, start_run
from sweet.resources.queries import bulk
from sweet.web.access import is_htmx, project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from sweet.web.workbench.grid.address import Address
from sweet.web.workbench.rows import grid_rows
from workflow.access import Access

NAMED = 10
LEFT_OUT_A_PAGE = 200


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@project_view
def bulk_run(request: HttpRequest, access: Access, run_id: str) -> HttpResponse:
    run = bulk.find_run(access, run_id)
    if is_htmx(request):
        if run.status != BulkRun.Status.RUNNING:
            return HttpResponseClientRefresh()
        return render(request, "workbench/bulk/progress.html", {"run": run})
    if request.method != "POST":
        return _page(request, access, run)
    if "cancel" in request.POST:
        cancel_run(access, run_id)
        return redirect(_grid_url(access, run) if run.status == BulkRun.Status.PLANNED else request.path)
    try:
        return after_start(request, access, start_run(access, run_id, request.POST.get("comment", "")))
    except InvalidError as error:
        return _page(request, access, run, error.faults[0].message)


def after_start(request: HttpRequest, access: Access, run: BulkRun) -> HttpResponse:
    """Straight back to the grid, unless there is progress to watch or something was left out."""
    if run.status != BulkRun.Status.FINISHED or run.left_out:
        return redirect(project_url(access, "bulk-run", run.uid))
    messages.success(request, _outcome(access, run))
    return redirect(_grid_url(access, run))


def _page(request: HttpRequest, access: Access, run: BulkRun, error: str = "") -> HttpResponse:
    name = _name(run)
    context: dict[str, Any] = {"run": run, "name": name, "grid_url": _grid_url(access, run)}
    if run.status == BulkRun.Status.PLANNED:
        template = "confirm"
        context |= _forecast(access, run) | {"error": error, "comment": request.POST.get("comment", "")}
    elif run.status == BulkRun.Status.RUNNING:
        template = "running"
    else:
        template = "result"
        page = Paginator(bulk.not_done(run), LEFT_OUT_A_PAGE).get_page(request.GET.get("page"))
        context |= {"outcome": _outcome(access, run), "page": page}
    crumbs = [Crumb(_("Records"), context["grid_url"]), Crumb(name)]
    template = f"workbench/bulk/{template}.html"
    return render_page(request, access, template, context, crumbs=crumbs, status=400 if error else 200)


def _forecast(access: Access, run: BulkRun) -> dict[str, Any]:
    forecast = bulk.forecast(access, run)
    target = access.workflow.states.get(run.target)
    deletes, publishes = run.action == BulkRun.Action.DELETE, bool(target and target.public)
    context = {
        "count": forecast.count,
        "left_out": run.total - forecast.count,
        "rows": grid_rows(access, forecast.records[:NAMED]),
        "more": max(forecast.count - NAMED, 0),
        "target": target,
        "offline": forecast.public if deletes or (target and not publishes) else 0,
    }
    if deletes:
        referred = bulk.referred_to(access, forecast.records)
        context |= {"referred": list(referred[:NAMED]), "referred_count": referred.count()}
        context["referrers"] = list(bulk.referring_from_outside(access, forecast.records)[:NAMED])
    elif publishes:
        hidden = bulk.linked_but_not_public(access, forecast.records)
        context |= {"hidden": list(hidden[:NAMED]), "hidden_count": hidden.count()}
    return context


def _name(run: BulkRun) -> str:
    names = {"claim": _("Claim"), "share": _("Share"), "delete": _("Delete")}
    return names.get(run.action) or _(run.transition)


def _outcome(access: Access, run: BulkRun) -> str:
    done, state = run.done, access.workflow.states.get(run.target)
    sentences = {
        "claim": ngettext("You have claimed {count} record.", "You have claimed {count} records.", done),
        "share": ngettext("{count} record has been shared.", "{count} records have been shared.", done),
        "delete": ngettext("{count} record has been deleted.", "{count} records have been deleted.", done),
        "transition": ngettext(
            '{count} record has moved to "{state}".', '{count} records have moved to "{state}".', done
        ),
    }
    return sentences[run.action].format(count=f"{done:,}", state=state.label if state else run.target)


def _grid_url(access: Access, run: BulkRun) -> str:
    return Address.of(access, QueryDict(run.origin)).url
