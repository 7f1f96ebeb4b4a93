"""The segments of a recording, in the order of their starts."""

from dataclasses import dataclass

from django.http import QueryDict

from ontology.values import VALUE_TYPES, Data
from sweet.resources.queries import Record
from sweet.resources.queries.ties import SEGMENTS
from sweet.web.workbench.related.listing import Listing, Section, gist, values_under
from workflow.access import Access

_SECTION = Section(SEGMENTS, "segments", 100)


@dataclass(frozen=True)
class ShownSegment:
    """An incomplete segment may have no bounds."""

    record: Record
    bounds: Data | None
    times: str
    gist: str


def segments_of(access: Access, record: Record, wanted: QueryDict) -> Listing[ShownSegment]:
    return _SECTION.listing(access, record, wanted, _shown)


def _shown(segment: Record) -> ShownSegment:
    bounds = next(values_under(segment, "hasSegmentBounds"), None)
    return ShownSegment(
        segment,
        bounds.data if bounds else None,
        VALUE_TYPES[bounds.type].display(bounds.data, segment.context) if bounds else "",
        gist(segment, values_under(segment, "hasTitle", "hasDescription", "hasComment")),
    )
