"""The log of changes to the model."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from sweet.projects.remodel.log import applied_changes, effects_of, pending_changes
from sweet.resources.queries import Selection, select
from sweet.web.access import project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from workflow.access import Access
from workflow.rules import NotAllowedError

CHANGES_A_PAGE = 50
PENDING_SHOWN = 20


@require_safe
@project_view
def log(request: HttpRequest, access: Access) -> HttpResponse:
    check_may_read(access)
    page = Paginator(applied_changes(access), CHANGES_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "rows": [(each, effects_of(each)) for each in page],
        "pending": list(pending_changes(access)[:PENDING_SHOWN]),
        "flagged": select(access, Selection(flagged=True)).count(),
    }
    return render_page(request, access, "changes/log.html", context, crumbs=log_crumbs(access))


def check_may_read(access: Access) -> None:
    if not access.is_admin:
        raise NotAllowedError(_("Only an admin of the project can see the changes to its model."))


def log_crumbs(access: Access) -> list[Crumb]:
    return [
        Crumb(_("Model"), project_url(access, "model")),
        Crumb(_("Changes"), project_url(access, "model-changes")),
    ]
