"""The SPARQL endpoint: the protocol, what each reader may see, and its limits."""

import csv
import io
from urllib.parse import urlencode

import pytest
import rdflib
from django.test import Client
from django.urls import reverse

from sweet.accounts.tokens import create_token
from sweet.triplestore.gateway import answers
from sweet.triplestore.names import LEDGER, graph_of
from tests.cast import Cast
from tests.model import letters_definition
from tests.servers import free_port
from tests.triplestore.stores import iri, letters, mock_server, oxigraph, store

__all__ = ["oxigraph", "store"]

URL = "/projects/0A01/sparql"
LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
LETTERS = f"SELECT ?label WHERE {{ ?s a <{letters.Letter}> ; {LABEL} ?label }}"
EVERYTHING = "CONSTRUCT WHERE { ?s ?p ?o }"
FORM = "application/x-www-form-urlencoded"


@pytest.fixture
def hidden(cast, store):
    """Publishes the letter "Open". All that an outsider must not see holds the word Marker."""
    cast.letter("Open", contact="Marker", state="published")
    cast.letter("Marker withdrawn", state="withdrawn")
    cast.letter("Marker restricted", state="published", restricted=True)
    draft = cast.letter("Marker draft")
    store.publish(cast.project)
    return iri(cast, draft)


def ask(query, client=None, accept=None, url=URL, token=None, **parameters):
    headers = {"Accept": accept, "Authorization": token and f"Token {token}"}
    form = {"query": query, **{name.replace("_", "-"): value for name, value in parameters.items()}}
    present = {name: value for name, value in headers.items() if value}
    return (client or Client()).post(url, urlencode(form, doseq=True), FORM, headers=present)


def column(response):
    assert response.status_code == 200, response.text
    return sorted(term["value"] for row in response.json()["results"]["bindings"] for term in row.values())


def test_the_three_ways_to_ask(hidden):
    client = Client(enforce_csrf_checks=True)

    assert reverse("sparql", kwargs={"code": "0A01"}) == URL
    for url in (URL, URL + "/", URL.replace("0A01", "0a01")):
        assert column(client.get(url, {"query": LETTERS})) == ["Open"]
        assert column(ask(LETTERS, client, url=url)) == ["Open"]
        assert column(client.post(url, LETTERS, "application/sparql-query")) == ["Open"]


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        (None, "application/sparql-results+json"),
        ("text/html,application/xml;q=0.9,*/*;q=0.8", "application/sparql-results+json"),
        ("application/sparql-results+xml; charset=utf-8", "application/sparql-results+xml"),
        ("text/csv;q=0.5, text/tab-separated-values", "text/tab-separated-values; charset=utf-8"),
        ("*/*, application/json", "application/json"),
    ],
)
def test_a_table_comes_in_the_preferred_format(hidden, accept, expected):
    response = ask(LETTERS, accept=accept)

    assert response["Content-Type"] == expected
    assert "Open" in response.text


def test_csv(hidden):
    assert list(csv.reader(io.StringIO(ask(LETTERS, accept="text/csv").text))) == [["label"], ["Open"]]


def test_a_graph_is_the_same_in_every_format(hidden):
    query = f"CONSTRUCT WHERE {{ ?s a <{letters.Letter}> ; {LABEL} ?label }}"
    default = ask(query)
    triples = set(rdflib.Graph().parse(data=default.text, format="turtle"))

    assert (default["Content-Type"], len(triples)) == ("text/turtle; charset=utf-8", 2)
    for media_type in ("application/n-triples", "application/rdf+xml", "application/ld+json"):
        assert (
            set(rdflib.Graph().parse(data=ask(query, accept=media_type).text, format=media_type)) == triples
        )


