"""Types, cardinalities, equal values, GUI attributes and link targets."""

import pytest

from ontology.iris import list_node_iri, new_id
from sweet.resources.content import UNCHANGED, GivenValue
from sweet.resources.models import Resource
from sweet.resources.operations import claim_resource, delete_resource
from tests.cast import Cast
from tests.model import letters_definition
from tests.remodel import change_property
from tests.resources.records import change, faults, places, rows, text_link, texts


def test_types_and_maximums_hold_even_when_saving_as_incomplete(cast):
    found = places(cast.letter, incomplete=True, title=["A", "B"], pages="many", sent="1850-13-01")
    assert set(found) == {("title", None), ("pages", 0), ("sent", 0)}


def test_a_minimum_holds_unless_the_record_is_saved_as_incomplete(cast):
    [fault] = faults(cast.record, "Postcard", "Card", title="T")
    assert (fault.field, fault.missing) == ("letters:sent", True)
    card = cast.record("Postcard", "Card", title="T", incomplete=True)
    assert card.incomplete
    assert not change(cast.owner, card, sent="1900", incomplete=True).incomplete


def test_a_published_record_cannot_be_saved_as_incomplete(cast):
    letter = claim_resource(cast.curator, cast.letter(state="published").uid)
    [fault] = faults(change, cast.curator, letter, title=[], incomplete=True)
    assert (fault.field, fault.missing) == ("letters:title", False)


def test_a_stub_is_one_until_it_is_complete(cast):
    stub = cast.record("Letter", "Stub", incomplete=True)
    Resource.objects.update(stub=True)
    stub = change(cast.owner, stub, pages=2, incomplete=True)
    assert stub.stub
    assert not change(cast.owner, stub, title="T").stub


@pytest.mark.parametrize("label", ["", " \n", "\0", "\u200b", "x" * 1001], ids=lambda each: ascii(each[:3]))
def test_a_label_is_neither_blank_nor_endless(cast, label):
    assert places(cast.person, label) == [("label", None)]


def test_equal_values_are_refused_however_they_are_spelt(cast):
    ada = cast.person()
    assert places(cast.letter, keyword=["Zo\xeb", "b", "Zoe\u0308"]) == [("keyword", 2)]
    assert places(cast.letter, keyword=["a", GivenValue("a", comment="again", private=True)]) == [
        ("keyword", 1)
    ]
    assert places(cast.letter, author=[ada.uid, ada.iri_in(cast.project)]) == [("author", 1)]


@pytest.mark.parametrize(
    "value",
    [
        {"pages": GivenValue(1, language="en")},
        {"title": GivenValue("T", language="English!")},
        {"title": GivenValue("T", comment="x" * 10_001)},
        {"title": GivenValue("T", type="integer")},
        {"title": GivenValue(UNCHANGED, new_id())},
        {"title": "x" * 81},
        {"title": "Two\nlines"},
        {"pages": 0},
        {"pages": 501},
    ],
)
def test_a_value_that_does_not_fit_is_named(cast, value):
    assert places(cast.letter, **value) == [(*value, 0)]


def test_gui_attributes_bind_only_what_is_newly_typed(cast):
    letter = cast.letter(title="Twelve signs", pages=400)
    change_property(cast, "title", gui_attributes={"maxlength": "5"})
    change_property(cast, "pages", gui_attributes={"max": "10"})
    letter = change(cast.owner, letter, title=GivenValue("Twelve signs", comment="New"), pages="400")
    assert (letter.version, texts(letter, "title")) == (2, ["Twelve signs"])
    edited = GivenValue("Twelve signs!", rows(letter, "title")[0].uuid)
    assert places(change, cast.owner, letter, title=edited, pages=399) == [("title", 0), ("pages", 0)]


def test_a_link_needs_a_record_of_its_range(cast):
    letter, ada = cast.letter(), cast.person()
    assert places(cast.letter, author=[ada.uid, letter.uid, new_id()], keeper=ada.uid) == [
        ("author", 1),
        ("author", 2),
        ("keeper", 0),
    ]


def test_nothing_from_another_project_is_accepted_or_named(cast):
    other = Cast(letters_definition("0A02"))
    archive = other.record("Archive", "Marker")
    iri = archive.iri_in(other.project)
    values = {
        "author": [archive.uid, iri, cast.project.iri_base + archive.uid],
        "keeper": archive.uid,
        "genre": list_node_iri("0A02", "genre", "love"),
        "text": text_link(iri),
    }
    found = faults(cast.letter, **values)
    assert len(found) == 6
    assert "Marker" not in str(found)


def test_a_term_comes_from_the_list_of_its_field(cast):
    for iri in (list_node_iri("0A01", "ink", "red"), list_node_iri("0A01", "genre")):
        assert places(cast.letter, genre=iri) == [("genre", 0)]


def test_a_link_to_a_deleted_record_may_stay_but_not_be_made(cast):
    ada = cast.person()
    link = text_link(ada.iri_in(cast.project))
    letter = cast.letter(author=ada.uid, text=link)
    delete_resource(cast.owner, ada.uid)
    edited = GivenValue(link.replace("there", "here"), rows(letter, "text")[0].uuid)
    assert change(cast.owner, letter, author=ada.uid, text=edited).version == 2
    assert places(cast.letter, author=ada.uid, text=link) == [("author", 0), ("text", 0)]


def test_a_record_is_found_by_the_iri_that_it_was_imported_with(cast):
    ada = cast.person()
    Resource.objects.update(imported_iri="https://example.org/ada")
    assert rows(cast.letter(author="https://example.org/ada"), "author")[0].target == ada


def test_thousands_of_values_keep_their_order(cast):
    keywords = [f"k{n}" for n in range(1200)]
    letter = change(cast.owner, cast.letter(keyword=keywords), keyword=keywords[::-1])
    assert texts(letter, "keyword") == keywords[::-1]
