"""The records that are tied to one by a built-in link: its parts, regions, segments and annotations."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery

from ontology.derived import can_link, classes_under, fields_under
from ontology.schema import Field, Schema, SchemaClass, SchemaProperty
from sweet.resources.models import Resource, Value
from sweet.resources.queries.records import Record, read_records
from sweet.resources.visibility import sees, visible_resources
from workflow.access import Access


@dataclass(frozen=True)
class Tie:
    """Names built-ins, and stands for all that derive from them. `order` has numbers or intervals."""

    source: str
    link: str
    order: str = ""

    def ways_to(self, target: SchemaClass) -> list[tuple[SchemaClass, Field]]:
        """The classes whose records can be tied to one of `target`, with each field that does it."""
        return [way for way in self.fields(target.schema, self.link) if can_link(way[1], target)]

    def fields(self, schema: Schema, property_name: str) -> Iterator[tuple[SchemaClass, Field]]:
        for each in classes_under(schema, self.source):
            yield from ((each, field) for field in fields_under(each, property_name))


@dataclass(frozen=True)
class Order:
    """The primary keys of a whole's parts, and their highest sequence number or else their count."""

    ids: list[int]
    last_number: int


PARTS = Tie("Resource", "isPartOf", "seqnum")
REGIONS = Tie("Region", "isRegionOf")
SEGMENTS = Tie("Segment", "isSegmentOf", "hasSegmentBounds")
ANNOTATIONS = Tie("Annotation", "isAnnotationOf")
LINK_OBJECTS = Tie("LinkObj", "hasLinkTo")


def tied_to(access: Access, target: Resource, tie: Tie) -> QuerySet[Resource]:
    """In the tie's order, with its number as `place`; then by label. With no order, the oldest first."""
    if not tie.ways_to(access.schema.classes_by_id[target.resource_class_id]):
        return Resource.objects.none().annotate(place=F("pk"))
    # Asked of each linking record in turn. As a plain filter it makes SQLite walk through the whole project.
    visible = Exists(visible_resources(access).filter(pk=OuterRef("resource")))
    ids = tied_ids(access, target, tie).filter(visible)
    resources = Resource.objects.filter(pk__in=ids).select_related("owner")
    if not tie.order:
        return resources.order_by("pk")
    fields = list(tie.fields(access.schema, tie.order))
    numbers = Value.objects.filter(_seen_in(access, fields), resource=OuterRef("pk"))
    place = Subquery(numbers.order_by("position").values("low")[:1])
    return resources.annotate(place=place).order_by(F("place").asc(nulls_last=True), "sort_key", "pk")


def tied_ids(access: Access, target: Resource, tie: Tie) -> QuerySet[Value, Any]:
    """A subquery for the records with such a link that the reader sees, if they see the record."""
    ways = tie.ways_to(access.schema.classes_by_id[target.resource_class_id])
    return Value.objects.filter(_seen_in(access, ways), target=target).values("resource")


def order_of_parts(access: Access, whole: Resource) -> Order:
    """Only numbers are fetched, in one query, so that a long book costs little more than a short one."""
    rows = list(tied_to(access, whole, PARTS).values_list("pk", "place"))  # type: ignore[misc]
    highest = next((place for _pk, place in reversed(rows) if place is not None), len(rows))
    return Order([pk for pk, _place in rows], int(highest))


def resources_in_order(access: Access, pks: Sequence[int]) -> list[Resource]:
    found = Resource.objects.select_related("owner").in_bulk(pks)
    return [found[pk] for pk in pks if sees(access, found[pk])]


def visible_among(access: Access, resource_ids: Collection[str]) -> list[Resource]:
    found = Resource.objects.select_related("owner").in_bulk(resource_ids, field_name="uid")
    return [found[uid] for uid in dict.fromkeys(resource_ids) if uid in found and sees(access, found[uid])]


def records_by_id(
    access: Access, resource_ids: Collection[str], builtins: Iterable[str]
) -> dict[str, Record]:
    """Those of the records that the reader sees and that derive from one of these classes."""
    class_ids = {each.id for name in builtins for each in classes_under(access.schema, name)}
    fitting = [each for each in visible_among(access, resource_ids) if each.resource_class_id in class_ids]
    return {record.resource.uid: record for record in read_records(access, fitting)}


def _seen_in(access: Access, fields: Collection[tuple[SchemaClass, Field]]) -> Q:
    """`sees_value` as a condition on the values of these fields, which leaves out strays for members too."""
    holders: dict[SchemaProperty, list[int]] = defaultdict(list)
    for resource_class, field in fields:
        if access.is_member or not field.prop.definition.private:
            holders[field.prop].append(resource_class.id)
    condition = Q(pk__in=())
    for prop, class_ids in holders.items():
        types = prop.definition.value_types
        condition |= Q(property=prop.id, type__in=types, resource__resource_class__in=class_ids)
    return condition if access.is_member else condition & Q(private=False)
