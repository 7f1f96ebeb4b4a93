"""`sweet scheduler`: the clock of a site whose workers run by themselves."""

import signal
import sys
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandParser

from sweet import datadir
from sweet.management.base import SweetCommand
from sweet.serving.schedule import run_schedule


class Command(SweetCommand):
    help = "Send the periodic jobs to the workers."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--heartbeat", type=Path, metavar="FILE", help="touch FILE every 10 s")

    def prepare(self, options: dict[str, Any]) -> None:
        """It needs no database."""
        datadir.prepare(settings.DATA_DIR)

    def handle(self, *args: Any, **options: Any) -> None:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        run_schedule(options["heartbeat"])
