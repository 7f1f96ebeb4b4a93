"""Reads the worksheets of an XLSX workbook row by row.

The libraries either hold a whole sheet in memory, or tell neither merged cells nor errors from empty ones.
"""

import os
import re
import weakref
from array import array
from collections.abc import Iterator
from functools import cache, cached_property, partial
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import NamedTuple

from django.utils.translation import gettext as _
from openpyxl.utils import column_index_from_string

from sweet.exchange.sheets.tables.cells import (
    MAX_COLUMNS,
    MAX_EXPANSION,
    MAX_ROW,
    Cell,
    Kind,
    Row,
    Table,
    UnreadableSheetError,
    checked,
)
from sweet.exchange.sheets.tables.number_formats import Epoch, NumberFormat, number_cell, number_format
from sweet.exchange.sheets.tables.xlsx_parts import Element, Parts, damaged, swollen

MAX_MERGES = 500_000

_MERGE = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=.([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})[\"']")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_GENERAL = NumberFormat()
_SPANNED = Cell("", Kind.SPANNED)


class _Merge(NamedTuple):
    top: int
    bottom: int
    left: int
    right: int


class _Strings:
    """The texts that cells share. Many of them go to disk, so that memory stays flat."""

    def __init__(self, texts: Iterator[str]) -> None:
        self._file = SpooledTemporaryFile(8 * 1024**2)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._waiting = texts
        self._ends = array("Q", [0])

    def __getitem__(self, index: int) -> str:
        # They are stored in the order of first use, so a preview need not read them all.
        if index + 1 >= len(self._ends):
            self._file.seek(0, os.SEEK_END)
            for text in self._waiting:
                self._ends.append(self._ends[-1] + self._file.write(text.encode()))
                if index + 1 < len(self._ends):
                    break
        self._file.seek(self._ends[index])
        return self._file.read(self._ends[index + 1] - self._ends[index]).decode()


