"""The grid, the side panel and the pages that lead to them."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from sweet.web.workbench import grid
from tests.cast import Cast
from tests.model import letters_definition
from tests.web.pages import dom, text_of, url


def labels(response):
    return dom(response).xpath("//tbody/tr/th/a/text()")


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", ["Card", "Émile", "Eve", "Müller's letter"]),
        ("sort=-label", ["Müller's letter", "Eve", "Émile", "Card"]),
        ("class=letters:Letter", ["Card", "Müller's letter"]),
        ("class=letters:Postcard", ["Card"]),
        ("state=published", ["Eve"]),
        ("owner=me&class=letters:Agent", ["Émile"]),
        ("q=muller", ["Müller's letter"]),
        ("q=%25", []),
        ("sort=x&page=x&state=x&q=%00", ["Card", "Émile", "Eve", "Müller's letter"]),
    ],
)
def test_the_address_says_what_the_grid_shows(cast, owner, query, expected):
    cast.person("Eve", state="published")
    cast.person("Émile")
    cast.letter("Müller's letter")
    cast.record("Postcard", "Card", title="T", sent="1900")
    assert labels(owner.get(url(cast, f"records/?{query}"))) == expected


def test_pages_keep_the_filter(cast, owner, monkeypatch):
    monkeypatch.setattr(grid, "PAGE_SIZE", 2)
    cast.person("Zed")
    for number in (10, 2, 1):
        cast.letter(f"Leaf {number}")
    first = owner.get(url(cast, "records/?q=leaf"))
    assert (labels(first), text_of(first, "//*[@class='pager']/span")) == (["Leaf 1", "Leaf 2"], "1–2 of 3")
    assert labels(owner.get(url(cast, "records/") + dom(first).xpath("//a[@rel='next']/@href")[0])) == [
        "Leaf 10"
    ]


def test_the_side_panel_counts_subtypes_in(cast, owner):
    cast.letter()
    cast.record("Postcard", "Card", title="T", sent="1900")
    types = dom(owner.get(url(cast))).xpath("//*[@id='side-panel']/ul[2]/li/a[1]")
    assert [each.xpath("span/text()") for each in types] == [
        ["Archive", "0"],
        ["Letter", "2"],
        ["Person", "0"],
        ["Postcard", "1"],
    ]


def test_an_empty_grid_says_what_to_do(cast, owner):
    page = dom(owner.get(url(cast, "records/?class=letters:Person")))
    assert page.xpath("//*[@class='empty']/a/@href") == [url(cast, "new/letters:Person/")]


def test_the_number_of_queries_does_not_grow_with_the_rows(cast, owner):
    counts = []
    for more in (1, 15):
        for _ in range(more):
            cast.letter()
        with CaptureQueriesContext(connection) as queries:
            owner.get(url(cast, "records/"))
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 7


def test_the_home_page_lists_the_projects_that_the_user_may_see(cast, as_user):
    private = Cast(letters_definition("0A02", public=False))
    assert dom(as_user("owner").get("/")).xpath("//*[@class='tiles']//a/@href") == [url(cast), url(private)]
    assert dom(as_user("outsider").get("/")).xpath("//*[@class='tiles']//a/@href") == [url(cast)]


def test_a_description_is_shown_without_its_formatting_tags(db, as_user):
    described = Cast(letters_definition("0A02", descriptions={"en": "<p>On <em>ink</em></p><p>a <x> b</p>"}))
    assert "On ink a <x> b" in text_of(as_user("owner").get(url(described)))
