"""A large change goes on in the worker, survives its death, and lets editors and other changes through."""

from datetime import timedelta

import pytest

from ontology.models import Project
from sweet.projects.models import ChangedRecord, ModelChange
from sweet.projects.remodel import BusyError, applying, following, rewriting
from sweet.projects.remodel.log import affected_by
from sweet.projects.tasks import run_model_changes
from sweet.resources import search
from sweet.resources.content import Submission
from sweet.resources.models import OutboxEntry, Revision
from sweet.resources.operations import update_resource
from sweet.resources.queries import Selection, select
from sweet.resources.stored import load
from sweet.triplestore.gateway.answers import Answer
from tests.cast import given
from tests.projects.remodel.edits import Edit, held


@pytest.fixture(autouse=True)
def small_is_large(monkeypatch):
    monkeypatch.setattr(applying, "AT_ONCE", 0)
    monkeypatch.setattr(following, "BATCH", 2)


@pytest.fixture
def letters(cast):
    return [cast.letter(summary=f"185{number}") for number in range(5)]


def work():
    while following.take_turn():
        run_model_changes()


def conversions():
    return sorted(Revision.objects.filter(action="remodel").values_list("resource", flat=True))


def test_a_worker_that_dies_in_a_batch_loses_nothing_and_does_nothing_twice(cast, letters, monkeypatch):
    row = Edit(cast).retype("summary", "integer").apply()
    assert (row.status, row.done, row.total, conversions()) == ("running", 0, 5, [])
    following.take_step(row.pk)

    def die(*_arguments):
        raise SystemExit

    with monkeypatch.context() as patch:
        patch.setattr(rewriting.outbox, "enqueue_backlog", die)
        with pytest.raises(SystemExit):
            following.take_step(row.pk)
    row.refresh_from_db()
    assert (row.done, len(conversions())) == (2, 2)

    work()
    row.refresh_from_db()
    assert (row.status, row.done, conversions()) == ("finished", 5, [each.pk for each in letters])
    assert [held(cast, each) for each in letters] == [{"summary": [f"185{n}"]} for n in range(5)]


def test_waiting_finishes_in_this_process(cast, letters):
    assert Edit(cast).retype("summary", "integer").apply(wait=True).status == "finished"
    assert len(conversions()) == 5


def test_an_edit_before_the_records_turn_is_kept(cast, letters):
    Edit(cast).retype("summary", "integer").apply()

    update_resource(cast.owner, letters[4].uid, 1, Submission(values=given(keyword="new")))
    update_resource(cast.owner, letters[3].uid, 1, Submission(values=given(summary=7)))
    work()

    assert held(cast, letters[4]) == {"keyword": ["new"], "summary": ["1854"]}
    assert held(cast, letters[3]) == {"summary": ["7"], "stray": ["1853"]}


def test_a_second_change_waits_only_if_it_touches_a_field_that_is_half_converted(cast, letters):
    Edit(cast).retype("summary", "integer").apply("Summaries are numbers.")

    with pytest.raises(BusyError, match=r'"Summary" are still following .*0 of 5 records'):
        Edit(cast).field("Letter", "summary", "1").apply()
    Edit(cast).prop("summary", labels={"en": "Year"}).field("Letter", "pages", "1").apply()
    work()

    assert (held(cast, letters[0]), letters[0].incomplete) == ({"summary": ["1850"]}, True)
    assert Edit(cast).field("Letter", "summary", "1").assess().harmless


def test_one_damaged_record_does_not_hold_up_the_others(cast, letters):
    letters[1].values.filter(property__name="title").update(data={})
    row = Edit(cast).retype("summary", "integer").apply(wait=True)

    assert (row.status, list(affected_by(row, ChangedRecord.FAILED))) == ("finished", [letters[1].pk])
    assert len(conversions()) == 4


def test_a_private_field_is_hidden_before_any_worker_has_run(cast, client, monkeypatch):
    monkeypatch.setattr("sweet.triplestore.gateway.answer", lambda *_, **__: Answer("text/csv", b""))
    ada = cast.person(state="published")
    cast.letter(summary="Zebras", keyword="public", author=ada.uid, state="published")
    address = f"/projects/{cast.project.shortcode}/sparql?query=ASK{{}}"

    Edit(cast).prop("summary", private=True).prop("author", private=True).apply()

    for selection in (Selection(query="zebras"), Selection(referring_to=ada)):
        assert (select(cast.outsider, selection).count(), select(cast.reader, selection).count()) == (0, 1)
    assert client.get(address).status_code == 503
    work()
    assert select(cast.outsider, Selection(query="public")).count() == 1
    assert client.get(address).status_code == 503
    OutboxEntry.objects.all().delete()
    assert client.get(address).status_code == 200


def test_a_record_that_a_slow_request_wrote_under_the_old_model_is_caught_up(cast):
    letter = cast.letter(summary="Zebras", state="published")
    old = cast.admin.schema
    row = Edit(cast).prop("summary", private=True).apply(wait=True)
    search.index_resource(old, letter, load(old, letter).content)
    assert select(cast.outsider, Selection(query="zebras")).exists()

    assert not following.take_turn()
    ModelChange.objects.filter(pk=row.pk).update(applied_at=row.applied_at - timedelta(minutes=1))
    work()

    assert not select(cast.outsider, Selection(query="zebras")).exists()


def test_the_worker_leaves_a_deleted_project_alone(cast, letters):
    row = Edit(cast).retype("summary", "integer").apply()
    Project.objects.filter(pk=cast.project.pk).update(deleted_at=row.applied_at)

    assert not following.take_turn()
