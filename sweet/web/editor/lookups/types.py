"""The types that a record, or a stub, can have."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from ontology.schema import SchemaClass
from sweet.web.access import project_view
from sweet.web.editor.lookups.asking import classes_of, offset_of, query_of
from sweet.web.editor.type_tree import TypeTree, count_below
from workflow.access import Access

TYPES_A_PAGE = 50


@require_safe
@project_view
def find_types(request: HttpRequest, access: Access) -> JsonResponse:
    """Those that fit `q`. With none, a few types all at once and many level by level.

    `near` is the type that is chosen so far, whose branch comes first.
    """
    tree, query, start = (
        TypeTree(access.schema, classes_of(request, access)),
        query_of(request),
        offset_of(request),
    )
    near, parent = (tree.find(request.GET.get(name, "")) for name in ("near", "parent"))
    browsing = not query and not tree.is_flat
    classes = (tree.below(parent) if parent else tree.top(near)) if browsing else tree.search(query, near)
    results = [
        {"value": each.key, "label": each.label, "description": each.comment}
        | (_as_branch(each) if browsing else {"kind": _parents(each)})
        for each in classes[start : start + TYPES_A_PAGE]
    ]
    return JsonResponse({"results": results, "more": len(classes) > start + TYPES_A_PAGE})


def _as_branch(resource_class: SchemaClass) -> dict[str, object]:
    return {"opens": count_below(resource_class) > 0, "branch": not resource_class.creatable}


def _parents(resource_class: SchemaClass) -> str:
    parents = map(resource_class.schema.classes_by_iri.get, resource_class.definition.parents)
    return ", ".join(each.label for each in parents if each and not each.definition.builtin)
