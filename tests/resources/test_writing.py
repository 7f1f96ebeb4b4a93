"""What a write stores: values, their UUIDs and order, revisions and the outbox."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from sweet.resources import outbox
from sweet.resources.content import UNCHANGED, GivenValue
from sweet.resources.errors import StaleError
from sweet.resources.models import OutboxEntry, Reference, Resource, Revision, SearchEntry, Value
from sweet.resources.operations import claim_resource, delete_resource, share_resource, transition_resource
from sweet.resources.queries import read_record
from tests.remodel import change_property, drop_field
from tests.resources.records import change, places, rows, text_link, texts


def everything():
    tables = (Resource, Value, Revision, Reference, SearchEntry, OutboxEntry)
    return [list(table.objects.order_by("pk").values()) for table in tables]


def test_saving_untouched_changes_nothing(cast):
    values = {"keyword": ["b", "a"], "price": "1.50", "sent": "1850", "text": "<text><p>A</p></text>"}
    letter = cast.letter(**values)
    before = everything()
    change(cast.owner, letter, letter.label, **values)
    change(cast.owner, letter, text=GivenValue(UNCHANGED, rows(letter, "text")[0].uuid))
    assert everything() == before


def test_order_and_uuids_survive_a_new_first_author(cast):
    ada, bea, cleo, dora = (cast.person(name).uid for name in ("Ada", "Bea", "Cleo", "Dora"))
    letter = cast.letter(author=[cleo, ada, bea])
    first, *kept = rows(letter, "author")
    change(cast.owner, letter, author=[dora, bea, ada])
    after = rows(letter, "author")
    assert [row.target.uid for row in after] == [dora, bea, ada]
    assert [(row.uuid, row.version) for row in after[1:]] == [(row.uuid, 1) for row in reversed(kept)]
    assert after[0].uuid != first.uuid
    assert {each.target.uid for each in letter.outgoing.all()} == {dora, bea, ada}


def test_editing_one_language_leaves_the_others(cast):
    three = [
        GivenValue("Rome", language="en"),
        GivenValue("Rome", language="de"),
        GivenValue("Roma", language="it"),
    ]
    letter = cast.letter(keyword=three)
    before = rows(letter, "keyword")
    change(cast.owner, letter, keyword=[three[0], GivenValue("Rom", before[1].uuid, language="de"), three[2]])
    after = rows(letter, "keyword")
    assert [(row.data["text"], row.language, row.version) for row in after] == [
        ("Rome", "en", 1),
        ("Rom", "de", 2),
        ("Roma", "it", 1),
    ]
    assert [row.uuid for row in after] == [row.uuid for row in before]


def test_a_uuid_is_taken_over_once_and_only_within_its_field(cast):
    letter = cast.letter(keyword="a")
    [keyword], [title] = rows(letter, "keyword"), rows(letter, "title")
    uuids = [keyword.uuid, keyword.uuid, title.uuid]
    change(
        cast.owner, letter, keyword=[GivenValue(text, uuid) for text, uuid in zip("xyz", uuids, strict=True)]
    )
    assert [row.uuid in uuids for row in rows(letter, "keyword")] == [True, False, False]
    assert texts(letter, "title") == ["A title"]


def test_a_more_exact_spelling_is_a_change(cast):
    letter = change(cast.owner, cast.letter(price="1.5"), price="1.50")
    assert (letter.version, rows(letter, "price")[0].data) == (2, {"decimal": "1.50"})


def test_the_only_value_can_be_removed(cast):
    archive = cast.record("Archive", "Archive")
    letter = cast.letter(signed=True, keeper=archive.uid)
    assert letter.provider == archive
    letter = change(cast.owner, letter, signed=[], keeper=[])
    assert (letter.values.count(), letter.provider, letter.outgoing.count()) == (1, None, 0)


def test_each_change_adds_a_revision_that_stands_alone(cast):
    letter = change(cast.owner, cast.letter("First", title="One"), "Second", title="Two")
    transition_resource(cast.owner, letter.uid, "in-curation", comment="Please\0 look")
    claim_resource(cast.curator, letter.uid)
    delete_resource(cast.curator, letter.uid)
    assert [
        (
            each.action,
            each.author.username,
            each.label,
            each.state,
            each.note,
            each.snapshot["values"][0]["data"],
        )
        for each in letter.revisions.order_by("version")
    ] == [
        ("create", "owner", "First", "draft", "", {"text": "One"}),
        ("update", "owner", "Second", "draft", "", {"text": "Two"}),
        ("transition", "owner", "Second", "in-curation", "Please look", {"text": "Two"}),
        ("delete", "curator", "Second", "in-curation", "", {"text": "Two"}),
    ]
    assert texts(letter, "title") == ["Two"]


def test_each_write_renews_the_outbox_entry(cast):
    letter = cast.letter()
    stamps = {OutboxEntry.objects.get(resource=letter).stamp}
    change(cast.owner, letter, "Changed")
    for write in (share_resource, claim_resource, delete_resource):
        stamps.add(OutboxEntry.objects.get(resource=letter).stamp)
        write(cast.owner, letter.uid)
    assert len(stamps | {OutboxEntry.objects.get(resource=letter).stamp}) == 5


def test_a_write_that_fails_at_its_last_step_leaves_nothing(cast, monkeypatch):
    ada = cast.person()
    letter, free = cast.letter(), share_resource(cast.owner, cast.letter().uid)
    before = everything()

    def fail(resource):
        raise OSError("The disk is full.")

    monkeypatch.setattr(outbox, "enqueue_resource", fail)
    for write in (
        lambda: cast.letter(author=ada.uid),
        lambda: change(cast.owner, letter, "Changed", title="Changed", author=ada.uid),
        lambda: transition_resource(cast.owner, letter.uid, "in-curation"),
        lambda: delete_resource(cast.owner, letter.uid),
        lambda: share_resource(cast.owner, letter.uid),
        lambda: claim_resource(cast.owner, free.uid),
    ):
        with pytest.raises(OSError, match="disk is full"):
            write()
        assert everything() == before


def test_a_refused_write_leaves_nothing(cast):
    letter = cast.letter()
    change(cast.owner, letter, "Changed")
    before = everything()
    assert places(cast.letter, keyword="fine", pages="many") == [("pages", 0)]
    assert places(transition_resource, cast.owner, letter.uid, "in-curation", 2, "x" * 10_001) == [
        ("comment", None)
    ]
    for write in (
        lambda: change(cast.owner, letter, "From version 1"),
        lambda: transition_resource(cast.owner, letter.uid, "in-curation", 1),
        lambda: delete_resource(cast.owner, letter.uid, 1),
    ):
        with pytest.raises(StaleError):
            write()
    assert everything() == before


def test_a_value_whose_field_is_gone_stays_as_a_stray(cast):
    letter = cast.letter(summary="Kept")
    drop_field(cast, "Letter", "summary")
    letter = change(cast.owner, letter, title="Changed")
    assert [row.data["text"] for row in read_record(cast.owner, letter).strays] == ["Kept"]
    assert {"text": "Kept"} in [value["data"] for value in letter.revisions.get(version=2).snapshot["values"]]


def test_a_stray_of_another_type_fills_no_place_and_can_fit_again(cast):
    letter = cast.letter(title="Words")
    change_property(cast, "title", value_type="integer")
    assert places(change, cast.owner, letter, "Changed") == [("title", None)]
    letter = change(cast.owner, letter, title=7)
    assert [row.data for row in read_record(cast.owner, letter).strays] == [{"text": "Words"}]
    change_property(cast, "title", value_type="text")
    assert [row.data for row in read_record(cast.owner, letter).strays] == [{"integer": 7}]


def test_a_term_from_a_list_that_the_field_has_lost_is_a_stray(cast):
    letter = cast.letter(genre="love")
    change_property(cast, "genre", range_lists=[cast.owner.schema.definition.lists[1].iri])
    assert read_record(cast.owner, letter).strays == rows(letter, "genre")


def test_a_write_costs_the_same_queries_however_many_links_it_has(cast):
    people = [cast.person() for _ in range(12)]

    def queries_for(some):
        links = [text_link(each.iri_in(cast.project)) for each in some]
        with CaptureQueriesContext(connection) as queries:
            cast.letter(author=[each.uid for each in some], text=links)
        return len(queries)

    assert queries_for(people[:1]) == queries_for(people)