def test_a_member_sees_everything_once(cast, hidden):
    signed_in = Client()
    signed_in.force_login(cast.users["reader"])
    token = create_token(cast.users["reader"])
    labels = ["Marker draft", "Marker restricted", "Marker withdrawn", "Open"]

    assert column(ask(LETTERS, signed_in)) == column(ask(LETTERS, token=token)) == labels
    counts = [f"SELECT (COUNT({each} *) AS ?n) WHERE {{ ?s ?p ?o }}" for each in ("", "DISTINCT")]
    assert column(ask(counts[0], token=token)) == column(ask(counts[1], token=token))
    assert "no-store" in ask(LETTERS, token=token)["Cache-Control"]


def test_a_member_can_choose_graphs(cast, hidden):
    token, withdrawn = create_token(cast.users["reader"]), graph_of(cast.project, "withdrawn")
    folder, published = withdrawn.value.removesuffix("withdrawn"), graph_of(cast.project, "published").value
    pattern = f"?s {LABEL} ?label"

    for query in (
        f"SELECT ?label FROM {withdrawn} {{ {pattern} }}",
        f"PREFIX g: <{folder}> SELECT ?label from #c\n g:withdrawn {{ {pattern} }}",
        f"BASE <{folder}> SELECT ?label FROM NAMED <withdrawn> {{ GRAPH ?g {{ {pattern} }} }}",
        f"SELECT ?label {{ GRAPH {withdrawn} {{ {pattern} }} }}",
    ):
        assert column(ask(query, token=token)) == ["Marker withdrawn"]
    query = f"SELECT ?label FROM {withdrawn} {{ {pattern} }}"
    assert column(ask(query, token=token, default_graph_uri=published)) == ["Open"]


@pytest.mark.parametrize("reader", ["visitor", "outsider", "member of another project"])
def test_nothing_reaches_a_graph_that_the_caller_may_not_see(cast, store, hidden, reader):
    graphs, options = [graph_of(cast.project, name) for name in ("workspace", "withdrawn")], {}
    if reader == "outsider":
        options = {"token": create_token(cast.users["outsider"])}
    elif reader != "visitor":
        Cast(letters_definition("0B02"))
        options = {"token": create_token(cast.users["admin"]), "url": "/projects/0B02/sparql"}
    assert store.graphs_with(cast.project, "Marker") == {"workspace", "withdrawn"}

    both = "{ ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } }"
    responses = [ask(query, **options) for query in (f"SELECT * {{ {both} }}", f"DESCRIBE <{hidden}>")]
    for graph in graphs:
        queries = [
            f"SELECT * FROM {graph} {{ {both} }}",
            f"SELECT*FROM NAMED{graph}{{ {both} }}",
            f"SELECT * FROMNAMED{graph}{{ {both} }}",
            f"SELECT * {{ GRAPH {graph} {{ ?s ?p ?o }} }}",
            f"SELECT * {{ GRAPH {graph} {{ ?s {LABEL}* ?o }} }}",
            f"SELECT * {{ VALUES ?g {{ {graph} }} GRAPH ?g {{ ?s ?p ?o }} }}",
            f"SELECT ('Marker' AS ?x) {{ FILTER EXISTS {{ GRAPH {graph} {{ ?s ?p ?o }} }} }}",
            f"DESCRIBE <{hidden}> FROM {graph}",
            f"CONSTRUCTFROM{graph}WHERE{{ ?s ?p ?o }}",
            f"PREFIX select: <{hidden}> DESCRIBEselect: FROM {graph}",
        ]
        responses += [ask(query, **options) for query in queries]
        for name in ("default_graph_uri", "named_graph_uri", "using_graph_uri", "union_default_graph"):
            responses.append(ask(f"SELECT * {{ {both} }}", **{name: graph.value}, **options))
    for response in responses:
        assert response.status_code == 200, response.text
        assert "Marker" not in response.text


