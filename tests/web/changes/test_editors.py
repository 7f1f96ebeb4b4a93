"""What editors meet after a change: forms that were open, old versions, the bin."""

import pytest

from sweet.resources.content import Submission
from sweet.resources.models import Resource
from sweet.resources.operations import delete_resource, update_resource
from tests.projects.remodel.edits import Edit, held
from tests.web.pages import Form, dom, record_url, text_of, url


@pytest.fixture
def editor(cast, client):
    client.force_login(cast.users["owner"])
    return client


def test_a_form_shows_all_of_too_many_values_and_takes_the_repair(cast, editor):
    letter = cast.letter(keyword=["a", "b"])
    Edit(cast).field("Letter", "keyword", "0-1").apply()
    form = Form.at(editor, record_url(cast, letter, "edit/"))

    assert form.refused().errors("keyword") == ["At most 1 value is allowed; there are 2."]
    form.keys("keyword").pop(0)
    assert form.post().status_code == 302

    assert (held(cast, letter), letter.misfit) == ({"keyword": ["b"]}, False)


@pytest.mark.parametrize("is_new", [True, False])
def test_what_was_typed_into_a_property_that_has_gone_is_saved_as_a_stray_value(cast, editor, is_new):
    address = (
        url(cast, "new/letters:Letter/") if is_new else record_url(cast, cast.letter(summary="Old"), "edit/")
    )
    form = Form.at(editor, address).fill("A letter", title="T", summary="Typed meanwhile")
    Edit(cast).without_property("summary").apply()

    assert form.post().status_code == 302

    letter = Resource.objects.get()
    assert held(cast, letter) == {"stray": ["Typed meanwhile"]}
    assert "Summary Typed meanwhile" in text_of(editor.get(record_url(cast, letter)))


def test_a_form_that_was_open_during_a_conversion_keeps_its_input_and_saves(cast, editor):
    letter = cast.letter(summary="1850-03-04", keyword="1851", ink="red")
    form = Form.at(editor, record_url(cast, letter, "edit/")).fill("New label", keyword="1852")
    Edit(cast).retype("summary", "date").retype("keyword", "integer").merge("ink", "red", "black").apply()

    asked = form.refused(409)
    assert (asked.data["label"], asked.get("keyword")) == (["New label"], "1852")
    sides = {"keyword": "mine", "summary": "theirs", "ink": "theirs"}
    asked.data |= {f"take-{asked.prefix(name)}": [side] for name, side in sides.items()}

    assert asked.post().status_code == 302
    assert held(cast, letter) == {"keyword": ["1852"], "ink": ["Black"], "summary": ["4 March 1850"]}
    assert letter.label == "New label"


def test_a_form_for_a_class_that_has_been_renamed_keeps_its_input(cast, editor):
    form = Form.at(editor, url(cast, "new/letters:Postcard/")).fill("A card", title="Typed meanwhile")
    edit = Edit(cast)
    edit.renamed[edit.b.iri("Postcard")] = edit.b.iri("Card")
    edit.cls("Postcard", name="Card", iri=edit.b.iri("Card")).apply()

    choice = editor.get(form.post().url)

    [address] = dom(choice).xpath("//main//a[contains(@href, 'letters:Card')]/@href")
    assert Form.at(editor, address).get("title") == "Typed meanwhile"


def test_every_page_of_a_record_opens_after_its_parts_are_gone(cast, editor):
    ada = cast.person()
    card = cast.record(
        "Postcard", "Card", title="T", sent="1850", summary="Zebras", ink="red", author=ada.uid
    )
    binned = cast.record("Postcard", "Binned", title="T", sent="1850")
    delete_resource(cast.owner, binned.uid)
    update_resource(cast.owner, card.uid, 1, Submission(class_key="letters:Letter"))
    edit = Edit(cast).without_class("Postcard").without_property("summary").without_property("author")
    edit.merge("ink", "red", "black").apply()

    first = text_of(editor.get(record_url(cast, card, "history/1/")))
    assert all(word in first for word in ("Postcard", "Summary", "Zebras", "Red"))
    assert "Red" in text_of(editor.get(record_url(cast, card, "history/compare/?from=2&to=3")))
    assert "Changed with the model" in text_of(editor.get(record_url(cast, card, "history/")))
    assert "Postcard" in text_of(editor.get(url(cast, "bin/")))
    for address in (
        *(record_url(cast, card, rest) for rest in ("", "edit/", "duplicate/", "history/1/restore/")),
        record_url(cast, ada),
        *(url(cast, rest) for rest in ("", "activity/", "records/?q=zebras", f"bin/{binned.uid}/")),
        *(f"/api/v1/resources/{card.uid}/{rest}" for rest in ("", "history/")),
        f"/api/v1/resources/{ada.uid}/references/",
    ):
        # Each request must be able to be a process's first.
        Edit(cast).settings(longname=address).apply()
        assert editor.get(address, follow=True).status_code == 200, address
