"""The list of projects, and a project's front page."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from ontology.texts import fold
from sweet.resources.queries import Selection, count_by_state, select
from sweet.web.access import project_view, signed_in
from sweet.web.frame import render_page
from sweet.web.workbench.rows import grid_rows
from workflow.access import Access, own_projects, visible_projects

RECENT = 8


@require_safe
@signed_in
def home(request: HttpRequest) -> HttpResponse:
    own = set(own_projects(request.user).values_list("pk", flat=True))
    projects = sorted(visible_projects(request.user), key=lambda project: fold(project.name))
    context = {
        "own": [project for project in projects if project.pk in own],
        "others": [project for project in projects if project.pk not in own],
    }
    return render(request, "workbench/home.html", context)


@require_safe
@project_view
def overview(request: HttpRequest, access: Access) -> HttpResponse:
    counts = count_by_state(access)
    states = [state for state in access.workflow.states.values() if access.is_member or state.public]
    context = {
        "states": [(state, counts.get(state.pk, 0)) for state in states],
        "rows": grid_rows(access, select(access, Selection(sort="-modified"))[:RECENT]),
    }
    return render_page(request, access, "workbench/overview.html", context)
