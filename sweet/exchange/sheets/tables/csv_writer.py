"""Writes rows as CSV, piece by piece."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from sweet.exchange.sheets.notation import guarded
from sweet.exchange.sheets.tables.output import Heading, Number

_CHUNK = 2**16


def csv_chunks(headings: Sequence[Heading], rows: Iterable[Sequence[str]]) -> Iterator[bytes]:
    buffer = io.StringIO()
    # Without the mark, Excel does not take the file for UTF-8.
    buffer.write("\ufeff")
    writer = csv.writer(buffer)
    writer.writerow(guarded(heading.text, typed=False) for heading in headings)
    for row in rows:
        writer.writerow(cell if isinstance(cell, Number) else guarded(cell, typed=False) for cell in row)
        if buffer.tell() > _CHUNK:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()
