"""The grid's page: records filtered, sorted and paged as its address says."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from sweet.resources.queries import Selection, ranking, select
from sweet.resources.queries.bulk import offered_transitions, recent_run
from sweet.web.access import is_htmx, open_view, project_view
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.links import new_record_url, project_url
from sweet.web.workbench.grid import table
from sweet.web.workbench.grid.address import LOOK
from sweet.web.workbench.grid.menus import menu_buttons
from sweet.web.workbench.grid.paging import Pager, page_of
from sweet.web.workbench.grid.reading import Grid, read_grid
from workflow.access import Access

# What the side panel and other pages lead to. Clearing the filters keeps it.
_PLACE = ("class", "refers-to", "providers", "stub")


@require_safe
@vary_on_headers("HX-Request")
@project_view
def grid(request: HttpRequest, access: Access) -> HttpResponse:
    asked = read_grid(request, access, request.GET)
    address, selection = asked.address, asked.selection
    current, title = selection.resource_class, _title(access, selection)
    crumbs = [Crumb(title)]
    if selection.referring_to:
        crumbs = [*record_crumbs(access, selection.referring_to), Crumb(_("References"))]
    faulty = {chip.parameter for chip in asked.faults}
    unfiltered = address.only(*LOOK, *(name for name in _PLACE if name not in faulty))
    may_act = bool(offered_transitions(access))
    context = {
        "title": title,
        "grid": asked,
        "selection": selection,
        "menus": menu_buttons(asked),
        "kept_by_search": address.without("q").pairs,
        "unfiltered_url": unfiltered.url if unfiltered != address.without() else "",
        "all_providers_url": address.setting("provider", "all").url,
        "new_url": new_record_url(access, current) if current else _choice_url(access, selection),
        "may_act": may_act,
        "run": recent_run(access) if may_act and not is_htmx(request) else None,
        **({} if asked.faults else _results(asked)),
    }
    template = "workbench/grid/results.html" if is_htmx(request) else "workbench/grid/page.html"
    status = 400 if asked.faults else 200
    return render_page(request, access, template, context, crumbs=crumbs, current=current, status=status)


@require_safe
@open_view
def total(request: HttpRequest, access: Access) -> HttpResponse:
    """The pager with the exact total, for a page that was sent without one."""
    asked = read_grid(request, access, request.GET)
    count = 0 if asked.faults else select(access, asked.selection).count()
    pager = Pager(asked.address, asked.page, asked.size, count)
    return render(request, "workbench/grid/total.html", {"pager": pager})


def _results(asked: Grid) -> dict[str, Any]:
    page, state = page_of(asked), asked.selection.state
    provider = asked.followed.uid if asked.followed else asked.address.get("provider") or "all"
    return {
        "pager": page.pager,
        "ranked": ranking.RANKED if page.ranked_in_part else 0,
        "headings": table.headings(asked),
        "rows": table.rows(asked, page.resources),
        "shows_creation": table.shows_creation(asked),
        "transitions": offered_transitions(asked.address.access, state.pk if state else None),
        "provider": provider,
        "export_url": asked.address.without(*LOOK).setting("provider", provider).url_of("export"),
    }


def _choice_url(access: Access, selection: Selection) -> str:
    return project_url(access, "choose-type", **({"only": "providers"} if selection.only_providers else {}))


def _title(access: Access, selection: Selection) -> str:
    if selection.referring_to:
        return _('Records that refer to "{label}"').format(label=selection.referring_to.label)
    if selection.resource_class:
        return selection.resource_class.label
    if selection.only_providers:
        return _("Providers")
    if selection.among is not None:
        return _("Affected records")
    if selection.flagged:
        return _("Flagged records")
    if selection.stub:
        return _("Stubs")
    return _("Claimed by me") if selection.owner_id == access.user_id else _("All records")
