"""Simultaneous writes, each from a thread with a database connection of its own."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from ontology.iris import new_id
from sweet.accounts.models import User
from sweet.resources import outbox
from sweet.resources.content import Submission
from sweet.resources.errors import StaleError
from sweet.resources.models import Resource
from sweet.resources.operations import (
    claim_resource,
    create_resource,
    share_resource,
    transition_resource,
    update_resource,
)
from tests.cast import given
from workflow.access import Access
from workflow.models import Role
from workflow.rules import ConflictError, NotAllowedError, RefusedError

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def _no_worker(monkeypatch):
    monkeypatch.setattr(outbox, "wake_worker", lambda: None)


def together(*calls):
    """What each call returned, or the refusal that it raised."""
    start = Barrier(len(calls), timeout=60)

    def run(call):
        try:
            connection.ensure_connection()
            start.wait()
            return call()
        except RefusedError as refusal:
            return refusal
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


def kinds(results):
    return Counter(map(type, results))


def test_of_twenty_claims_exactly_one_wins(cast):
    letter = share_resource(cast.owner, cast.letter().uid)
    editors = [Access(cast.project, User.objects.create_user(f"e{n}").pk, Role.EDITOR) for n in range(20)]
    results = together(*(partial(claim_resource, editor, letter.uid) for editor in editors))
    assert kinds(results) == {Resource: 1, ConflictError: 19}
    [winner] = [n for n, result in enumerate(results) if isinstance(result, Resource)]
    assert Resource.objects.get().owner_id == editors[winner].user_id
    assert {str(each) for each in results if each is not results[winner]} == {
        f"e{winner} has claimed this record."
    }


def test_of_saves_from_one_version_exactly_one_is_stored_whole(cast):
    letter = cast.letter()
    saves = [Submission(f"Save {n}", given(title=f"Save {n}")) for n in range(8)]
    results = together(*(partial(update_resource, cast.owner, letter.uid, 1, save) for save in saves))
    assert kinds(results) == {Resource: 1, StaleError: 7}
    letter.refresh_from_db()
    assert letter in results
    assert (letter.version, letter.revisions.count()) == (2, 2)
    assert [value.data["text"] for value in letter.values.all()] == [letter.label]


def test_a_double_click_creates_one_record(cast):
    create = partial(create_resource, cast.owner, "letters:Person", Submission("Ada"), new_id())
    assert together(*[create] * 4) == [Resource.objects.get()] * 4


def test_a_claim_never_survives_a_transition(cast):
    for _ in range(5):
        letter = share_resource(cast.owner, cast.letter().uid)
        claimed, moved = together(
            partial(claim_resource, cast.teammate, letter.uid),
            partial(transition_resource, cast.owner, letter.uid, "in-curation"),
        )
        letter.refresh_from_db()
        assert (type(claimed), type(moved), letter.state.key, letter.owner_id) in [
            (Resource, ConflictError, "draft", cast.teammate.user_id),
            (NotAllowedError, Resource, "in-curation", None),
        ]


def test_records_can_link_to_each_other_at_once(cast):
    ada, bea = cast.letter("Ada"), cast.letter("Bea")

    def link(source, target):
        text = f'<text><a class="salsah-link" href="{target.iri_in(cast.project)}">other</a></text>'
        return update_resource(cast.owner, source.uid, 1, Submission(values=given(text=text)))

    assert together(partial(link, ada, bea), partial(link, bea, ada)) == [ada, bea]
