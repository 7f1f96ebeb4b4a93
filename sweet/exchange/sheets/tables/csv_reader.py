"""Reads separated text as a table."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, dropwhile, islice
from pathlib import Path
from typing import TextIO

from django.utils.translation import gettext as _

from sweet.exchange.sheets.tables.cells import (
    MAX_CELL,
    MAX_ROW,
    Cell,
    Kind,
    Row,
    UnreadableSheetError,
    checked,
)
from sweet.exchange.sheets.tables.decoding import Encoding

SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|"}

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*[\r\n]*', re.IGNORECASE)
_FENCE = re.compile("```[a-z]*")
_UNDECODED = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_ERRORS = {"#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#N/A", "#NUM!", "#NULL!", "#SPILL!"}
_ERRORS |= {"#BEZUG!", "#WERT!", "#NV", "#ZAHL!", "#VALEUR!", "#NOM?", "#RIF!", "#VALORE!", "#NOME?"}
_SAMPLE_ROWS = 40
_END = "\x00end\x00"

csv.field_size_limit(max(csv.field_size_limit(), MAX_CELL))


def find_separator(path: Path, encoding: Encoding, is_heading: Callable[[str], bool]) -> str:
    """The one that the file declares, else the one that gives known headings and rows of equal length."""
    with path.open("rb") as file:
        start = file.read(4096).decode(encoding.codec, "replace").lstrip("\ufeff")
    if len(_CONTROL.findall(start.rstrip("\0"))) > 2 + len(start) / 50:
        raise UnreadableSheetError(_("This is neither a CSV file nor an XLSX workbook."))
    if declared := _DECLARED.fullmatch(re.split("[\r\n]", start)[0]):
        return declared[1]

    def merit(separator: str) -> tuple[int, bool, float]:
        rows: list[list[str]] = []
        with suppress(UnreadableSheetError):
            filled = (fields for _number, fields in _records(path, encoding, separator) if any(fields))
            rows.extend(islice(filled, _SAMPLE_ROWS))
        if not rows:
            return 0, False, 0
        known = max(sum(is_heading(field) for field in row[:200] if len(field) < 200) for row in rows)
        width, count = Counter(map(len, rows)).most_common(1)[0]
        # With a single heading, what looks like a separator further down is part of the text.
        divides = width > 1 and not (known == len(rows[0]) == 1 and is_heading(rows[0][0]))
        return known, divides, count / len(rows)

    return max(SEPARATORS.values(), key=merit)


def csv_rows(path: Path, encoding: Encoding, separator: str) -> Iterator[Row]:
    for number, fields in _records(path, encoding, separator):
        cells = {
            index: Cell(field, Kind.BROKEN if field in _ERRORS else Kind.TEXT)
            for index, field in enumerate(fields)
            if field.strip()
        }
        # What was copied from a chat or a manual comes with the fence around it.
        if cells and not (len(fields) == 1 and _FENCE.fullmatch(fields[0])):
            yield checked(number, cells)


def _records(path: Path, encoding: Encoding, separator: str) -> Iterator[tuple[int, list[str]]]:
    number = size = 0

    def lines(file: TextIO) -> Iterator[str]:
        nonlocal size
        while line := file.readline(MAX_ROW + 1):
            size += len(line)
            if size > MAX_ROW:
                raise csv.Error
            if _UNDECODED.search(line):
                raise UnicodeError
            # Files that were joined have a byte-order mark in the middle, and old ones end in Ctrl+Z.
            yield line.lstrip("\ufeff").rstrip("\x1a\0").replace(_END, "")

    try:
        with path.open(encoding=encoding.codec, errors="surrogateescape", newline="") as file:
            rest = dropwhile(_DECLARED.fullmatch, lines(file))
            # The last line comes back as a row of its own, unless an open quotation mark has swallowed it.
            for fields in csv.reader(chain(rest, [_END]), delimiter=separator, skipinitialspace=True):
                if fields and fields[-1].endswith(_END):
                    _check_closed(fields, number + 1)
                    return
                number, size = number + 1, 0
                yield number, fields
    except csv.Error:
        message = _(
            "A cell can have at most {cell} characters, and a row {row}. Is a quotation mark not closed?"
        ).format(cell=f"{MAX_CELL:,}", row=f"{MAX_ROW:,}")
        raise UnreadableSheetError(message, number + 1) from None
    except UnicodeError:
        message = _(
            "Some characters here are not in the encoding {name}. Choose another encoding, or save the file "
            'as "CSV UTF-8".'
        )
        raise UnreadableSheetError(message.format(name=encoding.name), number + 1) from None


def _check_closed(last: list[str], number: int) -> None:
    if last != [_END]:
        message = _("A quotation mark opens a cell here, and none closes it.")
        advice = _('Put the cell between quotation marks, and double each one inside it: "".')
        raise UnreadableSheetError(f"{message} {advice}", number)
