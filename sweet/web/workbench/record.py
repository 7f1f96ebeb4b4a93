"""A record's page, and its history."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from ontology.schema import SchemaProperty
from sweet.resources.queries import Record, find_resource, read_record, referrers, revisions_of
from sweet.web.access import project_view
from sweet.web.editor.widgets import Page
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.workbench.offers import offers_for
from sweet.web.workbench.related import related_to, turned_page
from sweet.web.workbench.rows import grid_rows
from sweet.web.workbench.values import shown_fields, shown_strays
from workflow.access import Access

REFERRERS_SHOWN = 10
REVISIONS_A_PAGE = 50


@require_safe
@vary_on_headers("HX-Target")
@project_view
def record(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    found = read_record(access, resource)
    if request.headers.get("HX-Target") == "part":
        return turned_page(request, access, found)
    page = Page(access, found.context, record=found)
    context = {
        "record": found,
        "resource": resource,
        "fields": shown_fields(page, found),
        "strays": shown_strays(page, found),
        "missing": _missing(found) if access.is_member else [],
        "footnotes": page.footnotes,
        "offers": offers_for(access, resource),
    }
    # After the record's own values, whose footnotes come first.
    related = related_to(found, page, request.GET)
    referring = grid_rows(access, referrers(access, resource, REFERRERS_SHOWN + 1, related.elsewhere))
    context |= {
        "related": related,
        "rows": referring[:REFERRERS_SHOWN],
        "more_referrers": len(referring) > REFERRERS_SHOWN,
    }
    crumbs = record_crumbs(access, resource)
    return render_page(
        request, access, "workbench/record.html", context, crumbs=crumbs, current=found.resource_class
    )


@require_safe
@project_view
def history(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    page = Paginator(revisions_of(access, resource), REVISIONS_A_PAGE).get_page(request.GET.get("page"))
    revisions = [(revision, access.workflow.states.get(revision.state)) for revision in page]
    return render_page(
        request,
        access,
        "workbench/history.html",
        {"resource": resource, "page": page, "revisions": revisions},
        crumbs=[*record_crumbs(access, resource), Crumb(_("History"))],
        current=access.schema.classes_by_id[resource.resource_class_id],
    )


def _missing(found: Record) -> list[SchemaProperty]:
    fields = found.resource_class.fields
    return [field.prop for field in fields if len(found.values.get(field, ())) < field.min]
