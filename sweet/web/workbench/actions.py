"""The buttons of a record's page: claim, share, transition and restrict."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from sweet.resources import operations
from sweet.resources.errors import StaleError
from sweet.resources.models import Resource, Revision
from sweet.resources.queries import find_resource
from sweet.resources.queries.curation import Place, made_by_user
from sweet.resources.validation import clean_note
from sweet.web.access import onwards, project_view
from sweet.web.curation.queue import next_url
from sweet.web.links import project_url
from sweet.web.workbench.answers import confirm, posted_number, refusal_as_message
from sweet.web.workbench.linked import hidden_links_sentence
from workflow import rules
from workflow.access import Access


@require_POST
@project_view
def claim(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    with refusal_as_message(request, access, resource_id):
        operations.claim_resource(access, resource_id)
        if "edit" in request.POST:
            return redirect(project_url(access, "edit-record", resource_id))
        confirm(request, _("You have claimed this record. Only you can change it now."))
    return _back(request, access, resource_id)


@require_POST
@project_view
def share(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    with refusal_as_message(request, access, resource_id):
        try:
            operations.share_resource(access, resource_id)
        except rules.ConflictError:
            # With nobody holding it, as after a double click, the user has what they asked for.
            if find_resource(access, resource_id).owner_id is not None:
                raise
        confirm(request, _("The record is shared: others can claim it now."))
    return _back(request, access, resource_id)


@require_POST
@project_view
def transition(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    """Sent from the queue, it names its `place` there and leads on to the next entry."""
    with refusal_as_message(request, access, resource_id):
        moved = _move(request, access, resource_id)
        state = access.workflow.states_by_id[moved.state_id]
        if place := Place.read(request.POST.get("place", "")):
            message = _('"{label}" is now in the state "{state}".').format(
                label=moved.label, state=state.label
            )
            hidden = hidden_links_sentence(access, moved) if state.public else ""
            confirm(request, f"{message} {hidden}".strip())
            return onwards(request, next_url(access, place))
        confirm(request, _('The record is now in the state "{state}".').format(state=state.label))
    return _back(request, access, resource_id)


@require_POST
@project_view
def restrict(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    restricted = "lift" not in request.POST
    with refusal_as_message(request, access, resource_id):
        operations.restrict_resource(access, resource_id, restricted, posted_number(request))
        confirm(
            request,
            _("Only members can see this record now.")
            if restricted
            else _("The record is no longer restricted to members."),
        )
    return _back(request, access, resource_id)


def _move(request: HttpRequest, access: Access, resource_id: str) -> Resource:
    """The second half of a double click finds that the user's own move is the version after theirs."""
    to, version, comment = request.POST.get("to", ""), posted_number(request), request.POST.get("comment", "")
    try:
        return operations.transition_resource(access, resource_id, to, version, comment)
    except StaleError:
        resource = find_resource(access, resource_id)
        made = made_by_user(access, resource, version + 1)
        if made and (made.action, made.state, made.note) == (
            Revision.Action.TRANSITION,
            to,
            clean_note(comment),
        ):
            return resource
        raise


def _back(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    return onwards(
        request, project_url(access, "review" if "place" in request.POST else "record", resource_id)
    )
