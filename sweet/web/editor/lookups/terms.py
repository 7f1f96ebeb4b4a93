"""The terms of a list."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from ontology.lists import Term, TermList
from sweet.web.access import project_view
from sweet.web.editor.lookups.asking import offset_of, property_of, query_of, range_of
from sweet.web.editor.widgets.terms import found_detail, term_detail
from workflow.access import Access

TERMS_A_PAGE = 100


@require_safe
@project_view
def find_terms(request: HttpRequest, access: Access) -> JsonResponse:
    """The terms that fit `q`. With none, a short list as a whole tree and a long one level by level."""
    chosen = range_of(request, access)
    iris = (
        [chosen.list_iri]
        if chosen and chosen.list_iri
        else property_of(request, access).definition.range_lists
    )
    lists = [access.schema.lists.by_iri[iri] for iri in iris]
    query, parent = query_of(request), request.GET.get("parent")
    whole_tree = not query and sum(len(each.offered) for each in lists) <= TERMS_A_PAGE
    if query:
        terms = [(each, term) for each in lists for term in each.search(query) if not term.retired]
    elif whole_tree:
        terms = [(each, term) for each in lists for term in each.offered]
    elif parent:
        holders = (each for each in lists if parent in each.terms)
        terms = [(each, term) for each in holders for term in each.offered_children(each.terms[parent])]
    else:
        terms = [(each, term) for each in lists for term in each.offered_children()]
    start = offset_of(request)
    results = [
        _term_result(each, term, query, whole_tree=whole_tree)
        for each, term in terms[start : start + TERMS_A_PAGE]
    ]
    return JsonResponse({"results": results, "more": len(terms) > start + TERMS_A_PAGE})


def _term_result(holder: TermList, term: Term, query: str, *, whole_tree: bool) -> dict[str, object]:
    return {
        "value": term.iri,
        "label": term.label,
        "detail": term_detail(term),
        "description": found_detail(term, query) if query else term.comment,
        "depth": sum(not each.retired for each in term.ancestors) if whole_tree else 0,
        "opens": not query and not whole_tree and bool(holder.offered_children(term)),
    }
