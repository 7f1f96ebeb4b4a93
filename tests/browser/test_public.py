"""A visitor reads the demo, and queries it."""

import re
from urllib.parse import parse_qs, urlsplit

import httpx
import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, ready
from tests.servers import wait_until

pytestmark = pytest.mark.slow


def test_a_visitor_searches_narrows_and_reads(page, demo_site):
    page.goto(demo_site.url)
    page.get_by_role("link", name="Letters of the Heron Press").click()
    page.locator(".tiles").get_by_role("link", name="Letter").click()
    page.locator(".facets").get_by_role("link", name="Order").click()
    expect(page.locator(".hit-list a")).to_contain_text(["An order for forty reams"])
    page.get_by_role("link", name="Clear the filters").click()
    page.get_by_role("searchbox", name="Search these records").fill("tables page")
    expect(page.locator(".hit-list mark").first).to_be_visible()
    page.locator(".hit-list").get_by_role("link", name="Comet tables, page 1").click()
    ready(page)

    expect(page.locator(".zoom canvas").first).to_be_visible()
    expect(page.get_by_role("link", name="The seal")).to_be_visible()
    assert page.context.cookies() == []


def test_a_query_is_typed_run_kept_in_the_address_and_downloaded(page, demo_site):
    synced = {"query": "ASK { ?status <urn:sweet:terms#record> ?record }"}
    wait_until(lambda: "true" in httpx.get(f"{demo_site.url}/projects/0DE0/sparql", params=synced).text)
    query = "SELECT (<http://example.org/a> AS ?x) (6 / 2 AS ?n) {}"
    page.goto(f"{demo_site.url}/projects/0DE0/query/")
    ready(page)
    editor, cells = page.locator(".cm-content"), page.locator("#answer td")
    keyword = editor.get_by_text("SELECT", exact=True)
    assert keyword.evaluate("e => getComputedStyle(e).color !== getComputedStyle(e.parentNode).color")

    editor.click()
    page.keyboard.press("Control+a")
    page.keyboard.type(query)
    page.keyboard.press("Control+Enter")
    expect(cells).to_have_text(["<http://example.org/a>", "3"])
    assert parse_qs(urlsplit(page.url).query) == {"query": [query]}
    with page.expect_download() as download:
        press(page, "CSV")
    assert download.value.path().read_text().split() == ["x,n", "http://example.org/a,3"]

    page.get_by_role("link", name=re.compile("a table of the records")).click()
    expect(page.locator("#answer td a").first).to_have_attribute("href", re.compile("/records/"))
    page.go_back()
    expect(editor).to_have_text(query)
    expect(cells).to_have_count(2)
    page.reload()
    expect(editor).to_have_text(query)
    expect(cells).to_have_count(2)


def test_on_a_phone_the_answer_to_a_query_comes_into_view(page, demo_site):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto(f"{demo_site.url}/projects/0DE0/query/")
    ready(page)
    press(page, "Run")
    expect(page.locator("#answer [role=status]")).to_be_in_viewport(ratio=1)


def test_no_type_of_the_demo_is_hidden_in_the_facet(page, demo_site):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(f"{demo_site.url}/projects/0DE0/records/")
    expect(page.locator(".facets").get_by_role("link", name="Region")).to_be_in_viewport()
