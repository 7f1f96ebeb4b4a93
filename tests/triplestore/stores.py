"""A real Oxigraph for tests, and ways to look into it and to put a fault in front of it."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import rdflib
from django.test import override_settings

from ontology.iris import KB
from sweet.resources.outbox import enqueue_model
from sweet.triplestore.client import Store
from sweet.triplestore.location import EmbeddedStore
from sweet.triplestore.names import graph_of
from sweet.triplestore.sync import drain

kb = rdflib.Namespace(KB)
sweet = rdflib.Namespace("urn:sweet:terms#")
letters = rdflib.Namespace("http://www.knora.org/ontology/0A01/letters#")
GRAPHS = ("model", "published", "withdrawn", "workspace")


class Oxigraph(Store):
    def __init__(self, endpoints):
        super().__init__(endpoints)
        self.endpoints = endpoints

    def publish(self, project):
        enqueue_model(project)
        drain(self)

    def graph(self, project, *names):
        """The named graphs of a project, merged; with no names, all four."""
        found = rdflib.Graph()
        for name in names or GRAPHS:
            query = f"CONSTRUCT {{ ?s ?p ?o }} WHERE {{ GRAPH {graph_of(project, name)} {{ ?s ?p ?o }} }}"
            with self.query({"query": query}, "application/n-triples", 60) as response:
                found.parse(data=response.read(), format="nt")
        return found

    def graphs_with(self, project, text):
        """The names of the graphs in which some term holds this text."""
        return {name for name in GRAPHS if text in self.graph(project, name).serialize(format="nt")}


@pytest.fixture(scope="session")
def oxigraph(tmp_path_factory):
    with override_settings(DATA_DIR=tmp_path_factory.mktemp("store")):
        embedded = EmbeddedStore.take().__enter__()
    yield embedded
    embedded.__exit__()


@pytest.fixture
def store(oxigraph, settings):
    """An empty store, which the settings name."""
    settings.SPARQL_QUERY_URL = oxigraph.endpoints.query_url
    settings.SPARQL_UPDATE_URL = oxigraph.endpoints.update_url
    empty = Oxigraph(oxigraph.endpoints)
    empty.update("DROP ALL")
    return empty


def iri(cast, resource):
    return rdflib.URIRef(resource.iri_in(cast.project))


@contextmanager
def mock_server(respond):
    """A server on loopback. `respond` gets a request's body and gives status, media type and body."""

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            status, media_type, body = respond(self.rfile.read(int(self.headers.get("Content-Length", 0))))
            self.send_response(status)
            self.send_header("Content-Type", media_type)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        do_GET = do_POST = answer  # noqa: N815

        def log_message(self, *details):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
