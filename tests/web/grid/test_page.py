"""The grid's modes, orders, pages and columns."""

import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from sweet.resources.content import GivenValue, NewStub
from sweet.resources.operations import claim_resource, share_resource
from sweet.web.workbench.grid import paging
from tests.web.grid.pages import address, cells, choose_provider, labels, link, post, show, snippets
from tests.web.pages import dom, record_url, text_of, url


def test_the_address_says_what_the_grid_shows(cast, owner):
    eve, attic = cast.person("Eve", state="published"), cast.record("Archive", "Attic")
    cast.letter("Müller's letter", author=[eve.uid, NewStub("letters:Person", "Émile")], keeper=attic.uid)
    card = cast.record("Postcard", "Card", title="T", sent="1900")
    claim_resource(cast.teammate, share_resource(cast.owner, card.uid).uid)
    expected = {
        "": ["Attic", "Card", "Émile", "Eve", "Müller's letter"],
        "sort=-label": ["Müller's letter", "Eve", "Émile", "Card", "Attic"],
        "sort=type": ["Attic", "Müller's letter", "Émile", "Eve", "Card"],
        "sort=-state": ["Eve", "Attic", "Card", "Émile", "Müller's letter"],
        "sort=created&size=2": ["Eve", "Attic"],
        "class=letters:Letter": ["Card", "Müller's letter"],
        "class=letters:Postcard": ["Card"],
        "state=published": ["Eve"],
        "owner=me&class=letters:Agent": ["Attic", "Émile"],
        "owner=nobody": ["Eve"],
        "owner=@teammate": ["Card"],
        "stub=1": ["Émile"],
        "providers=1": ["Attic"],
        f"provider={attic.uid}": ["Müller's letter"],
        f"refers-to={eve.uid}": ["Müller's letter"],
        "q=muller": ["Müller's letter"],
        "q=%00&state=": ["Attic", "Card", "Émile", "Eve", "Müller's letter"],
    }
    assert {query: labels(show(owner, cast, query)) for query in expected} == expected


def test_a_filter_that_cannot_be_applied_is_said_and_shows_nothing(cast, owner):
    ada = cast.person()
    expected = {
        "class=letters:Leter": 'Did you mean "letters:Letter"?',
        "state=x": 'There is no state "x"',
        "owner=@outsider": "user name of a member",
        f"provider={ada.uid}": "no such provider",
        "refers-to=x": "no such record",
        "stub=maybe": "Give 1",
        "is.letters:genre=lov": 'Did you mean "Love"?',
        "is.letters:genr=love": 'Did you mean "letters:genre"?',
        "is.letters:title=x": "search for words",
        "is.letters:author=%00x": "no such record",
        "from.letters:genre=1": "Only dates, times and numbers",
        "from.letters:sent=03/04/1850": "April",
        "from.letters:pages=many": "whole number",
        "from.letters:sent=1900&to.letters:sent=1800": "ends before it starts",
        "&".join(f"from.letters:pages={n}" for n in range(31)): "at most 30",
    }
    for query, message in expected.items():
        page = show(owner, cast, query)
        assert (page.status_code, labels(page)) == (400, []), query
        assert message in text_of(page, "//main//*[@role='alert']"), query
        assert labels(owner.get(link(page, "Clear the filters"))) == ["Ada"]


def test_a_bad_sort_size_or_column_is_said_beside_the_records(cast, owner):
    cast.person()
    page = show(owner, cast, "sort=letters:title&size=501&page=x&column=y")
    assert labels(page) == ["Ada"]
    assert len(dom(page).xpath("//*[@class='notice warning']")) == 4


def test_a_chip_removes_its_own_filter_alone(cast, owner):
    cast.letter("A", genre="love")
    page = show(owner, cast, "state=draft&is.letters:genre=love&sort=-label&page=1")
    assert link(page, "Remove the filter Genre: Love") == url(cast, "records/?state=draft&sort=-label")


def test_the_grid_follows_the_current_provider_and_says_so(cast, owner):
    attic, cellar, ada = cast.record("Archive", "Attic"), cast.record("Archive", "Cellar"), cast.person()
    cast.letter("Above", keeper=attic.uid)
    cast.letter("Below", keeper=cellar.uid, author=ada.uid)
    choose_provider(owner, cast, attic)
    page = show(owner, cast, "class=letters:Letter")
    assert labels(page) == ["Above"]
    assert "Only records of Attic" in text_of(page)
    assert labels(owner.get(link(page, "Show all"))) == ["Above", "Below"]
    assert labels(show(owner, cast, f"provider={cellar.uid}")) == ["Below"]
    assert labels(show(owner, cast, f"refers-to={ada.uid}")) == ["Below"]
    assert labels(show(owner, cast, "class=letters:Person")) == ["Ada"]
    assert labels(show(owner, cast, "providers=1")) == ["Attic", "Cellar"]


