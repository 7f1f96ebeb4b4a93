"""Values follow a change of their type, and the merging or removal of their terms."""

import pytest

from sweet.resources.content import GivenValue, Submission
from sweet.resources.models import Value
from sweet.resources.operations import (
    accept_proposal,
    delete_resource,
    propose_change,
    restore_resource,
    undelete_resource,
    update_resource,
)
from sweet.resources.queries import Selection, select
from sweet.resources.queries.criteria import Between, OneOf
from sweet.resources.queries.versions import read_version
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition
from tests.projects.remodel.edits import Edit, held, told


def found(access, **selection):
    return [each.label for each in select(access, Selection(**selection))]


@pytest.mark.parametrize(
    ("value_type", "typed", "converted", "stray"),
    [
        ("integer", ["12", " 7 ", "1.000", "twelve", "2.5"], ["12", "7"], ["1.000", "twelve", "2.5"]),
        ("decimal", ["1.50", "cheap"], ["1.50"], ["cheap"]),
        ("date", ["1850-03-04", "03/04/1850", "soon"], ["4 March 1850"], ["03/04/1850", "soon"]),
        ("uri", ["https://example.org/a", "a b"], ["https://example.org/a"], ["a b"]),
        ("richtext", ["<b> & co"], ["<b> & co"], []),
        ("", ["Love", "invoice", "Sonnet"], ["Love", "Invoice"], ["Sonnet"]),
    ],
)
def test_text_converts_where_it_can_and_the_rest_is_stray(cast, value_type, typed, converted, stray):
    letter = cast.letter(keyword=typed)
    edit = Edit(cast).retype("keyword", value_type, terms="" if value_type else "genre")

    numbers = {each.kind: each.values for each in edit.assess().effects}
    edit.apply()

    assert (numbers["converted"], numbers.get("unconverted", 0)) == (len(converted), len(stray))
    now = held(cast, letter)
    assert (now["keyword"], now.get("stray", []), letter.misfit) == (converted, stray, bool(stray))


def test_text_becomes_yes_or_no(cast):
    yes, maybe = cast.letter(summary="Ja"), cast.letter(summary="maybe")

    Edit(cast).retype("summary", "boolean").apply()

    assert (held(cast, yes), held(cast, maybe)) == ({"summary": ["Yes"]}, {"stray": ["maybe"]})


def test_anything_becomes_text_and_comes_back_as_it_was(cast):
    values = {"sent": "JULIAN:1582-10-04 CE", "genre": "love", "pages": 3, "price": "1.50", "signed": False}
    values |= {"received": "2020-01-02T03:04:05Z", "seal": "#aa0000", "source": "https://example.org/"}
    letter, before = cast.letter(**values, text="One\nTwo"), cast.admin.schema.definition
    stored = set(map(repr, letter.values.values_list("uuid", "type", "low", "list_node")))
    data = dict(letter.values.values_list("uuid", "data"))
    edit = Edit(cast)
    for name in (*values, "text"):
        edit.retype(name, "text")

    edit.apply()
    now = held(cast, letter)
    assert (now["genre"], now["price"], now["signed"], now["text"]) == (
        ["Love"],
        ["1.50"],
        ["No"],
        ["One\nTwo"],
    )
    assert {each.type for each in letter.values.all()} == {"text"}

    Edit(cast).settings(properties=before.properties).apply()
    assert dict(letter.values.values_list("uuid", "data")) == data
    assert set(map(repr, letter.values.values_list("uuid", "type", "low", "list_node"))) == stored


def test_formatted_text_does_not_become_plain(cast):
    letter = cast.letter(text=["<text><p>A</p><p>B</p></text>", "<text><p><em>C</em></p></text>"])

    Edit(cast).retype("text", "text").apply()

    assert held(cast, letter) == {"text": ["A\nB"], "stray": ["C"]}


def test_a_link_becomes_its_label_which_stays_private_if_the_record_is_not_public(cast):
    known, secret = cast.person("Ada", state="published"), cast.person("Deep Throat")
    letter = cast.letter(author=[known.uid, secret.uid], state="published")

    Edit(cast).retype("author", "text").apply()

    assert held(cast, letter) == {"author": ["Ada", "Deep Throat"]}
    assert (found(cast.outsider, query="throat"), found(cast.reader, referring_to=known)) == ([], [])


def test_a_converted_value_keeps_all_else_and_history_has_the_old_one(cast):
    typed = [GivenValue("1851", comment="postmark", private=True), "?", GivenValue("1850", language="de")]
    letter = cast.letter(keyword=typed, state="published")
    rows = Value.objects.filter(resource=letter, property__name="keyword").order_by("position")
    uuids, version = [each.uuid for each in rows.all()], letter.version

    Edit(cast).retype("keyword", "date").apply("Keywords are dates.")

    assert [(each.uuid, each.type, each.comment, each.private) for each in rows] == [
        (uuids[0], "date", "postmark", True),
        (uuids[1], "text", "", False),
        (uuids[2], "date", "Language: de", False),
    ]
    letter.refresh_from_db()
    latest, earlier = (read_version(cast.reader, letter, number) for number in (version + 1, version))
    assert (latest.revision.note, latest.revision.author.username) == ("Keywords are dates.", "admin")
    assert {"text": "1851"} in [each.data for each in earlier.content.values]
    # 1 July 1850 is day 2396940.
    within = Between(cast.reader.schema.properties["letters:keyword"], 2396940, 2396940)
    assert found(cast.outsider, criteria=(within,)) == ["To the printer"]


