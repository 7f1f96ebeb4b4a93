"""Parts in order: turning through those of a whole, and where one of them stands."""

import json
from dataclasses import dataclass

from django.http import Http404, HttpRequest, HttpResponse, QueryDict

from ontology.derived import fields_under, is_under
from sweet.resources.models import Resource
from sweet.resources.queries import Record, read_records
from sweet.resources.queries.ties import PARTS, order_of_parts, resources_in_order, visible_among
from sweet.web.access import whole_number
from sweet.web.editor.widgets.sources import IMAGES, MOST_LINKS, Source, linked_ids
from sweet.web.frame import render_page
from sweet.web.workbench.related.listing import gist
from workflow.access import Access

THUMBNAILS = 9
MOST_WHOLES = 5
_TEXTS = ("text", "richtext")


@dataclass(frozen=True)
class Part:
    position: int
    record: Record
    image: Source | None

    @property
    def source(self) -> str:
        return json.dumps(self.image.media.source if self.image else None)

    @property
    def gist(self) -> str:
        """What stands in for an image."""
        values = (value for each in self.record.values.values() for value in each if value.type in _TEXTS)
        return gist(self.record, values)


@dataclass(frozen=True)
class Turner:
    """`nearby` has the current part and those around it."""

    current: Part
    nearby: list[Part]
    count: int
    last_number: int

    @property
    def previous(self) -> int | None:
        return self.current.position - 1 or None

    @property
    def next(self) -> int | None:
        return self.current.position + 1 if self.current.position < self.count else None


@dataclass(frozen=True)
class Place:
    whole: Resource
    position: int
    count: int
    previous: Resource | None
    next: Resource | None


def turner_of(access: Access, whole: Record, wanted: QueryDict) -> Turner | None:
    order = order_of_parts(access, whole.resource)
    if not order.ids:
        return None
    count = len(order.ids)
    position = min(whole_number(wanted.get("part")) or 1, count)
    start = max(min(position - 1 - THUMBNAILS // 2, count - THUMBNAILS), 0)
    records = read_records(access, resources_in_order(access, order.ids[start : start + THUMBNAILS]))
    images = IMAGES.first_of_each(access, {each.resource.uid: _image_holders(each) for each in records})
    nearby = [Part(at, each, images.get(each.resource.uid)) for at, each in enumerate(records, start + 1)]
    return Turner(nearby[position - 1 - start], nearby, count, order.last_number)


def turned_page(request: HttpRequest, access: Access, whole: Record) -> HttpResponse:
    """The viewer alone, which is all that changes when a page is turned."""
    if not (turner := turner_of(access, whole, request.GET)):
        raise Http404
    return render_page(request, access, "workbench/related/part.html", {"turner": turner})


def places_of(access: Access, part: Record) -> list[Place]:
    wholes = linked_ids(part, fields_under(part.resource_class, PARTS.link))[:MOST_WHOLES]
    places = (_place(access, part.resource, whole) for whole in visible_among(access, wholes))
    return [place for place in places if place]


def _place(access: Access, part: Resource, whole: Resource) -> Place | None:
    ids = order_of_parts(access, whole).ids
    if part.pk not in ids:
        return None
    index = ids.index(part.pk)
    around = resources_in_order(access, ids[max(index - 1, 0) : index + 2])
    previous, following = (None if each == part else each for each in (around[0], around[-1]))
    return Place(whole, index + 1, len(ids), previous, following)


def _image_holders(part: Record) -> list[str]:
    """The part itself, then what it links to as a representation. A link to just any record is not that."""
    schema = part.resource_class.schema
    fields = [
        field
        for field in part.resource_class.fields
        if field not in fields_under(part.resource_class, PARTS.link)
        and any(
            is_under(schema.classes_by_iri[iri], "Representation")
            for iri in field.prop.definition.range_classes
        )
    ]
    return [part.resource.uid, *linked_ids(part, fields)[:MOST_LINKS]]
