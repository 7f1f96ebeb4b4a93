"""Records to link to, and likely duplicates of a new one."""

from collections.abc import Sequence
from itertools import islice

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ontology.values import VALUE_TYPES
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.queries import Record, find_resource, link_candidates, read_records
from sweet.resources.queries.candidates import candidates_of_provider, likely_duplicates
from sweet.resources.visibility import visible_resources
from sweet.web.access import class_or_404, project_view, whole_number
from sweet.web.editor.lookups.asking import classes_of, offset_of, property_of, query_of
from sweet.web.providers import current_provider
from sweet.web.workbench.rows import grid_rows
from workflow import rules
from workflow.access import Access

RECORDS_A_PAGE = 20
STUB_TYPES_SHOWN = 3
_DESCRIPTION_LENGTH = 60


@require_safe
@project_view
def find_records(request: HttpRequest, access: Access) -> JsonResponse:
    """With `property`, only records that it may link to; with `id`, that one record."""
    prop = property_of(request, access) if "property" in request.GET else None
    found, actions = _one(request, access) if "id" in request.GET else _search(request, access)
    if prop and "link" in prop.definition.value_types:
        actions += _stubs(request, access)
    numprops = whole_number(prop.definition.gui_attributes.get("numprops")) if prop else 0
    results = _record_results(access, found[:RECORDS_A_PAGE], numprops or 0)
    return JsonResponse({"results": results, "more": len(found) > RECORDS_A_PAGE, "actions": actions})


@require_safe
@project_view
def find_duplicates(request: HttpRequest, access: Access) -> HttpResponse:
    resource_class = class_or_404(access, request.GET.get("class", ""))
    found = likely_duplicates(access, resource_class, request.GET.get("label", ""))
    return render(request, "editor/duplicates.html", {"rows": grid_rows(access, found)})


def _one(request: HttpRequest, access: Access) -> tuple[list[Resource], list[dict[str, object]]]:
    try:
        return [find_resource(access, request.GET.get("id", ""))], []
    except NotFoundError:
        return [], []


def _search(request: HttpRequest, access: Access) -> tuple[list[Resource], list[dict[str, object]]]:
    """The current provider's records come first. If it has none that fit, everyone's are shown at once."""
    class_ids, query = access.schema.family_ids(classes_of(request, access)), query_of(request)
    window = slice(offset_of(request), offset_of(request) + RECORDS_A_PAGE + 1)
    narrow = "property" in request.GET and not request.GET.get("all")
    provider = current_provider(request, access) if narrow else None
    own = candidates_of_provider(access, class_ids, query, provider) if provider else None
    if own is not None and (found := list(own[window])):
        return found, [{"label": _("Search all organisations"), "widens": True}]
    return list(link_candidates(access, class_ids, query)[window]), []


def _stubs(request: HttpRequest, access: Access) -> list[dict[str, object]]:
    """The widest types first. Any other can be chosen afterwards."""
    label, schema = query_of(request), access.schema
    if not label or rules.why_not_create(access):
        return []
    classes = [each for each in schema.classes_in(classes_of(request, access)) if each.creatable]
    classes.sort(key=lambda each: (each.definition.builtin, len(schema.hierarchy.ancestors(each.iri))))
    return [
        {"label": _('Create new: "{label}"').format(label=label), "kind": each.label, "stub": each.key}
        for each in classes[:STUB_TYPES_SHOWN]
    ]


def _record_results(access: Access, resources: Sequence[Resource], numprops: int) -> list[dict[str, str]]:
    described = read_records(access, resources) if numprops else []
    descriptions = {record.resource.pk: _description(record, numprops) for record in described}
    provider_pks = {each.provider_id for each in resources if each.provider_id and access.is_member}
    providers = visible_resources(access).in_bulk(provider_pks)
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
        for parts in [
            (classes[each.resource_class_id], states[each.state_id], providers.get(each.provider_id or 0))
        ]
        for kind in [" · ".join(part.label for part in parts if part)]
    ]


def _description(record: Record, numprops: int) -> str:
    """The first value of the first fields that have one, leaving out what the label says already."""
    firsts = ((field, values[0]) for field, values in record.values.items())
    texts = ((field, VALUE_TYPES[value.type].display(value.data, record.context)) for field, value in firsts)
    telling = islice(((field, text) for field, text in texts if text != record.resource.label), numprops)
    return " · ".join(f"{field.prop.label}: {_shortened(text)}" for field, text in telling)


def _shortened(text: str) -> str:
    return text if len(text) <= _DESCRIPTION_LENGTH else text[: _DESCRIPTION_LENGTH - 1] + "…"
