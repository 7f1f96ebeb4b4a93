"""Shows the backlog, the lag and the failures, and starts a check or a rebuild."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods
from django.views.decorators.vary import vary_on_headers

from sweet.triplestore.inspections import ask_for, require_admin, try_again
from sweet.triplestore.models import Inspection
from sweet.triplestore.status import status_of
from sweet.web.access import is_htmx, onwards, project_view
from sweet.web.frame import Crumb, render_page
from workflow.access import Access
from workflow.rules import RefusedError


@require_http_methods(["GET", "HEAD", "POST"])
@vary_on_headers("HX-Request")
@project_view
def sync_page(request: HttpRequest, access: Access) -> HttpResponse:
    require_admin(access)
    if request.method == "POST":
        _act(request, access)
        return onwards(request, request.path)
    template = "sync/status.html" if is_htmx(request) else "sync/page.html"
    return render_page(
        request, access, template, {"status": status_of(access)}, crumbs=[Crumb(_("Triplestore"))]
    )


def _act(request: HttpRequest, access: Access) -> None:
    action = request.POST.get("action", "")
    try:
        if action in Inspection.Kind.values:
            ask_for(access, Inspection.Kind(action))
        elif action == "again":
            try_again(access)
            messages.success(request, _("What was set aside is being sent again."))
    except RefusedError as refusal:
        messages.error(request, str(refusal))
