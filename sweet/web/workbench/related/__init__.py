"""What a record's page shows of the records that built-in links tie to it."""

from dataclasses import dataclass

from django.db.models import Q
from django.http import QueryDict

from sweet.resources.queries import Record
from sweet.resources.queries.ties import PARTS, tied_ids
from sweet.web.editor.widgets import Page
from sweet.web.workbench.related import notes, parts, regions, segments
from sweet.web.workbench.related.additions import Addition, additions_for, next_one_url
from sweet.web.workbench.related.listing import Listing
from sweet.web.workbench.related.parts import turned_page

__all__ = ["Related", "next_one_url", "related_to", "turned_page"]


@dataclass(frozen=True)
class Related:
    """`elsewhere` is the condition that a record is in none of these lists, on any of their pages."""

    regions: Listing[regions.ShownRegion]
    segments: Listing[segments.ShownSegment]
    annotations: Listing[notes.Note]
    link_objects: Listing[notes.Note]
    turner: parts.Turner | None
    places: list[parts.Place]
    additions: list[Addition]
    elsewhere: Q


def related_to(record: Record, page: Page, wanted: QueryDict) -> Related:
    """`wanted` is the address's query, which says where each list stands."""
    access = page.access
    drawn = regions.regions_of(access, record, wanted)
    played = segments.segments_of(access, record, wanted)
    annotations = notes.annotations_of(page, record, wanted)
    link_objects = notes.link_objects_of(page, record, wanted)
    turner = parts.turner_of(access, record, wanted)
    last_numbers = {each.tie: each.count for each in (drawn, played, annotations, link_objects) if each}
    if turner:
        last_numbers[PARTS] = turner.last_number
    elsewhere = Q()
    for tie in last_numbers:
        elsewhere &= ~Q(pk__in=tied_ids(access, record.resource, tie))
    return Related(
        regions=drawn,
        segments=played,
        annotations=annotations,
        link_objects=link_objects,
        turner=turner,
        places=parts.places_of(access, record),
        additions=additions_for(access, record.resource, last_numbers),
        elsewhere=elsewhere,
    )
