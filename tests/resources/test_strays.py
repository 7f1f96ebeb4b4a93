"""Moving and removing stray values."""

import pytest

from sweet.resources import operations
from sweet.resources.content import GivenValue, Submission
from sweet.resources.errors import NotFoundError, StaleError
from sweet.resources.stored import load
from sweet.resources.strays import destinations, find_stray
from tests.cast import Cast
from tests.lab import embedded, lab_definition
from tests.remodel import change_property, drop_field
from tests.resources.records import places, rows, text_link, texts
from workflow.rules import ConflictError

FREE_TEXTS = {"text", "keyword", "contact"}


def offered(cast, resource, name):
    stray = find_stray(load(cast.owner.schema, resource).content, rows(resource, name)[0].uuid)
    return {each.field.prop.definition.name for each in destinations(cast.owner, stray)}


def move(cast, resource, name, to, holder=None):
    uuid = rows(holder or resource, name)[0].uuid
    return operations.move_stray(cast.owner, resource.uid, resource.version, uuid, f"letters:{to}")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("4 October 1582", FREE_TEXTS | {"sent"}),
        ("Invoice", FREE_TEXTS | {"genre"}),
        ("2.5", FREE_TEXTS | {"price"}),
        ("https://example.org/a", FREE_TEXTS | {"source"}),
        ("<b> & two\nlines", {"text"}),
        ("taken", FREE_TEXTS - {"keyword"}),
    ],
)
def test_a_text_goes_where_it_can_be_read_and_there_is_room(cast, typed, expected):
    letter = cast.letter(summary=typed, keyword="taken")
    drop_field(cast, "Letter", "summary")
    assert offered(cast, letter, "summary") == expected


def test_formatting_and_links_are_not_converted_away(cast):
    ada, archive = cast.person(), cast.record("Archive", "Vault")
    formatted, plain = cast.letter(text=text_link(ada.uid)), cast.letter(text="Plain words")
    by_ada, by_archive = cast.letter(author=ada.uid), cast.letter(author=archive.uid)
    for name in ("text", "author"):
        drop_field(cast, "Letter", name)
    assert offered(cast, formatted, "text") == offered(cast, by_ada, "author") == set()
    assert offered(cast, by_archive, "author") == {"keeper"}
    assert move(cast, by_archive, "author", "keeper").provider == archive
    assert texts(move(cast, plain, "text", "summary"), "summary") == ["Plain words"]


def test_moving_makes_a_version_and_keeps_comment_and_privacy(cast):
    letter = cast.letter(contact=GivenValue("1850-03-04", comment="on the back"))
    drop_field(cast, "Letter", "contact")
    assert places(move, cast, letter, "contact", "title") == [("property", None)]
    moved = move(cast, letter, "contact", "sent")
    (value,) = rows(moved, "sent")
    assert (moved.version, value.type, value.comment, value.private) == (2, "date", "on the back", True)
    assert rows(moved, "contact") == []
    assert "1850-03-04" in str(moved.revisions.get(version=1).snapshot)


def test_a_value_of_the_wrong_type_converts_within_its_own_property(cast):
    letter = cast.letter(summary="12")
    change_property(cast, "summary", value_type="integer", gui_element="Spinbox", gui_attributes={})
    assert [row.type for row in rows(move(cast, letter, "summary", "summary"), "summary")] == ["integer"]


def test_a_move_can_complete_the_record(cast):
    card = cast.record("Postcard", "Half", incomplete=True, title="T", summary="1850")
    drop_field(cast, "Letter", "summary")
    assert not move(cast, card, "summary", "sent").incomplete


def test_only_the_owner_removes_and_only_a_stray_of_the_version_they_saw(cast):
    letter = cast.letter(summary="Leftover")
    letter = operations.update_resource(cast.owner, letter.uid, 1, Submission("Renamed"))
    uuid = rows(letter, "summary")[0].uuid
    with pytest.raises(NotFoundError):
        operations.remove_stray(cast.owner, letter.uid, 2, uuid)
    drop_field(cast, "Letter", "summary")
    with pytest.raises(ConflictError, match="claimed"):
        operations.remove_stray(cast.admin, letter.uid, 2, uuid)
    with pytest.raises(StaleError):
        operations.remove_stray(cast.owner, letter.uid, 1, uuid)
    assert operations.remove_stray(cast.owner, letter.uid, 2, uuid).version == 3
    assert rows(letter, "summary") == []


def test_a_stray_value_moves_within_its_embedded_record(db):
    cast = Cast(lab_definition())
    construct = cast.record("Construct", "pX", incomplete=True, insert=embedded(gene="7"))
    change_property(cast, "gene", value_type="integer", gui_element="Spinbox")
    inner = construct.embedded.get()
    assert move(cast, construct, "gene", "gene", inner).version == 2
    assert [row.type for row in rows(inner, "gene")] == ["integer"]
