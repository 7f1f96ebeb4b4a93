"""Inserts many rows with one prepared statement. Model instances would cost more than the database does."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from django.db import connection
from django.db.models import Model


def insert(
    model: type[Model],
    names: Sequence[str],
    rows: Iterable[tuple[object, ...]],
    *,
    unique: Sequence[str] = (),
) -> None:
    """`rows` hold what the database takes. The other columns get their defaults.

    A row that equals a stored one in the `unique` columns replaces its named ones.
    """
    quote, options = connection.ops.quote_name, model._meta
    by_name = {field.name: field for field in options.concrete_fields}
    others = [
        field for name, field in by_name.items() if name not in names and field is not options.auto_field
    ]
    defaults = tuple(field.get_db_prep_save(field.get_default(), connection) for field in others)
    columns = {name: quote(field.column or "") for name, field in by_name.items()}
    listed = [columns[name] for name in (*names, *(field.name for field in others))]
    places = ", ".join(["%s"] * len(listed))
    sql = f"INSERT INTO {quote(options.db_table)} ({', '.join(listed)}) VALUES ({places})"
    if unique:
        changes = ", ".join(
            f"{columns[name]} = excluded.{columns[name]}" for name in names if name not in unique
        )
        action = f"UPDATE SET {changes}" if changes else "NOTHING"
        sql += f" ON CONFLICT ({', '.join(columns[name] for name in unique)}) DO {action}"
    if values := [row + defaults for row in rows]:
        with connection.cursor() as cursor:
            cursor.executemany(sql, values)  # type: ignore[arg-type]


def moment(time: datetime) -> object:
    return connection.ops.adapt_datetimefield_value(time)
