"""The importer's reader for CSV and XLSX."""

from collections.abc import Iterator

from sweet.exchange.importing.incoming import IncomingRecord, Place, Remark, Source, UnreadableError
from sweet.exchange.sheets.conventions import Conventions
from sweet.exchange.sheets.known import Known
from sweet.exchange.sheets.layout import Layout, find_layout
from sweet.exchange.sheets.lines import Line, lines_of
from sweet.exchange.sheets.names import Own
from sweet.exchange.sheets.records import RecordMaker
from sweet.exchange.sheets.tables.cells import UnreadableSheetError

_BATCH_ROWS, _BATCH_CHARACTERS = 300, 5_000_000


def read_records(source: Source) -> Iterator[IncomingRecord | Remark]:
    try:
        layout = find_layout(source)
        undecided = [each for each in layout.remarks if each.error]
        if undecided:
            yield from (each for each in layout.remarks if each is not undecided[0])
            raise UnreadableError(undecided[0].message, undecided[0].place)
        yield from layout.remarks
        for column in layout.columns:
            if (
                column.fault
                and column.index in layout.header.cells
                and column is not layout.own.get(Own.LABEL)
            ):
                yield Remark(layout.place(layout.header.number, column), column.fault)
        maker = RecordMaker(source.access, layout, Conventions(layout, source.keep_alive))
        for batch in _batches(layout):
            known = Known(source.access, batch)
            for line in batch:
                yield from maker.make(line, known)
    except UnreadableSheetError as error:
        raise UnreadableError(str(error), Place(row=error.row)) from None


def _batches(layout: Layout) -> Iterator[list[Line]]:
    batch: list[Line] = []
    size = 0
    for line in lines_of(layout):
        batch.append(line)
        size += sum(len(cell.text) for cell in line.row.cells.values())
        if len(batch) == _BATCH_ROWS or size > _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    yield batch
