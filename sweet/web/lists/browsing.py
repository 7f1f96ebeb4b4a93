"""The tree's page, and what its script reads: one level at a time, and the terms that fit a search."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from ontology.definition import NodeDefinition
from ontology.list_editing.nodes import FIRST
from ontology.list_editing.wording import MAX_LABEL, label_of
from ontology.lists import Term, TermList
from ontology.texts import pick
from sweet.resources.queries.term_uses import count_by_term
from sweet.web.access import whole_number
from sweet.web.editor.lookups.asking import offset_of, query_of
from sweet.web.editor.widgets.terms import found_detail, term_detail
from sweet.web.lists.frame import admin_view, render_list_page
from sweet.web.lists.languages import language_choices
from sweet.web.lists.pane import node_in, pane_of
from workflow.access import Access

A_PAGE = 100
MOST_AT_ONCE = 5000


@require_safe
@admin_view
def tree(request: HttpRequest, access: Access, term_list: TermList) -> HttpResponse:
    root = term_list.definition
    node = node_in(term_list, request.GET.get("term", "")) or root
    pane = pane_of(request, access, term_list, node)
    path = [*pane["path"], node.iri]
    levels = [
        _level(access, term_list, root if at == 0 else term_list.terms[iri].definition, around=below)
        for at, (iri, below) in enumerate(zip(path, path[1:] or [""], strict=False))
    ]
    context = {
        "pane": pane["html"],
        "start": {"path": path, "levels": levels},
        "languages": language_choices(term_list),
        "max_label": MAX_LABEL,
    }
    return render_list_page(request, access, "tree", context, term_list=term_list)


@require_safe
@admin_view
def level(request: HttpRequest, access: Access, term_list: TermList) -> JsonResponse:
    """Some of the children of `parent`: `count` from `start` on, or those `around` one that is elsewhere."""
    if not (parent := node_in(term_list, request.GET.get("parent", ""))):
        return JsonResponse({"gone": True})
    start = whole_number(request.GET.get("start")) or 0
    count = min(whole_number(request.GET.get("count")) or A_PAGE, MOST_AT_ONCE)
    return JsonResponse(_level(access, term_list, parent, start, count, request.GET.get("around", "")))


@require_safe
@admin_view
def find(request: HttpRequest, access: Access, term_list: TermList) -> JsonResponse:
    """For the comboboxes. Unlike a form's picker it has retired terms, and can leave one term out."""
    query, parent = query_of(request), term_list.terms.get(request.GET.get("parent", ""))
    terms = term_list.search(query) if query else term_list.children(parent)
    if query:
        terms = [term for term in terms if term.iri != request.GET.get("without")]
    start = offset_of(request)
    results = [_option(term, query) for term in terms[start : start + A_PAGE]]
    return JsonResponse({"results": results, "more": len(terms) > start + A_PAGE})


def _option(term: Term, query: str) -> dict[str, object]:
    return {
        "value": term.iri,
        "label": term.label,
        "detail": term_detail(term),
        "description": found_detail(term, query),
        "opens": not query and bool(term.definition.children),
    }


def _level(
    access: Access,
    term_list: TermList,
    parent: NodeDefinition,
    start: int = 0,
    count: int = A_PAGE,
    around: str = "",
) -> dict[str, object]:
    children = parent.children
    if around in children and not start <= (at := children.index(around)) < start + count:
        start, count = max(0, at - A_PAGE // 2), A_PAGE
    start = start if start < len(children) else max(0, len(children) - count)
    if start < A_PAGE // 2:
        start, count = 0, start + count
    shown = children[start : start + count]
    records = count_by_term(access, [parent.iri, *shown])

    def row(node: NodeDefinition) -> dict[str, object]:
        term = term_list.terms.get(node.iri)
        return {
            "iri": node.iri,
            "label": label_of(node),
            "definition": pick(node.comments)[:200] if term else "",
            "retired": node.retired,
            "children": len(node.children),
            "places": len(term_list.parents(term)) if term else 1,
            "records": records[node.iri],
        }

    return {
        "parent": row(parent),
        "start": start,
        "before": children[start - 1] if start else FIRST,
        "terms": [row(term_list.terms[iri].definition) for iri in shown],
    }
