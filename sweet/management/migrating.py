"""Lets one process of a site migrate at a time, on whichever machine it runs."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import Error, connection

from sweet import datadir

# Any number that no other advisory lock of the site uses.
LOCK_KEY = int.from_bytes(b"migrate", "big")


@contextmanager
def turn_to_migrate() -> Iterator[None]:
    datadir.prepare(settings.DATA_DIR)
    if connection.vendor != "postgresql":
        with datadir.lock(settings.DATA_DIR / "migrate.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [LOCK_KEY])
    try:
        yield
    finally:
        # A connection that is lost has given the lock up.
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [LOCK_KEY])
