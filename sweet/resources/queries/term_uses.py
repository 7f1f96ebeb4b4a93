"""How many records use the terms of a list. For members: private values count too."""

from collections.abc import Collection
from dataclasses import dataclass

from django.db.models import Count, QuerySet
from django.db.models.functions import Coalesce

from ontology.lists import Term
from ontology.schema import SchemaProperty
from sweet.resources.models import Value
from sweet.resources.queries.criteria import OneOf
from sweet.resources.queries.selections import Selection, select
from workflow.access import Access

# An embedded record counts as the record around it.
_RECORDS = Count(Coalesce("resource__parent", "resource"), distinct=True)


@dataclass(frozen=True)
class Use:
    prop: SchemaProperty
    own: int
    """The records that have the term itself in this property."""
    in_grid: int
    """Those that the grid's filter finds: with the narrower terms, and without embedded records."""


def count_by_term(access: Access, iris: Collection[str]) -> dict[str, int]:
    ids = access.schema.node_ids
    counts = dict(_values(access, iris).values_list("list_node").annotate(records=_RECORDS))
    return {iri: counts.get(ids[iri], 0) for iri in iris}


def uses_of(access: Access, list_iri: str, term: Term) -> list[Use]:
    own = dict(_values(access, [term.iri]).values_list("property").annotate(records=_RECORDS))
    uses = []
    for prop in access.schema.properties.values():
        count, in_grid = own.get(prop.id, 0), 0
        if list_iri in prop.definition.range_lists and (count or term.definition.children):
            in_grid = select(access, Selection(criteria=(OneOf(prop, terms=(term,)),))).count()
        if count or in_grid:
            uses.append(Use(prop, count, in_grid))
    return uses


def _values(access: Access, iris: Collection[str]) -> QuerySet[Value]:
    ids = [access.schema.node_ids[iri] for iri in iris] if access.is_member else []
    return Value.objects.filter(list_node__in=ids, resource__deleted_at=None).order_by()
