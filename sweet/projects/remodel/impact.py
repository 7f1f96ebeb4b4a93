"""What a change does to the records that exist."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import Any

from django.utils.translation import ngettext

from ontology.differences import Differences
from sweet.resources.models import FormerTerm


class Kind(StrEnum):
    """In the order in which effects are told: the gravest first."""

    REVEALED = "revealed"
    STRAY = "stray"
    UNCONVERTED = "unconverted"
    DUPLICATE = "duplicate"
    TERM_REMOVED = "term-removed"
    TOO_MANY = "too-many"
    TOO_FEW = "too-few"
    OUT_OF_RANGE = "out-of-range"
    CONVERTED = "converted"
    MERGED = "merged"
    JOINED = "joined"
    RETURNED = "returned"
    HIDDEN = "hidden"
    STILL_OPEN = "still-open"
    RELIEVED = "relieved"


_GRAVE = frozenset(list(Kind)[: list(Kind).index(Kind.CONVERTED)])


@dataclass(frozen=True)
class Example:
    record_id: str
    label: str
    old: str
    new: str = ""
    reason: str = ""
    """Why the value does not convert."""


@dataclass(frozen=True, kw_only=True)
class Effect:
    """`subject` is the label of a field or class. An embedded record counts as the record around it."""

    kind: Kind
    subject: str
    count: int
    """Of the records outside the bin."""
    in_bin: int = 0
    published: int = 0
    values: int = 0
    examples: tuple[Example, ...] = ()
    records: Collection[int] = field(default=(), repr=False, compare=False)
    """Their primary keys, those in the bin too. The log keeps them in a table instead."""

    @property
    def grave(self) -> bool:
        """Whether someone will have to look at the records afterwards."""
        return self.kind in _GRAVE

    @property
    def makes_strays(self) -> bool:
        return self.kind in (Kind.STRAY, Kind.UNCONVERTED, Kind.DUPLICATE, Kind.TERM_REMOVED)

    @property
    def sentence(self) -> str:
        records = self.count + self.in_bin
        where = ngettext("{count} record", "{count} records", records).format(count=f"{records:,}")
        text = _sentence(self.kind, self.values, records)
        return text.format(name=self.subject, records=where, values=f"{self.values:,}")

    def __str__(self) -> str:
        return self.sentence

    def as_json(self) -> dict[str, Any]:
        own = {name: value for name, value in vars(self).items() if name != "records"}
        return own | {"kind": self.kind.value, "examples": [vars(each) for each in self.examples]}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Effect":
        examples = tuple(Example(**each) for each in stored["examples"])
        return cls(**{**stored, "kind": Kind(stored["kind"]), "examples": examples})


@dataclass(frozen=True, kw_only=True)
class Impact:
    differences: Differences
    assessed_at: datetime
    effects: tuple[Effect, ...] = ()
    following: Collection[int] = ()
    """Further records, of which only the search entry, the triples or the like change."""
    converting: Sequence[tuple[int, Sequence[int]]] = ()
    """A property's id, with the ids of the classes in which its values are converted."""
    leaving: Sequence[FormerTerm] = ()
    binds_records: bool = False
    """Whether a record that is being saved just now, under the old model, could be out of line."""

    @property
    def harmless(self) -> bool:
        """No value changes, no record stops conforming, and the public sees what it saw."""
        return all(each.kind == Kind.RELIEVED for each in self.effects)


def _sentence(kind: Kind, values: int, records: int) -> str:
    return {
        Kind.REVEALED: ngettext(
            '{values} value of "{name}" in {records} is no longer kept from the public.',
            '{values} values of "{name}" in {records} are no longer kept from the public.',
            values,
        ),
        Kind.STRAY: ngettext(
            '{values} value of "{name}" in {records} loses its field, and is kept as a stray value.',
            '{values} values of "{name}" in {records} lose their field, and are kept as stray values.',
            values,
        ),
        Kind.UNCONVERTED: ngettext(
            '{values} value of "{name}" in {records} does not convert, and is kept as a stray value.',
            '{values} values of "{name}" in {records} do not convert, and are kept as stray values.',
            values,
        ),
        Kind.DUPLICATE: ngettext(
            '{values} value of "{name}" in {records} would repeat another, and is kept as a stray value.',
            '{values} values of "{name}" in {records} would repeat others, and are kept as stray values.',
            values,
        ),
        Kind.TERM_REMOVED: ngettext(
            '{values} value of "{name}" in {records} loses its term, and is kept as a stray value.',
            '{values} values of "{name}" in {records} lose their terms, and are kept as stray values.',
            values,
        ),
        Kind.TOO_MANY: ngettext(
            '{records} has too many values of "{name}". It keeps them all, and is flagged.',
            '{records} have too many values of "{name}". They keep them all, and are flagged.',
            records,
        ),
        Kind.TOO_FEW: ngettext(
            '{records} has too few values of "{name}", and is flagged as incomplete.',
            '{records} have too few values of "{name}", and are flagged as incomplete.',
            records,
        ),
        Kind.OUT_OF_RANGE: ngettext(
            '{records} links to a type that "{name}" no longer takes. It keeps the link, and is flagged.',
            '{records} link to types that "{name}" no longer takes. They keep the links, and are flagged.',
            records,
        ),
        Kind.CONVERTED: ngettext(
            '{values} value of "{name}" in {records} is converted.',
            '{values} values of "{name}" in {records} are converted.',
            values,
        ),
        Kind.MERGED: ngettext(
            '{values} value of "{name}" in {records} moves to the term that stays.',
            '{values} values of "{name}" in {records} move to the term that stays.',
            values,
        ),
        Kind.JOINED: ngettext(
            '{records} has both terms in "{name}". They become one value, with the comments of both.',
            '{records} have both terms in "{name}". They become one value, with the comments of both.',
            records,
        ),
        Kind.RETURNED: ngettext(
            '{values} stray value in {records} fits "{name}" again, and returns to it.',
            '{values} stray values in {records} fit "{name}" again, and return to it.',
            values,
        ),
        Kind.HIDDEN: ngettext(
            '{values} value of "{name}" in {records} is kept from the public from now on.',
            '{values} values of "{name}" in {records} are kept from the public from now on.',
            values,
        ),
        Kind.STILL_OPEN: ngettext(
            '{records} of the type "{name}" stays unrestricted. Only new ones start as restricted.',
            '{records} of the type "{name}" stay unrestricted. Only new ones start as restricted.',
            records,
        ),
        Kind.RELIEVED: ngettext(
            '{records} meets the rules for "{name}" again.',
            '{records} meet the rules for "{name}" again.',
            records,
        ),
    }[kind]
