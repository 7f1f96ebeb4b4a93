"""What pickers ask for while the user types. Each answers `{"results": […], "more": bool}`.

In the list of options, `kind` stands beside a result's `label` and `description` below it. `detail` stands
under the box once the result is chosen.
"""

from collections.abc import Sequence
from itertools import islice

from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from ontology.builtins import RESOURCE
from ontology.lists import Term
from ontology.schema import SchemaProperty
from ontology.values import VALUE_TYPES
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.queries import Record, find_resource, link_candidates, read_records
from sweet.web.access import project_view, whole_number
from sweet.web.editor.widgets.terms import term_detail
from workflow.access import Access

RECORDS_A_PAGE = 20
TERMS_A_PAGE = 100
MAX_QUERY = 200
_DESCRIPTION_LENGTH = 60


@require_safe
@project_view
def find_records(request: HttpRequest, access: Access) -> JsonResponse:
    """With `property`, only records that it may link to; with `id`, that one record."""
    prop = _property(request, access) if "property" in request.GET else None
    if "id" in request.GET:
        try:
            found = [find_resource(access, request.GET["id"])]
        except NotFoundError:
            found = []
    else:
        start = whole_number(request.GET.get("offset")) or 0
        candidates = link_candidates(access, access.schema.family_ids(_targets(prop)), _query(request))
        found = list(candidates[start : start + RECORDS_A_PAGE + 1])
    numprops = whole_number(prop.definition.gui_attributes.get("numprops")) if prop else 0
    results = _record_results(access, found[:RECORDS_A_PAGE], numprops or 0)
    return JsonResponse({"results": results, "more": len(found) > RECORDS_A_PAGE})


@require_safe
@project_view
def find_terms(request: HttpRequest, access: Access) -> JsonResponse:
    """The terms that fit `q`. With none, a short list as a whole tree and a long one level by level."""
    lists = [access.schema.lists.by_iri[iri] for iri in _property(request, access).definition.range_lists]
    query, parent = _query(request), request.GET.get("parent")
    whole_tree = not query and sum(len(each.terms) for each in lists) <= TERMS_A_PAGE
    if query:
        terms = [term for each in lists for term in each.search(query)]
    elif whole_tree:
        terms = [term for each in lists for term in each.terms.values()]
    elif parent:
        terms = [term for each in lists if parent in each.terms for term in each.children(each.terms[parent])]
    else:
        terms = [term for each in lists for term in each.children()]
    start = whole_number(request.GET.get("offset")) or 0
    results = [
        _term_result(term, searched=bool(query), whole_tree=whole_tree)
        for term in terms[start : start + TERMS_A_PAGE]
    ]
    return JsonResponse({"results": results, "more": len(terms) > start + TERMS_A_PAGE})


def _query(request: HttpRequest) -> str:
    return request.GET.get("q", "")[:MAX_QUERY].strip()


def _property(request: HttpRequest, access: Access) -> SchemaProperty:
    if prop := access.schema.properties.get(request.GET.get("property", "")):
        return prop
    raise Http404


def _targets(prop: SchemaProperty | None) -> Sequence[str]:
    if prop is None:
        return [RESOURCE]
    definition = prop.definition
    return [iri for name in definition.value_types for iri in VALUE_TYPES[name].target_classes(definition)]


def _record_results(access: Access, resources: Sequence[Resource], numprops: int) -> list[dict[str, str]]:
    described = read_records(access, resources) if numprops else []
    descriptions = {record.resource.pk: _description(record, numprops) for record in described}
    classes, states = access.schema.classes_by_id, access.workflow.states_by_id
    return [
        {
            "value": each.uid,
            "label": each.label,
            "detail": kind,
            "kind": kind,
            "description": descriptions.get(each.pk, ""),
        }
        for each in resources
        for kind in [f"{classes[each.resource_class_id].label} · {states[each.state_id].label}"]
    ]


def _description(record: Record, numprops: int) -> str:
    """The first value of the first fields that have one, leaving out what the label says already."""
    firsts = ((field, values[0]) for field, values in record.values.items())
    texts = ((field, VALUE_TYPES[value.type].display(value.data, record.context)) for field, value in firsts)
    telling = islice(((field, text) for field, text in texts if text != record.resource.label), numprops)
    return " · ".join(f"{field.prop.label}: {_shortened(text)}" for field, text in telling)


def _shortened(text: str) -> str:
    return text if len(text) <= _DESCRIPTION_LENGTH else text[: _DESCRIPTION_LENGTH - 1] + "…"


def _term_result(term: Term, *, searched: bool, whole_tree: bool) -> dict[str, object]:
    return {
        "value": term.iri,
        "label": term.label,
        "detail": term_detail(term),
        "description": term_detail(term) if searched else term.comment,
        "depth": term.depth if whole_tree else 0,
        "opens": not searched and not whole_tree and bool(term.definition.children),
    }
