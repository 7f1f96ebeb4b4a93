"""A process that tries queries on an empty store, and dies in place of the real one.

It reads a query from each line and answers with a line: the error, or an empty string. Both are JSON.
"""

import json
import resource
import signal
import sys
import threading
from contextlib import suppress

from pyoxigraph import QueryBoolean, Store

PROCESSOR_SECONDS = 2
# A quarter of what Oxigraph's threads have, which leaves room for work that only real data causes.
STACK_BYTES = 512 * 2**10
MEMORY_BYTES = 2**30


def main() -> None:
    for limit, amount in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_DATA, MEMORY_BYTES)):
        # Not every system has every limit.
        with suppress(ValueError, OSError):
            resource.setrlimit(limit, (amount, amount))
    threading.stack_size(STACK_BYTES)
    threading.Thread(target=_serve).start()


def _serve() -> None:
    for line in sys.stdin:
        # The signal ends the process, which nothing else can do while the parser is at work.
        signal.setitimer(signal.ITIMER_PROF, PROCESSOR_SECONDS)
        sys.stdout.write(json.dumps(_fault(json.loads(line))) + "\n")
        sys.stdout.flush()


def _fault(query: str) -> str:
    try:
        results = Store().query(query)
        if not isinstance(results, QueryBoolean):
            next(results, None)
    except (SyntaxError, RuntimeError, ValueError) as error:
        return str(error)
    return ""


if __name__ == "__main__":
    main()
