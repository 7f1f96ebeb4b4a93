"""What every reader is given and what it yields. The engine knows no format.

A reader is a function `read(source: Source) -> Iterator[IncomingRecord | Remark]`. It writes nothing, and
raises `UnreadableError` only where it cannot go on. What it yields is pickled, so it holds plain data.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from workflow.access import Access
from workflow.rules import RefusedError


class Place(NamedTuple):
    """Where something stands in a file. With nothing set, it is the file as a whole."""

    line: int = 0
    row: int = 0
    column: str = ""
    """The column's heading, or the name of an RDF property."""
    within: str = ""
    """A worksheet or an RDF subject, where the rest would not be enough."""

    def __str__(self) -> str:
        parts = (
            self.within,
            self.line and _("line {number}").format(number=self.line),
            self.row and _("row {number}").format(number=self.row),
            self.column and f'"{self.column}"',
        )
        return ", ".join(part for part in parts if part)


class Remark(NamedTuple):
    """Something that the reader found and that belongs to no value. An error stops a plain import."""

    place: Place
    message: str
    error: bool = False
    skips: bool = False
    """Whether it stands in place of a record, which is left out."""


class Media(NamedTuple):
    """In place of a value: a file beside the data file, or in its zip. `credit` has keys of CREDIT_KEYS."""

    path: str
    credit: Mapping[str, object] | None = None
    """With None, the project's default."""
    name: str = ""
    """What the file was first called, if not `path`. It is looked for under that name too."""


class IncomingValue(NamedTuple):
    """`value` is what the field's value type parses, a `Media`, or an embedded `IncomingRecord`.

    A link is the target's id in this or an earlier file, its own id or its IRI.
    """

    place: Place
    value: object
    type: str = ""
    """Chooses among a property's several ranges, by the name of a value type."""
    language: str | None = None
    """With None here, in `comment` or in `private`, a stored value keeps what it has."""
    comment: str | None = None
    private: bool | None = None
    uuid: str = ""
    """The stored value that this one continues. A new value gets it, if it has the form of an id."""
    unchanged: bool = False
    """Keeps the stored value with `uuid` byte for byte. `value` is not read."""
    by_label: bool = False
    """Whether a link may also be the label of its target, or of a stub to be made."""
    fault: str = ""
    """Why the reader could not read it. `value` is then the text as written, which can be kept as a stray.
    It keeps the value type `type`, if it can be read as that."""
    doubt: str = ""
    """What is odd about it. That is a warning if the value is taken, and part of the error if it is not."""
    stray: bool = False
    """The file itself says that this is a stray value, of the value type `type`."""


@dataclass(frozen=True, slots=True)
class IncomingRecord:
    """`values` goes by property, as `ontology:name`. A property with no values is emptied."""

    place: Place
    class_key: str
    label: str | None
    """None leaves an existing record's label."""
    values: Mapping[str, Sequence[IncomingValue]] = field(default_factory=dict)
    id: str = ""
    """The file's name for it, or an existing record's own id or IRI. With none, the engine makes one up."""
    iri: str = ""
    ark: str = ""
    created_at: datetime | None = None
    restricted: bool | None = None
    """With None, a new record follows its class and an existing one stays as it is."""
    partial: bool = False
    """As in a spreadsheet: an existing record keeps the properties that are not named, and its class if
    that descends from `class_key`. Two sheets of different classes can both number their rows from 1."""
    version: int | None = None
    """The version that was exported. If the record has moved on and differs, it is reported and left."""
    note: str | None = None
    curator_note: str | None = None
    plain: bool = False
    """The file has neither formatting nor an order of values, so stored values keep theirs."""
    incomplete: bool = False
    """The file itself says that required values are lacking, so that is no error."""
    keeps_strays: bool = False
    """The file is an export with no place for stray values, so their absence corrects nothing."""


class UnreadableError(RefusedError):
    """The rest of the file cannot be read. Nothing is stored, even where invalid values are skipped."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.place = place or Place()


@dataclass(frozen=True)
class Source:
    """A data file on the local disk. One that came in a zip has been taken out of it."""

    access: Access
    path: Path
    name: str
    """As the user knows it, with its ending."""
    class_key: str = ""
    """The class that the user chose, for a format that names none."""
    options: Mapping[str, Any] = field(default_factory=dict)
    """The reader's own, such as the matching of columns."""
    keep_alive: Callable[[], None] = lambda: None
    """For a reader to call now and then while it yields nothing. It raises if the job is cancelled."""


Reader = Callable[[Source], Iterator[IncomingRecord | Remark]]
