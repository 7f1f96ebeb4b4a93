"""The SPARQL page: its examples, its table and its downloads."""

import csv
import io

import pytest
from django.test import Client

from ontology.models import Project
from sweet.projects.demo.install import install_demo
from sweet.web.sparql import results
from tests.triplestore.stores import letters, oxigraph, store
from tests.web.pages import dom, text_of, url

__all__ = ["oxigraph", "store"]


def rows(response):
    return [[cell.text_content() for cell in row] for row in dom(response).xpath("//tbody/tr")]


def examples(client, code):
    links = dom(client.get(f"/projects/{code}/query/")).xpath("//ul[@class='examples']//a")
    return {each.text_content(): each.get("href") for each in links}


@pytest.mark.parametrize("profile", ["knora", "plain"])
def test_every_example_finds_something_in_the_demo(db, store, client, profile):
    install_demo()
    Project.objects.update(profile=profile)
    offered = {}
    for project in Project.objects.order_by("shortcode"):
        store.publish(project)
        offered[project.shortcode] = examples(client, project.shortcode)
        for title, address in offered[project.shortcode].items():
            page = client.get(address)
            assert rows(page), text_of(page, "//textarea | //*[@class='answer']")
            empty = [place for place, column in enumerate(zip(*rows(page), strict=True)) if not any(column)]
            # No type of the demo's letters has a parent of its own.
            assert empty in ([], [2] if title == "The types of the model" else []), title
    assert len(offered["0DE0"]) == 8
    assert len(offered["0DE1"]) >= 6


def test_a_project_without_records_has_the_example_on_its_model(cast, store, client):
    cast.letter("Secret draft")
    store.publish(cast.project)
    (address,) = examples(client, "0A01").values()

    assert ["letters:Postcard", "Postcard en", "Letter"] in rows(client.get(address))


def test_results_link_to_records_and_name_only_those_that_the_reader_sees(cast, store, client, owner):
    draft = cast.person("Secret")
    letter = cast.letter("<b>Open</b>", state="published", author=draft.uid)
    store.publish(cast.project)
    query = {"query": f"SELECT ?letter ?author {{ ?letter <{letters.author}> ?author }}"}
    page = client.get(url(cast, "query/"), query)

    assert rows(page) == [["<b>Open</b>", f"<http://rdfh.ch/0A01/{draft.uid}>"]]
    assert dom(page).xpath("//tbody//a/@href") == [url(cast, f"records/{letter.uid}")]
    assert rows(owner.get(url(cast, "query/"), query)) == [["<b>Open</b>", "Secret"]]


def test_a_long_table_says_that_it_is_cut_and_its_download_is_whole(cast, store, monkeypatch):
    monkeypatch.setattr(results, "MOST_ROWS", 2)
    client = Client(enforce_csrf_checks=True)
    page = client.post(url(cast, "query/"), {"query": "SELECT ?n { VALUES ?n { 1 2 3 } }"})
    form = dom(page).xpath("//*[@class='answer']//form")[0]
    download = client.get(form.action, {**dict(form.form_values()), "download": "csv"})

    assert rows(page) == [["1"], ["2"]]
    assert text_of(page, "//*[@class='answer']//*[@role='status']").startswith(
        "3 results The first 2 are shown"
    )
    assert list(csv.reader(io.StringIO(download.text))) == [["n"], ["1"], ["2"], ["3"]]
    assert download["Content-Disposition"] == 'attachment; filename="letters-0A01-query.csv"'
    assert not client.cookies


def test_a_download_is_refused_once_the_login_has_run_out(cast, store, owner, client):
    form = dom(owner.get(url(cast, "query/"), {"query": "SELECT (1 AS ?n) {}"})).xpath(
        "//*[@class='answer']//form"
    )[0]

    assert [each.get(form.action, dict(form.form_values())).status_code for each in (owner, client)] == [
        200,
        403,
    ]


@pytest.mark.parametrize(
    ("query", "status", "words"),
    [
        ("ASK {}", 200, "Yes: the pattern matches."),
        ("ASK { ?s ?p 1 }", 200, "No: nothing matches"),
        ("SELECT * { ?s ?p 1 }", 200, "0 results"),
        ("SELECT * {}", 200, "1 result"),
        ("CONSTRUCT { [] <a:p> 1 } {}", 200, "<a:p>"),
        ("\nSELECT </textarea>", 400, "The query is not valid"),
        ("DROP ALL", 400, "read-only"),
    ],
)
def test_every_kind_of_answer_is_shown_and_the_query_is_kept(cast, store, client, query, status, words):
    page = client.get(url(cast, "query/"), {"query": query})

    assert page.status_code == status
    assert words in text_of(page, "//*[@class='answer']")
    assert dom(page).xpath("//textarea")[0].text.lstrip("\n") == query.lstrip("\n")


def test_the_side_panel_leads_here(cast, owner):
    page = dom(owner.get(url(cast, "query/")))

    assert page.xpath("//nav[@id='side-panel']//a[@aria-current]/@href") == [url(cast, "query/")]
