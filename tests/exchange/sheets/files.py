"""Sheets made on the spot, and what the reader makes of them."""

import csv
import io
import zipfile
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl

from sweet.exchange.importing import Options, findings_of
from sweet.exchange.importing.incoming import IncomingRecord, Source
from sweet.exchange.importing.running import import_file
from sweet.exchange.sheets import write_csv
from sweet.exchange.sheets.reading import read_records
from sweet.resources.models import Value
from sweet.resources.queries import Selection


def workbook(sheets, prepare=None):
    """`sheets` maps names to rows. `prepare` gets the workbook before it is saved."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if prepare:
        prepare(book)
    return saved(book)


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def rewritten(content, part, old, new):
    """A workbook with a change to its XML, for what openpyxl does not write."""
    with zipfile.ZipFile(io.BytesIO(content)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


@dataclass
class Read:
    records: list
    remarks: list

    @property
    def table(self):
        """Each record as a dictionary of its label and the properties that have values."""
        return [
            {"label": record.label}
            | {
                key.partition(":")[2]: [each.value for each in values]
                for key, values in record.values.items()
                if values
            }
            for record in self.records
        ]

    def column(self, name):
        return [each.value for record in self.records for each in record.values[f"letters:{name}"]]

    @property
    def faults(self):
        values = (each for record in self.records for given in record.values.values() for each in given)
        found = [f"{each.place}: {each.fault}" for each in values if each.fault]
        return found + [f"{each.place}: {each.message}" for each in self.remarks if each.error]

    @property
    def warnings(self):
        return [f"{each.place}: {each.message}" for each in self.remarks if not each.error]


def read(cast, content, class_name="Letter", name="data.csv", **options):
    with TemporaryDirectory() as folder:
        path = Path(folder, "data")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        key = class_name and f"letters:{class_name}"
        found = list(read_records(Source(cast.owner, path, name, key, options)))
    records = [each for each in found if isinstance(each, IncomingRecord)]
    return Read(records, [each for each in found if not isinstance(each, IncomingRecord)])


def imported(access, content, class_key="", name="data.csv", **options):
    """The finished job, with its findings as `said`."""
    with TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        job = import_file(access, path, Options(class_key=class_key, **options))
    job.said = [f"{each.place}: {each.message}" for each in findings_of(job)]
    job.counts = job.created, job.updated, job.unchanged
    return job


def exported_rows(access, selection=None):
    text = b"".join(write_csv(access, selection or Selection())).decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def as_csv(rows, encoding="utf-8", separator=","):
    writer = csv.DictWriter(text := io.StringIO(), list(rows[0]), delimiter=separator)
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode(encoding, "replace")


def all_values():
    """Every column of every stored value that an import must not touch without cause."""
    columns = ("resource", "position", "data", "language", "comment", "private", "version")
    return {row.pop("uuid"): row for row in Value.objects.values("uuid", *columns)}
