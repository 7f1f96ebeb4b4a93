"""Makes a record of a row: a new one, or the changes to one that is stored."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.definition import PropertyDefinition
from ontology.schema import Field, SchemaClass
from ontology.texts import did_you_mean
from ontology.values import VALUE_TYPES, Context, InvalidValueError
from ontology.values.given import excerpt
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Place, Remark
from sweet.exchange.sheets.changes import Cells, Comparison
from sweet.exchange.sheets.conventions import Conventions
from sweet.exchange.sheets.credits import with_credit
from sweet.exchange.sheets.differences import differences, labels_of, touched
from sweet.exchange.sheets.known import Known
from sweet.exchange.sheets.layout import Layout
from sweet.exchange.sheets.lines import Line, Piece
from sweet.exchange.sheets.matching import Column
from sweet.exchange.sheets.names import Own, bare, takes_language
from sweet.exchange.sheets.notation import joined, parts_of
from sweet.exchange.sheets.spelling import Speller
from sweet.exchange.sheets.tables.cells import Kind
from sweet.exchange.sheets.values import ValueReader, broken, truth
from sweet.resources.queries import Record
from workflow.access import Access

_TOTALS = {"total", "totals", "grandtotal", "sum", "summe", "gesamt", "somme", "totale"}
_NO_PROPERTY = PropertyDefinition(iri="", name="")


class RowError(Exception):
    def __init__(self, place: Place, message: str) -> None:
        self.remark = Remark(place, message, error=True, skips=True)


class RecordMaker:
    def __init__(self, access: Access, layout: Layout, conventions: Conventions) -> None:
        self.reader = ValueReader(access, layout, conventions)
        self._layout, self._conventions = layout, conventions
        self._speller = Speller(access.schema)
        self._fields: dict[SchemaClass, dict[int, Field]] = {}
        self._columns = {column.index: column for column in layout.columns}

    def make(self, line: Line, known: Known) -> Iterator[IncomingRecord | Remark]:
        remarks = list(line.remarks)
        record = None
        try:
            record = self._record(line, known, remarks)
        except RowError as error:
            remarks.append(error.remark)
        yield from dict.fromkeys([*remarks, *self._conventions.remarks])
        self._conventions.remarks.clear()
        if record:
            yield record

    def class_of(self, line: Line, stored: Record | None = None) -> SchemaClass:
        layout, name = self._layout, line.text(Own.CLASS)
        place = layout.place(line.row.number, layout.own.get(Own.CLASS))
        if not name:
            chosen = layout.resource_class
            if stored and (not chosen or stored.resource_class.id in chosen.family_ids):
                return stored.resource_class
            if not chosen:
                raise RowError(place, _("Give the type of this record."))
            return chosen
        found = layout.class_names.find(name)
        if len(found) > 1:
            message = _('"{name}" fits several types. Give one of these: {keys}.')
            raise RowError(
                place, message.format(name=excerpt(name), keys=", ".join(each.key for each in found))
            )
        if not found:
            hint = did_you_mean(name, (each.label for each in layout.class_names.classes))
            raise RowError(place, _('This project has no type "{name}".').format(name=excerpt(name)) + hint)
        return found[0]

    def fields_of(self, resource_class: SchemaClass) -> dict[int, Field]:
        """By the index of their columns."""
        if resource_class not in self._fields:
            own = {field.prop.key: field for field in resource_class.fields}
            pairs = ((column, key) for column in self._layout.columns for key in column.meaning.keys)
            self._fields[resource_class] = {column.index: own[key] for column, key in pairs if key in own}
        return self._fields[resource_class]

    def _record(self, line: Line, known: Known, remarks: list[Remark]) -> IncomingRecord:
        layout, name = self._layout, line.text(Own.ID)
        for piece in line.own.values():
            if piece.cell.kind is Kind.BROKEN and not (
                piece is line.own.get(Own.LABEL) and known.is_own_id(name)
            ):
                raise RowError(piece.place, broken(piece.text))
        given_class = self.class_of(line) if Own.CLASS in line.own else layout.resource_class
        now = known.record(name, given_class)
        resource_class = self.class_of(line, now)
        if now and Own.CLASS not in line.own and resource_class is not now.resource_class:
            message = _(
                'This is the id of "{label}", which is of the type {type}. '
                'To change that, add a column "class".'
            )
            raise RowError(
                line.own[Own.ID].place,
                message.format(label=now.resource.label, type=now.resource_class.label),
            )
        remarks += self._doubts(line, now, known)
        codec = layout.opened.encoding.saved_as if layout.opened.encoding else ""
        exported = known.is_own_id(name) and Own.VERSION in line.own
        comparison = Comparison(self.reader, self._speller, known, codec, remarks, exported)
        cells = self._cells(line, resource_class)
        record = self._against(now, line, resource_class, cells, comparison)
        record = replace(record, values={**record.values, **self._foreign(line, resource_class)})
        if not (now and exported):
            # With a version, a record that has been deleted since is not brought back.
            return replace(record, version=_version(line.own[Own.VERSION])) if exported else record
        then = known.as_it_was(now, _version(line.own[Own.VERSION]))
        if then is None:
            message = _('"{label}" has never had this version. Leave the column as it was exported.')
            raise RowError(line.own[Own.VERSION].place, message.format(label=now.resource.label))
        self._check_whole(then, record)
        record = replace(record, version=now.resource.version)
        since, differing = differences(then, now), touched(record, now)
        if not (since and differing):
            return record
        edited = touched(self._against(then, line, resource_class, cells, comparison), then)
        # This row's own edits may be what has changed the record, in an earlier import.
        if since <= edited and not since & differing:
            return record
        changed = {
            "label": now.resource.label,
            "changed": labels_of(self.reader.schema, since),
            "edited": labels_of(self.reader.schema, edited),
        }
        if edited:
            message = _(
                '"{label}" has changed since the export ({changed}), so this row\'s changes ({edited}) '
                "are not stored. Export the record again, and repeat them there."
            )
            raise RowError(record.place, message.format(**changed))
        message = _(
            '"{label}" has changed since the export ({changed}). '
            "The row is unedited, so the record stays as it is."
        )
        remarks.append(Remark(record.place, message.format(**changed)))
        return replace(record, class_key=now.resource_class.key, label=None, values={}, restricted=None)

    def _check_whole(self, exported: Record, record: IncomingRecord) -> None:
        """A long text would lose its end if the column that holds it had been removed."""
        for (key, language), values in self._speller.slots(exported).items() if record.values else ():
            if key in record.values and (needed := len(parts_of(joined(values)))) > 1:
                meanings = (column.meaning for column in self._layout.columns)
                present = sum(key in each.keys and each.language == language for each in meanings)
                if 0 < present < needed:
                    message = _(
                        '"{name}" is too long for one cell. Keep all its columns, or remove them all.'
                    )
                    raise RowError(record.place, message.format(name=labels_of(self.reader.schema, {key})))

    def _doubts(self, line: Line, stored: Record | None, known: Known) -> Iterator[Remark]:
        layout, label = self._layout, line.own.get(Own.LABEL)
        if not (label or known.targets(line.text(Own.ID))):
            message = _("A record needs a label. If this row holds totals, units or notes, remove it.")
            if Own.LABEL not in layout.own:
                message = _('No record has this id, and no column is headed "label" to name a new one.')
            raise RowError(layout.place(line.row.number, layout.own.get(Own.LABEL)), message)
        if label and not stored and bare(label.text) in _TOTALS:
            yield Remark(label.place, _("This row becomes a record. If it only holds totals, remove it."))
        state = line.own.get(Own.STATE)
        if state and stored and line.text(Own.VERSION) == str(stored.resource.version):
            names = {bare(name) for name in (stored.state.key, stored.state.name, stored.state.label)}
            if bare(state.text) not in names:
                yield Remark(
                    state.place, _("An import does not change a record's state. Do that in the grid.")
                )

    def _against(
        self,
        stored: Record | None,
        line: Line,
        resource_class: SchemaClass,
        cells: Cells,
        comparison: Comparison,
    ) -> IncomingRecord:
        layout, piece = self._layout, line.own.get(Own.LABEL)
        label: str | None = line.text(Own.LABEL)
        if stored and piece and comparison.exported and comparison.is_same(piece, stored.resource.label):
            label = None
        elif piece and piece.cell.kind is Kind.BROKEN:
            raise RowError(piece.place, broken(piece.text))
        return IncomingRecord(
            layout.place(line.row.number),
            resource_class.key,
            label if Own.LABEL in layout.own else None,
            with_credit(layout, line, resource_class, stored, comparison.changes(cells, stored)),
            id=stored.resource.uid if stored else line.text(Own.ID),
            restricted=_restricted(line.own.get(Own.RESTRICTED)),
            partial=True,
        )

    def _cells(self, line: Line, resource_class: SchemaClass) -> Cells:
        cells: dict[Field, dict[str, list[Piece]]] = defaultdict(lambda: defaultdict(list))
        for index, field in self.fields_of(resource_class).items():
            language = self._columns[index].meaning.language if takes_language(field) else ""
            cells[field][language] += line.pieces.get(index, ())
        return cells

    def _foreign(self, line: Line, resource_class: SchemaClass) -> dict[str, list[IncomingValue]]:
        """What stands in the columns of other classes. It is an error, and can be kept as a stray value."""
        found = defaultdict(list)
        for index in line.pieces.keys() - self.fields_of(resource_class).keys():
            column: Column = self._columns[index]
            message = _('A record of the type "{type}" has no such property.').format(
                type=resource_class.label
            )
            for piece in line.pieces[index] if not column.own else ():
                found[column.meaning.keys[0]].append(IncomingValue(piece.place, piece.text, fault=message))
        return found


def _version(piece: Piece) -> int:
    with suppress(InvalidValueError):
        return min(
            abs(VALUE_TYPES["integer"].parse(piece.text, _NO_PROPERTY, Context())["integer"]), 2**31 - 1
        )
    return 0


def _restricted(piece: Piece | None) -> bool | None:
    if piece is None:
        return None
    try:
        return bool(VALUE_TYPES["boolean"].parse(truth(piece), _NO_PROPERTY, Context())["boolean"])
    except InvalidValueError as fault:
        raise RowError(piece.place, str(fault)) from None
