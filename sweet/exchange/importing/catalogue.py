"""The id map: one small entry for each record of the file. It is all that grows with the file."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from django.utils.translation import gettext as _

from ontology.texts import fold
from ontology.values.given import excerpt, is_iri
from standoff.characters import clean_text
from sweet.exchange.importing import limits
from sweet.exchange.importing.incoming import IncomingRecord, Place, UnreadableError
from sweet.exchange.importing.work import Work
from sweet.resources.models.records import MAX_LABEL
from sweet.resources.validation.record import clean_label

# The names that the engine makes up. No id of a file starts with a space.
BY_CONTENT, BY_LABEL, STUB = " content ", " label ", " stub "


@dataclass(slots=True, eq=False)
class Entry:
    """A record of the file, or a stub that a link asks for. The rules take it as a link's target."""

    place: Place
    class_key: str
    label: str
    name: str
    iri: str = ""
    partial: bool = False
    exported: bool = False
    restricted: bool = False
    uid: str = ""
    resource_class_id: int = 0
    remember: tuple[str, ...] = ()
    """The names that are not yet stored for it."""
    exists: bool = False
    left_out: bool = False

    parent_id: ClassVar[None] = None
    deleted_at: ClassVar[None] = None


class Catalogue:
    def __init__(self, work: Work) -> None:
        self.entries: list[Entry] = []
        self.by_uid: dict[str, Entry] = {}
        self._work = work
        self._by_name: dict[str, Entry] = {}
        # The further ones, where the worksheets of several classes use one id.
        self._namesakes: dict[str, list[Entry]] = {}
        self._arks: dict[str, Entry] = {}
        self._alike: Counter[str] = Counter()
        self._class_keys: dict[str, str] = {}

    def add(self, record: IncomingRecord) -> None:
        if len(self.entries) >= limits.MAX_RECORDS:
            message = _("One file can hold at most {limit} records. Split it.")
            raise UnreadableError(message.format(limit=f"{limits.MAX_RECORDS:,}"), record.place)
        entry = Entry(
            record.place,
            self._class_keys.setdefault(record.class_key, record.class_key),
            clean_label(record.label or "")[:MAX_LABEL],
            tidy_name(record.id),
            partial=record.partial,
            exported=record.version is not None,
            restricted=bool(record.restricted),
        )
        self.entries.append(entry)
        if len(entry.name) > limits.MAX_ID:
            self._error(entry, _("An id can have at most {limit} characters.").format(limit=limits.MAX_ID))
            entry.name = ""
        if entry.name and not self._name(entry):
            entry.name = ""
        if record.ark and (first := self._arks.setdefault(record.ark, entry)) is not entry:
            self._twice(entry, _('The ARK "{name}" is already used ({place}).'), record.ark, first)
        elif record.iri:
            self._take_iri(entry, record.iri)
        if not (entry.name or entry.iri):
            content = digest(_gist(record))
            self._alike[content] += 1
            entry.name = f"{BY_CONTENT}{content} {self._alike[content]}"

    def named(self, name: str) -> list[Entry]:
        first = self._by_name.get(name) or self.by_uid.get(name)
        return [first, *self._namesakes.get(name, ())] if first else []

    @cached_property
    def by_label(self) -> dict[str, list[Entry]]:
        """By `label_key`. It is built when the whole file has been read, and only if it is asked for."""
        found: dict[str, list[Entry]] = {}
        for entry in self.entries:
            found.setdefault(label_key(entry.label), []).append(entry)
        return found

    def _name(self, entry: Entry) -> bool:
        for other in self.named(entry.name):
            if not entry.partial or other.class_key == entry.class_key:
                self._twice(entry, _('The id "{name}" is already used ({place}).'), entry.name, other)
                return False
        if self._by_name.setdefault(entry.name, entry) is not entry:
            self._namesakes.setdefault(entry.name, []).append(entry)
        return True

    def _take_iri(self, entry: Entry, iri: str) -> None:
        schema = self._work.access.schema
        if len(iri) > limits.MAX_ID or not is_iri(iri):
            message = _('"{iri}" is not a valid IRI of at most {limit} characters.')
            self._error(entry, message.format(iri=excerpt(iri), limit=limits.MAX_ID))
        elif iri.startswith("urn:sweet:") or any(
            iri in each for each in (schema.classes_by_iri, schema.properties_by_iri, schema.node_ids)
        ):
            message = _('The IRI "{iri}" names a part of the model, so no record can have it.')
            self._error(entry, message.format(iri=iri))
        elif (first := self._by_name.setdefault(iri, entry)) is not entry:
            self._twice(entry, _('The IRI "{name}" is already used ({place}).'), iri, first)
        else:
            entry.iri = entry.name if iri == entry.name else iri

    def _twice(self, entry: Entry, message: str, name: str, first: Entry) -> None:
        advice = _("Each record needs one of its own.")
        self._error(entry, f"{message.format(name=name[:200], place=first.place)} {advice}")

    def _error(self, entry: Entry, message: str) -> None:
        self._work.error(entry.place, message, entry.label)


def tidy_name(name: str) -> str:
    return clean_text(name).strip()


def label_key(label: str) -> str:
    return fold(" ".join(label.split()))


def digest(what: object) -> str:
    return hashlib.blake2b(ascii(what).encode(), digest_size=16).hexdigest()


def _gist(record: IncomingRecord) -> object:
    """What a record says, wherever it stands and however its columns are ordered."""
    values = {
        key: [_gist(each.value) if isinstance(each.value, IncomingRecord) else each.value for each in given]
        for key, given in record.values.items()
        if given
    }
    return record.class_key, record.label, sorted(values.items())
