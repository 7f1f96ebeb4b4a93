"""A record at its stable address: the visitor's page, its RDF, and what stands there once it has gone."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.vary import vary_on_headers

from ontology.values import VALUE_TYPES
from sweet.exchange.exporting import export_records
from sweet.resources.errors import InvalidError, NotFoundError
from sweet.resources.models import Resource
from sweet.resources.queries import Record, Selection, find_resource, read_record
from sweet.resources.queries.absences import Gone, Moved, absence_of
from sweet.web.access import open_view, project_view
from sweet.web.editor.widgets import Page
from sweet.web.files.media import media_of
from sweet.web.frame import render_page
from sweet.web.links import grid_url, project_url, record_url
from sweet.web.public.addresses import record_address
from sweet.web.public.citing import Head, citation_of
from sweet.web.public.formats import Syntax, negotiated, plain
from sweet.web.workbench import record as workbench
from sweet.web.workbench.linked import referrers_of
from sweet.web.workbench.related import related_to, turned_page
from sweet.web.workbench.values import shown_fields
from workflow.access import Access

_DESCRIBING = ("text", "richtext", "date", "list")
_DESCRIBED_BY = 6


@vary_on_headers("HX-Target")
def _visitors_page(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    try:
        resource = find_resource(access, resource_id)
    except NotFoundError:
        return _absent(request, access, resource_id)
    found = read_record(access, resource)
    if request.headers.get("HX-Target") == "part":
        return turned_page(request, access, found)
    page, media = Page(access, found.context, record=found), media_of(access, found)
    image = media.thumbnail_url if media else ""
    head = Head(resource.label, _description(found), record_address(access, resource_id), image)
    fields = shown_fields(page, found)
    # After the record's own values, whose footnotes come first.
    related = related_to(found, page, request.GET)
    context = {
        "head": head,
        "record": found,
        "type_url": grid_url(access, found.resource_class),
        "resource": resource,
        "fields": fields,
        "footnotes": page.footnotes,
        "related": related,
        "referrers": referrers_of(access, resource, related.elsewhere, request.GET),
        "citation": citation_of(access.project, head.url, resource.label, resource.modified_at),
    }
    return render_page(request, access, "public/record.html", context)


def _description(record: Record) -> str:
    values = [value for each in record.values.values() for value in each if value.type in _DESCRIBING]
    texts = (VALUE_TYPES[each.type].display(each.data, record.context) for each in values[:_DESCRIBED_BY])
    telling = (text[:300] for text in texts if text != record.resource.label)
    return " · ".join([record.resource_class.label, *telling])


def _users_page(request: HttpRequest, code: str, resource_id: str) -> HttpResponseBase:
    """It looks further only once the workbench has found nothing, so a record that exists costs no more."""
    try:
        return workbench.record(request, code, resource_id)
    except Http404:
        return project_view(_absent)(request, code, resource_id)


def _absent(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    """No redirect is permanent, because a merged or deleted record can be brought back."""
    match absence_of(access, resource_id):
        case Moved(to, merged):
            # A message would give a visitor a cookie.
            if merged and access.user_id:
                messages.info(request, _("The record that you asked for has been merged into this one."))
            return redirect(record_url(access, to.uid))
        case Gone() if access.is_member:
            return redirect(project_url(access, "bin", resource_id))
        case Gone(since):
            return render_page(request, access, "public/gone.html", {"since": since}, status=410)
    raise Http404


def _data(request: HttpRequest, access: Access, syntax: Syntax, resource_id: str) -> HttpResponse:
    try:
        resource = find_resource(access, resource_id)
    except NotFoundError:
        match absence_of(access, resource_id):
            case Moved(to):
                return HttpResponseRedirect(request.get_full_path().replace(resource_id, to.uid, 1))
            case Gone():
                return plain(_("This record has been withdrawn."), 410)
        raise
    alone = Selection(among=Resource.objects.filter(pk=resource.pk).values("pk"))
    try:
        download = export_records(access, alone, syntax.export, profile=request.GET.get("profile", ""))
    except InvalidError as error:
        return plain(" ".join(fault.message for fault in error.faults), 400)
    return HttpResponse(b"".join(download.chunks), content_type=syntax.content_type)


record = negotiated(open_view(_visitors_page, for_users=_users_page), _data)
