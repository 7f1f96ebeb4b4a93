"""Sending tasks, on the broker that the environment names and on the filesystem."""

from concurrent.futures import ThreadPoolExecutor
from queue import Empty

import pytest
from kombu import Connection

from tests.servers import free_port, wait_until

pytestmark = pytest.mark.slow

SEND = """
import threading
from celery import current_app

def send():
    for _ in range(50):
        current_app.send_task("sweet.sync")
    for _ in range(3):
        current_app.send_task("sweet.other")

# In a thread, as in a web process.
thread = threading.Thread(target=send)
thread.start()
thread.join()
"""
COUNT = """
from celery import current_app
with current_app.connection() as connection:
    print(*(connection.default_channel.queue_declare(name).message_count for name in ("sync", "jobs")))
"""
LOSE_A_MESSAGE = """
import time
from unittest import mock
from ontology.models import Project
from sweet.resources import outbox
from sweet.resources.models import OutboxEntry

def wait_for_worker():
    while OutboxEntry.objects.exists():
        time.sleep(0.1)

wait_for_worker()
time.sleep(1)
with mock.patch.object(outbox, "wake_worker"):
    outbox.enqueue_model(Project.objects.first())
wait_for_worker()
print("swept")
"""


def shell(site, code, **options):
    return site.run("shell", "--verbosity=0", "--command", f"exec({code!r}, {{}})", **options)


def test_syncs_do_not_pile_up_and_a_worker_takes_what_waits(site):
    assert shell(site, SEND + COUNT).stdout == "1 3\n"
    site.start()
    assert wait_until(lambda: shell(site, COUNT).stdout == "0 0\n")


def test_the_sweep_makes_up_for_a_lost_message(site):
    assert shell(site.start("--demo"), LOSE_A_MESSAGE).stdout == "swept\n"


def test_sending_fails_instead_of_waiting_for_a_broker_that_is_down(site):
    site.environment["CELERY_BROKER_URL"] = f"redis://127.0.0.1:{free_port()}/0"
    result = shell(site, "import celery; celery.current_app.send_task('sweet.sync')", check=False)
    assert result.stderr.splitlines()[-1].startswith("kombu.exceptions.OperationalError")


def connect(folder):
    options = {"data_folder_in": str(folder), "data_folder_out": str(folder), "polling_interval": 0.01}
    return Connection("filesystem://localhost", transport="sweet.broker:Transport", transport_options=options)


def test_a_reader_gets_each_message_whole_and_once_while_others_write(tmp_path):
    def write(first):
        with connect(tmp_path) as connection, connection.SimpleQueue("test") as queue:
            for number in range(first, first + 50):
                queue.put({"number": number, "padding": "x" * 50_000})

    with ThreadPoolExecutor() as pool, connect(tmp_path) as connection:
        queue = connection.SimpleQueue("test", no_ack=True)
        writers = pool.map(write, [0, 50, 100])
        numbers = [wait_until(lambda: take(queue)).payload["number"] for _ in range(150)]
        list(writers)
    assert sorted(numbers) == list(range(150))
    assert not list(tmp_path.iterdir())


def take(queue):
    try:
        return queue.get_nowait()
    except Empty:
        return None


def test_an_empty_message_file_is_passed_over(tmp_path):
    (tmp_path / "0_torn.test.msg").touch()
    with connect(tmp_path) as connection, connection.SimpleQueue("test", no_ack=True) as queue:
        queue.put("whole")
        assert queue.get_nowait().payload == "whole"
        with pytest.raises(Empty):
            queue.get_nowait()
