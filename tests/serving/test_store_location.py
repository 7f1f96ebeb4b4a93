"""Finding or starting the triplestore for a command."""

from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from sweet.triplestore.location import EmbeddedStore, Endpoints, store_endpoints

TRIPLE = "<urn:a> <urn:b> <urn:c>"


@pytest.fixture(autouse=True)
def _own_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = ""


def insert(endpoints):
    update = {"update": f"INSERT DATA {{ {TRIPLE} }}"}
    httpx.post(endpoints.update_url, data=update, trust_env=False).raise_for_status()


def holds_triple(endpoints):
    query = {"query": f"ASK {{ {TRIPLE} }}"}
    return httpx.get(endpoints.query_url, params=query, trust_env=False).json()["boolean"]


def ask_as_a_command():
    with store_endpoints() as endpoints:
        return endpoints, holds_triple(endpoints)


def test_a_configured_store_is_used_as_it_is(settings, tmp_path):
    settings.SPARQL_QUERY_URL, settings.SPARQL_UPDATE_URL = "http://localhost/q", "http://localhost/u"
    with store_endpoints() as endpoints:
        assert endpoints == Endpoints("http://localhost/q", "http://localhost/u")
    assert not list(tmp_path.iterdir())


def test_a_store_runs_for_the_duration_and_the_next_command_waits_its_turn():
    with ThreadPoolExecutor() as pool:
        with store_endpoints() as first:
            second = pool.submit(ask_as_a_command)
            assert not holds_triple(first)
            insert(first)
            assert not second.done()
        endpoints, found = second.result()
    assert found
    with pytest.raises(httpx.ConnectError):
        holds_triple(endpoints)


def test_a_shared_store_is_borrowed_and_left_running():
    with EmbeddedStore.take() as store:
        store.share()
        insert(store.endpoints)
        assert ask_as_a_command() == (store.endpoints, True)
        assert holds_triple(store.endpoints)


def test_the_port_of_a_killed_server_is_not_trusted(tmp_path):
    (tmp_path / "store-port").write_text("1")
    with store_endpoints() as endpoints:
        assert not holds_triple(endpoints)


def test_a_store_that_cannot_start_says_so_and_frees_its_lock(tmp_path):
    (tmp_path / "store").write_text("a file, not a folder")
    with pytest.raises(ConnectionError, match=r"The triplestore in .* did not start: \S"):
        ask_as_a_command()
    (tmp_path / "store").unlink()
    assert ask_as_a_command()[1] is False
