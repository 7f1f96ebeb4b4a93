"""The SPARQL endpoint with real clients: rdflib, pages on other sites, and those that ask too much."""

import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event, Semaphore

import pytest
import rdflib
from django.test import Client
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from sweet.accounts.tokens import create_token
from sweet.exchange import querying
from sweet.triplestore.gateway import Dataset, QueryError, answers
from sweet.triplestore.names import graph_of
from tests.api.test_sparql import EVERYTHING, LETTERS, URL, ask, column, hidden
from tests.triplestore.stores import letters, mock_server, oxigraph, store

__all__ = ["hidden", "oxigraph", "store"]

YES = (200, "application/json", b'{"head":{},"boolean":true}')


@pytest.mark.django_db(transaction=True)
def test_rdflib_reads_the_endpoint(cast, hidden, live_server):
    def labels(graph):
        return sorted(
            str(graph.value(each, rdflib.RDFS.label))
            for each in graph.subjects(rdflib.RDF.type, letters.Letter)
        )

    endpoint = live_server.url + URL
    for method, results in (("GET", "xml"), ("POST", "json"), ("POST_FORM", "xml")):
        graph = rdflib.Graph(SPARQLStore(endpoint, method=method, returnFormat=results))
        assert labels(graph) == ["Open"]
        assert [str(row.label) for row in graph.query(LETTERS)] == ["Open"]
        assert graph.query("ASK { ?s ?p 'Open' }").askAnswer is True
    graph = rdflib.Graph(SPARQLStore(endpoint))
    assert len(graph.query(EVERYTHING).graph) == len(graph) > 100

    workspace = rdflib.URIRef(graph_of(cast.project, "workspace").value)
    token = {"Authorization": f"Token {create_token(cast.users['reader'])}"}
    assert len(rdflib.Graph(SPARQLStore(endpoint), workspace)) == 0
    assert labels(rdflib.Graph(SPARQLStore(endpoint, headers=token), workspace)) == [
        "Marker draft",
        "Marker restricted",
    ]


def test_another_site_reads_public_data_and_never_with_the_browsers_login(cast, hidden):
    member = Client()
    member.force_login(cast.users["reader"])

    def get(**headers):
        return member.get(URL, {"query": LETTERS}, headers=headers)

    for origin in ("https://example.org", "null", "http://testserver:8000"):
        response = get(origin=origin)
        assert (column(response), response["Access-Control-Allow-Origin"]) == (["Open"], "*")
        assert "Access-Control-Allow-Credentials" not in response
    assert column(get(sec_fetch_site="same-site", sec_fetch_mode="no-cors")) == ["Open"]
    for own in (
        get(),
        get(origin="http://testserver"),
        get(sec_fetch_site="cross-site", sec_fetch_mode="navigate"),
    ):
        assert (len(column(own)), "Access-Control-Allow-Origin" in own) == (4, False)


def test_a_preflight_and_an_error_can_be_read_by_another_site(cast, client):
    asked = {"Origin": "https://example.org", "Access-Control-Request-Method": "POST"}
    preflight = client.options(URL, headers=asked)

    assert (preflight.status_code, preflight["Access-Control-Allow-Origin"]) == (204, "*")
    assert "Content-Type" in preflight["Access-Control-Allow-Headers"]
    assert client.get(URL, {"query": "DROP ALL"}, headers=asked)["Access-Control-Allow-Origin"] == "*"


def test_a_browser_at_the_endpoint_gets_the_page(cast, client):
    assert client.get(URL, headers={"Accept": "text/html"}).url == "/projects/0A01/query/"


def test_the_rate_counts_endpoint_and_page_together_for_each_client(cast, store, monkeypatch):
    monkeypatch.setenv("SWEET_SPARQL_PER_MINUTE", "2")
    first, second = Client(REMOTE_ADDR="192.0.2.1"), Client(REMOTE_ADDR="192.0.2.2")

    assert [ask("ASK {}", first).status_code for _ in range(3)] == [200, 200, 429]
    refused = first.get("/projects/0A01/query/", {"query": "ASK {}"})
    assert (refused.status_code, 0 < int(refused["Retry-After"]) <= 30) == (429, True)
    assert ask("ASK {}", second).status_code == 200
    assert ask("ASK {}", first, token=create_token(cast.users["reader"])).status_code == 200


def test_running_queries_cannot_take_all_threads(cast, settings, monkeypatch):
    monkeypatch.setattr(querying, "_running", Semaphore(1))
    started, released = Event(), Event()

    def run():
        return querying.run_query(cast.reader, "one", "ASK {}", Dataset(), lambda offered: offered[0])

    with (
        mock_server(lambda body: (started.set(), released.wait(60), YES)[-1]) as url,
        ThreadPoolExecutor() as pool,
    ):
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = url
        slow = pool.submit(run)
        assert started.wait(60)
        with pytest.raises(QueryError, match="Too many queries"):
            run()
        released.set()
        assert slow.result() == run()


def test_triples_that_end_after_the_time_limit_are_no_answer(cast, settings, monkeypatch):
    """A store that gives up may close a well-formed, empty answer."""
    clock = [time.monotonic()]
    monkeypatch.setattr(answers, "time", type("Clock", (), {"monotonic": lambda: clock[-1]}))

    def give_up(body):
        clock.append(clock[0] + answers.MAX_SECONDS + 1)
        return 200, "application/n-triples", b""

    with mock_server(give_up) as url:
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = url
        assert ask(EVERYTHING).status_code == 504
