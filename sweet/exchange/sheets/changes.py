"""Holds a row's cells against a record. What is spelt as it is stored stays byte for byte."""

import json
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from rapidfuzz import fuzz

import standoff
from ontology.schema import Field, SchemaClass
from ontology.texts import did_you_mean
from ontology.values import VALUE_TYPES, InvalidValueError
from ontology.values.given import as_object, excerpt
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Media, Place, Remark
from sweet.exchange.sheets.known import Known
from sweet.exchange.sheets.lines import Piece
from sweet.exchange.sheets.names import Names, Own, takes_language
from sweet.exchange.sheets.notation import label_and_id
from sweet.exchange.sheets.resaving import is_respelt
from sweet.exchange.sheets.spelling import Speller
from sweet.exchange.sheets.tables.cells import MAX_ROW, Cell
from sweet.exchange.sheets.values import ValueReader
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.resources.validation.nested import MAX_DEPTH

Cells = Mapping[Field, Mapping[str, Sequence[Piece]]]
"""By field and language. A language that is named, even with no values, has a column."""

_MAX_COMPARED = 2_500


@dataclass(frozen=True)
class Comparison:
    reader: ValueReader
    speller: Speller
    known: Known
    codec: str
    remarks: list[Remark]
    exported: bool = False
    """Whether the row is from a member's export, and so had all that the record held."""
    depth: int = 0

    def changes(self, cells: Cells, record: Record | None) -> dict[str, list[IncomingValue]]:
        """The new values of the properties that differ. With no record, those of all."""
        found = {}
        for field, by_language in cells.items():
            if record and (stored := _stored(record, field)):
                if self._is_as_exported(field, by_language, record, stored):
                    continue
                values = self._merged(field, by_language, record, stored)
                if [each.unchanged and each.uuid for each in values] != [each.uuid for each in stored]:
                    found[field.prop.key] = _explained(field, values)
            else:
                values = [self._new(field, piece) for pieces in by_language.values() for piece in pieces]
                if values or not record:
                    found[field.prop.key] = _explained(field, values)
        return found

    def is_same(self, piece: Piece, stored: str, value_type: str = "text") -> bool:
        if piece.text == stored.strip():
            return True
        if not is_respelt(piece.cell, stored.strip(), value_type, self.codec):
            return False
        is_rounded = value_type in ("integer", "decimal") and len(stored) > 10
        if is_rounded or value_type in ("text", "richtext"):
            message = _('"{text}" looks like a spreadsheet\'s spelling of "{stored}", which is kept.')
            self.remarks.append(
                Remark(piece.place, message.format(text=excerpt(piece.text), stored=excerpt(stored)))
            )
        return True

    def _is_as_exported(
        self,
        field: Field,
        by_language: Mapping[str, Sequence[Piece]],
        record: Record,
        stored: Sequence[Value],
    ) -> bool:
        """A short cut for most cells of an export."""
        written = [(language, piece.text) for language, pieces in by_language.items() for piece in pieces]
        return written == [(value.language, self.speller.value(record, field, value)) for value in stored]

    def _merged(
        self,
        field: Field,
        by_language: Mapping[str, Sequence[Piece]],
        record: Record,
        stored: Sequence[Value],
    ) -> list[IncomingValue]:
        """Values in a language that has no column stay, and the languages keep their order."""
        column_of = {value.uuid: value.language for value in stored if value.language in by_language}
        if not self.exported and "" in by_language:
            written = {piece.text for piece in by_language[""]}
            for value in stored:
                if not field.repeatable or self.speller.value(record, field, value).strip() in written:
                    column_of.setdefault(value.uuid, "")
        queues = {
            language: deque(
                self._cell(field, pieces, record, [v for v in stored if column_of.get(v.uuid) == language])
            )
            for language, pieces in by_language.items()
        }
        place = next((piece.place for pieces in by_language.values() for piece in pieces), Place())
        mentioned = {each.uuid for queue in queues.values() for each in queue}
        filled = any(queues.values())
        values = []
        for value in stored:
            # A public export has no private values, so their absence says nothing.
            unseen = value.private and not self.exported and value.uuid not in mentioned
            if value.uuid not in column_of or (unseen and (field.repeatable or not filled)):
                values.append(IncomingValue(place, None, uuid=value.uuid, unchanged=True))
            elif queue := queues[column_of[value.uuid]]:
                values.append(queue.popleft())
        return values + [value for queue in queues.values() for value in queue]

    def _cell(
        self, field: Field, pieces: Sequence[Piece], record: Record, stored: Sequence[Value]
    ) -> list[IncomingValue]:
        spelt = {value.uuid: self.speller.value(record, field, value).strip() for value in stored}
        kept = self._untouched(field, pieces, stored, spelt)
        untouched = set(kept.values())
        free = {value.uuid: value for value in stored if value.uuid not in untouched}
        new = {at: self._new(field, piece) for at, piece in enumerate(pieces) if at not in kept}
        by_identity = {
            (each.type, VALUE_TYPES[each.type].identity(each.data)): each.uuid for each in free.values()
        }
        for at, given in list(new.items()) if free else ():
            if (uuid := by_identity.pop(self._identity(field, given), "")) in free:
                kept[at] = free.pop(uuid).uuid
                del new[at]
        # A corrected value keeps its UUID, and with that its comment and its private flag.
        editable = {uuid: spelt[uuid] for uuid, value in free.items() if self._may_replace(field, value)}
        for at, uuid in _pairs({at: pieces[at].text for at in new}, editable):
            inner = record.embedded.get(free.pop(uuid).uuid)
            new[at] = (self._new(field, pieces[at], inner) if inner else new[at])._replace(uuid=uuid)
        hide = self.exported and any(value.private for value in free.values())
        return [
            IncomingValue(piece.place, None, uuid=kept[at], unchanged=True)
            if at in kept
            else new[at]._replace(private=True if hide and not new[at].uuid else None)
            for at, piece in enumerate(pieces)
        ]

    def _untouched(
        self, field: Field, pieces: Sequence[Piece], stored: Sequence[Value], spelt: Mapping[str, str]
    ) -> dict[int, str]:
        """The UUIDs of the values that are written as they would be exported, by their place in the cell."""
        free = {value.uuid: value for value in stored}
        by_text: dict[str, deque[str]] = defaultdict(deque)
        for value in stored:
            for text in dict.fromkeys((spelt[value.uuid], *self._other_spellings(value, spelt[value.uuid]))):
                by_text[text].append(value.uuid)
        kept: dict[int, str] = {}
        for at, piece in enumerate(pieces):
            if uuid := next((each for each in by_text.get(piece.text, ()) if each in free), ""):
                kept[at] = free.pop(uuid).uuid
        if self.exported and len(pieces) == len(stored):
            for at, (piece, value) in enumerate(zip(pieces, stored, strict=True)):
                if at in kept or value.uuid not in free:
                    continue
                # A date that can be read is what it says: 03/04/1950 may be a correction of 1950-03-04.
                is_plain = value.type == "date" and self.reader.can_read(field, piece, self.known)
                if not is_plain and self.is_same(piece, spelt[value.uuid], value.type):
                    kept[at] = free.pop(value.uuid).uuid
        return kept

    def _may_replace(self, field: Field, value: Value) -> bool:
        return self.exported or not (value.private and field.repeatable)

    def _other_spellings(self, value: Value, spelt: str) -> Iterator[str]:
        if VALUE_TYPES[value.type].link_target(value.data):
            yield from label_and_id(spelt)
        elif value.type == "richtext" and not self.exported:
            yield standoff.stored_plain_text(value.data)

    def _identity(self, field: Field, given: IncomingValue) -> tuple[str, object]:
        if not (given.by_label or isinstance(given.value, Media | IncomingRecord)):
            with suppress(InvalidValueError):
                name, data = self.reader.parsed(field, given)
                return name, VALUE_TYPES[name].identity(data)
        return "", None

    def _new(self, field: Field, piece: Piece, earlier: Record | None = None) -> IncomingValue:
        embedded, only = self.reader.embedded_classes(field)
        if not (embedded and (only or piece.text.startswith("{"))):
            return self.reader.read(field, piece, self.known)
        try:
            return IncomingValue(piece.place, self._embedded(piece, embedded, earlier), "link")
        except InvalidValueError as fault:
            return IncomingValue(piece.place, piece.text, fault=str(fault))

    def _embedded(
        self, piece: Piece, classes: Sequence[SchemaClass], earlier: Record | None
    ) -> IncomingRecord:
        """An object whose keys are read like headings, or a label alone."""
        if self.depth >= MAX_DEPTH:
            raise InvalidValueError(
                _("Records can be embedded at most {limit} deep.").format(limit=MAX_DEPTH)
            )
        expected = _('Give the embedded record as a JSON object, such as {"label": "First", "Size": 3}.')
        whole = piece.text.startswith("{")
        parts = dict(as_object(piece.text, expected, MAX_ROW)) if whole else {Own.LABEL.value: piece.text}
        named = parts.pop(Own.CLASS, earlier.resource_class.key if earlier else "")
        fitting = [each for each in classes if named in ("", each.key, each.definition.name, each.label)]
        if len(fitting) != 1:
            message = _('Give the embedded record\'s type under "class". It is one of: {types}.')
            raise InvalidValueError(message.format(types=", ".join(each.key for each in classes[:10])))
        label, names = parts.pop(Own.LABEL, None), Names(fitting)
        cells: dict[Field, dict[str, list[Piece]]] = defaultdict(lambda: defaultdict(list))
        for field, values in earlier.values.items() if earlier and whole else ():
            if field.prop.key in names.fields:
                cells[names.fields[field.prop.key]].update({value.language: [] for value in values})
        for heading, given in parts.items():
            meaning = names.meaning(heading)
            if len(meaning.keys) != 1 or meaning.keys[0] not in names.fields:
                message = _('A record of the type "{type}" has no property "{name}".')
                hint = did_you_mean(heading, names.spellings())
                raise InvalidValueError(message.format(type=fitting[0].label, name=excerpt(heading)) + hint)
            inner = piece._replace(column=replace(piece.column, meaning=meaning))
            texts = (
                each if isinstance(each, str) else json.dumps(each, ensure_ascii=False)
                for each in _listed(given)
            )
            cells[names.fields[meaning.keys[0]]][meaning.language] += [
                inner._replace(cell=Cell(text.strip())) for text in texts if text.strip()
            ]
        values_of = replace(self, depth=self.depth + 1).changes(cells, earlier)
        return IncomingRecord(
            piece.place, fitting[0].key, None if label is None else str(label), values_of, partial=True
        )


