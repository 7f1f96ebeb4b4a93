"""The buttons of a record's page: claim, share, transition and delete."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from sweet.resources import operations
from sweet.resources.errors import NotFoundError
from sweet.resources.queries import Selection, find_resource, select
from sweet.web.access import project_view, whole_number
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.links import grid_url, project_url, record_url
from sweet.web.workbench.rows import grid_rows
from workflow import rules
from workflow.access import Access

REFERRERS_NAMED = 20


@require_POST
@project_view
def claim(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    with _refusal_as_message(request):
        operations.claim_resource(access, resource_id)
        if "edit" in request.POST:
            return redirect(project_url(access, "edit-record", resource_id))
        messages.success(request, _("You have claimed this record. Only you can change it now."))
    return redirect(record_url(access, resource_id))


@require_POST
@project_view
def share(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    with _refusal_as_message(request):
        operations.share_resource(access, resource_id)
        messages.success(request, _("The record is shared: others can claim it now."))
    return redirect(record_url(access, resource_id))


@require_POST
@project_view
def transition(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    with _refusal_as_message(request):
        moved = operations.transition_resource(
            access, resource_id, request.POST.get("to", ""), _version(request)
        )
        state = access.workflow.states_by_id[moved.state_id]
        messages.success(request, _('The record is now in the state "{state}".').format(state=state.label))
    return redirect(record_url(access, resource_id))


@require_http_methods(["GET", "HEAD", "POST"])
@project_view
def delete(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    resource_class = access.schema.classes_by_id[resource.resource_class_id]
    with _refusal_as_message(request):
        if request.method == "POST":
            operations.delete_resource(access, resource_id, _version(request))
            messages.success(request, _('"{label}" has been deleted.').format(label=resource.label))
            return redirect(grid_url(access, resource_class))
        if refusal := rules.why_not_edit(access, resource):
            raise refusal
        referring = select(access, Selection(referring_to=resource)).exclude(pk=resource.pk)
        context = {
            "resource": resource,
            "public": resource.state_id in access.workflow.public_state_ids,
            "count": referring.count(),
            "rows": grid_rows(access, referring[:REFERRERS_NAMED]),
        }
        crumbs = [*record_crumbs(access, resource), Crumb(_("Delete"))]
        return render_page(
            request, access, "workbench/delete.html", context, crumbs=crumbs, current=resource_class
        )
    return redirect(record_url(access, resource_id))


def _version(request: HttpRequest) -> int:
    """No record has version 0, so a request that names none is refused as stale."""
    return whole_number(request.POST.get("version")) or 0


@contextmanager
def _refusal_as_message(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except NotFoundError:
        raise
    except rules.RefusedError as refusal:
        messages.error(request, str(refusal))
