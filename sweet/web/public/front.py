"""A visitor's first pages: the public projects, and a project's front page."""

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ontology.schema import SchemaClass, by_label
from ontology.texts import fold
from sweet.resources.queries import Selection, select
from sweet.resources.queries.tallies import Tally, tally_of
from sweet.web.frame import render_page
from sweet.web.links import grid_url, project_url
from sweet.web.public.citing import Head, citation_of
from sweet.web.workbench import home as workbench
from sweet.web.workbench.rows import grid_rows
from workflow.access import Access, visible_projects

RECENT = 6
MOST_TYPES = 24
# Every combination of filters has an address, and some addresses are dear to answer.
_NOT_FOR_ROBOTS = (
    "/api/",
    "/sign-in/",
    *(f"/projects/*/{each}" for each in ("export/", "query/", "sparql", "grid/")),
    *(f"/projects/*/records/?*{each}" for each in ("is.", "from.", "to.", "sort=", "size=", "q=")),
)


@require_safe
def home(request: HttpRequest) -> HttpResponseBase:
    if request.user.is_authenticated:
        return workbench.home(request)
    projects = sorted(visible_projects(request.user), key=lambda each: (each.archived, fold(each.name)))
    if not projects:
        return redirect_to_login(request.get_full_path())
    names = ", ".join(each.name for each in projects)
    head = Head(_("Projects"), _("Published research data: {names}").format(names=names), reverse("home"))
    return render(request, "public/home.html", {"projects": projects, "head": head})


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    rules = "".join(f"Disallow: {each}\n" for each in _NOT_FOR_ROBOTS)
    return HttpResponse(f"User-agent: *\n{rules}", content_type="text/plain; charset=utf-8")


@require_safe
def front_page(request: HttpRequest, access: Access) -> HttpResponse:
    project, tally = access.project, tally_of(access, None)
    head = Head(project.name, project.description or project.name, project_url(access))
    context = {
        "head": head,
        "total": tally.total,
        "types": [(each, count, grid_url(access, each)) for each, count in _types(access, tally)],
        "rows": grid_rows(access, select(access, Selection(sort="-modified"))[:RECENT]),
        "citation": citation_of(project, head.url),
    }
    return render_page(request, access, "public/front.html", context)


def _types(access: Access, tally: Tally) -> list[tuple[SchemaClass, int]]:
    """The primary types that have records. If none has, those that do."""
    schema = access.schema
    counts = {each: sum(tally.by_class[pk] for pk in each.family_ids) for each in schema.primary_classes()}
    if not any(counts.values()):
        counts = {schema.classes_by_id[pk]: count for pk, count in tally.by_class.items()}
    largest = sorted(filter(counts.__getitem__, counts), key=counts.__getitem__, reverse=True)[:MOST_TYPES]
    return [(each, counts[each]) for each in by_label(largest)]
