"""The types that a record, or a stub, can have."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from ontology.schema import SchemaClass
from ontology.texts import fold
from sweet.web.access import project_view
from sweet.web.editor.lookups.asking import classes_of, offset_of, query_of
from workflow.access import Access

TYPES_A_PAGE = 50


@require_safe
@project_view
def find_types(request: HttpRequest, access: Access) -> JsonResponse:
    """The project's own come first, and among them those whose label starts as was typed."""
    query, start = fold(query_of(request)), offset_of(request)
    classes = [
        each
        for each in access.schema.classes_in(classes_of(request, access))
        if each.creatable and all(word in _names(each) for word in query.split())
    ]
    classes.sort(key=lambda each: (each.definition.builtin, not fold(each.label).startswith(query)))
    results = [
        {"value": each.key, "label": each.label, "kind": _parents(each), "description": each.comment}
        for each in classes[start : start + TYPES_A_PAGE]
    ]
    return JsonResponse({"results": results, "more": len(classes) > start + TYPES_A_PAGE})


def _names(resource_class: SchemaClass) -> str:
    return fold(" ".join([resource_class.label, *resource_class.definition.labels.values()]))


def _parents(resource_class: SchemaClass) -> str:
    parents = map(resource_class.schema.classes_by_iri.get, resource_class.definition.parents)
    return ", ".join(each.label for each in parents if each and not each.definition.builtin)
