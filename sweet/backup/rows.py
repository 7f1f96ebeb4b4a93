"""A table as parts that either database can read: compressed lines of JSON, a heading and then the rows.

A JSON column is given as its text, which keeps its numbers as spelt, and JSON's null apart from SQL's.
"""

import gzip
import json
import re
from base64 import b64encode
from collections.abc import Callable, Iterator, Sequence
from datetime import timedelta
from typing import IO, Any, TypeAlias

from django.db import connection, models
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string
from django.utils.translation import gettext as _

from sweet.backup.archive import BackupError
from sweet.backup.layout import is_incidental

Field: TypeAlias = "models.Field[Any, Any]"
Warn = Callable[[str], None]

PART_BYTES = 2**21
_FETCHED_ROWS = 100
_AS_GIVEN = (models.IntegerField, models.BooleanField, models.FloatField)
_TEXTS = (models.CharField, models.TextField)
# An escaped backslash and a whole surrogate pair are matched only to be passed over.
_ESCAPE = re.compile(
    r"\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(\\u0000|\\ud[89a-f][0-9a-f]{2})", re.IGNORECASE
)


def dump(model: type[models.Model]) -> Iterator[tuple[int, bytes]]:
    """Parts, each with its number of rows. An empty table has one too, for its counter."""
    fields = _fields(model)
    heading = _line({"columns": [each.column for each in fields], "counter": _counter(model)})
    selected = [
        Cast(each.attname, models.TextField()) if isinstance(each, models.JSONField) else each.attname
        for each in fields
    ]
    lines: list[bytes] = []
    size = 0
    for row in model._base_manager.order_by("pk").values_list(*selected).iterator(_FETCHED_ROWS):
        if size >= PART_BYTES:
            yield len(lines), _packed(heading, lines)
            lines, size = [], 0
        lines.append(_line(row))
        size += len(lines[-1])
    yield len(lines), _packed(heading, lines)


def load(model: type[models.Model], part: IO[bytes], warn: Warn) -> int:
    """Writes past the models, so that no default and no `auto_now` changes a value. Counts the rows."""
    with gzip.open(part) as lines:
        heading = json.loads(next(lines))
        by_column = {each.column: each for each in _fields(model)}
        fields = [by_column[column] for column in heading["columns"]]
        rows = [json.loads(line) for line in lines]
    for index, field in enumerate(fields):
        if not isinstance(target := _target(field), (*_AS_GIVEN, *_TEXTS, models.JSONField)):
            for row in rows:
                row[index] = target.get_db_prep_save(target.to_python(row[index]), connection)
    table = connection.ops.quote_name(model._meta.db_table)
    columns = ", ".join(map(connection.ops.quote_name, heading["columns"]))
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            rows = [row for row in rows if _fit_for_postgresql(model, fields, row, warn)]
            with connection.wrap_database_errors, cursor.copy(f"COPY {table} ({columns}) FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(
                f"INSERT INTO {table} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})", rows
            )
    _set_counter(model, heading["counter"])
    return len(rows)


def _fit_for_postgresql(
    model: type[models.Model], fields: Sequence[Field], row: list[Any], warn: Warn
) -> bool:
    """SQLite takes text that PostgreSQL does not. One character replaces one, so markup keeps its place."""

    def place(field: Field) -> dict[str, Any]:
        return {
            "table": model._meta.db_table,
            "key": row[fields.index(model._meta.pk)],
            "column": field.column,
        }

    for index, field in enumerate(fields):
        if not isinstance(text := row[index], str):
            continue
        if isinstance(field, models.JSONField):
            row[index] = _ESCAPE.sub(lambda found: "\\ufffd" if found[1] else found[0], text)
        else:
            row[index] = text.replace("\0", "\ufffd")
        if row[index] != text:
            message = _(
                "{table}, row {key}, {column}: a character that PostgreSQL cannot hold is now U+FFFD."
            )
            warn(message.format_map(place(field)))
        if isinstance(field, models.CharField) and field.max_length and len(text) > field.max_length:
            if is_incidental(model):
                return False
            message = _(
                "{table}, row {key}, {column}: PostgreSQL takes {limit} characters, and this has {count}. "
                "Shorten it on the old site, and make a new backup."
            )
            raise BackupError(message.format(**place(field), limit=field.max_length, count=len(text)))
    return True


def _counter(model: type[models.Model]) -> int:
    """The highest id ever given. Logs and snapshots name rows that are gone, so none may be given again."""
    if not (field := model._meta.auto_field):
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            names = [connection.ops.quote_name(model._meta.db_table), field.column]
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)", names)
        else:
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        given = cursor.fetchone()[0] or 0
    return int(max(given, model._base_manager.aggregate(last=models.Max("pk", default=0))["last"]))


def _set_counter(model: type[models.Model], counter: int) -> None:
    if not (counter and (field := model._meta.auto_field)):
        return
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            names = [connection.ops.quote_name(table), field.column]
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [*names, counter])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, counter])


def _fields(model: type[models.Model]) -> list[Field]:
    return [each for each in model._meta.local_fields if each.concrete and not each.generated]


def _target(field: Field) -> Field:
    return _target(field.target_field) if isinstance(field, models.ForeignKey) else field


def _packed(heading: bytes, lines: list[bytes]) -> bytes:
    return gzip.compress(b"".join([heading, *lines]), compresslevel=3, mtime=0)


def _spelt(value: object) -> str:
    """As the field's `to_python` reads it. For times, `str` is ISO 8601 to the microsecond."""
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_spelt)


def _line(value: object) -> bytes:
    return _ENCODER.encode(value).encode() + b"\n"
