"""What the grid's buttons post: an action on one row, on the ticked rows, or on all that match."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from standoff.characters import clean_text
from sweet.resources import operations
from sweet.resources.errors import InvalidError
from sweet.resources.models import BulkRun
from sweet.resources.operations.bulk import Order, plan_for_matching, plan_for_ticked, start_run
from sweet.resources.queries.bulk import offered_transitions
from sweet.web.access import project_view, whole_number
from sweet.web.links import project_url
from sweet.web.workbench.grid.address import Address
from sweet.web.workbench.grid.reading import read_grid
from sweet.web.workbench.grid.runs import after_start
from workflow import rules
from workflow.access import Access

_EASILY_UNDONE = (BulkRun.Action.CLAIM, BulkRun.Action.SHARE)


@require_POST
@project_view
def act(request: HttpRequest, access: Access) -> HttpResponse:
    """The query string is the grid's own, which is where the user comes back to."""
    address = Address.of(access, request.GET)
    try:
        return _on_row(request, address) or _on_many(request, address)
    except InvalidError as error:
        messages.error(request, " ".join(fault.message for fault in error.faults))
    except rules.RefusedError as refusal:
        messages.error(request, str(refusal))
    return redirect(address.url)


def _on_row(request: HttpRequest, address: Address) -> HttpResponse | None:
    access, given = address.access, request.POST
    if "delete" in given:
        order = Order(BulkRun.Action.DELETE, origin=address.query)
        run = plan_for_ticked(access, order, _versions(given.getlist("delete")))
        return redirect(project_url(access, "bulk-run", run.uid))
    if "edit" in given:
        resource = operations.claim_resource(access, given.get("edit", ""))
        return redirect(project_url(access, "edit-record", resource.uid, next=address.url))
    if "claim" in given:
        resource = operations.claim_resource(access, given.get("claim", ""))
        messages.success(request, _('You have claimed "{label}".').format(label=resource.label))
    elif "share" in given:
        resource = operations.share_resource(access, given.get("share", ""))
        messages.success(
            request, _('"{label}" is shared: others can claim it now.').format(label=resource.label)
        )
    else:
        return None
    return redirect(f"{address.url}#row-{resource.uid}")


def _on_many(request: HttpRequest, address: Address) -> HttpResponse:
    access, given = address.access, request.POST
    order = _order(address, given.get("action", ""))
    if "all" in given:
        # The provider is the one that the page showed, though another tab may have chosen a new one since.
        shown = QueryDict(address.setting("provider", given.get("provider", "")).query)
        grid = read_grid(request, access, shown)
        if grid.faults:
            raise rules.RefusedError(grid.faults[0].fault)
        run = plan_for_matching(access, order, grid.selection)
    else:
        run = plan_for_ticked(access, order, _versions(given.getlist("record")))
        if order.action in _EASILY_UNDONE:
            return after_start(request, access, start_run(access, run.uid))
    return redirect(project_url(access, "bulk-run", run.uid))


def _order(address: Address, action: str) -> Order:
    """A transition goes by its target and its name, which stay the same when the workflow is saved anew."""
    if action in (*_EASILY_UNDONE, BulkRun.Action.DELETE):
        return Order(BulkRun.Action(action), origin=address.query)
    for each in offered_transitions(address.access):
        if action == f"{each.target.key}:{each.name}":
            return Order(BulkRun.Action.TRANSITION, each, address.query)
    raise rules.NotAllowedError(_("There is no such action, or your role does not allow it."))


def _versions(ticked: list[str]) -> dict[str, int]:
    """Each is `ID:VERSION`. No record has version 0, so one that names none is left out as changed."""
    parts = (clean_text(each).partition(":") for each in ticked)
    return {resource_id: whole_number(version) or 0 for resource_id, _colon, version in parts}
