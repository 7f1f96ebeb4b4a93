"""Reads which records a request asks for, and answers with a page of them."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response

from ontology.schema import SchemaProperty
from ontology.values import InvalidValueError
from standoff.characters import clean_text
from sweet.api.pages import paged
from sweet.api.serializers.records import FilterQuery, RecordSerializer
from sweet.exchange.importing import find_job
from sweet.projects.remodel.log import affected_by, find_change
from sweet.resources import search
from sweet.resources.errors import Fault, InvalidError, NotFoundError, no_such_class, no_such_state
from sweet.resources.queries import SORTS, Selection, filters, find_resource, read_records, select
from sweet.resources.queries.criteria import Criterion
from sweet.resources.queries.facets import find_owner
from sweet.resources.queries.ordering import can_sort
from sweet.resources.queries.ranking import Ranking
from workflow.access import Access

BY_VALUE = OpenApiParameter(
    "filters",
    {"type": "object", "additionalProperties": {"type": "string"}, "default": {}},
    style="form",
    explode=True,
    description='Further parameters, such as `{"is.letters:genre": "love", "from.letters:sent": "1582"}`.',
)
_NOBODY = 0

_Fields = dict[str, Any]


def record_page(request: Request, access: Access, selection: Selection) -> Response:
    ranked = "sort" not in request.query_params and search.distinct_words(selection.query)
    return paged(
        request,
        Ranking(access, selection) if ranked else select(access, selection),
        lambda resources: RecordSerializer(read_records(access, resources), many=True).data,
    )


def selection_from(request: Request, access: Access) -> Selection:
    """A name that fits nothing is refused, because an empty page would hide the misspelling."""
    query = FilterQuery.read(request)
    criteria, faults = _criteria(access, request.query_params)
    fields: _Fields = {}
    for name in (name for name in _READERS if name in query):
        try:
            fields |= _READERS[name](access, query)
        except (InvalidValueError, NotFoundError) as fault:
            faults.append(Fault(name, str(fault)))
    if faults:
        raise InvalidError(faults)
    return Selection(
        **fields,
        stub=query.get("stub"),
        query=query.get("q", ""),
        only_providers=query.get("providers", False),
        flagged=query.get("flagged", False),
        criteria=criteria,
    )


def check_only_filters(request: Request) -> None:
    """For a write: a misspelt or empty filter must not stand for all records."""
    known = FilterQuery().fields
    faults = [
        Fault(name, _("This is no filter, or has no value."))
        for name, text in request.query_params.items()
        if not (clean_text(str(text)).strip() and (name in known or name.startswith(filters.PREFIXES)))
    ]
    if faults:
        raise InvalidError(faults)


def _criteria(access: Access, given: QueryDict) -> tuple[tuple[Criterion, ...], list[Fault]]:
    names = [name for name in given if name.startswith(filters.PREFIXES)]
    pairs = [
        (name, text) for name in names for each in given.getlist(name) if (text := clean_text(each).strip())
    ]
    if len(pairs) > filters.MAX_FILTERS:
        message = _("Give at most {limit} filters by value.").format(limit=filters.MAX_FILTERS)
        return (), [Fault(pairs[-1][0], message)]
    found: dict[SchemaProperty, list[Criterion]] = defaultdict(list)
    faults = []
    for name, text in pairs:
        kind, _dot, key = name.partition(".")
        try:
            prop = filters.find_property(access, key)
            found[prop] = filters.joined(found[prop], filters.read_filter(access, prop, kind, text)[0])
        except InvalidValueError as fault:
            faults.append(Fault(name, str(fault)))
    return tuple(each for criteria in found.values() for each in criteria), faults


def _class(access: Access, query: _Fields) -> _Fields:
    if found := access.schema.classes.get(query["class"]):
        return {"resource_class": found}
    raise InvalidValueError(no_such_class(access, query["class"]))


def _state(access: Access, query: _Fields) -> _Fields:
    if found := access.workflow.states.get(query["state"]):
        return {"state": found}
    raise InvalidValueError(no_such_state(access, query["state"]))


def _owner(access: Access, query: _Fields) -> _Fields:
    if query["owner"] == "me":
        return {"owner_id": access.user_id or _NOBODY}
    if query["owner"] == "nobody":
        return {"unclaimed": True}
    if user := find_owner(access, query["owner"].removeprefix("@")):
        return {"owner_id": user.pk}
    raise InvalidValueError(_('Give "me", "nobody" or the user name of a member.'))


def _record(name: str, field: str) -> Callable[[Access, _Fields], _Fields]:
    def read(access: Access, query: _Fields) -> _Fields:
        with suppress(NotFoundError):
            return {field: find_resource(access, query[name])}
        raise InvalidValueError(_("Give the id of a record of this project that you may see."))

    return read


def _imported(access: Access, query: _Fields) -> _Fields:
    if "change" in query:
        raise InvalidValueError(_('Give either "import" or "change", not both.'))
    return {"among": find_job(access, query["import"]).records.filter(undone=False).values("resource")}


def _changed(access: Access, query: _Fields) -> _Fields:
    return {"among": affected_by(find_change(access, query["change"]), query.get("effect") or None)}


def _effect(access: Access, query: _Fields) -> _Fields:
    if "change" not in query:
        raise InvalidValueError(_('Give "change" as well.'))
    return {}


def _sort(access: Access, query: _Fields) -> _Fields:
    if can_sort(access, query["sort"]):
        return {"sort": query["sort"]}
    raise InvalidValueError(_("Give a property, or one of: {known}.").format(known=", ".join(SORTS)))


_READERS: Mapping[str, Callable[[Access, _Fields], _Fields]] = {
    "class": _class,
    "state": _state,
    "owner": _owner,
    "provider": _record("provider", "provider"),
    "refers_to": _record("refers_to", "referring_to"),
    "import": _imported,
    "change": _changed,
    "effect": _effect,
    "sort": _sort,
}