def _explained(field: Field, values: list[IncomingValue]) -> list[IncomingValue]:
    """Two texts in the cell of a field for one are most likely one text with a bar in it."""
    if (
        not field.repeatable
        and len(values) > 1
        and values[0].place == values[1].place
        and takes_language(field)
    ):
        values[1] = values[1]._replace(doubt=_("A bar separates values. For a bar in a text, write \\|."))
    return values


def _listed(given: object) -> list[object]:
    return [each for each in (given if isinstance(given, list) else [given]) if each is not None]


def _stored(record: Record, field: Field) -> Sequence[Value]:
    """A row may give the record another class, whose fields are other objects."""
    own = record.resource_class.fields_by_property.get(field.prop.id)
    return record.values.get(own, ()) if own else ()


def _pairs(new: Mapping[int, str], old: Mapping[str, str]) -> Iterator[tuple[int, str]]:
    """Which new value corrects which old one: the most alike, and then, if as many are left, in order."""
    new, old = dict(new), dict(old)
    if 1 < len(new) * len(old) <= _MAX_COMPARED:
        likeness = [(fuzz.ratio(new[at][:1000], old[uuid][:1000]), at, uuid) for at in new for uuid in old]
        for score, at, uuid in sorted(likeness, key=lambda each: -each[0]):
            if score >= 60 and at in new and uuid in old:
                del new[at], old[uuid]
                yield at, uuid
    if len(new) == len(old):
        yield from zip(new, old, strict=True)
