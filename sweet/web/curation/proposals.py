"""A proposal's page, on which a curator decides and its author sees what became of it."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from sweet.resources import operations
from sweet.resources.models import Proposal
from sweet.resources.queries.curation import Place
from sweet.resources.queries.proposals import find_proposal, overlay_of
from sweet.web.access import onwards, project_view
from sweet.web.curation.queue import next_url, queue_crumb
from sweet.web.frame import Crumb, render_page
from sweet.web.history.diffs import FieldDiff, compare, compare_each
from sweet.web.links import project_url, record_url
from sweet.web.workbench.answers import confirm, posted_number, refusal_as_message, unsent_comment
from sweet.web.workbench.linked import hidden_links, hidden_links_sentence
from workflow import rules
from workflow.access import Access
from workflow.models import Role

_CHOICE = "field-"


@dataclass(frozen=True)
class Conflict:
    """`proposed` is what the proposal would do to the record, and `meanwhile` what others did to it."""

    key: str
    label: str
    proposed: FieldDiff | None
    meanwhile: FieldDiff | None


@require_safe
@project_view
def proposal(request: HttpRequest, access: Access, resource_id: str, pk: int) -> HttpResponse:
    found = find_proposal(access, resource_id, pk)
    resource = found.resource
    refusal = rules.why_not_curate(access, resource)
    decides = found.status == Proposal.Status.OPEN and rules.curates(access, resource.state_id)
    own = found.pending and found.author_id == access.user_id
    context = {
        "proposal": found,
        "resource": resource,
        "state": access.workflow.states_by_id[resource.state_id],
        "decides": decides,
        "queues": access.has(Role.CURATOR),
        "refusal": refusal if decides else None,
        "own": own,
        "may_amend": own and not resource.deleted_at and rules.why_not_propose(access, resource) is None,
        "place": None if request.GET.get("from") == "record" else Place.of(found),
        "unsent": unsent_comment(request, resource_id),
        **_changes(access, found),
    }
    crumbs = [queue_crumb(access), Crumb(resource.label)]
    return render_page(request, access, "curation/proposal.html", context, crumbs=crumbs)


@require_POST
@project_view
def accept(request: HttpRequest, access: Access, resource_id: str, pk: int) -> HttpResponse:
    choices = {
        name.removeprefix(_CHOICE): side == "proposal"
        for name, side in request.POST.items()
        if name.startswith(_CHOICE) and side in ("proposal", "record")
    }
    with refusal_as_message(request, access, resource_id):
        accepted = operations.accept_proposal(
            access, resource_id, pk, posted_number(request, "edition"), posted_number(request), choices
        )
        resource = accepted.resource
        message = _('The proposal for "{label}" is accepted.').format(label=resource.label)
        if "place" in request.POST and resource.state_id in access.workflow.public_state_ids:
            message = f"{message} {hidden_links_sentence(access, resource)}".strip()
        return _decided(request, access, accepted, message)
    return _again(request, access, resource_id, pk)


@require_POST
@project_view
def send_back(request: HttpRequest, access: Access, resource_id: str, pk: int) -> HttpResponse:
    with refusal_as_message(request, access, resource_id):
        returned = operations.return_proposal(
            access, resource_id, pk, posted_number(request, "edition"), request.POST.get("comment", "")
        )
        message = _('The proposal for "{label}" has gone back to {name}.')
        name = returned.author.display_name
        return _decided(request, access, returned, message.format(label=returned.resource.label, name=name))
    return _again(request, access, resource_id, pk)


@require_POST
@project_view
def withdraw(request: HttpRequest, access: Access, resource_id: str, pk: int) -> HttpResponse:
    with refusal_as_message(request, access, resource_id):
        operations.withdraw_proposal(access, resource_id, pk)
        confirm(request, _("You have withdrawn your proposal."))
    return _again(request, access, resource_id, pk)


def _changes(access: Access, found: Proposal) -> dict[str, Any]:
    """While it is pending, what it would do to the record today. Afterwards, what it proposed."""
    laid = overlay_of(access, found)
    if not found.pending:
        return {"diff": compare(access, found.resource, laid.base, laid.proposed)}
    pairs = [(laid.live, laid.applied())]
    if laid.conflicts:
        pairs += [(laid.live, laid.applied(laid.conflicts)), (laid.base, laid.live)]
    plain, *others = compare_each(access, found.resource, pairs)
    shown = {"diff": plain, "hidden": hidden_links(access, found.resource, laid.applied(laid.conflicts))}
    if not others:
        return shown
    proposed, meanwhile = ({field.key: field for field in diff.fields} for diff in others)
    properties = access.schema.properties
    conflicts = [
        Conflict(key, (proposed.get(key) or properties[key]).label, proposed.get(key), meanwhile.get(key))
        for key in dict.fromkeys([*proposed, *sorted(laid.conflicts)])
        if key in laid.conflicts
    ]
    return shown | {"conflicts": conflicts}


def _decided(request: HttpRequest, access: Access, decided: Proposal, message: str) -> HttpResponse:
    confirm(request, message)
    if place := Place.read(request.POST.get("place", "")):
        return onwards(request, next_url(access, place))
    if decided.resource.deleted_at:
        return _again(request, access, decided.resource.uid, decided.pk)
    return onwards(request, record_url(access, decided.resource.uid))


def _again(request: HttpRequest, access: Access, resource_id: str, pk: int) -> HttpResponse:
    query = {} if "place" in request.POST else {"from": "record"}
    return onwards(request, project_url(access, "proposal", resource_id, str(pk), **query))
