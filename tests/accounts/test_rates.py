"""Rate limits, in the data folder and in Redis."""

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from django.core.exceptions import ImproperlyConfigured

from sweet.accounts import rates
from sweet.accounts.rates import Rate, client_of
from tests.servers import wait_until

THREE_A_MINUTE = Rate("SWEET_TEST_RATE", 3, 60)


@pytest.fixture(params=["file", "redis", "redis is away"])
def counting(request, settings, tmp_path_factory):
    """No fixture gives these tests the database, so a query would fail them."""
    settings.DATA_DIR = folder = tmp_path_factory.mktemp("rates")
    socket = folder / "redis"
    settings.CELERY_BROKER_URL = "filesystem://" if request.param == "file" else f"redis+socket://{socket}"
    if request.param != "redis":
        yield
        return
    if not shutil.which("redis-server"):
        pytest.skip("No redis-server.")
    command = ["redis-server", "--port", "0", "--unixsocket", str(socket), "--save", ""]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as server:
        wait_until(socket.exists)
        yield
        server.kill()
    assert not (folder / "rates").exists()


def test_the_allowance_comes_back_bit_by_bit(counting, monkeypatch):
    def waits(seconds, count, client="a"):
        monkeypatch.setattr(rates, "time", SimpleNamespace(time=lambda: 1_800_000_000.0 + seconds))
        return [THREE_A_MINUTE.spend(client) for _ in range(count)]

    assert waits(0, 5) == [0, 0, 0, 20, 20]
    assert waits(0, 1, "b") == [0]
    assert waits(19, 1) == [1]
    assert waits(20, 2) == [0, 20]
    assert waits(1000, 4) == [0, 0, 0, 20]
    assert waits(-5000, 1) == [0]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_processes_and_threads_share_one_allowance(counting):
    rate = Rate("SWEET_TEST_RATE", 50, 10**6)
    rate.spend("makes the secret key")
    children = []
    for _ in range(3):
        if not (child := os.fork()):
            with ThreadPoolExecutor(4) as pool:
                os._exit(list(pool.map(rate.spend, ["a"] * 40)).count(0))
        children.append(child)

    assert sum(os.waitstatus_to_exitcode(os.waitpid(each, 0)[1]) for each in children) == 50


def test_an_ipv6_network_is_one_client(rf):
    def client(address, user_id=None):
        return client_of(rf.get("/", REMOTE_ADDR=address), user_id)

    assert client("2001:db8::1") == client("2001:db8::ffff:2") != client("2001:db8:0:1::1")
    assert client("::ffff:192.0.2.1") == client("192.0.2.1") != client("::ffff:192.0.2.2")
    assert client("192.0.2.1", 7) == client("", 7) != client("")


def test_a_limit_that_is_no_number_is_named(monkeypatch):
    monkeypatch.setenv("SWEET_TEST_RATE", "many")

    with pytest.raises(ImproperlyConfigured, match='SWEET_TEST_RATE is "many"'):
        Rate("SWEET_TEST_RATE", 3, 60)
