"""Mends a UTF-8 file that a spreadsheet program has opened as Windows-1252 and saved: MÃ¼ller is Müller."""

import re
from collections.abc import Iterator
from dataclasses import replace

from sweet.exchange.sheets.tables.cells import Row, Table

# The five bytes that the code page lacks come through as control characters.
_SEEN = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0x100)}
_BYTES = {letter: byte for byte, letter in _SEEN.items()}
_NEXT = "[" + "".join(_SEEN[byte] for byte in range(0x80, 0xC0)) + "]"
_LETTER = re.compile(f"[Â-ß]{_NEXT}|[à-ï]{_NEXT}{{2}}|[ð-ô]{_NEXT}{{3}}")
_MARK = "ï»¿"


def is_garbled(first: Row) -> bool:
    """The byte-order mark, garbled like the rest, is proof of it."""
    return any(cell.text.startswith(_MARK) for cell in first.cells.values())


def mended(table: Table) -> Table:
    """Letter by letter, since what has been typed afterwards is not garbled."""

    def rows() -> Iterator[Row]:
        for number, cells in table.rows():
            yield Row(number, {at: cell._replace(text=_text(cell.text)) for at, cell in cells.items()})

    return replace(table, rows=rows)


def _text(garbled: str) -> str:
    return _LETTER.sub(_letter, garbled.removeprefix(_MARK))


def _letter(match: re.Match[str]) -> str:
    try:
        return bytes(_BYTES[each] for each in match[0]).decode()
    except UnicodeError:
        return match[0]
