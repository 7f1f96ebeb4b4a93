"""All lists of a project, and making a new one."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_http_methods

from ontology.list_editing.roots import add_list, properties_using
from ontology.list_editing.wording import Wording
from ontology.texts import natural_key, pick
from sweet.projects.list_changes import change_of
from sweet.web.changes.offering import offer_change
from sweet.web.lists.frame import REFUSALS, admin_view, list_key, list_url, render_list_page, status_of
from sweet.web.lists.languages import label_counts, language_choices
from workflow.access import Access


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def overview(request: HttpRequest, access: Access) -> HttpResponse:
    model, refusal, status = access.schema.definition, "", 200
    if request.method == "POST":
        try:
            edit = add_list(model, Wording(request.POST.get("language", ""), request.POST.get("label", "")))
            then = list_url(access, edit.subjects[0])
            return offer_change(request, access, change_of(access, edit), then=then)
        except REFUSALS as error:
            refusal, status = str(error), status_of(error)
    rows = [
        {
            "list": each,
            "key": list_key(iri),
            "comment": pick(each.definition.comments),
            "retired": len(each.terms) - len(each.offered),
            "languages": [code for code, _count in label_counts(each).most_common() if code],
            "properties": [pick(prop.labels, prop.name) for prop in properties_using(model, iri)],
        }
        for iri, each in sorted(access.schema.lists.by_iri.items(), key=lambda e: natural_key(e[1].label))
    ]
    context = {"rows": rows, "refusal": refusal, "languages": language_choices()}
    return render_list_page(request, access, "overview", context, status=status)
