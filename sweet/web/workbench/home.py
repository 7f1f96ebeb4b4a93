"""The list of projects."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from ontology.texts import fold
from sweet.web.access import signed_in
from workflow.access import own_projects, visible_projects


@require_safe
@signed_in
def home(request: HttpRequest) -> HttpResponse:
    own = set(own_projects(request.user).values_list("pk", flat=True))
    projects = sorted(visible_projects(request.user), key=lambda project: fold(project.name))
    context = {
        "own": [project for project in projects if project.pk in own and not project.archived],
        "others": [project for project in projects if project.pk not in own and not project.archived],
        "archived": [project for project in projects if project.archived],
        "in_archived": bool(own),
    }
    return render(request, "workbench/home.html", context)
