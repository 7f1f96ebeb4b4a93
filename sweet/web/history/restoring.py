"""The page that shows what restoring a version would change, and does it."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from sweet.resources import operations
from sweet.resources.operations.restore import restored_content
from sweet.resources.queries import find_resource
from sweet.resources.queries.versions import read_version
from sweet.resources.stored import load
from sweet.web.access import project_view, whole_number
from sweet.web.history.diffs import compare
from sweet.web.history.refusals import reasons_for, status_for
from sweet.web.history.versions import history_page
from sweet.web.links import record_url
from workflow import rules
from workflow.access import Access


@require_http_methods(["GET", "HEAD", "POST"])
@project_view
def restore(request: HttpRequest, access: Access, resource_id: str, number: int) -> HttpResponse:
    resource = find_resource(access, resource_id)
    context: dict[str, Any] = {"version": read_version(access, resource, number)}
    status = 200
    if request.method == "POST":
        try:
            _restore(request, access, resource_id, number)
        except rules.RefusedError as refusal:
            context["reasons"], status = reasons_for(access, refusal), status_for(refusal)
        else:
            messages.success(request, _("The record is as it was in version {number}.").format(number=number))
            return redirect(record_url(access, resource_id))

    now = load(access.schema, resource).content
    try:
        if no_claim := rules.why_not_claim(access, resource):
            raise no_claim
        content = restored_content(access, resource, now, number)
    except rules.RefusedError as refusal:
        context["reasons"] = reasons_for(access, refusal)
    else:
        context |= {
            "content": content,
            "diff": compare(access, resource, now, content),
            "owns": rules.holds_claim(access, resource),
            "public": resource.state_id in access.workflow.public_state_ids,
        }
    return history_page(request, access, resource, "history/restore.html", context, _("Restore"), status)


@transaction.atomic
def _restore(request: HttpRequest, access: Access, resource_id: str, number: int) -> None:
    if "claim" in request.POST:
        operations.claim_resource(access, resource_id)
    version = whole_number(request.POST.get("version")) or 0
    operations.restore_resource(access, resource_id, version, number, request.POST.get("comment", ""))