def test_the_public_knows_two_graphs(cast, store, hidden):
    store.update(f"INSERT DATA {{ <a:s> <a:p> 'Marker' GRAPH {LEDGER} {{ <a:s> <a:p> 'Marker' }} }}")

    graphs = [graph_of(cast.project, name).value for name in ("model", "published")]
    assert column(ask("SELECT ?g { GRAPH ?g {} }")) == graphs
    assert "Marker" not in ask(EVERYTHING).text + ask(EVERYTHING, named_graph_uri=graphs[0]).text


def test_a_private_project_does_not_exist_for_outsiders(db, store):
    cast = Cast(letters_definition(public=False))
    missing = ask("ASK {}", url="/projects/FFFF/sparql")

    for response in (ask("ASK {}"), ask("broken", token=create_token(cast.users["outsider"]))):
        assert (response.status_code, response.text) == (404, missing.text)
    assert ask("ASK {}", token=create_token(cast.users["reader"])).json()["boolean"] is True


def test_a_wrong_token_is_not_taken_for_the_public(cast):
    assert ask("ASK {}", token="wrong").status_code == 403


@pytest.mark.parametrize(
    "update",
    [
        "DROP ALL",
        "PREFIX a: <a:> # SELECT\n delete where { GRAPH ?g { ?s ?p ?o } }",
        "ASK {} ; DROP ALL",
        "DROPALL",
    ],
)
def test_updates_are_refused(hidden, update):
    client = Client()
    responses = [
        ask(update),
        ask("ASK {}", update=update),
        client.get(URL, {"update": update}),
        client.post(URL, update, "application/sparql-update"),
        client.post(URL, update, "application/sparql-query"),
    ]

    assert {response.status_code for response in responses} == {400}
    assert "read-only" in responses[1].text
    assert column(ask(LETTERS)) == ["Open"]


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <URL> {}",
        "sErViCe#\nSILENT<URL>{}",
        "SERVICESILENT<URL>{}",
        "SERVICE:{}",
        "SERVICEx:{}",
        "?s ?p 1SERVICE<URL>{}",
        "?s ?p trueSERVICE<URL>{}",
        "?s ?p x:a.b.SERVICE<URL>{}",
        "FILTER(1<2)SERVICE:#>\n{}",
        "FILTER(''<'>')SERVICE<URL>{}#'\n",
        "FILTER EXISTS { SERVICE ?v {} }",
        r"\u0053ERVICE <URL> {}",
        r'BIND("\u0022 AS ?a) \u0053ERVICE <URL> {} BIND(\u0022" AS ?b)',
    ],
)
def test_service_is_refused_however_it_is_spelt(cast, settings, pattern):
    requests = []
    with mock_server(lambda body: requests.append(body) or (500, "text/plain", b"")) as url:
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = url
        response = ask(f"PREFIX : <URL> PREFIX x: <URL> SELECT * {{ {pattern} }}".replace("URL", url))

    assert (response.status_code, requests) == (400, [])


def test_keywords_are_harmless_in_literals_iris_comments_and_names(cast, store):
    query = """PREFIX service: <https://example.org/service#> PREFIX from: <https://example.org/drop/>
        SELECT ?service ?Service ?delete ?from WHERE { # SERVICE <x> { INSERT
            BIND("SERVICE <x> { \\" FROM <y>" AS ?service) BIND(service:a.service AS ?Service)
            BIND('''it's
            LOAD (((('''@en AS ?from) BIND(from:load AS ?delete)
            OPTIONAL { _:service service:Service <https://example.org/SERVICE> }
        }"""

    assert column(ask(query)) == [
        'SERVICE <x> { " FROM <y>',
        "https://example.org/drop/load",
        "https://example.org/service#a.service",
        "it's\n            LOAD ((((",
    ]


