"""The regions of an image, to draw on its viewer and to list."""

from dataclasses import dataclass

from django.http import QueryDict

from sweet.resources.queries import Record
from sweet.resources.queries.ties import REGIONS
from sweet.web.editor.widgets.figures import colour_of, region_outlines
from sweet.web.workbench.related.listing import Listing, Section, gist, values_under
from workflow.access import Access

_SECTION = Section(REGIONS, "regions", 200)


@dataclass(frozen=True)
class ShownRegion:
    record: Record
    colour: str
    paths: list[str]
    gist: str


def regions_of(access: Access, record: Record, wanted: QueryDict) -> Listing[ShownRegion]:
    return _SECTION.listing(access, record, wanted, _shown)


def _shown(region: Record) -> ShownRegion:
    paths = [outline.path for outline in region_outlines(region)]
    return ShownRegion(region, colour_of(region), paths, gist(region, values_under(region, "hasComment")))
