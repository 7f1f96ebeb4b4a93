"""The pages of a record's history, and of the bin."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from sweet.resources.operations import claim_resource, delete_resource, share_resource, transition_resource
from tests.resources.records import change, text_link, texts
from tests.web.pages import dom, record_url, text_of, url


def queries(client, address):
    client.get(address)
    with CaptureQueriesContext(connection) as captured:
        assert client.get(address).status_code == 200
    return len(captured)


@pytest.fixture
def letter(cast):
    first = cast.letter(title="Old news", text='<text>Sir<footnote content="A note"/></text>')
    return change(cast.owner, first, "To the binder", title="Fresh news", text=[])


def test_who_changed_what_and_when(cast, owner, letter):
    transition_resource(cast.owner, letter.uid, "in-curation", comment="Please <b>look</b>")
    response = owner.get(record_url(cast, letter, "history/"))
    assert text_of(response, "//*[@class='what']") == "Moved Draft →to In Curation Edited Created Draft"
    assert text_of(response, "//*[@class='by']/span[1]") == "owner owner owner"
    assert text_of(response, "//li[@id='v3']/p") == "Please <b>look</b>"
    assert text_of(response, "//li[@id='v2']//ins") == "binder Fresh"
    assert "A note" in text_of(response, "//li[@id='v2']//li[@class='removed']")


def test_the_history_is_paged_and_its_queries_are_fixed(cast, owner):
    letter = change(cast.owner, cast.letter(), author=cast.person().uid)
    address = record_url(cast, letter, "history/")
    few = queries(owner, address)
    for number in range(19):
        other = cast.person(f"Person {number}").uid
        letter = change(cast.owner, letter, author=other, text=text_link(other))
    assert queries(owner, address) == few
    assert text_of(owner.get(address), "//li[@id='v2']//dd") == "Added: Ada"
    assert dom(owner.get(address, {"page": 2})).xpath("//ol[@class='timeline']/li/@id") == ["v1"]


def test_a_link_to_a_record_that_is_gone_still_names_it(cast, owner):
    ada = cast.person()
    letter = cast.letter(author=ada.uid)
    delete_resource(cast.owner, ada.uid)
    for rest in ("history/", "history/1/"):
        assert "Ada (deleted)" in text_of(owner.get(record_url(cast, letter, rest)))


def test_an_earlier_version_is_shown_as_its_page_was(cast, owner, letter):
    response = owner.get(record_url(cast, letter, "history/1/"))
    assert text_of(response, "//h1") == "To the printer"
    assert text_of(response, "//dl[@class='values']") == "Title Old news Text Sir1"
    assert "A note" in text_of(response, "//*[@role='doc-endnotes']")
    for number in (0, 3, 10**30):
        assert owner.get(record_url(cast, letter, f"history/{number}/")).status_code == 404


def test_any_two_versions_are_compared(cast, owner, letter):
    change(cast.owner, letter, title="Stale news")
    address = record_url(cast, letter, "history/compare/")
    title = "//*[@data-field='letters:title']//*[self::del or self::ins]"
    assert text_of(owner.get(address), title) == "Fresh Stale"
    assert text_of(owner.get(address, {"from": 3, "to": 1}), title) == "Stale Old"
    for bad in ("9", "x", "-1"):
        response = owner.get(address, {"from": bad})
        assert response.status_code == 404
        assert "Its latest is version 3" in text_of(response)


def test_restoring_shows_the_changes_and_claims_a_free_record(cast, as_user, letter):
    teammate, address = as_user("teammate"), record_url(cast, letter, "history/1/restore/")
    assert "owner has claimed" in text_of(teammate.get(address), "//*[@role='alert']")
    share_resource(cast.owner, letter.uid)
    response = teammate.get(address)
    assert (text_of(response, "//ins"), text_of(response, "//main//button")) == (
        "printer Old",
        "Claim and restore",
    )

    stale = teammate.post(address, {"version": 1, "claim": 1, "comment": "Typed"})
    letter.refresh_from_db()
    assert (stale.status_code, text_of(stale, "//textarea"), letter.owner) == (409, "Typed", None)
    assert teammate.post(address, {"version": 2, "claim": 1}).url == record_url(cast, letter)
    assert texts(letter, "title") == ["Old news"]
    assert "nothing to restore" in text_of(teammate.get(address))


def test_outsiders_see_no_history_and_no_bin(cast, as_user):
    outsider, public = as_user("outsider"), cast.letter(state="published")
    pages = ("history/", "history/1/", "history/compare/", "history/1/restore/")
    addresses = [record_url(cast, public, rest) for rest in pages]
    assert {outsider.get(each).status_code for each in [*addresses, url(cast, "bin/")]} == {403}
    assert outsider.post(record_url(cast, public, "delete/"), {"version": 3}).status_code == 302
    claim_resource(cast.curator, public.uid)
    delete_resource(cast.curator, public.uid)
    for address in [*addresses, url(cast, f"bin/{public.uid}/")]:
        assert outsider.get(address).status_code == 404
    assert outsider.get(record_url(cast, public)).status_code == 410


def test_a_record_goes_to_the_bin_with_a_comment_and_comes_back(cast, owner, as_user, letter):
    address = record_url(cast, letter, "delete/")
    stale = owner.post(address, {"version": 1, "comment": "Entered twice"})
    assert (stale.status_code, text_of(stale, "//textarea")) == (409, "Entered twice")
    owner.post(address, {"version": 2, "comment": "Entered twice"})
    listed = text_of(owner.get(url(cast, "bin/"), {"q": "fresh"}), "//tbody/tr/*[position() < 4]")
    assert listed == "To the binder Entered twice Letter owner"
    assert "No deleted record matches" in text_of(owner.get(url(cast, "bin/"), {"q": '"%*'}))

    in_bin = url(cast, f"bin/{letter.uid}/")
    reader = as_user("reader")
    assert reader.get(record_url(cast, letter)).url == in_bin
    assert "Fresh news" in text_of(reader.get(in_bin))
    assert "Entered twice" in text_of(reader.get(record_url(cast, letter, "history/")))
    assert reader.post(in_bin, {"version": 3}).status_code == 403
    back = as_user("teammate").post(in_bin, {"version": 3}, follow=True)
    assert 'back, in the state "Draft"' in text_of(back)
    assert owner.get(in_bin).url == record_url(cast, letter)


def test_the_bin_says_where_a_published_record_goes(cast, as_user):
    letter = claim_resource(cast.curator, cast.letter(state="published").uid)
    delete_resource(cast.curator, letter.uid)
    curator, address = as_user("curator"), url(cast, f"bin/{letter.uid}/")
    assert "puts it into the state “In Curation”" in text_of(curator.get(address))
    assert 'state "Published"' in text_of(curator.post(address, {"version": 4, "publish": 1}, follow=True))


def test_the_bin_is_paged_and_its_queries_are_fixed(cast, owner):
    delete_resource(cast.owner, cast.person("First").uid)
    few = queries(owner, url(cast, "bin/"))
    for _ in range(50):
        delete_resource(cast.owner, cast.person().uid)
    assert queries(owner, url(cast, "bin/")) == few
    assert text_of(owner.get(url(cast, "bin/"), {"page": 2}), "//tbody//a") == "First"
