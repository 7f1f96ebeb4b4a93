"""Creating, reading, changing and deleting records."""

from unittest.mock import ANY

import pytest

from ontology.iris import list_node_iri
from sweet.resources.models import Resource
from tests.api.client import RECORDS, ok
from tests.remodel import drop_field

LOVE, INVOICE = (list_node_iri("0A01", "genre", name) for name in ("love", "invoice"))


def spelt(record, name, key="value"):
    return [value.get(key) for value in record["values"].get(f"letters:{name}", [])]


@pytest.fixture
def full(cast, api):
    """A letter with a value of every type."""
    ada = cast.person()
    link = f'<a class="salsah-link" href="http://rdfh.ch/0A01/{ada.uid}">Ada</a>'
    shape = {"type": "rectangle", "points": [{"x": 0.1, "y": 0.1}, {"x": 0.5, "y": 0.25}]}
    response = api("owner").create(
        sent=[{"value": "JULIAN:1582-10-04 CE", "comment": "from the postmark"}],
        text=[{"value": f"<text><p>Dear <em>Sir</em> {link}</p></text>", "language": "en"}],
        price=[{"value": "1.50", "private": True}],
        author=[ada.uid],
        keeper=[cast.record("Archive", "Town archive").uid],
        genre=["love"],
        keyword=["  indented", "b", "a"],
        source=["https://example.org/a?b=c"],
        summary=["Two\nlines"],
        pages=[1],
        signed=[False],
        received=["2020-02-03T04:05:06.5Z"],
        passage=["1.5 - 2.25"],
        seal=["#ff0000"],
        place=["2661604"],
        outline=[{"value": shape}],
    )
    return ok(response, 201)


def test_a_new_record_is_a_draft_that_its_creator_holds(api):
    response = api("owner").create()
    record = ok(response, 201)
    assert record == {
        "id": ANY,
        "iri": f"http://rdfh.ch/0A01/{record['id']}",
        "project": "0A01",
        "class": "letters:Letter",
        "note": "",
        "curator_note": "",
        "label": "To the printer",
        "state": "draft",
        "owner": "owner",
        "version": 1,
        "restricted": False,
        "incomplete": False,
        "stub": False,
        "provider": None,
        "created_at": record["modified_at"],
        "modified_at": ANY,
        "values": {"letters:title": [{"value": "A title", "text": "A title", "uuid": ANY}]},
        "stray_values": {},
    }
    assert api("reader").client.get(response["Location"]).json() == record


def test_values_are_spelt_by_their_type(full):
    assert spelt(full, "sent") == ["JULIAN:1582-10-04 CE"]
    assert spelt(full, "sent", "comment") == ["from the postmark"]
    assert spelt(full, "text")[0].startswith("<text><p>Dear <em>Sir</em> <a ")
    assert spelt(full, "text", "text") == ["Dear Sir Ada"]
    assert spelt(full, "text", "language") == ["en"]
    assert full["values"]["letters:price"] == [
        {"value": "1.50", "text": "1.50", "private": True, "uuid": ANY}
    ]
    assert full["values"]["letters:genre"] == [{"value": "love", "text": "Love", "iri": LOVE, "uuid": ANY}]
    assert spelt(full, "author") == [Resource.objects.get(label="Ada").uid]
    assert spelt(full, "author", "text") == ["Ada"]
    assert spelt(full, "keyword") == ["  indented", "b", "a"]
    assert [repr(spelt(full, name)[0]) for name in ("pages", "signed")] == ["1", "False"]
    assert [full["provider"]] == spelt(full, "keeper")


def test_a_record_that_is_sent_back_makes_no_version(api, full):
    assert ok(api("owner").patch(full, **full)) == full


def test_values_that_are_sent_back_without_their_uuids_make_no_version(api, full):
    bare = {key: [{**each, "uuid": None} for each in values] for key, values in full["values"].items()}
    assert ok(api("owner").patch(full, values=bare)) == full


def test_an_incomplete_record_can_be_sent_back_too(api):
    owner = api("owner")
    body = {"class": "letters:Letter", "label": "Fragment"}
    assert ok(owner.post(RECORDS, body), 400) == {"letters:title": ["A value is required."]}
    record = ok(owner.post(RECORDS, {**body, "allow_incomplete": True}), 201)
    assert record["incomplete"]
    assert ok(owner.patch(record, **record)) == record
    assert list(ok(owner.patch(record, label="Other"), 400)) == ["letters:title"]


