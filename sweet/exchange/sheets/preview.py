"""A sheet's first rows as an import would read them, for the page on which the matching is corrected."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from ontology.schema import Field
from ontology.values import VALUE_TYPES, Context, InvalidValueError
from ontology.values.given import excerpt
from sweet.exchange.importing.incoming import Remark, Source
from sweet.exchange.sheets.conventions import Conventions
from sweet.exchange.sheets.known import Known
from sweet.exchange.sheets.layout import Layout, find_layout
from sweet.exchange.sheets.lines import Line, Piece, lines_of
from sweet.exchange.sheets.matching import Column
from sweet.exchange.sheets.names import Own
from sweet.exchange.sheets.notation import label_and_id
from sweet.exchange.sheets.records import RecordMaker, RowError
from sweet.exchange.sheets.tables.cells import UnreadableSheetError
from sweet.exchange.sheets.values import ValueReader

SHOWN_ROWS = 8
_SAMPLED_ROWS = 200
_SHOWN_VALUES = 5


@dataclass(frozen=True)
class Shown:
    text: str
    fault: str = ""


@dataclass(frozen=True)
class PreviewRow:
    number: int
    label: str
    cells: list[list[Shown]]
    """One for each of the preview's columns."""


@dataclass(frozen=True)
class Preview:
    layout: Layout
    columns: list[Column]
    """Those that are imported, apart from the label."""
    rows: list[PreviewRow]
    examples: dict[int, list[str]]
    """Some of what each column holds, by its index."""
    remarks: list[Remark]
    asked: set[str]
    """The options that would make a difference to the first rows."""


def preview_of(source: Source) -> Preview:
    """Raises `UnreadableSheetError` where there is nothing to show."""
    layout = find_layout(source)
    conventions = Conventions(layout, source.keep_alive, 10 * _SAMPLED_ROWS)
    maker, known = RecordMaker(source.access, layout, conventions), Known(source.access, ())
    hidden = (Own.LABEL, Own.VERSION, Own.STATE)
    columns = [
        each
        for each in layout.columns
        if each.meaning.keys and not each.meaning.part and each.own not in hidden
    ]
    rows: list[PreviewRow] = []
    examples: dict[int, list[str]] = {column.index: [] for column in layout.columns}
    remarks = list(layout.remarks)
    try:
        for line in islice(lines_of(layout), _SAMPLED_ROWS):
            for index in examples.keys() & line.row.cells.keys():
                text = excerpt(line.row.cells[index].text.strip())
                if text and len(examples[index]) < 3 and text not in examples[index]:
                    examples[index].append(text)
            rows.append(_row(line, columns, maker, known, shown=len(rows) < SHOWN_ROWS))
    except UnreadableSheetError as error:
        remarks.append(Remark(layout.place(error.row), str(error), error=True))
    return Preview(
        layout, columns, rows[:SHOWN_ROWS], examples, remarks + conventions.remarks, conventions.asked
    )


def _row(
    line: Line, columns: Sequence[Column], maker: RecordMaker, known: Known, *, shown: bool
) -> PreviewRow:
    """Of a row that is not shown, only what can raise a question is read."""
    fields: dict[int, Field] = {}
    with suppress(RowError):
        fields = maker.fields_of(maker.class_of(line))
    cells = []
    for column in columns:
        field, pieces = fields.get(column.index), line.pieces.get(column.index, [])
        if shown or (field and field.prop.definition.value_type in ("date", "time", "integer", "decimal")):
            values = [_shown(maker.reader, field, piece, known) for piece in pieces[:_SHOWN_VALUES]]
            cells.append(values + [Shown("…")] * (len(pieces) > _SHOWN_VALUES))
    return PreviewRow(line.row.number, excerpt(line.text(Own.LABEL)), cells)


def _shown(reader: ValueReader, field: Field | None, piece: Piece, known: Known) -> Shown:
    if field is None:
        return Shown(excerpt(piece.text))
    value, types = reader.read(field, piece, known), field.prop.definition.value_types
    if not value.fault and value.type != "list" and {"link", "region-preview", "file"} & set(types):
        return Shown(excerpt(label_and_id(piece.text)[0] or piece.text))
    try:
        name, data = reader.parsed(field, value)
    except InvalidValueError as fault:
        return Shown(excerpt(piece.text), str(fault))
    return Shown(excerpt(VALUE_TYPES[name].display(data, Context(reader.schema.lists))))