@pytest.mark.parametrize(
    ("query", "status", "words"),
    [
        ("", 400, "Give one query"),
        ("SELECT *\nWHERE { ?s ?p }", 400, "error at 2:"),
        ("SELECT * { ?s rdfs:label ?o }", 400, "a prefix here is not declared"),
        ("SELECT * FROM unknown:graph {}", 400, "not valid"),
        ("SELECT * FROM", 400, "not valid"),
        ("ASK { \0 }", 400, "not valid"),
        ("ASK { FILTER(<https://example.org/f>(1)) }", 400, "https://example.org/f"),
        ("ASK {} #" + "x" * 100_000, 413, "100000 characters"),
        ("ASK {} #" + "x" * 2_000_000, 413, "100000 characters"),
        ("ASK " + "{" * 5000 + "}" * 5000, 400, "32 deep"),
        ("ASK { FILTER(1<" + "(" * 5000 + "1" + ")" * 5000 + "&&2>1) }", 400, "too complex"),
        ("ASK { FILTER(" + "1+" * 20_000 + "1) }", 400, "too complex"),
        ("ASK {" + "{} UNION " * 5000 + "{} }", 400, "too complex"),
        ("ASK { FILTER(" + "SUBSTR(" * 28 + "'a'" + ", 1)" * 28 + ") }", 400, "too complex"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_a_bad_query_is_refused_and_the_store_lives_on(cast, store, query, status, words):
    response = ask(query)

    assert (response.status_code, response["Content-Type"]) == (status, "text/plain; charset=utf-8")
    assert words in response.text
    assert ask("ASK {}").json()["boolean"] is True


def test_a_large_query_of_a_usual_shape_is_answered(cast, store):
    numbers = " ".join(map(str, range(5000)))
    choices = " UNION ".join(f"{{ BIND({number} AS ?m) }}" for number in range(100))

    assert column(ask(f"SELECT (COUNT(*) AS ?c) {{ VALUES ?n {{ {numbers} }} }}")) == ["5000"]
    assert column(ask(f"SELECT (COUNT(*) AS ?c) {{ {choices} }}")) == ["100"]


def test_requests_outside_the_protocol(cast, store):
    client = Client()

    assert client.put(URL).status_code == 405
    assert client.post(URL, "ASK {}", "text/plain").status_code == 415
    assert client.generic("POST", URL, b"ASK { '\xff' }", "application/sparql-query").status_code == 400
    assert ask(["ASK {}", "ASK {}"]).status_code == 400
    assert ask("ASK {}", accept="image/png").status_code == 406


def test_an_answer_that_is_too_large_is_an_error(hidden, monkeypatch):
    monkeypatch.setattr(answers, "MAX_BYTES", 1000)
    response = ask(EVERYTHING)

    assert (response.status_code, "LIMIT" in response.text) == (400, True)


def test_a_query_that_takes_too_long_is_an_error(hidden, monkeypatch):
    monkeypatch.setattr(answers, "MAX_SECONDS", 0.001)

    assert ask("SELECT * { ?a ?b ?c . ?d ?e ?f } LIMIT 20000").status_code == 504


@pytest.mark.parametrize(
    ("media_type", "start"),
    [
        ("application/sparql-results+json", b'{"head":{"vars":["s"]},"results":{"bindings":[{}'),
        ("application/n-triples", b"<a:s> <a:p> <a:o> .\nThe SPARQL operation has been cancelled"),
    ],
)
def test_an_answer_that_the_store_cuts_off_is_an_error(cast, settings, media_type, start):
    with mock_server(lambda body: (200, media_type, start)) as url:
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = url

        assert ask(EVERYTHING, accept="text/*").status_code == 504


def test_a_store_that_is_down(cast, settings):
    settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = f"http://127.0.0.1:{free_port()}/"
    response = ask("ASK {}")

    assert response.status_code == 503
    assert "127.0.0.1" not in response.text


def test_a_proxy_is_not_asked_for_the_embedded_store(cast, settings, monkeypatch):
    monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{free_port()}")
    monkeypatch.setenv("no_proxy", "")
    with mock_server(lambda body: (200, "application/json", b'{"head":{},"boolean":true}')) as url:
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = url

        assert ask("ASK {}").json()["boolean"] is True
