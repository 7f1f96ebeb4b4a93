"""Lists from a file, and a list as a SKOS file."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from ontology.formats.rdf.skos import write_skos
from ontology.formats.reading import SET_BYTES, GivenFile, read_model
from ontology.list_editing.updating import take_lists
from ontology.list_editing.wording import name_from
from ontology.lists import TermList
from ontology.report import Finding
from sweet.projects.list_changes import change_of
from sweet.web.access import whole_number
from sweet.web.changes.offering import offer_change
from sweet.web.links import project_url
from sweet.web.lists.frame import REFUSALS, admin_view, list_url, render_list_page
from workflow.access import Access
from workflow.rules import RefusedError


@require_safe
@admin_view
def download(request: HttpRequest, access: Access, term_list: TermList) -> HttpResponse:
    disposition = content_disposition_header(True, f"{name_from(term_list.definition.name)}.ttl")
    return HttpResponse(
        write_skos(term_list.definition),
        content_type="text/turtle; charset=utf-8",
        headers={"Content-Disposition": disposition or "attachment"},
    )


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def upload(request: HttpRequest, access: Access) -> HttpResponse:
    """The file is sent twice: for the preview, and with the model version that the preview was made of."""
    context: dict[str, Any] = {"version": access.project.model_version}
    if request.method == "POST":
        try:
            if response := _take(request, access, context):
                return response
        except REFUSALS as error:
            context["errors"] = [*context.get("errors", ()), Finding("", str(error))]
            context["updates"] = None
    status = 400 if context.get("errors") else 200
    return render_list_page(
        request, access, "file", context, title=_("Add a list from a file"), status=status
    )


def _take(request: HttpRequest, access: Access, context: dict[str, Any]) -> HttpResponse | None:
    if not (uploads := request.FILES.getlist("file")):
        raise RefusedError(_("Choose a file."))
    if sum(each.size or 0 for each in uploads) > SET_BYTES:
        raise RefusedError(
            _("The files can have at most {limit} MB together.").format(limit=SET_BYTES // 2**20)
        )
    files = [GivenFile(each.name or "", each.read()) for each in uploads]
    reading = read_model(files, shortcode=access.project.shortcode, lists_only=True)
    context |= {"errors": reading.report.errors, "warnings": reading.report.warnings}
    if reading.definition is None:
        return None
    if not reading.definition.lists:
        raise RefusedError(_("The file holds no list that can be loaded."))
    model = access.schema.definition
    edit, updates = take_lists(
        model,
        reading.definition.lists,
        retire_missing="retire" in request.POST,
        by_name="apart" not in request.POST,
    )
    context |= {"updates": updates, "unchanged": edit.after == model}
    if "load" not in request.POST or context["unchanged"]:
        return None
    then = list_url(access, *edit.subjects) if len(updates) == 1 else project_url(access, "model-lists")
    change = change_of(access, edit, whole_number(request.POST["load"]) or 0)
    return offer_change(request, access, change, then=then)
