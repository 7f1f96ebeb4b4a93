"""The orders that a set of records can be in."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Case, Exists, Expression, F, IntegerField, OuterRef, Subquery, When

from ontology.schema import SchemaClass, SchemaProperty, by_label
from ontology.texts import fold
from sweet.resources.models import Resource
from sweet.resources.queries.criteria import holds_field, seen_values, terms_of
from sweet.resources.visibility import visible_resources
from workflow.access import Access

# The id breaks ties, so that pages neither repeat nor skip a record.
SORTS = {
    "label": ("sort_key", "id"),
    "-label": ("-sort_key", "-id"),
    "modified": ("modified_at", "id"),
    "-modified": ("-modified_at", "-id"),
    "created": ("id",),
    "-created": ("-id",),
}

_ON_A_SCALE = {"date", "time", "integer", "decimal", "boolean", "interval"}
# Each term is a branch of an SQL CASE that is tried for every record.
_MAX_SORTED_TERMS = 200


def can_sort(access: Access, sort: str) -> bool:
    """A sort is a key of `SORTS`, "type", "state" or a property's key; "-" in front reverses it."""
    key = sort.removeprefix("-")
    if sort in SORTS or key in ("type", "state"):
        return True
    prop = access.schema.properties.get(key)
    if prop is None:
        return False
    types = prop.definition.value_types
    if types == ("list",):
        return sum(len(access.schema.lists.by_iri[iri].terms) for iri in prop.definition.range_lists) <= (
            _MAX_SORTED_TERMS
        )
    return types == ("link",) or not _ON_A_SCALE.isdisjoint(types)


def ordering(access: Access, sort: str) -> tuple[Any, ...]:
    if sort in SORTS:
        return SORTS[sort]
    key = sort.removeprefix("-")
    if key == "type":
        place = _places("resource_class", (each.id for each in by_label(_sorted_classes(access))))
    elif key == "state":
        place = _places("state", access.workflow.states_by_id)
    else:
        place = _first_value(access, access.schema.properties[key])
    return place.asc(nulls_last=True) if key == sort else place.desc(nulls_last=True), *SORTS["label"]


def _sorted_classes(access: Access) -> Iterable[SchemaClass]:
    """Of a large ontology, only those that records have."""
    classes = access.schema.classes_by_id
    if len(classes) <= _MAX_SORTED_TERMS:
        return classes.values()
    used = Resource.objects.filter(project=access.project).order_by().values_list("resource_class").distinct()
    # With no branch, the CASE would be a constant, by which PostgreSQL refuses to sort.
    return [classes[pk] for (pk,) in used if pk in classes] or [next(iter(classes.values()))]


def _places(column: str, keys: Iterable[int]) -> Expression:
    whens = [When(**{column: key}, then=place) for place, key in enumerate(keys)]
    return Case(*whens, default=None, output_field=IntegerField())


def _first_value(access: Access, prop: SchemaProperty) -> Expression:
    """The first value that the reader sees: one that they do not see must not show in the order either."""
    values = seen_values(access, prop).filter(resource=OuterRef("pk"))
    place: Expression | F = F("low")
    if prop.definition.value_types == ("link",):
        values = values.filter(Exists(visible_resources(access).filter(pk=OuterRef("target"))))
        place = F("target__sort_key")
    elif terms := terms_of(access.schema, prop).values():
        nodes = [access.schema.node_ids[term.iri] for term in sorted(terms, key=lambda t: fold(t.label))]
        place = _places("list_node", nodes)
    first = values.annotate(place=place).order_by("position").values("place")[:1]
    return Case(When(holds_field(access, prop), then=Subquery(first)))
