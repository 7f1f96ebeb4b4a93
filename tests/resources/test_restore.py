"""Restoring an earlier version, and bringing a record back from the bin."""

import pytest

from ontology.models import Cardinality
from sweet.resources.content import Submission
from sweet.resources.errors import NotFoundError, StaleError
from sweet.resources.models import OutboxEntry, Resource
from sweet.resources.operations import (
    claim_resource,
    delete_resource,
    restore_resource,
    share_resource,
    transition_resource,
    undelete_resource,
    update_resource,
)
from sweet.resources.queries import Selection, read_record, select
from sweet.resources.stored import load
from tests.cast import Cast
from tests.lab import embedded, lab_definition
from tests.remodel import drop_field, new_model_version
from tests.resources.records import change, faults, places, rows, texts
from workflow.models import Role, Transition
from workflow.rules import ConflictError, NotAllowedError


def content(cast, resource):
    return load(cast.owner.schema, Resource.objects.get(pk=resource.pk)).content


def found(access, query):
    return [each.label for each in select(access, Selection(query=query))]


def test_a_restore_is_a_new_version_with_the_old_content(cast):
    letter = cast.letter(keyword=["ink", "wax"], pages=2)
    first = content(cast, letter)
    change(cast.owner, letter, "Other", keyword=["quill"], pages=[])
    restored = restore_resource(cast.owner, letter.uid, 2, 1, "A slip")
    assert (restored.version, content(cast, letter)) == (3, first)
    last = letter.revisions.get(version=3)
    assert (last.action, last.note) == ("restore", "Back to version 1.\nA slip")
    assert (found(cast.owner, "wax"), found(cast.owner, "quill")) == (["To the printer"], [])
    assert restore_resource(cast.owner, letter.uid, 3, 1).version == 3


def test_it_needs_the_claim_and_both_versions(cast):
    letter = change(cast.owner, cast.letter(), "Other")
    for access, error in [
        ("teammate", ConflictError),
        ("reader", NotAllowedError),
        ("outsider", NotFoundError),
    ]:
        with pytest.raises(error):
            restore_resource(getattr(cast, access), letter.uid, 2, 1)
    with pytest.raises(StaleError):
        restore_resource(cast.owner, letter.uid, 1, 1)
    assert places(restore_resource, cast.owner, letter.uid, 2, 3) == [("to", None)]


def test_a_published_record_never_becomes_incomplete(cast):
    letter = change(cast.owner, cast.record("Letter", "Untitled", incomplete=True), title="A title")
    assert restore_resource(cast.owner, letter.uid, 2, 1).incomplete
    restore_resource(cast.owner, letter.uid, 3, 2)
    transition_resource(cast.owner, letter.uid, "in-curation")
    transition_resource(cast.curator, letter.uid, "published")
    claim_resource(cast.curator, letter.uid)
    assert places(restore_resource, cast.curator, letter.uid, 6, 1) == [("title", None)]


def test_it_obeys_todays_model(cast):
    letter = change(cast.owner, cast.letter(keyword=["a", "b"], pages=2), keyword=["a"], pages=[])
    limited = Cardinality.objects.filter(property__name="keyword")
    limited.update(max=1)
    new_model_version(cast)
    assert places(restore_resource, cast.owner, letter.uid, 2, 1) == [("keyword", None)]

    limited.update(max=None)
    drop_field(cast, "Letter", "pages")
    restored = restore_resource(cast.owner, letter.uid, 2, 1)
    assert [stray.property.name for stray in read_record(cast.owner, restored).strays] == ["pages"]


def test_a_link_whose_target_has_changed_its_class_is_refused(cast):
    archive = cast.record("Archive", "Vault")
    letter = change(cast.owner, cast.letter(keeper=archive.uid), keeper=[])
    update_resource(cast.owner, archive.uid, 1, Submission(class_key="letters:Person"))
    [fault] = faults(restore_resource, cast.owner, letter.uid, 2, 1)
    assert fault.message == '"Vault" is now of the type Person, which this field does not take.'


def test_the_curators_note_is_the_curators_and_a_restriction_is_never_lifted(cast):
    letter = cast.letter()
    share_resource(cast.owner, letter.uid)
    claim_resource(cast.curator, letter.uid)
    update_resource(cast.curator, letter.uid, 1, Submission("Other", restricted=True, curator_note="Check"))
    share_resource(cast.curator, letter.uid)
    claim_resource(cast.owner, letter.uid)
    restored = restore_resource(cast.owner, letter.uid, 2, 1)
    assert (restored.label, restored.curator_note, restored.restricted) == ("To the printer", "Check", True)
    share_resource(cast.owner, letter.uid)
    claim_resource(cast.curator, letter.uid)
    restored = restore_resource(cast.curator, letter.uid, 3, 1)
    assert (restored.curator_note, restored.restricted) == ("", True)


def test_embedded_records_come_back_from_a_version_and_from_the_bin(db):
    cast = Cast(lab_definition())
    construct = cast.record("Construct", "pX", insert=embedded(gene="actin", tag=embedded(size=3)))
    first = content(cast, construct)
    change(cast.owner, construct, insert=embedded(gene="myosin"))
    restore_resource(cast.owner, construct.uid, 2, 1)
    assert content(cast, construct) == first

    delete_resource(cast.owner, construct.uid)
    OutboxEntry.objects.all().delete()
    undelete_resource(cast.teammate, construct.uid)
    assert content(cast, construct) == first
    live = Resource.objects.filter(deleted_at=None)
    assert sorted(each.label for each in live) == ["Insert", "Tag", "pX"]
    assert {each.resource for each in OutboxEntry.objects.all()} == set(live)
    assert (found(cast.owner, "actin"), texts(rows(construct, "insert")[0].target, "gene")) == (
        ["pX"],
        ["actin"],
    )


def deleted(cast, state):
    letter = cast.letter(state=state)
    access = cast.owner if state == "draft" else cast.curator
    claim_resource(access, letter.uid)
    return delete_resource(access, letter.uid)


@pytest.mark.parametrize(
    ("state", "publish", "after"),
    [
        ("draft", True, "draft"),
        ("in-curation", False, "in-curation"),
        ("withdrawn", True, "withdrawn"),
        ("published", False, "in-curation"),
        ("published", True, "published"),
    ],
)
def test_a_record_goes_public_again_only_when_asked_to(cast, state, publish, after):
    back = undelete_resource(cast.curator, deleted(cast, state).uid, publish=publish)
    assert (back.state.key, back.owner, back.deleted_at) == (after, None, None)
    assert bool(found(cast.outsider, "printer")) == (after == "published")


def test_only_a_role_that_could_have_deleted_it_brings_it_back(cast):
    draft, published = deleted(cast, "draft"), deleted(cast, "published")
    for access, resource, error in [
        (cast.reader, draft, NotAllowedError),
        (cast.owner, published, NotAllowedError),
        (cast.outsider, published, NotFoundError),
        (Cast(lab_definition()).admin, draft, NotFoundError),
    ]:
        with pytest.raises(error):
            undelete_resource(access, resource.uid)
    undelete_resource(cast.teammate, draft.uid, 2)
    with pytest.raises(ConflictError, match="not in the bin"):
        undelete_resource(cast.teammate, draft.uid)

    Transition.objects.filter(target__key="published").update(role=Role.ADMIN)
    new_model_version(cast)
    with pytest.raises(NotAllowedError, match="publish"):
        undelete_resource(cast.curator, published.uid, publish=True)
