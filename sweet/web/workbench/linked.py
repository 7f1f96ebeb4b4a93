"""A record's backlinks and its links to hidden records, ready for their templates."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Q
from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from ontology.schema import SchemaClass, SchemaProperty
from sweet.resources.content import Content
from sweet.resources.models import Resource
from sweet.resources.queries.linking import backlinks, unpublished_targets
from sweet.web.access import whole_number
from sweet.web.links import record_url
from workflow.access import Access
from workflow.models import State

REFERRERS_A_PAGE = 10
HIDDEN_NAMED = 50
_IN_A_MESSAGE = 5


@dataclass(frozen=True)
class Linked:
    resource: Resource
    resource_class: SchemaClass
    state: State
    url: str
    fields: Sequence[SchemaProperty] = ()


@dataclass(frozen=True)
class Referrers:
    rows: Sequence[Linked]
    newer_url: str
    older_url: str


@dataclass(frozen=True)
class Hidden:
    rows: Sequence[Linked]
    more: bool


def referrers_of(access: Access, resource: Resource, condition: Q, wanted: QueryDict) -> Referrers:
    """`wanted` is the address's query, which says where the list stands."""
    below, above = (whole_number(wanted.get(name)) or 0 for name in ("older", "newer"))
    found = backlinks(access, resource, REFERRERS_A_PAGE, condition, below=below, above=above)
    if not found.resources and (below or above):
        found = backlinks(access, resource, REFERRERS_A_PAGE, condition)

    def url(name: str, beside: Resource) -> str:
        query = wanted.copy()
        for each in ("older", "newer"):
            query.pop(each, None)
        query[name] = str(beside.pk)
        return f"?{query.urlencode()}"

    return Referrers(
        [_linked(access, each, found.fields.get(each.pk, ())) for each in found.resources],
        url("newer", found.resources[0]) if found.has_newer else "",
        url("older", found.resources[-1]) if found.has_older else "",
    )


def hidden_links(access: Access, resource: Resource, proposed: Content | None = None) -> Hidden:
    found = unpublished_targets(access, resource, HIDDEN_NAMED + 1, proposed)
    return Hidden([_linked(access, each) for each in found[:HIDDEN_NAMED]], len(found) > HIDDEN_NAMED)


def hidden_links_sentence(access: Access, resource: Resource) -> str:
    """For when the user does not get to see the record's page."""
    found = unpublished_targets(access, resource, _IN_A_MESSAGE + 1)
    names = [f'"{Truncator(each.label).chars(60)}"' for each in found[:_IN_A_MESSAGE]]
    listed = ", ".join(names + ["…"] * (len(found) > _IN_A_MESSAGE))
    return _("It links to records that are not yet public: {names}.").format(names=listed) if found else ""


def _linked(access: Access, resource: Resource, fields: Sequence[SchemaProperty] = ()) -> Linked:
    return Linked(
        resource,
        access.schema.classes_by_id[resource.resource_class_id],
        access.workflow.states_by_id[resource.state_id],
        record_url(access, resource.uid),
        fields,
    )
