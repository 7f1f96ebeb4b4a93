"""Replacing records in a large triplestore, against replacing the same records in a small one."""

import os
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import django

# The small store fits the processor's caches, which alone can make it twice as fast. Reading whole graphs
# would give a ratio near COPIES.
LIMIT = 4
RECORDS = 100
COPIES = 30
COUNT = "SELECT (COUNT(*) AS ?n) WHERE { GRAPH ?g { ?s ?p ?o } }"
TEXT = "<text><p>Dear <em>Sir</em>,</p><p>the proofs came today.</p></text>"


def measure(folder: Path) -> int:
    from django.core.management import call_command
    from django.test import override_settings

    from sweet.resources.outbox import enqueue_backlog
    from sweet.triplestore import statements
    from sweet.triplestore.client import Store
    from sweet.triplestore.location import store_endpoints
    from sweet.triplestore.names import STATUS
    from sweet.triplestore.projection import project_records
    from sweet.triplestore.sync import drain
    from tests.cast import Cast

    call_command("migrate", verbosity=0)
    cast = Cast()
    values = {"text": TEXT, "sent": "1850", "genre": "love", "author": cast.person().uid}
    pks = [cast.letter(f"Letter {n}", state="published", **values).pk for n in range(RECORDS)]
    update = statements.replace_records(cast.project, list(project_records(cast.project.pk, pks)))

    def filled(stack: ExitStack, copies: int) -> Store:
        """A store with the records, and with copies of them under other IRIs in the same graphs."""
        with override_settings(DATA_DIR=folder / str(copies)):
            store = Store(stack.enter_context(store_endpoints()))
        store.update(update)
        base = cast.project.iri_base
        for copy in range(copies):
            store.update(update.replace(base, f"{base}{copy}-").replace(STATUS, f"{STATUS}{copy}-"))
        return store

    def milliseconds(store: Store, count: int) -> float:
        enqueue_backlog(cast.project, pks[:count])
        start = time.perf_counter()
        drain(store)
        return (time.perf_counter() - start) * 1000

    ratios = []
    with ExitStack() as stack:
        stores = filled(stack, 0), filled(stack, COPIES)
        sizes = [int(each.select(COUNT)[0][0].value) for each in stores]
        for count, rounds in ((1, 30), (RECORDS, 5)):
            # In turns, so that other work on the machine slows both alike.
            times = [[milliseconds(each, count) for each in stores] for _ in range(rounds)]
            small, large = map(min, zip(*times, strict=True))
            ratios.append(large / small)
            sys.stdout.write(
                f"batch of {count}: {small:.1f} ms among {sizes[0]:,} triples, "
                f"{large:.1f} ms among {sizes[1]:,}, ratio {ratios[-1]:.2f} (limit {LIMIT})\n"
            )
    return int(max(ratios) > LIMIT)


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        # Whatever installation the environment names must stay untouched.
        for name in (
            "DATABASE_URL",
            "CELERY_BROKER_URL",
            "SWEET_SPARQL_QUERY_URL",
            "SWEET_SPARQL_UPDATE_URL",
        ):
            os.environ.pop(name, None)
        os.environ.update(SWEET_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="sweet.settings")
        django.setup()
        return measure(Path(folder))


if __name__ == "__main__":
    sys.exit(main())