def test_the_incomplete_key_does_not_make_a_record_so(api, full):
    assert api("owner").patch(full, incomplete=True, values={"letters:title": []}).status_code == 400


def test_a_record_that_was_read_can_be_posted_as_a_copy(api, full):
    copy = ok(api("teammate").post(RECORDS, {**full, "state": "published"}), 201)
    assert (copy["state"], copy["owner"], spelt(copy, "text")) == ("draft", "teammate", spelt(full, "text"))
    assert copy["id"] != full["id"]
    assert spelt(copy, "title", "uuid") != spelt(full, "title", "uuid")


def test_a_change_replaces_the_properties_that_it_names(api, full):
    changed = ok(api("owner").patch(full, values={"letters:keyword": ["a", "c"], "letters:sent": []}))
    assert (changed["version"], changed["label"]) == (2, full["label"])
    assert spelt(changed, "keyword") == ["a", "c"]
    assert spelt(changed, "keyword", "uuid")[0] == spelt(full, "keyword", "uuid")[2]
    del (
        changed["values"]["letters:keyword"],
        full["values"]["letters:keyword"],
        full["values"]["letters:sent"],
    )
    assert changed["values"] == full["values"]


def test_a_change_needs_the_current_version(api, full):
    owner = api("owner")
    assert list(ok(owner.call("PATCH", f"resources/{full['id']}/", {"label": "B"}), 400)) == ["version"]
    ok(owner.patch(full, label="B"))
    assert "version 2, not 1" in ok(owner.patch(full, label="C"), 409)["detail"]


def test_another_class_keeps_the_values_that_it_lacks_as_stray(api, full):
    changed = ok(api("owner").patch(full, **{"class": "letters:Person"}))
    assert {**changed["values"], **changed["stray_values"]} == full["values"]
    assert "letters:title" in changed["stray_values"]


@pytest.mark.parametrize(
    "edit", [{"value": "invoice"}, {"iri": INVOICE}, {"value": "invoice", "iri": INVOICE}]
)
def test_either_spelling_of_a_term_can_be_changed(api, full, edit):
    [term] = full["values"]["letters:genre"]
    changed = ok(api("owner").patch(full, values={"letters:genre": [term | edit]}))
    assert changed["values"]["letters:genre"] == [
        term | {"value": "invoice", "iri": INVOICE, "text": "Invoice"}
    ]


@pytest.mark.parametrize("given", [{"iri": LOVE}, {"value": LOVE}, {"value": "love", "iri": LOVE}])
def test_a_term_is_given_by_name_or_iri(api, given):
    assert spelt(ok(api("owner").create(genre=[given]), 201), "genre") == ["love"]


def test_a_name_and_an_iri_that_disagree_are_refused(api):
    assert (
        "same term"
        in ok(api("owner").create(genre=[{"value": "family", "iri": LOVE}]), 400)["letters:genre"][0]
    )


@pytest.mark.parametrize("given", [{"html": "<p><i>Sir</i></p>"}, {"value": {"html": "<p><i>Sir</i></p>"}}])
def test_html_becomes_xml(api, given):
    assert spelt(ok(api("owner").create(text=[given]), 201), "text") == ["<text><p><em>Sir</em></p></text>"]


def test_a_json_number_keeps_every_digit(api):
    values = '{"letters:title": ["T"], "letters:price": [{"value": 0.12345678901234567890120}]}'
    body = f'{{"class": "letters:Letter", "label": "L", "values": {values}}}'
    assert spelt(ok(api("owner").post(RECORDS, body), 201), "price") == ["0.12345678901234567890120"]


def test_a_value_stays_private_until_it_is_made_public(api, full):
    owner = api("owner")
    [uuid] = spelt(full, "price", "uuid")
    changed = ok(owner.patch(full, values={"letters:price": [{"uuid": uuid, "value": "2"}]}))
    assert (spelt(changed, "price", "private"), spelt(changed, "price", "uuid")) == ([True], [uuid])
    changed = ok(owner.patch(changed, values={"letters:price": [{"value": "2", "private": False}]}))
    assert spelt(changed, "price", "private") == [None]


