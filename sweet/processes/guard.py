"""Runs a command, and ends it with all its descendants once standard input closes.

The parent holds the other end of that pipe, so the system closes it however the parent dies, even by
SIGKILL. This script leads a process group of its own, and needs only the standard library.
"""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress

GRACE_SECONDS = 4


def main(command: list[str]) -> None:
    over = threading.Event()
    # A handler, because the command would inherit SIG_IGN.
    signal.signal(signal.SIGTERM, lambda *_: None)
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL)

    def wait_for_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        over.set()

    def wait_for_command() -> None:
        process.wait()
        over.set()

    try:
        threading.Thread(target=wait_for_parent).start()
        threading.Thread(target=wait_for_command).start()
        over.wait()
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(GRACE_SECONDS)
    finally:
        os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    main(sys.argv[1:])
