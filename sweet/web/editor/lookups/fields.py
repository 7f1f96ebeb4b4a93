"""The fields that a form with many does not show at once: finding one, and drawing it."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from ontology.schema import Field
from ontology.texts import fold, pick
from ontology.values import Context
from sweet.web.access import class_or_404, project_view
from sweet.web.editor.form import FormField
from sweet.web.editor.form.calm import offered, shown_at_once
from sweet.web.editor.lookups.asking import offset_of, prefix_of, property_of, query_of
from sweet.web.editor.widgets import Page
from workflow.access import Access

FIELDS_A_PAGE = 50


@require_safe
@project_view
def find_fields(request: HttpRequest, access: Access) -> JsonResponse:
    """A search also finds those that the form has, so that it is a way to get to them."""
    holder = class_or_404(access, request.GET.get("class", ""))
    query, start = fold(query_of(request)), offset_of(request)
    there = set() if query else set(shown_at_once(holder))
    fields = [
        field
        for field in offered(holder)
        if field not in there and all(word in _words(field) for word in query.split())
    ]

    def rank(field: Field) -> tuple[bool, bool, str]:
        label = fold(field.prop.label)
        return not label.startswith(query), query not in label, label

    results = [
        {
            "value": field.prop.key,
            "label": field.prop.label,
            "kind": pick(field.group or {}),
            "description": field.prop.comment,
        }
        for field in sorted(fields, key=rank)[start : start + FIELDS_A_PAGE]
    ]
    return JsonResponse({"results": results, "more": len(fields) > start + FIELDS_A_PAGE})


@require_safe
@project_view
def blank_field(request: HttpRequest, access: Access) -> HttpResponse:
    holder = class_or_404(access, request.GET.get("class", ""))
    if not (field := holder.fields_by_property.get(property_of(request, access).id)):
        raise Http404
    page = Page(access, Context(access.schema.lists), resource_class=holder)
    item = FormField(access.schema, field, prefix_of(request))
    item.start(page, None, ())
    context = {"item": item, "sheet": {"resource_class": holder}, "page": page}
    return render(request, "editor/field.html", {**context, "code": access.project.shortcode})


def _words(field: Field) -> str:
    definition = field.prop.definition
    return fold(" ".join([definition.name, *definition.labels.values(), field.prop.comment]))