def test_all_faults_come_at_once_by_field(api):
    faults = ok(api("owner").create("", source=["https://example.org/", "no address"], titel=["A"]), 400)
    assert set(faults) == {"label", "letters:source", "letters:titel"}
    assert faults["letters:source"][0].startswith("Value 2: ")
    assert 'Did you mean "letters:title"?' in faults["letters:titel"][0]


@pytest.mark.parametrize("name", ["letters:Leter", "letters:Agent", "Resource"])
def test_a_class_that_cannot_be_created_is_refused(api, name):
    assert list(ok(api("owner").post(RECORDS, {"class": name, "label": "L"}), 400)) == ["class"]


def test_a_built_in_class_has_no_prefix(cast, api):
    values = {"hasLinkTo": [cast.person().uid], "hasComment": ["A note"]}
    record = ok(api("owner").post(RECORDS, {"class": "LinkObj", "label": "L", "values": values}), 201)
    assert (record["class"], set(record["values"])) == ("LinkObj", {"hasLinkTo", "hasComment"})


def test_members_see_stray_values_and_can_send_them_back(cast, api):
    letter = cast.letter(state="published", summary="Kept")
    drop_field(cast, "Letter", "summary")
    curator = api("curator")
    record = ok(curator.post(f"resources/{letter.uid}/claim/"))
    assert record["stray_values"] == {"letters:summary": [{"value": "Kept", "text": "Kept", "uuid": ANY}]}
    assert ok(curator.patch(record, **record)) == record
    assert "Kept" not in str(api().read(letter))


def test_deleting_needs_the_claim(cast, api):
    path = f"resources/{cast.letter().uid}/"
    statuses = {"outsider": 404, "reader": 403, "teammate": 409, "admin": 409, "owner": 204}
    assert {name: api(name).call("DELETE", path).status_code for name in statuses} == statuses
    assert api("admin").get(path).status_code == 404
    assert api("admin").labels() == []


def test_deleting_can_name_its_version(cast, api):
    owner, letter = api("owner"), cast.letter()
    path = f"resources/{letter.uid}/"
    assert owner.call("DELETE", path + "?version=2").status_code == 409
    assert owner.call("DELETE", path, {"version": 2}).status_code == 409
    assert owner.call("DELETE", path + "?version=1&comment=Double").status_code == 204
    assert letter.revisions.get(version=2).note == "Double"


def test_history_is_a_page_for_members(cast, api):
    letter = cast.letter(state="in-curation")
    ok(api("curator").post(f"resources/{letter.uid}/transition/", {"to": "published", "comment": "Fine"}))
    path = f"resources/{letter.uid}/history/"
    keys = ("version", "action", "author", "state", "comment")
    assert [tuple(each[key] for key in keys) for each in ok(api("reader").get(path))["results"]] == [
        (3, "transition", "curator", "published", "Fine"),
        (2, "transition", "owner", "in-curation", ""),
        (1, "create", "owner", "draft", ""),
    ]
    assert api("outsider").get(path).status_code == api().get(path).status_code == 403


def test_references_come_from_fields_and_texts(cast, api):
    ada = cast.person()
    link = f'<text><a class="salsah-link" href="{ada.iri_in(cast.project)}">she</a></text>'
    cast.letter("Both", author=ada.uid, text=link)
    cast.letter("Field", author=ada.uid)
    cast.letter("Neither")
    cast.letter("Text", text=link)
    assert api("reader").labels(f"resources/{ada.uid}/references/") == ["Both", "Field", "Text"]


def test_a_correction_to_a_private_value_stays_private(api):
    record = ok(api("owner").create(summary=[{"value": "old", "private": True}]), 201)
    record = ok(api("owner").patch(record, values={"letters:summary": ["new"]}))
    assert record["values"]["letters:summary"][0]["private"]


def test_an_editor_lifts_their_own_restriction_but_not_a_curators(api):
    editor, curator = api("owner"), api("curator")
    record = ok(editor.patch(ok(editor.create(), 201), restricted=True))
    record = ok(editor.patch(record, restricted=False))
    at = f"resources/{record['id']}/"
    editor.post(f"{at}share/")
    curator.post(f"{at}claim/")
    record = ok(curator.patch(record, restricted=True))
    curator.post(f"{at}share/")
    editor.post(f"{at}claim/")
    assert editor.patch(record, restricted=False).status_code == 403
