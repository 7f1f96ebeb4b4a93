"""The two steps of a merge: find the other record, then choose what to keep."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from sweet.resources import operations
from sweet.resources.merging import choices_between
from sweet.resources.models import Resource
from sweet.resources.operations.merge import check_merge, goes_into_hiding, why_not_merge
from sweet.resources.queries import find_resource
from sweet.resources.queries.bin import find_even_deleted
from sweet.resources.queries.proposals import pending_proposals
from sweet.resources.queries.twins import found_twins, likely_twins
from sweet.resources.stored import load_all
from sweet.resources.visibility import sees
from sweet.web.access import project_view, whole_number
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.history.deleting import referring_to
from sweet.web.history.refusals import reasons_for, status_for
from sweet.web.history.showing import Shower
from sweet.web.links import record_url
from sweet.web.merge.sides import rows_of
from workflow import rules
from workflow.access import Access

CANDIDATES_SHOWN = 20


@require_http_methods(["GET", "HEAD", "POST"])
@project_view
def merge(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    survivor = find_resource(access, resource_id)
    if isinstance(not_allowed := why_not_merge(access, survivor), rules.NotAllowedError):
        raise not_allowed
    if not request.GET.get("with"):
        return _page(request, access, survivor, "merge/find.html", _candidates(request, access, survivor))
    gone = find_even_deleted(access, request.GET["with"])
    # A second click on the button, or Back, comes here.
    if gone.deleted_at:
        return redirect(record_url(access, gone.uid))

    context: dict[str, Any] = {"other": gone}
    status = 200
    if request.method == "POST":
        try:
            operations.merge_resources(access, resource_id, _asked(request.POST, gone))
        except rules.RefusedError as refusal:
            context["reasons"], status = reasons_for(access, refusal), status_for(refusal)
        else:
            messages.success(
                request, _('"{label}" has been merged into this record.').format(label=gone.label)
            )
            return redirect(record_url(access, resource_id))
    try:
        check_merge(access, survivor, gone)
    except rules.RefusedError as refusal:
        context |= {"reasons": reasons_for(access, refusal), "impossible": True}
    context |= _sides(request, access, survivor, gone) | referring_to(access, gone, survivor)
    return _page(request, access, survivor, "merge/choose.html", context, status)


def _candidates(request: HttpRequest, access: Access, resource: Resource) -> dict[str, Any]:
    query = request.GET.get("q", "").strip()
    found = (
        found_twins(access, resource, query, CANDIDATES_SHOWN)
        if query
        else likely_twins(access, resource, CANDIDATES_SHOWN)
    )
    return {
        "query": query,
        "candidates": [_described(access, each) for each in found],
        "more": len(found) == CANDIDATES_SHOWN,
    }


def _sides(request: HttpRequest, access: Access, survivor: Resource, gone: Resource) -> dict[str, Any]:
    own, other = load_all(access.schema, [survivor, gone])
    posted = None
    if request.method == "POST":
        posted = {uuid for uuids in _kept(request.POST).values() for uuid in uuids}
    shower = Shower(access, survivor, [other.content, own.content])
    visitor = Access(access.project)
    return {
        "heads": [_described(access, each) for each in (survivor, gone)],
        "rows": rows_of(shower, choices_between(own, other), posted),
        "proposals": pending_proposals(access, gone).count(),
        "hides": goes_into_hiding(access, survivor, gone),
        "goes_live": sees(visitor, survivor),
        "reveals": sees(visitor, survivor) and not sees(visitor, gone),
    }


def _asked(posted: QueryDict, gone: Resource) -> operations.Merge:
    return operations.Merge(
        gone.uid,
        whole_number(posted.get("version")) or 0,
        whole_number(posted.get("other-version")) or 0,
        gone.label if posted.get("label") == "other" else None,
        _kept(posted),
        posted.get("comment", ""),
        "allow-hidden" in posted,
    )


def _kept(posted: QueryDict) -> dict[str, list[str]]:
    return {key: posted.getlist(f"keep-{key}") for key in posted.getlist("fields")}


def _described(access: Access, resource: Resource) -> tuple[object, ...]:
    classes, states = access.schema.classes_by_id, access.workflow.states_by_id
    return resource, classes[resource.resource_class_id], states[resource.state_id]


def _page(
    request: HttpRequest,
    access: Access,
    resource: Resource,
    template: str,
    context: dict[str, Any],
    status: int = 200,
) -> HttpResponse:
    return render_page(
        request,
        access,
        template,
        {"resource": resource, **context},
        crumbs=[*record_crumbs(access, resource), Crumb(_("Merge"))],
        current=access.schema.classes_by_id[resource.resource_class_id],
        status=status,
    )
