"""The two ways to run a site, with a way to kill each part. Only what a test has started is signalled."""

import os
import shutil
import signal
import socket
import subprocess
import sysconfig
from contextlib import contextmanager, suppress

from tests.servers import SWEET, free_port, wait_until
from tests.serving.processes import all_gone, descendants


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Embedded:
    """`sweet serve`, which starts again what has died."""

    _COMMANDS = {"web": "sweet.serving.web", "worker": "sweet.serving.worker", "store": "oxigraph serve"}

    def __init__(self, site):
        self.site = site
        self._earlier_output = ""

    def __enter__(self):
        self.site.start()
        return self

    def __exit__(self, *exception):
        self.site.stop()

    @property
    def output(self):
        return self._earlier_output + self.site.output

    @contextmanager
    def killed(self, name):
        """The part stays dead inside the block."""
        if name == "broker":
            # It is a folder and no process.
            queue = self.site.data_dir / "queue"
            wait_until(lambda: _put_file_in_place_of(queue))
            yield
            queue.unlink()
            queue.mkdir(exist_ok=True)
            return
        guard = wait_until(lambda: self._guard(name))
        self.site.process.send_signal(signal.SIGSTOP)
        try:
            _kill_group(guard.pid)
            yield
        finally:
            self.site.process.send_signal(signal.SIGCONT)
        wait_until(lambda: self._guard(name))

    def kill_and_start_all(self):
        self.site.process.send_signal(signal.SIGSTOP)
        everyone = descendants(self.site.process.pid)
        for each in everyone:
            if each.parent == self.site.process.pid:
                _kill_group(each.pid)
        self.site.stop(signal.SIGKILL)
        wait_until(lambda: all_gone(everyone))
        self._earlier_output += self.site.output
        self.site.start()

    def _guard(self, name):
        parent = self.site.process.pid
        children = (each for each in descendants(parent) if each.parent == parent)
        return next((each for each in children if self._COMMANDS[name] in each.command), None)


class Separate:
    """A process for each part, as in production, with two workers and a Redis that forgets everything."""

    def __init__(self, site):
        self.site = site
        broker, store = free_port(), free_port()
        site.environment |= {
            "CELERY_BROKER_URL": f"redis://127.0.0.1:{broker}/0",
            "SWEET_SPARQL_QUERY_URL": f"http://127.0.0.1:{store}/query",
            "SWEET_SPARQL_UPDATE_URL": f"http://127.0.0.1:{store}/update",
        }
        oxigraph = shutil.which("oxigraph", path=sysconfig.get_path("scripts")) or "oxigraph"
        self._commands = {
            "broker": ["redis-server", "--bind", "127.0.0.1", "--port", str(broker), "--save", ""],
            "store": [oxigraph, "serve", f"--location={site.folder / 'store'}", f"--bind=127.0.0.1:{store}"],
            "web": [*SWEET, "web", "--port", str(site.port)],
            "worker": [*SWEET, "worker"],
            "second worker": [*SWEET, "worker"],
            "scheduler": [*SWEET, "scheduler"],
        }
        self._ports = {"broker": broker, "store": store, "web": site.port}
        self._processes = {}

    def __enter__(self):
        try:
            self._start(*self._commands)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception):
        ended = [name for name, process in self._processes.items() if process.poll() is not None]
        self._kill(*self._processes)
        assert not ended, self.output

    @property
    def output(self):
        return (self.site.folder / "output.txt").read_text()

    @contextmanager
    def killed(self, name):
        self._kill(name)
        yield
        self._start(name)

    def kill_and_start_all(self):
        self._kill(*self._commands)
        self._start(*self._commands)

    def _start(self, *names):
        with (self.site.folder / "output.txt").open("ab") as output:
            for name in names:
                self._processes[name] = subprocess.Popen(
                    self._commands[name],
                    cwd=self.site.folder,
                    env=self.site.environment,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                    start_new_session=True,
                )
        for name in self._ports.keys() & names:
            wait_until(
                lambda name=name: listens(self._ports[name]) or self._processes[name].poll() is not None
            )
            assert self._processes[name].poll() is None, self.output

    def _kill(self, *names):
        for name in names:
            process = self._processes.pop(name)
            if process.poll() is None:
                _kill_group(process.pid)
            process.wait()


def _kill_group(leader):
    members = descendants(leader)
    with suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)
    wait_until(lambda: all_gone(members))


def _put_file_in_place_of(folder):
    """A sender may make the folder anew in between."""
    shutil.rmtree(folder, ignore_errors=True)
    with suppress(FileExistsError), folder.open("x"):
        return True
    return False
