"""The outbox worker: nothing is lost, whatever fails."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import httpx
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from ontology.models import Project
from sweet.resources.content import Submission
from sweet.resources.models import OutboxEntry, Resource, Value
from sweet.resources.operations import transition_resource, update_resource
from sweet.resources.outbox import enqueue_backlog, enqueue_project
from sweet.triplestore import audit, leases, projection, sync, tasks
from sweet.triplestore.client import Store, StoreUnavailableError
from sweet.triplestore.leases import Lease
from sweet.triplestore.location import Endpoints
from sweet.triplestore.sync import drain, sync_batch
from tests.cast import given
from tests.servers import free_port, wait_until
from tests.triplestore.stores import mock_server

with_threads = pytest.mark.django_db(transaction=True)


class Watched(Store):
    """The same store, with something happening before each update."""

    def __init__(self, store, before):
        super().__init__(store.endpoints)
        self.before = before

    def update(self, update):
        self.before(update)
        super().update(update)


def rename(cast, resource, label, **values):
    version = Resource.objects.get(pk=resource.pk).version
    update_resource(cast.owner, resource.uid, version, Submission(label, given(**values)))


def in_thread(function):
    def run():
        try:
            return function()
        finally:
            connection.close()

    pool = ThreadPoolExecutor(1)
    future = pool.submit(run)
    pool.shutdown(wait=False)
    return future


def expire_leases():
    OutboxEntry.objects.update(leased_until=timezone.now() - timedelta(seconds=1))


def refusing(store, word, status):
    """A server in front of the store that refuses updates with this word."""

    def respond(body):
        if word.encode() in body:
            return status, "text/plain", b"Not this one"
        headers = {"Content-Type": "application/sparql-update"}
        answer = httpx.post(store.endpoints.update_url, content=body, headers=headers, trust_env=False)
        return answer.status_code, "text/plain", b""

    return mock_server(respond)


def test_the_task_empties_the_outbox(cast, store):
    cast.letter("Marker", state="published")
    tasks.sync()

    assert store.graphs_with(cast.project, "Marker") == {"published"}
    assert not OutboxEntry.objects.exists()
    assert audit.check(store, cast.project) == []


def test_a_batch_costs_a_fixed_number_of_queries_and_one_request(cast, store):
    def cost(count):
        for number in range(count):
            cast.letter(author=cast.person(f"Person {number}").uid)
        requests = []
        with CaptureQueriesContext(connection) as queries:
            assert sync_batch(Watched(store, requests.append)) == 2 * count
        return len(queries), len(requests)

    assert cost(1) == cost(8)


def test_a_large_batch_goes_in_several_requests(cast, store, monkeypatch):
    monkeypatch.setattr(sync, "TRIPLES_PER_REQUEST", 1)
    cast.letter("One"), cast.letter("Two")
    requests = []
    drain(Watched(store, requests.append))

    assert [("One" in each, "Two" in each) for each in sorted(requests, key=lambda each: "Two" in each)] == [
        (True, False),
        (False, True),
    ]


def test_a_change_during_the_sync_keeps_its_entry(cast, store):
    letter = cast.letter("Earlier")
    sync_batch(Watched(store, lambda update: rename(cast, letter, "Later")))
    assert store.graphs_with(cast.project, "Later") == set()

    assert sync_batch(store) == 1
    assert store.graphs_with(cast.project, "Later") == {"workspace"}
    assert store.graphs_with(cast.project, "Earlier") == set()


def test_a_leased_record_is_left_alone_even_after_a_change(cast, store):
    letter = cast.letter()
    assert Lease.take()
    rename(cast, letter, "Marker")
    assert sync_batch(store) is None

    expire_leases()
    assert sync_batch(store) == 1
    assert store.graphs_with(cast.project, "Marker") == {"workspace"}


def test_a_stalled_worker_that_overwrites_newer_triples_has_them_sent_again(cast, store):
    letter = cast.letter("Earlier")

    def overtake(update):
        expire_leases()
        rename(cast, letter, "Later")
        drain(store)

    sync_batch(Watched(store, overtake))
    drain(store)

    assert store.graphs_with(cast.project, "Earlier") == set()


def test_a_single_change_goes_ahead_of_a_backlog(cast, store):
    backlog, urgent = cast.letter("Backlog"), cast.letter("Urgent")
    drain(store)
    enqueue_backlog(cast.project, [backlog.pk, urgent.pk])
    rename(cast, urgent, "Now")

    assert [entry.resource for entry in Lease.take().entries] == [urgent]


def test_a_store_that_is_down_loses_nothing_and_is_logged_once(cast, store, settings, caplog):
    cast.letter("Marker")
    settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = f"http://127.0.0.1:{free_port()}/"
    tasks.sync(), tasks.sync()
    assert [(each.levelname, each.exc_info) for each in caplog.records] == [("WARNING", None)]

    settings.SPARQL_QUERY_URL = store.endpoints.query_url
    settings.SPARQL_UPDATE_URL = store.endpoints.update_url
    tasks.sync()
    assert store.graphs_with(cast.project, "Marker") == {"workspace"}
    assert caplog.messages[1:] == ["Changes reach the triplestore again."]


@pytest.mark.parametrize("status", [401, 404, 500, 503])
def test_a_store_that_refuses_everything_gets_no_record_blamed(cast, status):
    cast.letter()
    with (
        mock_server(lambda body: (status, "text/plain", b"No")) as url,
        pytest.raises(StoreUnavailableError, match=str(status)),
    ):
        drain(Store(Endpoints(url, url)))

    assert OutboxEntry.objects.get().error == ""


@pytest.mark.parametrize("status", [400, 500])
def test_a_rejected_record_is_set_aside_and_blocks_no_other(cast, store, status):
    letters = [cast.letter(label) for label in ("First", "Poison", "Third")]
    with refusing(store, "Poison", status) as url:
        picky = Store(Endpoints(url, url))
        assert drain(picky) == 2
        entry = OutboxEntry.objects.get()
        assert (entry.resource, entry.attempts) == (letters[1], 1)
        assert "Not this one" in entry.error
        assert sync_batch(picky) is None

        rename(cast, letters[1], "Cured")
        assert drain(picky) == 1
    assert all(store.graphs_with(cast.project, word) for word in ("First", "Cured", "Third"))


def test_a_record_that_is_set_aside_does_not_stay_public_and_is_tried_again(cast, store):
    letter = cast.letter("Poison", state="published")
    drain(store)
    transition_resource(cast.curator, letter.uid, "withdrawn")
    with refusing(store, "Poison", 400) as url:
        drain(Store(Endpoints(url, url)))
    assert store.graphs_with(cast.project, "Poison") == set()

    OutboxEntry.objects.update(retry_at=timezone.now() - timedelta(seconds=1))
    drain(store)
    assert store.graphs_with(cast.project, "Poison") == {"withdrawn"}


def test_a_record_that_cannot_be_written_as_rdf_blocks_no_other(cast, store):
    broken = cast.letter()
    cast.letter("Marker")
    Value.objects.filter(resource=broken).update(data={})

    assert drain(store) == 1
    assert OutboxEntry.objects.get().error.startswith("KeyError")


def test_an_emptied_store_fills_itself(cast, store):
    cast.letter(state="published")
    tasks.sync()
    store.update("DROP ALL")
    tasks.sync()

    assert audit.check(store, cast.project) == []
    assert len(store.graph(cast.project, "published")) > 0


def test_a_project_that_turns_private_leaves_the_published_graph(cast, store):
    cast.letter("Marker", state="published")
    tasks.sync()
    Project.objects.update(public=False)
    tasks.sync()

    assert store.graphs_with(cast.project, "Marker") == {"workspace"}


def test_a_model_that_is_sent_again_is_not_doubled(cast, store):
    store.publish(cast.project)
    size = len(store.graph(cast.project, "model"))
    store.publish(cast.project)

    assert len(store.graph(cast.project, "model")) == size > 0


@with_threads
def test_a_record_is_read_as_it_was_at_one_instant(cast, store, monkeypatch):
    letter = cast.letter("Earlier", title="Earlier")
    read_records = projection.read_records

    def after_a_write(*arguments):
        in_thread(lambda: rename(cast, letter, "Later", title="Later")).result()
        return read_records(*arguments)

    monkeypatch.setattr(projection, "read_records", after_a_write)
    sync_batch(store)

    assert store.graphs_with(cast.project, "Later") == set()
    assert OutboxEntry.objects.exists()


@with_threads
def test_a_lease_is_renewed_while_the_store_is_busy(cast, store, monkeypatch):
    monkeypatch.setattr(leases, "DURATION", timedelta(seconds=0.2))
    cast.letter()

    def outlast(update):
        first = OutboxEntry.objects.get().leased_until
        wait_until(lambda: OutboxEntry.objects.get().leased_until > first)

    assert sync_batch(Watched(store, outlast)) == 1


@with_threads
def test_several_workers_and_an_editor_leave_the_store_right(cast, store, settings):
    settings.SYNC_BATCH = 2
    letters = [cast.letter(f"Letter {number}") for number in range(6)]
    enqueue_project(cast.project)
    locks = {letter.uid: threading.Lock() for letter in letters}
    clashes = []

    class Exclusive(Store):
        def update(self, update):
            taken = {uid: lock.acquire(blocking=False) for uid, lock in locks.items() if uid in update}
            clashes.extend(uid for uid, free in taken.items() if not free)
            super().update(update)
            for uid in filter(taken.get, taken):
                locks[uid].release()

    def edit():
        for number in range(30):
            rename(cast, letters[number % 6], f"Edit {number}", title=f"Title {number}")

    def work():
        while not editor.done():
            drain(Exclusive(store.endpoints))

    editor = in_thread(edit)
    for future in [editor, *[in_thread(work) for _number in range(3)]]:
        future.result()

    drain(store)
    assert clashes == []
    assert audit.check(store, cast.project) == []
