"""The records that can be added from a record's page, each as the address of a prefilled form."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from ontology.derived import fields_under, is_under
from ontology.schema import Field, SchemaClass, by_label
from sweet.resources.models import Resource
from sweet.resources.queries import read_record
from sweet.resources.queries.ties import (
    ANNOTATIONS,
    LINK_OBJECTS,
    PARTS,
    REGIONS,
    SEGMENTS,
    Tie,
    order_of_parts,
    tied_to,
    visible_among,
)
from sweet.web.editor.widgets.sources import linked_ids
from sweet.web.links import new_record_url, project_url
from workflow import rules
from workflow.access import Access

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_LABEL_LENGTH = 80
_SERIES = (REGIONS, SEGMENTS, PARTS)


@dataclass(frozen=True)
class Addition:
    """`choices` has a class and its form's address for each class that fits."""

    name: str
    words: str
    choices: list[tuple[SchemaClass, str]]


@dataclass(frozen=True)
class _Kind:
    """`label` is suggested for the new record. `on` narrows the records that offer it."""

    name: str
    tie: Tie
    words: "StrOrPromise"
    label: "StrOrPromise"
    on: str = "Resource"


_NUMBERED = _("{type} {number} of {label}")
_KINDS = (
    _Kind("region", REGIONS, _("Add region"), _NUMBERED, "StillImageRepresentation"),
    _Kind("segment", SEGMENTS, _("Add segment"), _NUMBERED),
    _Kind("part", PARTS, _("Add a part"), _("{label}, {number}")),
    _Kind("annotation", ANNOTATIONS, _("Annotate"), _NUMBERED),
    _Kind("link", LINK_OBJECTS, _("Link to other records"), _("Link {number} of {label}")),
)


def additions_for(access: Access, target: Resource, last_numbers: Mapping[Tie, int]) -> list[Addition]:
    """`last_numbers` says, for each kind, how far the record's have been counted."""
    if rules.why_not_create(access):
        return []
    target_class = access.schema.classes_by_id[target.resource_class_id]
    additions = []
    for kind in (each for each in _KINDS if is_under(target_class, each.on)):
        number = last_numbers.get(kind.tie, 0) + 1
        # Of several fields that can hold the link, the first is filled.
        links = dict(reversed(kind.tie.ways_to(target_class)))
        classes = sorted(by_label(links), key=lambda each: each.definition.builtin)
        choices = [
            (each, _url(access, target, kind, each, links[each], number))
            for each in classes
            if each.creatable
        ]
        if choices:
            additions.append(Addition(kind.name, str(kind.words), choices))
    return additions


def next_one_url(access: Access, saved: Resource) -> str:
    """The form for another record like this one: the next region of its image, or part of its whole."""
    record = read_record(access, saved)
    new = record.resource_class
    for kind in (each for each in _KINDS if each.tie in _SERIES and is_under(new, each.tie.source)):
        for link in fields_under(new, kind.tie.link):
            for target in visible_among(access, linked_ids(record, [link])[:1]):
                last = (
                    order_of_parts(access, target).last_number
                    if kind.tie == PARTS
                    else tied_to(access, target, kind.tie).count()
                )
                return _url(access, target, kind, new, link, last + 1)
    return new_record_url(access, new)


def _url(access: Access, target: Resource, kind: _Kind, new: SchemaClass, link: Field, number: int) -> str:
    label = kind.label.format(
        type=new.label, number=number, label=Truncator(target.label).chars(_LABEL_LENGTH)
    )
    query: dict[str, str | int] = {link.prop.key: target.uid, "label": label}
    if kind.tie == PARTS:
        query |= {field.prop.key: number for field in fields_under(new, PARTS.order)[:1]}
    return project_url(access, "new-record", new.key, **query)
