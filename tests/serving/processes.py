"""The machine's processes, as `ps` reports them on both Linux and macOS."""

import subprocess
from typing import NamedTuple


class Process(NamedTuple):
    pid: int
    parent: int
    command: str


def living():
    columns = ["-o", "pid=", "-o", "ppid=", "-o", "stat=", "-o", "command="]
    table = subprocess.run(["ps", "-A", "-ww", *columns], capture_output=True, errors="replace", check=True)
    rows = [row for line in table.stdout.splitlines() if len(row := line.split(None, 3)) == 4]
    return [
        Process(int(pid), int(parent), command) for pid, parent, state, command in rows if state[0] != "Z"
    ]


def descendants(pid):
    """Parents come before their children."""
    everyone = living()
    found = [process for process in everyone if process.parent == pid]
    for parent in found:
        found.extend(process for process in everyone if process.parent == parent.pid)
    return found


def all_gone(processes):
    return not {process.pid for process in processes} & {process.pid for process in living()}
