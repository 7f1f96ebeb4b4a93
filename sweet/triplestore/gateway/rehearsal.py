"""Tries each query in a process of its own before the store gets it.

A store's time limit does not cover parsing and planning. In Oxigraph a few hundred bytes can keep those
busy for hours or overflow the stack, in more ways than a list of rules could foresee.
"""

import atexit
import json
import re
import subprocess
import sys
from contextlib import suppress
from queue import LifoQueue

from django.utils.translation import gettext as _

from ontology.iris import RDFS
from sweet.triplestore.gateway import understudy
from sweet.triplestore.gateway.errors import QueryError

PROCESSES = 4
_SERVICE = re.compile(r"(?<=ser)v(?=ice)", re.IGNORECASE)
_CODE_POINT = re.compile(r"\\(?:u|U0000)(00[0-7][0-9A-Fa-f])")


def rehearse(query: str) -> None:
    """Raises QueryError unless this is a query, not an update, that has no SERVICE and can be planned.

    The word is misspelt throughout. A literal, an IRI or a name is as good as before, while the keyword
    no longer parses, however it is glued to its neighbours.
    """
    versions = [query]
    # Some stores decode \uXXXX anywhere in a query, where Oxigraph does so only in literals and IRIs.
    decoded = _CODE_POINT.sub(lambda escape: chr(int(escape[1], 16)), query)
    if decoded != query and _SERVICE.search(decoded):
        versions.append(decoded)
    process = _idle.get()
    try:
        for version in versions:
            if fault := process.fault(_SERVICE.sub(_misspelt, version)):
                raise QueryError(_("The query is not valid: {cause}").format(cause=_readable(fault)))
    finally:
        _idle.put(process)


def _readable(fault: str) -> str:
    """The parser buries an unknown prefix in a list of all the characters that could have followed."""
    if "Prefix not found" not in fault:
        return fault
    advice = _("a prefix here is not declared. Add a line such as PREFIX rdfs: <{iri}>").format(iri=RDFS)
    return f"{fault.partition(': ')[0]}: {advice}"


def _misspelt(letter: re.Match[str]) -> str:
    """Names that differ in case stay different."""
    return "q" if letter[0].islower() else "Q"


class _Understudy:
    """Starts when it is first needed, and again after it has died. It ends when its input is closed."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[str] | None = None
        atexit.register(self._stop)

    def fault(self, query: str) -> str:
        process = self._running()
        answer = ""
        if process.stdin and process.stdout:
            with suppress(BrokenPipeError):
                process.stdin.write(json.dumps(query) + "\n")
                process.stdin.flush()
                answer = process.stdout.readline()
        if not answer:
            self._stop()
            raise QueryError(
                _("The query is too complex. Use fewer patterns, operators or levels of nesting.")
            )
        return str(json.loads(answer))

    def _running(self) -> subprocess.Popen[str]:
        if self._process is None or self._process.poll() is not None:
            self._stop()
            self._process = subprocess.Popen(
                [sys.executable, "-P", understudy.__file__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
            )
        return self._process

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(BrokenPipeError), process:
                process.kill()


_idle: LifoQueue[_Understudy] = LifoQueue()
for _number in range(PROCESSES):
    _idle.put(_Understudy())
