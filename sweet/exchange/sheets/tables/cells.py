"""What both formats are read into, and the limits that both obey."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

MAX_BYTES = 1024**3
MAX_EXPANDED_BYTES = 4 * 1024**3
MAX_EXPANSION = 300
"""How many times its packed size a large part of a workbook may be. Real ones reach about 30."""
MAX_ROWS = 2**20
MAX_COLUMNS = 2_000
MAX_CELL = 2_000_000
MAX_ROW = 10_000_000


class UnreadableSheetError(Exception):
    """The file cannot be read any further."""

    def __init__(self, message: str, row: int = 0) -> None:
        super().__init__(message)
        self.row = row


class Kind(Enum):
    TEXT = "text"
    NUMBER = "number"
    DATE = "date"
    """As ISO 8601, with a time of day if it has one."""
    CLOCK = "clock"
    BOOLEAN = "boolean"
    BROKEN = "broken"
    """An error, or a formula without a result. The text is what stands in the cell."""
    SPANNED = "spanned"
    """Merged with the cell to its left."""


class Cell(NamedTuple):
    text: str
    """As a person sees it: a number with the zeros that its format adds."""
    kind: Kind = Kind.TEXT
    number: str = ""
    repeated: bool = False
    """Merged with the cell above, whose content it has."""


EMPTY = Cell("")


class Row(NamedTuple):
    number: int
    """As a spreadsheet program counts."""
    cells: Mapping[int, Cell]
    """Those that are not blank, by their column, from 0."""


@dataclass(frozen=True)
class Table:
    """A worksheet, or all of a CSV file. Each call of `rows` starts anew, and leaves out the blank rows."""

    name: str
    rows: Callable[[], Iterator[Row]]
    hidden: bool = False


def column_letter(index: int) -> str:
    return str(get_column_letter(index + 1))


def checked(number: int, cells: Mapping[int, Cell]) -> Row:
    """The row, if it is within the limits."""
    lengths = [len(cell.text) for cell in cells.values()]
    if number > MAX_ROWS:
        message, limit = _("A sheet can have at most {limit} rows. Divide it into several files."), MAX_ROWS
    elif max(cells) >= MAX_COLUMNS:
        message, limit = _("A sheet can have at most {limit} columns."), MAX_COLUMNS
    elif max(lengths) > MAX_CELL:
        message, limit = _("A cell can have at most {limit} characters."), MAX_CELL
    elif sum(lengths) > MAX_ROW:
        message, limit = _("A row can have at most {limit} characters."), MAX_ROW
    else:
        return Row(number, cells)
    raise UnreadableSheetError(message.format(limit=f"{limit:,}"), number)
