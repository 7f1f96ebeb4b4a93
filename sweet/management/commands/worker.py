"""`sweet worker`: one worker, of which a site can have many."""

from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management import CommandParser
from django.db import connections
from django.utils.translation import gettext as _

from sweet.management.base import SweetCommand

MOST_THREADS = 64


def thread_count(text: str) -> int:
    if not (text.isdecimal() and 2 <= int(text) <= MOST_THREADS):
        message = _('"{text}" is not a number from 2 to {most}')
        raise ArgumentTypeError(message.format(text=text, most=MOST_THREADS))
    return int(text)


class Command(SweetCommand):
    help = "Run one worker for the sync, imports, previews and other jobs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--threads", type=thread_count, default=4, help="default: %(default)s")
        parser.add_argument("--schedule", action="store_true", help="do the work of `sweet scheduler` too")
        parser.add_argument(
            "--heartbeat", type=Path, metavar="FILE", help="touch FILE every 10 s while the broker is reached"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        # Importing it connects Celery's signals, which `sweet --help` has no use for.
        from sweet.serving.worker import run_worker

        if options["heartbeat"]:
            options["heartbeat"].touch()
        connections.close_all()
        run_worker(threads=options["threads"], schedule=options["schedule"], heartbeat=options["heartbeat"])
