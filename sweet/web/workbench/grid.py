"""The grid: a page of records, filtered and sorted as its address says."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from sweet.resources.queries import SORTS, Selection, find_resource, select
from sweet.web.access import class_or_404, is_htmx, project_view
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.links import new_record_url, project_url
from sweet.web.workbench.rows import grid_rows
from workflow.access import Access

PAGE_SIZE = 50


@require_safe
@vary_on_headers("HX-Request")
@project_view
def grid(request: HttpRequest, access: Access) -> HttpResponse:
    selection = _selection(request, access)
    page = Paginator(select(access, selection), PAGE_SIZE).get_page(request.GET.get("page"))
    current = selection.resource_class
    title = current.label if current else _("All records")
    crumbs = [Crumb(title)]
    if target := selection.referring_to:
        title = _('Records that refer to "{label}"').format(label=target.label)
        crumbs = [*record_crumbs(access, target), Crumb(_("References"))]
    context = {
        "title": title,
        "selection": selection,
        "filtered": bool(selection.query or selection.state or selection.owner_id),
        "page": page,
        "rows": grid_rows(access, page),
        "new_url": new_record_url(access, current) if current else project_url(access, "choose-type"),
    }
    template = "workbench/grid_results.html" if is_htmx(request) else "workbench/grid.html"
    return render_page(request, access, template, context, crumbs=crumbs, current=current)


def _selection(request: HttpRequest, access: Access) -> Selection:
    given = request.GET
    sort = given.get("sort", "")
    return Selection(
        resource_class=class_or_404(access, key) if (key := given.get("class")) else None,
        state=access.workflow.states.get(given.get("state", "")),
        owner_id=access.user_id if given.get("owner") == "me" else None,
        referring_to=find_resource(access, target) if (target := given.get("refers-to")) else None,
        query=given.get("q", ""),
        sort=sort if sort in SORTS else "label",
    )
