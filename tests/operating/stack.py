"""Runs the services of docker-compose.yml as plain processes.

Commands, settings and health checks are the file's. Only what a container would give is put in their place:
host names and ports become loopback ports, volumes become shared folders, and /data is each one's own.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
import yaml

from tests.servers import PATIENCE_SECONDS, free_port, wait_until

ROOT = Path(__file__).parents[2]
_VARIABLE = re.compile(r"\$\{(\w+):([?-])([^}]*)\}")


def compose_file(variables):
    """With `variables` as the content of .env. Raises KeyError for one that the file insists on."""

    def filled(node):
        if isinstance(node, dict):
            return {key: filled(value) for key, value in node.items()}
        if isinstance(node, list):
            return [filled(value) for value in node]
        if isinstance(node, str):
            return _VARIABLE.sub(
                lambda m: variables[m[1]] if m[2] == "?" else variables.get(m[1], m[3]), node
            )
        return node

    return filled(yaml.safe_load((ROOT / "docker-compose.yml").read_text()))


def _search_path():
    debian = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"], *debian])
    if missing := [name for name in ("initdb", "redis-server") if not shutil.which(name, path=path)]:
        message = f"No {missing[0]}: install the servers of PostgreSQL and Redis."
        pytest.fail(message) if os.environ.get("CI") else pytest.skip(message)
    return path


class Container:
    def __init__(self, stack, name):
        self.name, self.service = name, stack.services[name]
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.own = Path(tempfile.mkdtemp(prefix=f"{name}-", dir=stack.folder))
        self._ports = {**stack.ports, "3333": self.port}
        self._folders = {"/data": self.own}
        for volume, place in (entry.split(":") for entry in self.service.get("volumes", ())):
            self._folders[place] = stack.folder / volume
            self._folders[place].mkdir(exist_ok=True)
        given = {"SWEET_DATA_DIR": "/data", **self.service.get("environment", {})}
        self.environment = {
            "PATH": stack.path,
            "LC_ALL": "C",
            "PYTHONUNBUFFERED": "1",
            **(stack.variables if "env_file" in self.service else {}),
            **{key: self.here(value) for key, value in given.items()},
        }
        self.options = {"cwd": self.own, "env": self.environment, "stdin": subprocess.DEVNULL}
        self.process = None

    def here(self, text):
        text = re.sub(r"\b(postgres|redis|oxigraph)(?=:\d)|0\.0\.0\.0", "127.0.0.1", text)
        text = re.sub(r"(?:^|(?<=:))(3333|5432|6379|7878)\b", lambda m: str(self._ports[m[1]]), text)
        return re.sub(
            r"(?<!\S)/(data|files|store)\b",
            lambda m: str(self._folders.get(m[0], self.own / "unmounted")),
            text,
        )

    def start(self):
        command = [self.here(word) for word in self.service["command"]]
        if self.name == "postgres":
            command += self._set_up_postgres()
        elif self.name == "redis":
            command += ["--bind", "127.0.0.1"]
        with (self.own / "output").open("wb") as output:
            self.process = subprocess.Popen(
                command, stdout=output, stderr=output, start_new_session=True, **self.options
            )

    def wait(self):
        if "healthcheck" in self.service:
            wait_until(self.is_healthy)
        else:
            assert self.process.wait(3 * PATIENCE_SECONDS) == 0, self.output

    def is_healthy(self):
        assert self.process.poll() is None, self.output
        kind, *words = map(self.here, self.service["healthcheck"]["test"])
        check = subprocess.run(words, shell=kind == "CMD-SHELL", capture_output=True, **self.options)
        if check.returncode:
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(0.5)
        return check.returncode == 0

    def run(self, *command, stdin=""):
        """As `docker compose exec` does."""
        options = {**self.options, "stdin": None}
        result = subprocess.run(command, input=stdin, capture_output=True, text=True, **options)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def stop(self):
        """Returns the exit status."""
        self.process.send_signal(signal.SIGINT if self.name == "postgres" else signal.SIGTERM)
        try:
            return self.process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            os.killpg(self.process.pid, signal.SIGKILL)
            raise

    @property
    def output(self):
        return (self.own / "output").read_text()

    def _set_up_postgres(self):
        """What the image does on its first start. PostgreSQL refuses to run as root."""
        data, given = self._folders["/var/lib/postgresql/data"], self.environment
        if os.geteuid() == 0:
            self.options["user"] = "nobody"
            for folder in (data, self.own):
                shutil.chown(folder, "nobody")
        (self.own / "password").write_text(given["POSTGRES_PASSWORD"])
        login = ["--username", given["POSTGRES_USER"], "--pwfile=password", "--auth=scram-sha-256"]
        self.run("initdb", "--no-sync", "--encoding=UTF8", *login, data)
        self.run(
            "postgres", "--single", "-D", data, "postgres", stdin=f"CREATE DATABASE {given['POSTGRES_DB']}"
        )
        return ["-D", data, "-h", "127.0.0.1", "-p", str(self._ports["5432"]), "-k", ""]


class Stack:
    """`stack["web"]` is the list of a service's containers."""

    def __init__(self, variables):
        self.variables, self.path = variables, _search_path()
        self.services = compose_file(variables)["services"]
        self.ports = {port: free_port() for port in ("5432", "6379", "7878")}
        self.containers = []

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="sweet-stack-"))
        self.folder.chmod(0o711)
        return self

    def __exit__(self, *exception):
        for container in reversed(self.containers):
            with suppress(subprocess.TimeoutExpired):
                container.stop()
        shutil.rmtree(self.folder)

    def __getitem__(self, name):
        return [each for each in self.containers if each.name == name]

    def up(self, **scale):
        while waiting := [name for name in self.services if not self[name]]:
            free = [
                name
                for name in waiting
                if all(map(self.__getitem__, self.services[name].get("depends_on", ())))
            ]
            assert free, f"These wait for each other: {waiting}"
            started = [Container(self, name) for name in free for _ in range(scale.get(name, 1))]
            for container in started:
                container.start()
                self.containers.append(container)
            for container in started:
                container.wait()
        return self
