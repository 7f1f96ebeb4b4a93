"""The web server's process: Granian, on the address and port that are its arguments."""

import sys
from importlib import import_module
from typing import Any

from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from sweet.processes.guard import GRACE_SECONDS

# Slow uploads and SPARQL queries each hold a thread. With one database connection a thread, this stays
# well under PostgreSQL's default limit of 100.
THREADS = 32


def load(module: str) -> Any:
    """Granian's own loader would put the current folder on the path."""
    return import_module(module).application


def main(address: str, port: int, grace_seconds: int = GRACE_SECONDS - 1) -> None:
    server = Granian(
        "sweet.wsgi",
        address=address,
        port=port,
        interface=Interfaces.WSGI,
        blocking_threads=THREADS,
        blocking_threads_idle_timeout=600,
        workers_kill_timeout=grace_seconds,
        log_level=LogLevels.error,
        log_dictconfig={"handlers": {}, "loggers": {}},
    )
    server.serve(target_loader=load)


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
