"""Cardinalities, removed fields, parents, ranges and flags, with records in place."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from ontology.builtins import RESOURCE
from sweet.projects.remodel import UnsafeChangeError
from sweet.resources.content import Submission
from sweet.resources.errors import InvalidError
from sweet.resources.models import OutboxEntry, Reference
from sweet.resources.operations import (
    delete_resource,
    restore_resource,
    transition_resource,
    undelete_resource,
    update_resource,
)
from sweet.resources.queries import Selection, read_record, select
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition
from tests.projects.remodel.edits import Edit, held, told
from workflow.rules import IncompleteError


@pytest.fixture
def lab(db):
    return Cast(lab_definition())


def labels(access, **selection):
    return [each.label for each in select(access, Selection(**selection))]


def test_tightening_flags_records_and_loosening_clears_them(cast):
    none = cast.letter("None", state="published")
    cast.letter("One", keyword="a")
    two = cast.record("Postcard", "Two", title="T", sent="1850", keyword=["a", "b"])
    edit = Edit(cast).field("Letter", "keyword", "1")

    assert told(edit.assess()) == {"too-few": 1, "too-many": 1}
    edit.apply()

    assert labels(cast.reader, flagged=True) == ["None", "Two"]
    assert held(cast, two) == {"keyword": ["a", "b"], "sent": ["1850"]}
    none.refresh_from_db()
    assert (none.incomplete, none.misfit, two.incomplete, two.misfit, two.version) == (
        True,
        False,
        False,
        True,
        1,
    )
    assert labels(cast.outsider) == ["None"]
    assert labels(cast.outsider, flagged=True) == []

    loosen = Edit(cast).field("Letter", "keyword", "0-n")
    assert loosen.assess().harmless
    loosen.apply()
    assert labels(cast.reader, flagged=True) == []


def test_tightening_that_every_record_meets_is_harmless(cast):
    cast.letter(keyword="a")
    cast.person(keyword=["a", "b"])

    assert Edit(cast).field("Letter", "keyword", "1").assess().effects == ()


def test_an_editor_repairs_a_record_with_too_many_values(cast):
    letter = cast.letter(keyword=["a", "b"])
    Edit(cast).field("Letter", "keyword", "0-1").apply()

    assert update_resource(cast.owner, letter.uid, 1, Submission("Other label")).misfit
    assert not update_resource(cast.owner, letter.uid, 2, Submission(values=given(keyword="b"))).misfit


def test_too_many_values_keep_a_draft_back_but_no_record_from_going_offline(cast):
    draft, stray = cast.letter(keyword=["a", "b"]), cast.letter(summary="Zebras")
    published = cast.letter(keyword=["a", "b"], state="published")
    incomplete = cast.record("Postcard", "Card", title="T", sent="1850", state="published")
    Edit(cast).field("Letter", "keyword", "0-1").field("Letter", "summary", None).field(
        "Postcard", "pages", "1"
    ).apply()

    with pytest.raises(IncompleteError, match="does not fit"):
        transition_resource(cast.owner, draft.uid, "in-curation")
    transition_resource(cast.owner, stray.uid, "in-curation")
    for each in (published, incomplete):
        transition_resource(cast.curator, each.uid, "withdrawn")
    assert labels(cast.outsider) == []


def test_a_new_required_field_leaves_records_incomplete(cast):
    cast.person(), cast.letter()
    edit = Edit(cast).field("Agent", "title", "1")

    assert told(edit.assess()) == {"too-few": 1}
    edit.apply()
    assert labels(cast.reader, flagged=True) == ["Ada"]


@pytest.mark.parametrize("whole_property", [False, True])
def test_values_of_a_removed_field_are_stray_until_it_is_back(cast, whole_property):
    letter, before = cast.letter(summary="Zebras", state="published"), cast.admin.schema.definition
    edit = (
        Edit(cast).without_property("summary")
        if whole_property
        else Edit(cast).field("Letter", "summary", None)
    )

    [effect] = edit.assess().effects
    assert (effect.kind, effect.published, effect.examples[0].old) == ("stray", 1, "Zebras")
    edit.apply()

    assert held(cast, letter) == {"stray": ["Zebras"]}
    assert read_record(cast.outsider, letter).strays == []
    assert (labels(cast.outsider, query="zebras"), len(labels(cast.reader, query="zebras"))) == ([], 1)
    assert ("letters:summary" in cast.admin.schema.properties) != whole_property

    back = Edit(cast).settings(classes=before.classes, properties=before.properties)
    assert told(back.assess()) == {"returned": 1}
    back.apply()
    assert (held(cast, letter), letter.misfit) == ({"summary": ["Zebras"]}, False)
    assert len(labels(cast.outsider, query="zebras")) == 1


def test_a_new_parent_takes_inherited_fields_and_links_away(cast):
    ada = cast.person(keyword="maths", born="1815")
    letter = cast.letter(author=ada.uid)
    edit = Edit(cast).cls("Person", parents=(RESOURCE,))

    assert told(edit.assess()) == {"stray": 1, "out-of-range": 1}
    edit.apply()

    assert held(cast, ada) == {"born": ["1815"], "stray": ["maths"]}
    assert (held(cast, letter), letter.misfit) == ({"author": ["Ada"]}, True)
    assert update_resource(cast.owner, letter.uid, 1, Submission("Still flagged")).misfit

    Edit(cast).cls("Person", parents=(edit.b.iri("Agent"),)).apply()
    assert labels(cast.reader, flagged=True) == []


def test_a_renamed_property_keeps_its_values_and_reaches_the_store(cast):
    letter, _other = cast.letter(summary="Zebras"), cast.letter()
    OutboxEntry.objects.all().delete()
    edit = Edit(cast).rename_property("summary", "abstract")

    assert edit.assess().harmless
    edit.apply()

    assert (held(cast, letter), letter.version) == ({"abstract": ["Zebras"]}, 1)
    assert {each.resource for each in OutboxEntry.objects.all()} == {None, letter}


def test_a_private_field_leaves_public_search_and_backlinks(cast):
    ada = cast.person(state="published")
    cast.letter(summary="Zebras", author=ada.uid, state="published")
    edit = Edit(cast).prop("summary", private=True).prop("author", private=True)

    assert told(edit.assess()) == {"hidden": 1}
    edit.apply()
    assert labels(cast.outsider, query="zebras") == labels(cast.outsider, referring_to=ada) == []
    assert labels(cast.reader, query="zebras") == ["To the printer"]

    back = Edit(cast).prop("summary", private=False).prop("author", private=False)
    assert told(back.assess()) == {"revealed": 1}
    back.apply()
    assert labels(cast.outsider, query="zebras") == ["To the printer"]
    assert not Reference.objects.get().private


def test_records_follow_the_provider_link(cast):
    archive = cast.record("Archive", "Bodleian")
    cast.letter(keeper=archive.uid)

    Edit(cast).prop("keeper", provider_link=False).apply()
    assert labels(cast.reader, provider=archive) == []
    Edit(cast).prop("keeper", provider_link=True).apply()
    assert labels(cast.reader, provider=archive) == ["To the printer"]


def test_an_embedded_record_counts_as_the_one_around_it(lab):
    construct = lab.record("Construct", "pUC", insert=[embedded(gene="lacZ"), embedded(gene="bla")])
    emptied = lab.record("Construct", "Emptied", insert=embedded(gene="gfp"))
    update_resource(lab.owner, emptied.uid, 1, Submission(values=given(insert=[])))
    edit = Edit(lab).field("Insert", "origin", "1")

    assert told(edit.assess()) == {"too-few": 1}
    edit.apply()

    assert labels(lab.reader, flagged=True) == ["pUC"]
    assert [each.incomplete for each in construct.embedded.all()] == [True, True]


@pytest.mark.parametrize(
    "edit", [lambda e: e.cls("Insert", restricted=True), lambda e: e.prop("insert", private=True)]
)
def test_embedded_records_that_become_private_are_restricted(lab, edit):
    construct = lab.record("Construct", "pUC", insert=embedded(gene="lacZ"), state="published")

    assert told(edit(Edit(lab)).assess()) == {"hidden": 1}
    edit(Edit(lab)).apply()

    assert construct.embedded.get().restricted
    assert labels(lab.outsider, query="lacz") == []


def test_the_admin_is_told_that_restricting_a_class_binds_only_new_records(cast):
    cast.person(), cast.person(restricted=True)

    assert told(Edit(cast).cls("Person", restricted=True).assess()) == {"still-open": 1}


def test_what_records_could_not_follow_is_refused(lab):
    lab.record("Protocol", "PCR")
    lab.record("Construct", "pUC", insert=embedded(gene="lacZ"))
    refused = {
        "cannot be removed, since it has 1 record. Give that record another": Edit(lab).without_class(
            "Protocol"
        ),
        "cannot become abstract": Edit(lab).cls("Protocol", abstract=True),
        "cannot become embedded": Edit(lab).cls("Protocol", embedded=True),
        "must stay an embedded class": Edit(lab).cls("Insert", embedded=False),
    }

    for sentence, edit in refused.items():
        with pytest.raises(UnsafeChangeError, match=sentence):
            edit.apply()
    assert lab.project.model_version == 1


def test_a_removed_class_keeps_its_records_in_the_bin_and_its_versions_unrestored(cast):
    before = cast.admin.schema.definition
    binned, retyped = (cast.record("Postcard", name, title="T", sent="1850") for name in "AB")
    delete_resource(cast.owner, binned.uid)
    update_resource(cast.owner, retyped.uid, 1, Submission(class_key="letters:Letter"))

    Edit(cast).without_class("Postcard").apply()

    with pytest.raises(InvalidError, match='"Postcard" has been removed'):
        undelete_resource(cast.owner, binned.uid)
    with pytest.raises(InvalidError, match='"Postcard" has been removed'):
        restore_resource(cast.owner, retyped.uid, 2, 1)
    Edit(cast).settings(classes=before.classes).apply()
    assert held(cast, undelete_resource(cast.owner, binned.uid)) == {"sent": ["1850"]}


def test_assessing_takes_the_same_queries_for_any_number_of_records(cast, django_assert_num_queries):
    def assess():
        edit = (
            Edit(cast).retype("summary", "date").field("Letter", "keyword", "1").merge("ink", "red", "black")
        )
        return edit.field("Letter", "pages", None).assess()

    cast.letter(summary="1850", ink="red", pages=3)
    assess()
    with CaptureQueriesContext(connection) as few:
        assess()
    for number in range(6):
        cast.letter(summary=f"page {number}", keyword=["a", "b"], ink="red", pages=3)

    with django_assert_num_queries(len(few)):
        assert told(assess())["unconverted"] == 6
