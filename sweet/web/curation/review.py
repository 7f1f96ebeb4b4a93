"""A record as the queue shows it: what has changed since it was last published, and the decisions."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from sweet.resources.queries import find_resource
from sweet.resources.queries.curation import Place, last_published, trail_of
from sweet.resources.stored import load
from sweet.web.access import project_view
from sweet.web.curation.queue import queue_crumb
from sweet.web.frame import Crumb, render_page
from sweet.web.history.diffs import compare
from sweet.web.workbench.answers import unsent_comment
from sweet.web.workbench.linked import hidden_links
from sweet.web.workbench.offers import offers_for
from workflow.access import Access
from workflow.review import states_to_decide


@require_safe
@project_view
def review(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    published = last_published(access, resource)
    content = load(access.schema, resource).content
    state = access.workflow.states_by_id[resource.state_id]
    context = {
        "resource": resource,
        "resource_class": content.resource_class,
        "state": state,
        "waits": state in states_to_decide(access),
        "place": Place.of(resource),
        "trail": trail_of(access, resource),
        "published": published,
        "diff": compare(access, resource, published.content if published else None, content),
        "offers": offers_for(access, resource),
        "hidden": hidden_links(access, resource),
        "unsent": unsent_comment(request, resource_id),
    }
    crumbs = [queue_crumb(access), Crumb(resource.label)]
    return render_page(request, access, "curation/review.html", context, crumbs=crumbs)
