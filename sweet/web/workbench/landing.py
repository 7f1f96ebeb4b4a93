"""A project's landing page: the user's work in hand, and what has happened lately."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from sweet.resources.autosaves import autosaves_of
from sweet.resources.models import Resource, Revision
from sweet.resources.queries import Selection, awaiting_review, returned_to, select
from sweet.resources.queries.activity import own_providers, recent_revisions
from sweet.web.access import project_view
from sweet.web.curation.queue import review_url
from sweet.web.editor.unsaved import offers
from sweet.web.frame import Crumb, provider_crumbs, render_page
from sweet.web.links import project_url, record_url
from sweet.web.providers import current_provider, uses_providers
from sweet.web.workbench.rows import GridRow, grid_rows
from workflow import rules
from workflow.access import Access
from workflow.models import State

SHOWN = 5
RECENT = 10
MOST_RETURNED = 50
MOST_ACTIVITY = 1000
ACTIVITY_A_PAGE = 50


@dataclass(frozen=True)
class Part:
    """The first few records of a grid. `elsewhere` counts those that the chosen provider leaves out."""

    rows: list[GridRow]
    count: int
    elsewhere: int
    url: str


@dataclass(frozen=True)
class Event:
    revision: Revision
    state: State | None
    url: str


@require_safe
@project_view
def landing(request: HttpRequest, access: Access) -> HttpResponse:
    provider = current_provider(request, access)
    providers = own_providers(access) if uses_providers(access.schema) else []
    context: dict[str, Any] = {
        "providers": providers[: 2 * SHOWN],
        "provider_count": len(providers),
    }
    if access.is_member:
        context |= _own_work(access, provider)
        context["events"] = _events(access, recent_revisions(access, provider, RECENT))
    else:
        latest = select(access, Selection(provider=provider, sort="-modified"))
        context["rows"] = grid_rows(access, latest[:RECENT])
    crumbs = provider_crumbs(access, provider)
    return render_page(request, access, "workbench/overview.html", context, crumbs=crumbs)


@require_safe
@project_view
def activity(request: HttpRequest, access: Access) -> HttpResponse:
    if not access.is_member:
        raise rules.NotAllowedError(_("Only members of the project can see who changed its records."))
    provider = current_provider(request, access)
    revisions = recent_revisions(access, provider, MOST_ACTIVITY)
    page = Paginator(revisions, ACTIVITY_A_PAGE).get_page(request.GET.get("page"))
    context = {"page": page, "events": _events(access, page), "most": MOST_ACTIVITY}
    crumbs = [*provider_crumbs(access, provider), Crumb(_("Activity"))]
    return render_page(request, access, "workbench/activity.html", context, crumbs=crumbs)


def _own_work(access: Access, provider: Resource | None) -> dict[str, Any]:
    """What was typed, returned or handed in is shown whatever the provider, so that none is overlooked."""
    unsaved, returned = list(autosaves_of(access)), returned_to(access, MOST_RETURNED + 1)
    work: dict[str, Any] = {
        "offers": offers(access, unsaved[:SHOWN]),
        "unsaved_count": len(unsaved),
        "returned": [
            (each, review_url(access, each) if each.proposal else record_url(access, each.resource.uid))
            for each in returned[:SHOWN]
        ],
        "returned_count": len(returned) if len(returned) <= MOST_RETURNED else f"{MOST_RETURNED}+",
        "waiting": [(each, review_url(access, each)) for each in awaiting_review(access, SHOWN)],
        "claimed": _part(access, provider, Selection(owner_id=access.user_id), owner="me"),
    }
    if rules.why_not_create(access) is None:
        work["stubs"] = _part(access, provider, Selection(stub=True), stub="1")
    return work


def _part(access: Access, provider: Resource | None, selection: Selection, **query: str) -> Part:
    resources = select(access, replace(selection, provider=provider, sort="-modified"))
    count = resources.count()
    elsewhere = select(access, selection).count() - count if provider else 0
    url = project_url(access, "grid", **query, sort="-modified")
    return Part(grid_rows(access, resources[:SHOWN]), count, elsewhere, url)


def _events(access: Access, revisions: Iterable[Revision]) -> list[Event]:
    return [
        Event(each, access.workflow.states.get(each.state), record_url(access, each.resource.uid))
        for each in revisions
    ]