class Workbook:
    def __init__(self, path: Path) -> None:
        self._parts = parts = Parts(path)
        main = dict(parts.related("").values()).get("officeDocument", "xl/workbook.xml")
        if main not in parts or not main.endswith(".xml"):
            raise UnreadableSheetError(_("This is no XLSX workbook. Save it as XLSX or as CSV."))
        related = parts.related(main)
        self._by_kind = dict(related.values())
        self._epoch = Epoch.EXCEL
        self._room = max(5 * MAX_ROW, MAX_EXPANSION * path.stat().st_size)
        self._merges = cache(self._find_merges)
        self.tables: list[Table] = []
        for each in parts.elements(main, "fileVersion", "workbookPr", "sheet"):
            if each.get("appName") == "Calc":
                self._epoch = Epoch.CALC
            if each.get("date1904") in ("1", "true"):
                self._epoch = Epoch.FROM_1904
            reference = next((str(value) for key, value in each.items() if str(key).endswith("}id")), "")
            kind, name = related.get(reference, ("", ""))
            if kind == "worksheet":
                hidden = each.get("state", "visible") != "visible"
                self.tables.append(Table(each.get("name", ""), partial(self._rows, name), hidden))

    @cached_property
    def _strings(self) -> _Strings:
        name = self._by_kind.get("sharedStrings", "")
        return _Strings(map(_text, self._parts.elements(name, "si") if name in self._parts else ()))

    @cached_property
    def _formats(self) -> dict[str, NumberFormat]:
        """By the number of a cell's style."""
        name = self._by_kind.get("styles", "")
        codes: dict[str, str] = {}
        used: list[str] = []
        for each in self._parts.elements(name, "numFmt", "xf") if name in self._parts else ():
            within = _name(parent) if (parent := each.getparent()) is not None else ""
            if within == "numFmts":
                codes[each.get("numFmtId", "")] = each.get("formatCode", "")
            elif within == "cellXfs":
                used.append(each.get("numFmtId", "0"))
        formats = {each: number_format(int(each), codes.get(each)) for each in set(used)}
        return {str(index): formats[each] for index, each in enumerate(used)}

    def _find_merges(self, name: str) -> list[_Merge]:
        """They stand after the cells. A search through the bytes finds them without parsing all twice."""
        found, tail = set(), b""
        for chunk in self._parts.chunks(name):
            text, tail = tail + chunk, chunk[-100:]
            for left, top, right, bottom in _MERGE.findall(text) if b"mergeCell" in text else ():
                found.add(_Merge(int(top), int(bottom), _column(left.decode()), _column(right.decode())))
            if len(found) > MAX_MERGES:
                message = _("A sheet can have at most {limit} merged cells.")
                raise UnreadableSheetError(message.format(limit=f"{MAX_MERGES:,}"))
        return sorted(found, reverse=True)

    def _rows(self, name: str) -> Iterator[Row]:
        try:
            waiting = list(self._merges(name))
            room = self._room
            above: dict[int, tuple[int, Cell]] = {}
            for number, cells in self._written_rows(name):
                if above:
                    above = {column: each for column, each in above.items() if each[0] >= number}
                    cells |= {column: cell for column, (_bottom, cell) in above.items()}
                while waiting and waiting[-1].top <= number:
                    merge = waiting.pop()
                    if merge.top == number and merge.left in cells:
                        above[merge.left] = merge.bottom, cells[merge.left]._replace(repeated=True)
                        beside = range(merge.left + 1, min(merge.right + 1, MAX_COLUMNS))
                        cells |= dict.fromkeys(beside, _SPANNED)
                yield checked(number, cells)
                if (room := room - sum(len(cell.text) for cell in cells.values())) < 0:
                    raise swollen()
        except (ValueError, IndexError):
            raise damaged() from None

    def _written_rows(self, name: str) -> Iterator[tuple[int, dict[int, Cell]]]:
        number = 0
        for row in self._parts.elements(name, "row", "sheetData"):
            if _name(row) != "row":
                return
            number = int(row.get("r") or number + 1)
            cells, column, size = {}, -1, 0
            for element in row:
                address = element.get("r")
                column = _column(address.rstrip("0123456789")) if address else column + 1
                if len(element) and (cell := self._cell(element)).text.strip():
                    cells[column] = cell
                    # Each cell can name the same long text, so a short row can be far beyond the limit.
                    if (size := size + len(cell.text)) > MAX_ROW:
                        checked(number, cells)
            if cells:
                yield number, cells

    def _cell(self, element: Element) -> Cell:
        kind, stored, formula = element.get("t", "n"), "", None
        for child in element:
            name = _name(child)
            if name == "v":
                stored = child.text or ""
            elif name == "is":
                return Cell(_text(child))
            elif name == "f":
                formula = child.text or ""
        if not stored:
            return Cell("") if formula is None or kind == "str" else Cell(f"={formula}", Kind.BROKEN)
        return self._typed(kind, stored, element.get("s", "0"))

    def _typed(self, kind: str, stored: str, style: str) -> Cell:
        match kind:
            case "s":
                return Cell(self._strings[abs(int(stored))])
            case "n":
                return number_cell(stored.strip(), self._formats.get(style, _GENERAL), self._epoch)
            case "b":
                return Cell("TRUE" if stored in ("1", "true") else "FALSE", Kind.BOOLEAN)
            case "e":
                return Cell(stored, Kind.BROKEN)
            case "d":
                return Cell(re.sub(r" 00:00:00(\.0+)?Z?$", "", stored.replace("T", " ")), Kind.DATE)
        return Cell(_unescaped(stored))


@cache
def _column(letters: str) -> int:
    return int(column_index_from_string(letters)) - 1


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _text(holder: Element) -> str:
    """The runs of a text, without the phonetic guides that stand beside them."""
    runs = (each for child in holder if _name(child) != "rPh" for each in child.iter("{*}t"))
    return _unescaped("".join(each.text or "" for each in runs))


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    halves = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
