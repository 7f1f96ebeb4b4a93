"""A record's page."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from ontology.schema import SchemaProperty
from sweet.resources.queries import Record, find_resource, read_record
from sweet.resources.queries.curation import trail_of
from sweet.resources.queries.proposals import pending_proposals
from sweet.web.access import project_view
from sweet.web.changes.notices import faults_of
from sweet.web.editor.widgets import Page
from sweet.web.frame import record_crumbs, render_page
from sweet.web.workbench.answers import unsent_comment
from sweet.web.workbench.linked import hidden_links, referrers_of
from sweet.web.workbench.offers import offers_for
from sweet.web.workbench.related import related_to, turned_page
from sweet.web.workbench.values import shown_fields, shown_strays
from workflow.access import Access
from workflow.review import states_to_decide

PROPOSALS_SHOWN = 50


@require_safe
@vary_on_headers("HX-Target")
@project_view
def record(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    found = read_record(access, resource)
    if request.headers.get("HX-Target") == "part":
        return turned_page(request, access, found)
    page = Page(access, found.context, record=found)
    trail = trail_of(access, resource)
    offers = offers_for(access, resource, just_returned=trail.returned and trail.move == trail.change)
    context = {
        "record": found,
        "resource": resource,
        "fields": shown_fields(page, found),
        "strays": shown_strays(page, found),
        "missing": _missing(found) if access.is_member else [],
        "faults": list(faults_of(found)) if _is_flagged(access, found) else [],
        "footnotes": page.footnotes,
        "offers": offers,
        "trail": trail,
        "waits": found.state in states_to_decide(access),
        "proposals": list(pending_proposals(access, resource)[:PROPOSALS_SHOWN]),
        "hidden": hidden_links(access, resource) if found.state.public or offers.may_publish else None,
        "unsent": unsent_comment(request, resource_id),
    }
    # After the record's own values, whose footnotes come first.
    related = related_to(found, page, request.GET)
    context |= {
        "related": related,
        "referrers": referrers_of(access, resource, related.elsewhere, request.GET),
    }
    crumbs = record_crumbs(access, resource)
    return render_page(
        request, access, "workbench/record.html", context, crumbs=crumbs, current=found.resource_class
    )


def _is_flagged(access: Access, found: Record) -> bool:
    resource = found.resource
    return access.is_member and (resource.misfit or resource.incomplete)


def _missing(found: Record) -> list[SchemaProperty]:
    fields = found.resource_class.fields
    return [field.prop for field in fields if len(found.values.get(field, ())) < field.min]
