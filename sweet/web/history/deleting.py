"""Deleting a record, the bin, and bringing a record back."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from sweet.resources import operations
from sweet.resources.models import Resource
from sweet.resources.operations.undelete import offline_state, why_not_publish_again, why_not_undelete
from sweet.resources.queries import Selection, find_resource, select
from sweet.resources.queries.bin import deleted_resources, deletions_of, find_even_deleted
from sweet.resources.stored import load
from sweet.web.access import project_view, whole_number
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.history.refusals import reasons_for, status_for
from sweet.web.history.versions import as_on_its_page
from sweet.web.links import grid_url, project_url, record_url
from workflow import rules
from workflow.access import Access

RECORDS_A_PAGE = 50
REFERRERS_NAMED = 20


@require_http_methods(["GET", "HEAD", "POST"])
@project_view
def delete(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    resource_class = access.schema.classes_by_id[resource.resource_class_id]
    context: dict[str, Any] = {
        "resource": resource,
        "public": resource.state_id in access.workflow.public_state_ids,
    }
    status = 200
    if request.method == "POST" and access.is_member:
        try:
            operations.delete_resource(
                access, resource_id, _version(request), request.POST.get("comment", "")
            )
        except rules.RefusedError as refusal:
            context["reasons"], status = reasons_for(access, refusal), status_for(refusal)
        else:
            message = _('"{label}" has been deleted. It can be brought back from the bin.')
            messages.success(request, message.format(label=resource.label))
            return redirect(grid_url(access, resource_class))
    elif no_claim := rules.why_not_edit(access, resource):
        messages.error(request, str(no_claim))
        return redirect(record_url(access, resource_id))
    return render_page(
        request,
        access,
        "history/delete.html",
        context | referring_to(access, resource),
        crumbs=[*record_crumbs(access, resource), Crumb(_("Delete"))],
        current=resource_class,
        status=status,
    )


@require_safe
@project_view
def deleted_records(request: HttpRequest, access: Access) -> HttpResponse:
    query = request.GET.get("q", "")
    page = Paginator(deleted_resources(access, query), RECORDS_A_PAGE).get_page(request.GET.get("page"))
    deletions, classes = deletions_of(list(page)), access.schema.classes_by_id
    rows = [(each, classes[each.resource_class_id], deletions.get(each.pk)) for each in page]
    context = {"query": query, "page": page, "rows": rows}
    return render_page(request, access, "history/bin.html", context, crumbs=[Crumb(_("Bin"))])


@require_http_methods(["GET", "HEAD", "POST"])
@project_view
def deleted_record(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_even_deleted(access, resource_id)
    if not resource.deleted_at:
        return redirect(record_url(access, resource_id))
    context: dict[str, Any] = {}
    status = 200
    if request.method == "POST":
        try:
            back = operations.undelete_resource(
                access, resource_id, _version(request), publish="publish" in request.POST
            )
        except rules.RefusedError as refusal:
            context["reasons"], status = reasons_for(access, refusal), status_for(refusal)
        else:
            state = access.workflow.states_by_id[back.state_id]
            messages.success(
                request, _('The record is back, in the state "{state}".').format(state=state.label)
            )
            return redirect(record_url(access, resource_id))

    context |= as_on_its_page(access, resource, load(access.schema, resource).content) | {
        "resource": resource,
        "deletion": deletions_of([resource]).get(resource.pk),
        "state": access.workflow.states_by_id[resource.state_id],
        "refusal": why_not_undelete(access, resource),
        "offline": offline_state(access, resource),
        "may_publish": not why_not_publish_again(access, resource),
    }
    crumbs = [Crumb(_("Bin"), project_url(access, "bin")), Crumb(resource.label)]
    return render_page(request, access, "history/deleted.html", context, crumbs=crumbs, status=status)


def referring_to(access: Access, resource: Resource, *ignored: Resource) -> dict[str, Any]:
    """What `history/referrers.html` needs."""
    referring = select(access, Selection(referring_to=resource)).exclude(
        pk__in=[each.pk for each in (resource, *ignored)]
    )
    classes, states = access.schema.classes_by_id, access.workflow.states_by_id
    return {
        "referred": resource,
        "count": referring.count(),
        "referrers": [
            (each, classes[each.resource_class_id], states[each.state_id])
            for each in referring[:REFERRERS_NAMED]
        ],
    }


def _version(request: HttpRequest) -> int:
    """No record has version 0, so a request that names none is refused as stale."""
    return whole_number(request.POST.get("version")) or 0