def test_rich_text_keeps_the_language(cast):
    letter = cast.letter(keyword=[GivenValue("Rat", language="de"), GivenValue("Rat", language="en")])

    Edit(cast).retype("keyword", "richtext").apply()

    rows = letter.values.filter(type="richtext").order_by("position")
    assert [each.language for each in rows] == ["de", "en"]


def test_of_two_values_that_convert_to_the_same_the_second_is_kept_as_it_was(cast):
    letter = cast.letter(keyword=["7", "07"])
    edit = Edit(cast).retype("keyword", "integer")

    assert told(edit.assess()) == {"converted": 1, "duplicate": 1}
    edit.apply()

    assert held(cast, letter) == {"keyword": ["7"], "stray": ["07"]}


def test_a_required_value_that_does_not_convert_leaves_its_record_incomplete(cast):
    letter = cast.letter(title="Untitled")
    edit = Edit(cast).retype("title", "integer")

    assert told(edit.assess()) == {"unconverted": 1, "too-few": 1}
    edit.apply()
    letter.refresh_from_db()
    assert (letter.incomplete, letter.version) == (True, 1)

    Edit(cast).retype("title", "text").apply()
    letter.refresh_from_db()
    assert (letter.incomplete, letter.misfit) == (False, False)


def test_a_stray_text_converts_once_its_term_is_added(cast):
    letter = cast.letter(summary="Blue")
    Edit(cast).retype("summary", terms="ink").apply()

    assert Edit(cast).add_term("ink", "green").assess().harmless
    Edit(cast).add_term("ink", "blue").apply()

    assert (held(cast, letter), letter.misfit) == ({"summary": ["Blue"]}, False)


def test_records_in_the_bin_and_embedded_ones_are_converted(db):
    lab = Cast(lab_definition())
    construct = lab.record("Construct", "pUC", insert=embedded(gene="42"))
    delete_resource(lab.owner, construct.uid)
    edit = Edit(lab).retype("gene", "integer")

    [effect] = edit.assess().effects
    assert (effect.count, effect.in_bin) == (0, 1)
    edit.apply()

    undelete_resource(lab.owner, construct.uid)
    assert construct.embedded.get().values.get().data == {"integer": 42}


def test_a_proposal_that_waits_is_converted_too(cast):
    letter = cast.letter(state="published", keyword="1849")
    proposal = propose_change(
        cast.teammate, letter.uid, letter.version, Submission(values=given(summary="1850"))
    )

    Edit(cast).retype("summary", "date").retype("keyword", "date").apply()

    proposal.refresh_from_db()
    accept_proposal(cast.curator, letter.uid, proposal.pk, proposal.edition, letter.version + 1)
    assert held(cast, letter) == {"keyword": ["1849"], "summary": ["1850"]}


def test_merged_terms_become_one(cast):
    Edit(cast).field("Letter", "genre", "0-n").apply()
    love = cast.letter("Love", genre="love", state="published")
    both = cast.letter(
        "Both", genre=[GivenValue("love", comment="a"), "invoice", GivenValue("family", comment="b")]
    )
    edit = Edit(cast).merge("genre", "love", "family")

    effects = {each.kind: each for each in edit.assess().effects}
    assert (effects["merged"].count, effects["joined"].count) == (2, 1)
    assert (effects["merged"].examples[0].old, effects["merged"].examples[0].new) == ("Love", "Family")
    edit.apply()

    assert (held(cast, love), held(cast, both)) == ({"genre": ["Family"]}, {"genre": ["Family", "Invoice"]})
    assert both.values.get(position=0, type="list").comment == "a\nb"
    schema = cast.reader.schema
    family = OneOf(schema.properties["letters:genre"], (schema.lists.terms[edit.node("genre", "family")],))
    assert found(cast.reader, criteria=(family,)) == found(cast.reader, query="family") == ["Both", "Love"]


def test_restoring_follows_merges_and_new_iris(cast):
    letter = cast.letter(genre="love")
    update_resource(cast.owner, letter.uid, 1, Submission(values=given(genre="invoice")))
    Edit(cast).merge("genre", "love", "family").apply()
    Edit(cast).term("genre", "family", iri="http://example.org/kin", labels={"en": "Kin"}).apply()

    restore_resource(cast.owner, letter.uid, 2, 1)

    assert held(cast, letter) == {"genre": ["Kin"]}


def test_a_term_with_a_new_iri_or_label_keeps_its_records(cast):
    letter = cast.letter(ink="red")
    edit = Edit(cast).term("ink", "red", iri="http://example.org/crimson", labels={"en": "Crimson"})

    assert edit.assess().harmless
    edit.apply()

    assert (held(cast, letter), letter.version) == ({"ink": ["Crimson"]}, 1)
    assert (found(cast.reader, query="crimson"), found(cast.reader, query="red")) == (["To the printer"], [])


def test_a_removed_term_is_a_stray_value_with_its_label_until_it_is_back(cast):
    letter = cast.letter(ink="red")
    edit = Edit(cast).term("ink", "red")

    assert told(edit.assess()) == {"term-removed": 1}
    edit.apply()
    assert (held(cast, letter), found(cast.reader, query="red")) == ({"stray": ["Red"]}, ["To the printer"])

    Edit(cast).add_term("ink", "red").apply()
    assert (held(cast, letter), letter.misfit) == ({"ink": ["Red"]}, False)
    assert letter.values.get(type="list").list_node.name == "red"


def test_terms_become_text_while_their_list_is_removed(cast):
    letter, lists = cast.letter(ink="red"), cast.admin.schema.definition.lists

    Edit(cast).retype("ink", "text").settings(lists=lists[:2]).apply()

    assert held(cast, letter) == {"ink": ["Red"]}
