"""A real `sweet serve`, and real commands, on a data folder, a port, a database and a queue of their own.

Import the `site` fixture (nothing runs yet) or `server` (started), or use `with Site(folder) as site`.
"""

import os
import re
import signal
import socket
import subprocess
import sys
import time
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest
import redis

SWEET = [sys.executable, "-P", "-c", "from sweet.cli import main; main()"]
READY = "Press Ctrl+C to stop."
PATIENCE_SECONDS = 300


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until(condition, seconds=PATIENCE_SECONDS):
    """The first true result of `condition`. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "Gave up waiting."
        time.sleep(0.05)
    return result


class Site:
    """One installation. Keyword arguments are further environment variables."""

    def __init__(self, folder, **environment):
        self.folder = folder
        self.data_dir = folder / "data"
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = None
        self._name = f"sweet_test_{uuid.uuid4().hex}"
        self._database = os.environ.get("DATABASE_URL", "")
        self._broker = os.environ.get("CELERY_BROKER_URL", "")
        self.environment = {
            **{key: value for key, value in os.environ.items() if not key.startswith(("SWEET_", "DJANGO_"))},
            "SWEET_DATA_DIR": str(self.data_dir),
            "SWEET_BROKER_PREFIX": f"{self._name}:",
            "DATABASE_URL": "",
            # Without a cache, each of the many processes would compile all the sources again.
            "PYTHONDONTWRITEBYTECODE": "",
        }
        if self._database.startswith("postgres"):
            parts = urlsplit(self._database)
            self.environment["DATABASE_URL"] = f"{parts.scheme}://{parts.netloc}/{self._name}?{parts.query}"
        self.environment.update(environment)

    def __enter__(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        self._administer(f"CREATE DATABASE {self._name}")
        return self

    def __exit__(self, *exception):
        self.stop()
        self._administer(f"DROP DATABASE {self._name} WITH (FORCE)")
        if self._broker.startswith("redis"):
            with redis.from_url(self._broker) as client:
                for key in client.scan_iter(f"{self._name}:*"):
                    client.delete(key)

    def start(self, *arguments):
        """Runs `sweet serve` with these further arguments, and returns when it is ready."""
        with (self.folder / "output.txt").open("wb") as output:
            self.process = subprocess.Popen(
                [*SWEET, "serve", "--port", str(self.port), *arguments],
                cwd=self.folder,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        wait_until(lambda: READY in self.output or self.process.poll() is not None)
        assert self.process.poll() is None, self.output
        return self

    def stop(self, number=signal.SIGTERM):
        """Returns the exit status."""
        if self.process is None:
            return None
        process, self.process = self.process, None
        process.send_signal(number)
        try:
            return process.wait(PATIENCE_SECONDS)
        finally:
            process.kill()

    def run(self, *arguments, stdin="", check=True):
        """Runs a `sweet` command on the same data, and returns its CompletedProcess."""
        result = subprocess.run(
            [*SWEET, *map(str, arguments)],
            cwd=self.folder,
            env=self.environment,
            input=stdin,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )
        assert not check or result.returncode == 0, result.stdout + result.stderr
        return result

    @property
    def output(self):
        """All that the server and its children have printed."""
        return (self.folder / "output.txt").read_text()

    @property
    def password(self):
        """That of the demo's accounts."""
        return re.search(r"^Password: (\S+)$", self.output, re.MULTILINE)[1]

    def _administer(self, statement):
        if self._database.startswith("postgres"):
            with psycopg.connect(self._database, autocommit=True) as connection:
                connection.execute(statement)


@pytest.fixture
def site(tmp_path):
    with Site(tmp_path / "site") as site:
        yield site


@pytest.fixture
def server(tmp_path):
    with Site(tmp_path / "server") as site:
        yield site.start()