def test_pages_keep_the_filter_and_have_true_totals(cast, owner, monkeypatch):
    cast.person("Zed")
    for number in (10, 2, 1, 11, 3):
        cast.letter(f"Leaf {number}")
    first = show(owner, cast, "class=letters:Letter&size=2")
    assert (labels(first), text_of(first, "//*[@class='pager']/span")) == (["Leaf 1", "Leaf 2"], "1–2 of 5")
    assert labels(owner.get(link(first, "Next"))) == ["Leaf 3", "Leaf 10"]
    assert labels(show(owner, cast, "class=letters:Letter&size=2&page=99")) == ["Leaf 11"]

    monkeypatch.setattr(paging, "COUNTED_AT_ONCE", 3)
    bounded = show(owner, cast, "class=letters:Letter&size=2")
    assert text_of(bounded, "//*[@class='pager']/span") == "1–2 of 3+"
    filled = owner.get(dom(bounded).xpath("//*[@class='pager']/@hx-get")[0])
    assert text_of(filled, "//*[@class='pager']/span") == "1–2 of 5"


def test_added_columns_show_values_and_sort(cast, owner):
    zoe, emile = cast.person("Zoe"), cast.person("Émile")
    cast.letter("A", pages=100, author=zoe.uid, genre="love", keyword=list("vwxyz"))
    cast.letter("B", pages=20, author=emile.uid, genre="invoice", text="<text><p>One</p><p>two</p></text>")
    cast.letter("C")
    query = "class=letters:Letter&" + "&".join(f"column=letters:{n}" for n in ("author", "keyword", "text"))
    assert cells(show(owner, cast, query)) == [["Zoe", "v; w; x +2", ""], ["Émile", "", "One two"], [""] * 3]
    for name in ("pages", "author", "genre"):
        assert labels(show(owner, cast, f"{query}&sort=letters:{name}")) == ["B", "A", "C"]
        assert labels(show(owner, cast, f"{query}&sort=-letters:{name}")) == ["A", "B", "C"]


def test_hidden_values_show_in_no_column_and_no_order(cast, as_user):
    draft = cast.person("Marker")
    cast.letter("A", state="published", pages=GivenValue(1, private=True), contact="Marker")
    cast.letter("B", state="published", author=draft.uid)
    cast.letter("C", state="published", pages=2)
    query = "column=letters:pages&column=letters:contact&column=letters:author&sort=letters:"
    page = show(as_user("outsider"), cast, query + "pages")
    assert labels(page) == ["C", "A", "B"]
    assert cells(page) == [["2", "", ""], ["", "", ""], ["", "", "A record that is not available"]]
    assert labels(show(as_user("outsider"), cast, query + "author")) == ["A", "B", "C"]


def test_a_grid_of_records_with_5000_tags_loads_no_markup(cast, owner, monkeypatch):
    cast.letter(text="<text><p>" + "<em>word</em> " * 5000 + "needle</p></text>")
    loaded, loads = [], json.loads
    monkeypatch.setattr(json, "loads", lambda text, **more: loaded.append(str(text)) or loads(text, **more))
    page = show(owner, cast, "column=letters:text&q=needle")
    assert cells(page)[0][0].startswith("word word")
    assert snippets(page)[0].endswith("word needle")
    assert any("needle" in each for each in loaded)
    assert not any('"em"' in each for each in loaded)


@pytest.mark.parametrize("query", ["", "q=title&column=letters:author&is.letters:genre=private"])
def test_the_number_of_queries_does_not_grow_with_the_rows(cast, owner, query):
    counts = []
    for more in (1, 15):
        for _ in range(more):
            cast.letter(author=cast.person().uid, genre="love")
        show(owner, cast, query)
        with CaptureQueriesContext(connection) as queries:
            show(owner, cast, query)
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 16


def test_an_empty_grid_says_what_to_do(cast, owner):
    assert link(show(owner, cast, "class=letters:Person"), "Add the first one") == url(
        cast, "new/letters:Person/"
    )


def test_each_row_offers_what_the_user_may_do(cast, as_user):
    cast.person("Claimed")
    share_resource(cast.owner, cast.person("Free").uid)
    cast.person("Public", state="published")
    free = ["Claim: Free", "Claim and edit: Free"]
    public = ["Claim: Public", "Claim and edit: Public"]
    expected = {
        "owner": ["Share: Claimed", "Edit: Claimed", "Delete: Claimed", *free],
        "teammate": free,
        "curator": [*free, *public],
        "admin": ["Release the claim: Claimed", *free, *public],
        "reader": [],
        "outsider": [],
    }
    offers = "//td[@class='offers']/*/@aria-label"
    assert {name: dom(show(as_user(name), cast)).xpath(offers) for name in expected} == expected


def test_a_rows_actions_return_to_the_same_grid(cast, owner, as_user):
    ada, here = cast.person(), url(cast, "records/?class=letters:Person&sort=-label")
    page = owner.get(here)
    assert address(post(owner, page, share=ada.uid)) == f"{here}#row-{ada.uid}"
    assert 'You have claimed "Ada"' in text_of(post(owner, page, claim=ada.uid))
    assert "has claimed this record" in text_of(post(as_user("teammate"), page, claim=ada.uid))
    assert address(post(owner, page, edit=ada.uid)).startswith(record_url(cast, ada, "edit/?next="))
    done = owner.post(address(post(owner, page, delete=f"{ada.uid}:1")), follow=True)
    assert (address(done), labels(done)) == (here, [])
