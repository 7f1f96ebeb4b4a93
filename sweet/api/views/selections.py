"""Pages of records."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from sweet.api.pages import paged
from sweet.api.serializers.records import RecordSerializer
from sweet.resources import search
from sweet.resources.errors import Fault, InvalidError, NotFoundError, no_such_class, no_such_state
from sweet.resources.queries import Selection, find_resource, read_records, select
from sweet.resources.queries.ranking import Ranking
from workflow.access import Access

_NOBODY = 0


def record_page(request: Request, access: Access, selection: Selection) -> Response:
    ranked = "sort" not in request.query_params and search.distinct_words(selection.query)
    return paged(
        request,
        Ranking(access, selection) if ranked else select(access, selection),
        lambda resources: RecordSerializer(read_records(access, resources), many=True).data,
    )


def selection_from(access: Access, query: Mapping[str, Any]) -> Selection:
    """A name that fits nothing is refused, because an empty page would hide the misspelling."""
    provider = None
    with suppress(NotFoundError):
        provider = find_resource(access, query.get("provider", ""))
    selection = Selection(
        resource_class=access.schema.classes.get(query.get("class", "")),
        state=access.workflow.states.get(query.get("state", "")),
        owner_id=(access.user_id or _NOBODY) if "owner" in query else None,
        provider=provider,
        stub=query.get("stub"),
        query=query.get("q", ""),
        sort=query["sort"],
    )
    faults = []
    if "class" in query and not selection.resource_class:
        faults.append(Fault("class", no_such_class(access, query["class"])))
    if "state" in query and not selection.state:
        faults.append(Fault("state", no_such_state(access, query["state"])))
    if "provider" in query and not provider:
        faults.append(Fault("provider", _("Give the id of a record of this project that you may see.")))
    if faults:
        raise InvalidError(faults)
    return selection
