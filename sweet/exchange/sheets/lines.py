"""Gathers the rows of a sheet into what each says of one record."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from ontology.values.given import excerpt
from standoff.characters import clean_text
from sweet.exchange.importing.incoming import Place, Remark
from sweet.exchange.sheets.layout import Layout
from sweet.exchange.sheets.matching import Column
from sweet.exchange.sheets.names import Own
from sweet.exchange.sheets.notation import divided, unguarded
from sweet.exchange.sheets.tables.cells import EMPTY, MAX_ROW, Cell, Kind, Row, column_letter

_MAX_MERGED_ROWS = 10_000


class Piece(NamedTuple):
    """One value, as it is written."""

    cell: Cell
    column: Column
    place: Place

    @property
    def text(self) -> str:
        return self.cell.text


@dataclass
class Line:
    """A row, and those below it over which its label or its id is merged."""

    row: Row
    pieces: dict[int, list[Piece]] = field(default_factory=lambda: defaultdict(list))
    """By the index of the column."""
    own: dict[Own, Piece] = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)

    def text(self, own: Own) -> str:
        return self.own[own].text if own in self.own else ""


def lines_of(layout: Layout) -> Iterator[Line]:
    cutter = _Cutter(layout)
    naming = [layout.own[own].index for own in (Own.ID, Own.LABEL) if own in layout.own]
    line, size = None, 0
    for row in layout.rows():
        merged = {row.cells[index].repeated for index in naming if index in row.cells} == {True}
        if line and merged and row.number - line.row.number < _MAX_MERGED_ROWS and size < MAX_ROW:
            size += sum(len(cell.text) for cell in row.cells.values())
            cutter.add(
                line, Row(row.number, {at: cell for at, cell in row.cells.items() if not cell.repeated})
            )
            continue
        if line:
            yield line
        line, size = cutter.start(row), 0
    if line:
        yield line


class _Cutter:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._columns = {column.index: column for column in layout.columns}
        self._reported: set[int] = set()
        self._last_heading = max(layout.header.cells)
        self._rest: dict[int, list[int]] = defaultdict(list)
        firsts = {
            (each.meaning.keys, each.meaning.language): each
            for each in layout.columns
            if not each.meaning.part
        }
        for each in sorted(layout.columns, key=lambda column: column.meaning.part):
            if each.meaning.part and (first := firsts.get((each.meaning.keys, each.meaning.language))):
                self._rest[first.index].append(each.index)
        self._first_of = {index: first for first, rest in self._rest.items() for index in rest}

    def start(self, row: Row) -> Line:
        line = Line(row)
        for own, column in self._layout.own.items():
            cell = row.cells.get(column.index, EMPTY)
            if text := clean_text(unguarded(cell.text)).strip():
                line.own[own] = Piece(
                    cell._replace(text=text), column, self._layout.place(row.number, column)
                )
        self.add(line, row)
        return line

    def add(self, line: Line, row: Row) -> None:
        for index in dict.fromkeys(self._first_of.get(index, index) for index in row.cells):
            cell, column = row.cells.get(index, EMPTY), self._columns.get(index)
            if cell.kind is Kind.SPANNED:
                continue
            if not (column and column.meaning.keys):
                line.remarks += self._unused(row, index, column)
                continue
            place = self._layout.place(row.number, column)
            if cell.kind is not Kind.TEXT and index not in self._rest:
                line.pieces[index].append(Piece(cell, column, place))
                continue
            text = "".join(
                unguarded(row.cells.get(at, EMPTY).text) for at in (index, *self._rest.get(index, ()))
            )
            line.pieces[index] += (Piece(Cell(each), column, place) for each in divided(clean_text(text)))

    def _unused(self, row: Row, index: int, column: Column | None) -> Iterator[Remark]:
        layout = self._layout
        if column and (column.ignored or column is layout.own.get(Own.LABEL)):
            return
        place = layout.place(row.number)._replace(column=column.name if column else column_letter(index))
        if index > self._last_heading and layout.opened.separator:
            message = _(
                'This row has more cells than there are headings: "{text}" is left over. '
                "If a cell holds the separator, put the cell between quotation marks."
            )
            yield Remark(place, message.format(text=excerpt(row.cells[index].text)), error=True)
        elif index not in self._reported and index not in layout.header.cells:
            self._reported.add(index)
            yield Remark(place, _("This column has no heading, so it is not imported."))
