"""The page that says what deleting a project destroys, and asks for its name."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from sweet.projects.deleting import delete_project, losses_of
from sweet.resources.errors import InvalidError
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from sweet.web.project.admins import admin_view
from workflow.access import Access


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def delete(request: HttpRequest, access: Access) -> HttpResponse:
    typed, error = request.POST.get("name", ""), ""
    if request.method == "POST":
        try:
            delete_project(access, typed)
        except InvalidError as refusal:
            error = refusal.faults[0].message
        else:
            messages.success(request, _('"{name}" has been deleted.').format(name=access.project.name))
            return HttpResponseRedirect(reverse("home"))
    return render_page(
        request,
        access,
        "projects/delete.html",
        {"losses": losses_of(access), "typed": typed, "error": error},
        crumbs=[Crumb(_("Settings"), project_url(access, "project-settings")), Crumb(_("Delete"))],
        status=400 if error else 200,
    )
