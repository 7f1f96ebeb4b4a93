"""Opens a file as tables, whatever its name says, and finds the row of the headings."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from django.utils.translation import gettext as _

from sweet.exchange.sheets.options import SheetOptions
from sweet.exchange.sheets.tables.cells import MAX_BYTES, Kind, Row, Table, UnreadableSheetError
from sweet.exchange.sheets.tables.csv_reader import SEPARATORS, csv_rows, find_separator
from sweet.exchange.sheets.tables.decoding import Encoding, find_encoding, named_encoding
from sweet.exchange.sheets.tables.xlsx_reader import Workbook

_TOP_ROWS = 30


@dataclass(frozen=True)
class Opened:
    """A workbook has neither an encoding nor a separator."""

    tables: list[Table]
    encoding: Encoding | None = None
    separator: str = ""


def open_tables(path: Path, options: SheetOptions, is_heading: Callable[[str], bool]) -> Opened:
    if path.stat().st_size > MAX_BYTES:
        message = _("A sheet can have at most {limit} GB. Divide it into several files.")
        raise UnreadableSheetError(message.format(limit=MAX_BYTES >> 30))
    with path.open("rb") as file:
        start = file.read(4)
    if start == b"PK\x03\x04":
        return Opened(Workbook(path).tables)
    if start == b"\xd0\xcf\x11\xe0":
        raise UnreadableSheetError(
            _("This workbook has a password, or is in the old XLS format. Save it as XLSX, with no password.")
        )
    encoding = named_encoding(options.encoding) if options.encoding else find_encoding(path)
    separator = SEPARATORS.get(options.separator) or find_separator(path, encoding, is_heading)
    return Opened([Table("", partial(csv_rows, path, encoding, separator))], encoding, separator)


def top_rows(table: Table) -> list[Row]:
    """A fault further down is left for when its row is read."""
    rows: list[Row] = []
    try:
        rows.extend(islice(table.rows(), _TOP_ROWS))
    except UnreadableSheetError:
        if not rows:
            raise
    return rows


def find_header(rows: list[Row], is_heading: Callable[[str], bool]) -> Row:
    """The first row with the most known headings. One known word may be chance, so then width decides."""

    def known(row: Row) -> int:
        return len({cell.text for cell in row.cells.values() if not cell.repeated and is_heading(cell.text)})

    best = max(rows, key=known)
    widest = max(map(width, rows))
    if known(best) > 1 or known(best) == width(best) == widest:
        return best
    return next(row for row in rows if 2 * width(row) > widest or (known(row) and width(row) > 1))


def width(row: Row) -> int:
    return sum(cell.kind is not Kind.SPANNED for cell in row.cells.values())
