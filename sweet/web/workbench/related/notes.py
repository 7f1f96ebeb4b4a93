"""A record's annotations and link objects, with their comments."""

from dataclasses import dataclass
from functools import partial

from django.http import QueryDict

from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.resources.queries.ties import ANNOTATIONS, LINK_OBJECTS, Tie
from sweet.web.editor.widgets import Page, widget_for
from sweet.web.workbench.related.listing import Listing, Section, values_under

_ANNOTATIONS = Section(ANNOTATIONS, "annotations", 20)
_LINK_OBJECTS = Section(LINK_OBJECTS, "links", 20)


@dataclass(frozen=True)
class Piece:
    html: str
    language: str
    private: bool


@dataclass(frozen=True)
class Note:
    """`others` are the further records that it is about."""

    record: Record
    comments: list[Piece]
    others: list[Piece]


def annotations_of(page: Page, record: Record, wanted: QueryDict) -> Listing[Note]:
    return _ANNOTATIONS.listing(page.access, record, wanted, partial(_note, page, record, ANNOTATIONS))


def link_objects_of(page: Page, record: Record, wanted: QueryDict) -> Listing[Note]:
    return _LINK_OBJECTS.listing(page.access, record, wanted, partial(_note, page, record, LINK_OBJECTS))


def _note(page: Page, about: Record, tie: Tie, note: Record) -> Note:
    # The footnotes of a comment run on from those of the record.
    own_page = Page(page.access, note.context, page.footnotes)
    others = (
        value
        for value in values_under(note, tie.link)
        if VALUE_TYPES[value.type].link_target(value.data) != about.resource.uid
    )
    return Note(
        note,
        [_piece(own_page, value) for value in values_under(note, "hasComment")],
        [_piece(own_page, value) for value in others],
    )


def _piece(page: Page, value: Value) -> Piece:
    prop = page.access.schema.properties_by_id[value.property_id]
    html = widget_for(prop, value.type).show(value, page)
    return Piece(html, value.language, value.private or prop.definition.private)
