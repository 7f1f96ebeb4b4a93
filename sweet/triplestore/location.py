"""Where the triplestore is: at the configured URLs, or in an Oxigraph server on the data folder."""

import shutil
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import files
from pathlib import Path
from typing import IO

from django.conf import settings
from django.utils.translation import gettext as _

from sweet import datadir
from sweet.processes.child import Child

QUERY_TIMEOUT_SECONDS = 30
HOST = "127.0.0.1"
POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Endpoints:
    query_url: str
    update_url: str


def configured_endpoints() -> Endpoints | None:
    """The store of the settings. The processes under `sweet serve` always have one."""
    if settings.SPARQL_QUERY_URL:
        return Endpoints(settings.SPARQL_QUERY_URL, settings.SPARQL_UPDATE_URL)
    return None


@contextmanager
def store_endpoints() -> Iterator[Endpoints]:
    """The configured store, else that of the running server, else one that runs for the duration.

    A store that another command has started ends with that command, so this one waits for its turn.
    """
    if configured := configured_endpoints():
        yield configured
        return
    while (store := EmbeddedStore.take()) is None:
        port = datadir.read(_port_file())
        if port and _answers(int(port)):
            yield _endpoints(int(port))
            return
        time.sleep(POLL_SECONDS)
    with store:
        yield store.endpoints


class EmbeddedStore:
    """Oxigraph on a free loopback port. It runs inside a `with` block."""

    @classmethod
    def take(cls) -> "EmbeddedStore | None":
        """The store of the data folder, unless another process runs it."""
        datadir.prepare(settings.DATA_DIR)
        try:
            return cls(datadir.lock(settings.DATA_DIR / "store.lock", wait=False))
        except BlockingIOError:
            return None

    def __init__(self, lock: IO[bytes]) -> None:
        _port_file().unlink(missing_ok=True)
        self._lock = lock
        self._port = _free_port()
        self._log = settings.DATA_DIR / "store.log"
        self.endpoints = _endpoints(self._port)
        command = [
            _program(),
            "serve",
            f"--location={settings.DATA_DIR / 'store'}",
            f"--bind={HOST}:{self._port}",
            f"--timeout-s={QUERY_TIMEOUT_SECONDS}",
        ]
        self.child = Child(_("triplestore"), command, log=self._log, locks=[lock])

    def __enter__(self) -> "EmbeddedStore":
        try:
            self._start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        _port_file().unlink(missing_ok=True)
        self.child.stop()
        self._lock.close()

    def share(self) -> None:
        """Let commands on the same data folder use this store."""
        datadir.write(_port_file(), str(self._port))

    def _start(self) -> None:
        self.child.start()
        while not _answers(self._port):
            if not self.child.running:
                message = _("The triplestore in {folder} did not start: {cause}")
                cause = datadir.read(self._log)
                raise ConnectionError(message.format(folder=settings.DATA_DIR / "store", cause=cause))
            time.sleep(POLL_SECONDS)


def _port_file() -> Path:
    return settings.DATA_DIR / "store-port"


def _endpoints(port: int) -> Endpoints:
    return Endpoints(f"http://{HOST}:{port}/query", f"http://{HOST}:{port}/update")


def _free_port() -> int:
    with socket.create_server((HOST, 0)) as probe:
        return int(probe.getsockname()[1])


def _answers(port: int) -> bool:
    try:
        socket.create_connection((HOST, port), timeout=1).close()
    except OSError:
        return False
    return True


def _program() -> str:
    """The wheel's own list of files finds the program even if its folder is not on PATH."""
    installed = (str(file.locate()) for file in files("oxigraph") or () if file.name == "oxigraph")
    if program := next(filter(None, map(shutil.which, [*installed, "oxigraph"])), None):
        return program
    raise FileNotFoundError(_("The oxigraph program is missing. Install Sweet again."))
