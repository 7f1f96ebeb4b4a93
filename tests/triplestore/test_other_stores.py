"""The client against stand-ins on loopback that ask for credentials, or answer as Virtuoso does."""

import base64
import json
import re
from hashlib import md5
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from sweet.triplestore import gateway
from sweet.triplestore.client import RESULTS_JSON, Store, StoreUnavailableError
from sweet.triplestore.location import configured_endpoints

PASSWORD = "p@ss:word"


def is_let_in(scheme, header):
    if scheme == "basic":
        return header == "Basic " + base64.b64encode(f"sweet:{PASSWORD}".encode()).decode()
    given = dict(re.findall(r'(\w+)="?([^",]+)', header))

    def digest(*parts):
        return md5(":".join(parts).encode()).hexdigest()

    secret, request = digest("sweet", "store", PASSWORD), digest("POST", "/")
    return "nc" in given and given["response"] == digest(
        secret, "n", given["nc"], given["cnonce"], "auth", request
    )


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        server, body = self.server, json.dumps(self.server.answer).encode()
        allowed = not server.scheme or is_let_in(server.scheme, self.headers.get("Authorization", ""))
        self.send_response(200 if allowed else 401)
        challenge = f'{server.scheme.title()} realm="store", nonce="n", qop="auth"'
        headers = {"Content-Type": RESULTS_JSON, "Content-Length": len(body), "WWW-Authenticate": challenge}
        for name, value in (headers | server.further).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


def table(name, *terms):
    return {"head": {"vars": [name]}, "results": {"bindings": [{name: each} for each in terms]}}


@pytest.fixture
def other(settings):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.scheme, server.further, server.answer = "", {}, table("s")
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = f"http://127.0.0.1:{server.server_port}/"
        yield server
        server.shutdown()


def asked(cast, query):
    return json.loads(gateway.answer(cast.outsider, query, gateway.Dataset(), lambda types: types[0]).body)


@pytest.mark.parametrize("scheme", ["basic", "digest"])
@pytest.mark.parametrize("password", [PASSWORD, "wrong"])
def test_credentials_come_from_the_settings(other, settings, scheme, password):
    other.scheme = settings.SPARQL_AUTH = scheme
    settings.SPARQL_USER, settings.SPARQL_PASSWORD = "sweet", password
    store = Store(configured_endpoints())
    if password == PASSWORD:
        store.update("CLEAR SILENT GRAPH <urn:a>")
        assert store.select("SELECT ?s {}") == []
    else:
        # No record is at fault, so none is set aside.
        with pytest.raises(StoreUnavailableError, match="401"):
            store.update("CLEAR SILENT GRAPH <urn:a>")


@pytest.mark.parametrize("header", [{"X-SPARQL-MaxRows": "10000"}, {"X-SQL-State": "S1TAT"}])
def test_a_part_of_an_answer_is_an_error(cast, other, header):
    other.further = header
    with pytest.raises(StoreUnavailableError, match="short"):
        Store(configured_endpoints()).select("SELECT ?s {}")
    with pytest.raises(gateway.QueryError, match="only a part"):
        asked(cast, "SELECT ?s {}")


def test_virtuosos_own_spellings_are_put_right(cast, other):
    other.answer = table(
        "s", {"type": "bnode", "value": "nodeID://b1"}, {"type": "literal", "value": "nodeID://b1"}
    )
    rows = asked(cast, "SELECT ?s {}")["results"]["bindings"]
    assert [row["s"]["value"] for row in rows] == ["b1", "nodeID://b1"]
    for terms, expected in (([{"type": "literal", "value": "1"}], True), ([], False)):
        other.answer = table("__ASK_RETVAL", *terms)
        assert asked(cast, "ASK {}")["boolean"] is expected
