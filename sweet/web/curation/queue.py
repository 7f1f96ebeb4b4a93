"""The list of what waits for a decision, and the way from one entry to the next."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from sweet.resources.queries import awaiting_review, count_awaiting_review, returned_to
from sweet.resources.queries.curation import Handover, Place
from sweet.resources.queries.proposals import own_proposals
from sweet.web.access import project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url, record_url
from workflow import review, rules
from workflow.access import Access
from workflow.models import Role

A_PAGE = 50


@require_safe
@project_view
def queue(request: HttpRequest, access: Access) -> HttpResponse:
    if not access.is_member:
        raise rules.NotAllowedError(_("Only members of the project can see what waits for review."))
    after = Place.read(request.GET.get("after", ""))
    found = awaiting_review(access, A_PAGE + 1, after=after)
    classes, states = access.schema.classes_by_id, access.workflow.states_by_id
    context = {
        "decides": decides(access),
        "rows": [
            (each, review_url(access, each), classes[row.resource_class_id], states[row.state_id])
            for each in found[:A_PAGE]
            for row in [each.resource]
        ],
        "total": count_awaiting_review(access),
        "after": after,
        "last": found[A_PAGE - 1].place if len(found) > A_PAGE else None,
        "returned": [
            (each, review_url(access, each) if each.proposal else record_url(access, each.resource.uid))
            for each in returned_to(access, A_PAGE)
        ],
        "sent": own_proposals(access)[:A_PAGE],
    }
    return render_page(request, access, "curation/queue.html", context, crumbs=[queue_crumb(access)])


@require_safe
@project_view
def next_in_queue(request: HttpRequest, access: Access) -> HttpResponse:
    return redirect(next_url(access, Place.read(request.GET.get("after", ""))))


def next_url(access: Access, after: Place | None) -> str:
    """The next entry that nobody else has claimed. Past the last, the list, with what was skipped."""
    found = awaiting_review(access, 1, after=after, free=True)
    return review_url(access, found[0]) if found else project_url(access, "queue")


def review_url(access: Access, entry: Handover) -> str:
    if entry.proposal:
        return project_url(access, "proposal", entry.resource.uid, str(entry.proposal.pk))
    return project_url(access, "review", entry.resource.uid)


def queue_crumb(access: Access) -> Crumb:
    return Crumb(_("Review") if decides(access) else _("Sent and returned"), project_url(access, "queue"))


def decides(access: Access) -> bool:
    return access.has(Role.CURATOR) or bool(review.states_to_decide(access))
