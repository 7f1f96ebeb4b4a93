"""Writing and reading a workbook against openpyxl's streaming modes, and memory as the rows grow tenfold."""

import os
import sys
import time
import tracemalloc
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import django
import openpyxl

ROWS = 20_000
TIME_LIMIT, MEMORY_LIMIT = 1.5, 1.5
HEADINGS = ["id", "label", "Title", "Sent", "Genre", "Summary", "Pages", "Price"]


def rows(count: int) -> Iterator[list[str]]:
    for n in range(count):
        words = " ".join(f"word{n * step % 9973}" for step in range(1, 15))
        yield [
            f"l{n}",
            f"Letter {n}",
            f"Title {n}",
            f"{1500 + n % 400}-03-04",
            "Love",
            words,
            "12",
            f"{n}.50",
        ]


def write_ours(path: Path, count: int) -> None:
    from sweet.exchange.sheets.tables.output import Heading
    from sweet.exchange.sheets.tables.xlsx_writer import xlsx_chunks

    with path.open("wb") as file:
        file.writelines(xlsx_chunks("Letters", list(map(Heading, HEADINGS)), rows(count), [("", "")]))


def write_theirs(path: Path, count: int) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(HEADINGS)
    for row in rows(count):
        sheet.append(row)
    book.save(path)


def read_ours(path: Path, count: int) -> None:
    from sweet.exchange.sheets.tables.xlsx_reader import Workbook

    assert deque(Workbook(path).tables[0].rows(), 1)[0].number == count + 1


def read_theirs(path: Path, count: int) -> None:
    assert sum(1 for _row in openpyxl.load_workbook(path, read_only=True).worksheets[0].values) == count + 1


def seconds(work: Callable[[], None]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def peak(work: Callable[[], None]) -> int:
    tracemalloc.start()
    work()
    size = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return size


def measure(path: Path) -> int:
    failed = False
    for name, ours, theirs in (("Write", write_ours, write_theirs), ("Read", read_ours, read_theirs)):
        peaks = []
        for count in (ROWS // 10, ROWS):
            write_ours(path, count)
            peaks.append(peak(partial(ours, path, count)))
        own, other = (seconds(partial(each, path, ROWS)) for each in (ours, theirs))
        growth = peaks[1] / peaks[0]
        sys.stdout.write(
            f"{name} {ROWS:,} rows: {own:.2f} s against {other:.2f} s, {own / other:.2f}. "
            f"Python's peak memory is {peaks[1] / 2**20:.1f} MB, {growth:.2f} times that for a tenth.\n"
        )
        failed |= own / other > TIME_LIMIT or growth > MEMORY_LIMIT
    return int(failed)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    with TemporaryDirectory() as folder:
        sys.exit(measure(Path(folder, "letters.xlsx")))
