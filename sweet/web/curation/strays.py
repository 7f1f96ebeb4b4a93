"""The page on which the owner finds a stray value a field, and the button that removes one."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from sweet.resources import operations
from sweet.resources.errors import NotFoundError, StaleError
from sweet.resources.models import Resource
from sweet.resources.queries import find_resource
from sweet.resources.queries.curation import made_by_user
from sweet.resources.stored import load
from sweet.resources.strays import destinations, find_stray
from sweet.web.access import project_view
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.history.showing import Shower
from sweet.web.links import record_url
from sweet.web.workbench.answers import confirm, posted_number, refusal_as_message
from workflow import rules
from workflow.access import Access


@require_http_methods(["GET", "HEAD", "POST"])
@project_view
def stray(request: HttpRequest, access: Access, resource_id: str, uuid: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    with refusal_as_message(request, access, resource_id):
        try:
            if request.method != "POST":
                return _page(request, access, resource, uuid)
            _settle(request, access, resource_id, uuid)
        except NotFoundError as error:
            # Back leads here once the value has been dealt with.
            confirm(request, str(error), messages.ERROR)
    return redirect(record_url(access, resource_id))


def _settle(request: HttpRequest, access: Access, resource_id: str, uuid: str) -> None:
    version, removing = posted_number(request), "remove" in request.POST
    try:
        if removing:
            operations.remove_stray(access, resource_id, version, uuid)
        else:
            operations.move_stray(access, resource_id, version, uuid, request.POST.get("property", ""))
    except StaleError:
        # The second half of a double click finds the value gone with the user's own next version.
        resource = find_resource(access, resource_id)
        values = load(access.schema, resource).content.walk()
        if not made_by_user(access, resource, version + 1) or any(
            each.uuid == uuid for each, _hidden in values
        ):
            raise
    confirm(
        request,
        _("The value is removed. The history still has it.") if removing else _("The value is moved."),
    )


def _page(request: HttpRequest, access: Access, resource: Resource, uuid: str) -> HttpResponse:
    if refusal := rules.why_not_edit(access, resource):
        raise refusal
    content = load(access.schema, resource).content
    found = find_stray(content, uuid)
    value, shower = found.value, Shower(access, resource, [content])
    context = {
        "resource": resource,
        "public": resource.state_id in access.workflow.public_state_ids,
        "prop": access.schema.properties_by_id[value.property_id],
        "value": value,
        "shown": None if value.inner else shower.show(value),
        # What a value converts to is shown beside its field.
        "options": [
            (
                each.field.prop,
                None if each.value.inner or each.value.data == value.data else shower.show(each.value),
            )
            for each in destinations(access, found)
        ],
    }
    crumbs = [*record_crumbs(access, resource), Crumb(_("Stray value"))]
    return render_page(
        request, access, "curation/stray.html", context, crumbs=crumbs, current=content.resource_class
    )
