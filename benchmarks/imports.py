"""Importing records of ten values, against saving them one at a time; and a file ten times as long."""

import multiprocessing
import os
import random
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import django

RECORDS = 1000
ONE_AT_A_TIME = 200
LEAST_GAIN = 2
MOST_SLOWDOWN = 1.5
MOST_BYTES = 1500
"""For each further record: its entry in the id map, and caches that are still filling."""
PEOPLE_EVERY = 20
TAGS = {"author": "resptr", "sent": "date", "genre": "list", "pages": "integer", "price": "decimal"}
TAGS |= {"source": "uri", "signed": "boolean"}


def letter(number: int, author: str) -> dict[str, str]:
    words = random.Random(number).choices(["proofs", "paper", "ink", "binding", "errata", "Müller"], k=8)
    return {
        "title": f"Letter {number} to the printer",
        "text": f"<p>Dear <em>Sir</em>, {' '.join(words)} {number}.</p>",
        "author": author,
        "keyword": words[0],
        "source": f"https://example.org/letters/{number}",
        "sent": f"GREGORIAN:CE:{1800 + number % 100}-03-{1 + number % 28:02}",
        "genre": "love",
        "pages": str(1 + number % 400),
        "price": f"{number}.50",
        "signed": "true",
    }


def write_file(path: Path, count: int) -> Path:
    """Each letter links forward to a person. The people come on top of the count."""
    with path.open("w", encoding="utf-8") as file:
        file.write('<knora xmlns="https://dasch.swiss/schema" default-ontology="letters">\n')
        for number in range(count):
            file.write(f'<resource id="letter_{number}" label="Letter {number}" restype=":Letter">\n')
            for name, text in letter(number, f"person_{number % (count // PEOPLE_EVERY)}").items():
                tag = TAGS.get(name, "text")
                file.write(f'  <{tag}-prop name=":{name}"><{tag}>{text}</{tag}></{tag}-prop>\n')
            file.write("</resource>\n")
        for number in range(count // PEOPLE_EVERY):
            file.write(f'<resource id="person_{number}" label="Person {number}" restype=":Person"/>\n')
        file.write("</knora>\n")
    return path


def milliseconds(action: Callable[[], object], count: int) -> tuple[float, float]:
    """For each record: of this process's CPU, and by the clock."""
    cpu, clock = time.process_time(), time.perf_counter()
    action()
    return (time.process_time() - cpu) * 1000 / count, (time.perf_counter() - clock) * 1000 / count


def apart(action: Callable[[], tuple[float, float]]) -> tuple[tuple[float, float], int]:
    """The result from a process of its own, and the most bytes that this held."""
    unit = 1 if sys.platform == "darwin" else 1024
    context = multiprocessing.get_context("fork")
    answers = context.SimpleQueue()
    child = context.Process(
        target=lambda: answers.put((action(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit))
    )
    child.start()
    child.join()
    if child.exitcode:
        sys.exit(child.exitcode)
    return answers.get()


def measure(folder: Path) -> int:
    from django.core.management import call_command
    from django.db import connection

    from ontology.models import Project
    from sweet.exchange.importing import Options
    from sweet.exchange.importing.running import import_file
    from tests.cast import Cast
    from tests.model import letters_definition

    call_command("migrate", verbosity=0)
    files = {count: write_file(folder / f"{count}.xml", count) for count in (RECORDS, 10 * RECORDS)}

    def new_cast() -> Cast:
        return Cast(letters_definition(f"0A{Project.objects.count():02}"))

    def importer(count: int) -> Callable[[], None]:
        access = new_cast().owner

        def run() -> None:
            job = import_file(access, files[count], Options())
            if job.errors or job.values != 10 * count:
                raise RuntimeError(f"The import stored {job.values} values, with {job.errors} errors.")

        return run

    def one_at_a_time() -> Callable[[], object]:
        cast = new_cast()
        author = cast.person().uid
        given = [letter(number, author) for number in range(ONE_AT_A_TIME)]
        rich = [each | {"text": f"<text>{each['text']}</text>"} for each in given]
        return lambda: [cast.letter(each["title"], **each) for each in rich]

    # In turns, so that other work on the machine slows both alike.
    rounds = [
        (milliseconds(one_at_a_time(), ONE_AT_A_TIME), milliseconds(importer(RECORDS), RECORDS))
        for _ in range(3)
    ]
    single, short = map(min, zip(*rounds, strict=True))
    connection.close()
    _time, small = apart(lambda: milliseconds(importer(RECORDS), RECORDS))
    long, large = apart(lambda: milliseconds(importer(10 * RECORDS), 10 * RECORDS))
    gain, slowdown, growth = single[0] / short[0], long[0] / short[0], (large - small) / (9 * RECORDS)
    for name, (cpu, clock) in (
        ("one at a time", single),
        (f"import of {RECORDS:,}", short),
        (f"import of {10 * RECORDS:,}", long),
    ):
        sys.stdout.write(f"{name}: {cpu:.2f} ms of CPU and {clock:.2f} ms by the clock for each record\n")
    sys.stdout.write(
        f"gain over one at a time: {gain:.1f} (at least {LEAST_GAIN})\n"
        f"time for each record in the longer file: ratio {slowdown:.2f} (limit {MOST_SLOWDOWN})\n"
        f"peak memory: {small / 2**20:.1f} MB and {large / 2**20:.1f} MB, "
        f"{growth:.0f} bytes for each further record (limit {MOST_BYTES})\n"
    )
    return int(gain < LEAST_GAIN or slowdown > MOST_SLOWDOWN or growth > MOST_BYTES)


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        # Whatever installation the environment names must stay untouched.
        for name in ("DATABASE_URL", "CELERY_BROKER_URL"):
            os.environ.pop(name, None)
        os.environ.update(SWEET_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="sweet.settings")
        django.setup()
        return measure(Path(folder))


if __name__ == "__main__":
    sys.exit(main())
