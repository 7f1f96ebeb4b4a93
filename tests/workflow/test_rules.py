"""Every role through every action in every state of the default workflow."""

import pytest
from django.db import transaction

from sweet.resources.content import NewStub, Submission
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.operations import (
    claim_resource,
    create_resource,
    delete_resource,
    share_resource,
    transition_resource,
    update_resource,
)
from tests.remodel import new_model_version
from workflow.access import Access
from workflow.models import Role, Transition
from workflow.rules import ConflictError, IncompleteError, NotAllowedError

STATES = ("draft", "in-curation", "published", "withdrawn")
ACTORS = ("public", "outsider", "reader", "teammate", "curator", "admin")
REFUSALS = {NotFoundError: "?", NotAllowedError: "-", ConflictError: "!"}

# One sign for each of ACTORS (the teammate is an editor): + done, - not allowed, ! conflict, ? not found.
# The columns: nobody holds the claim, the actor does, someone else does. Only those who may claim hold one,
# unless their role was lowered since; the public never does, so there the middle column is like the first.
TABLE = """
draft        claim        ??-+++  ??-+++  ??-!!!
draft        share        ??-!!!  ??++++  ??-!!+
draft        edit         ??-!!!  ??-+++  ??-!!!
draft        delete       ??-!!!  ??-+++  ??-!!!
draft        draft        ??----  ??----  ??----
draft        in-curation  ??-+++  ??-+++  ??-!!!
draft        published    ??----  ??----  ??----
draft        withdrawn    ??----  ??----  ??----
in-curation  claim        ??--++  ??--++  ??--!!
in-curation  share        ??--!!  ??++++  ??--!+
in-curation  edit         ??--!!  ??--++  ??--!!
in-curation  delete       ??--!!  ??--++  ??--!!
in-curation  draft        ??--++  ??--++  ??--!!
in-curation  in-curation  ??----  ??----  ??----
in-curation  published    ??--++  ??--++  ??--!!
in-curation  withdrawn    ??----  ??----  ??----
published    claim        ----++  ----++  ----!!
published    share        ----!!  -+++++  ----!+
published    edit         ----!!  ----++  ----!!
published    delete       ----!!  ----++  ----!!
published    draft        ----++  ----++  ----!!
published    in-curation  ----++  ----++  ----!!
published    published    ------  ------  ------
published    withdrawn    ----++  ----++  ----!!
withdrawn    claim        ??--++  ??--++  ??--!!
withdrawn    share        ??--!!  ??++++  ??--!+
withdrawn    edit         ??--!!  ??--++  ??--!!
withdrawn    delete       ??--!!  ??--++  ??--!!
withdrawn    draft        ??--++  ??--++  ??--!!
withdrawn    in-curation  ??--++  ??--++  ??--!!
withdrawn    published    ??----  ??----  ??----
withdrawn    withdrawn    ??----  ??----  ??----
"""


def actors(cast):
    return [Access(cast.project), *(getattr(cast, name) for name in ACTORS[1:])]


def act(access, resource, action):
    if action in STATES:
        return transition_resource(access, resource.uid, action)
    if action == "edit":
        return update_resource(access, resource.uid, resource.version, Submission("Changed"))
    return {"claim": claim_resource, "share": share_resource, "delete": delete_resource}[action](
        access, resource.uid
    )


def sign(access, resource, action, owner_id):
    row = Resource.objects.filter(pk=resource.pk)
    with transaction.atomic():
        row.update(owner=owner_id)
        before = row.values().get()
        try:
            act(access, resource, action)
        except tuple(REFUSALS) as refusal:
            assert row.values().get() == before
            found = REFUSALS[type(refusal)]
        else:
            found, after = "+", row.get()
            assert after.owner_id == (access.user_id if action in ("claim", "edit") else None)
            assert after.state.key == (action if action in STATES else resource.state.key)
            assert after.version == resource.version + (action not in ("claim", "share"))
        transaction.set_rollback(True)
    return found


@pytest.mark.parametrize("state", STATES)
def test_who_may_do_what(cast, state):
    resource, another = cast.letter(state=state), cast.owner.user_id
    rows = [line.split() for line in TABLE.strip().splitlines() if line.startswith(state)]
    assert len(rows) == 8
    for _state, action, *expected in rows:
        signs = [
            [sign(access, resource, action, owner) for owner in (None, access.user_id, another)]
            for access in actors(cast)
        ]
        assert ["".join(column) for column in zip(*signs, strict=True)] == expected, action


def test_editors_and_above_create(cast):
    for access in actors(cast)[:3]:
        with pytest.raises(NotAllowedError):
            create_resource(access, "letters:Person", Submission("Ada"))
    for access in actors(cast)[3:]:
        resource = create_resource(access, "letters:Person", Submission("Ada"))
        assert (resource.state.key, resource.owner_id) == ("draft", access.user_id)


def test_a_stub_is_told_to_be_saved_though_it_may_require_nothing(cast):
    cast.letter(author=NewStub("letters:Person", "Cy"))
    with pytest.raises(IncompleteError, match=r"is a stub\. Edit it"):
        transition_resource(cast.owner, Resource.objects.get(label="Cy").uid, "in-curation")


def test_an_incomplete_record_enters_neither_curation_nor_publication(cast):
    draft = cast.record("Letter", "Fragment", incomplete=True)
    with pytest.raises(IncompleteError):
        transition_resource(cast.owner, draft.uid, "in-curation")

    letter = claim_resource(cast.curator, cast.letter(state="in-curation").uid)
    emptied = Submission(values={"letters:title": []}, allow_incomplete=True)
    update_resource(cast.curator, letter.uid, letter.version, emptied)
    with pytest.raises(IncompleteError):
        transition_resource(cast.curator, letter.uid, "published")
    assert transition_resource(cast.curator, letter.uid, "draft").state.key == "draft"


def test_the_rules_follow_the_rows_of_the_workflow(cast):
    letter = cast.letter(state="in-curation")
    with pytest.raises(NotAllowedError, match='"In Curation" needs the role curator'):
        claim_resource(cast.teammate, letter.uid)
    Transition.objects.filter(target__key="published").update(role=Role.EDITOR)
    Transition.objects.filter(source__key="published").delete()
    new_model_version(cast)
    claim_resource(cast.teammate, letter.uid)
    transition_resource(cast.teammate, letter.uid, "published")
    with pytest.raises(NotAllowedError, match='"Published" cannot be changed'):
        claim_resource(cast.admin, letter.uid)
