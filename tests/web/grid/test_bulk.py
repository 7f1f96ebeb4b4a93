"""Bulk actions, from the grid's form to the page with the result."""

from datetime import timedelta

import pytest
from django.db import OperationalError, transaction
from django.utils import timezone

from sweet.celery import BULK_TASK, app
from sweet.resources import tasks
from sweet.resources.models import BulkRun, Resource, Revision
from sweet.resources.operations import bulk, bulk_steps, claim_resource, delete_resource, share_resource
from tests.cast import Cast
from tests.model import letters_definition
from tests.resources.records import change, text_link
from tests.web.grid.pages import address, choose_provider, labels, link, post, show, ticks, words
from tests.web.pages import dom, text_of, url
from workflow.models import Membership, State

PUBLISH, SEND = "published:Publish", "in-curation:Send to curation"


def left_out(response):
    return {words(row[0]): words(row[1]) for row in dom(response).xpath("//tbody/tr")}


def work_off():
    while BulkRun.objects.filter(status="running").exists():
        tasks.run_bulk_actions()


@pytest.fixture
def long_run(cast, owner, monkeypatch):
    """The address of a run that sends three records to curation, one in each turn of the worker."""
    monkeypatch.setattr(bulk, "AT_ONCE", 1)
    monkeypatch.setattr(bulk_steps, "TURN_SECONDS", 0)
    for label in "ABC":
        cast.person(label)
    run = address(post(owner, show(owner, cast, "size=1"), action=SEND, all="1"))
    owner.post(run)
    return run


def test_publish_200_ticked_records_of_which_one_is_claimed_and_one_incomplete(cast, as_user):
    records = [cast.person(f"Person {number}") for number in range(200)]
    waiting = State.objects.get(project=cast.project, key="in-curation")
    Resource.objects.update(state=waiting, owner=None)
    claim_resource(cast.admin, records[7].uid)
    Resource.objects.filter(pk=records[99].pk).update(incomplete=True)
    curator = as_user("curator")
    page = show(curator, cast, "size=200")
    question = post(curator, page, action=PUBLISH, record=ticks(page))
    assert "2 records will be left out" in text_of(question)
    progress = curator.post(address(question), {"comment": "Checked"}, follow=True)
    assert dom(progress).xpath("//progress/@max") == ["200"]
    work_off()
    result = curator.get(address(question))
    assert '198 records have moved to "Published". 2 were left out.' in text_of(result)
    assert left_out(result) == {
        "Person 7": "admin has claimed this record.",
        "Person 99": "This record is incomplete. Fill in its required fields first.",
    }
    assert Resource.objects.filter(state__key="published").count() == 198
    assert Revision.objects.filter(note="Checked", state="published").count() == 198
    assert link(show(curator, cast), "See its result") == address(question)


def test_claim_and_share_act_at_once_on_the_versions_that_were_seen(cast, owner, as_user):
    _, changed, deleted = (cast.person(label) for label in ("Same", "Changed", "Deleted"))
    page = show(owner, cast, "state=draft")
    change(cast.owner, changed, keyword="new")
    delete_resource(cast.owner, deleted.uid)
    reasons = left_out(post(owner, page, action="share", record=ticks(page)))
    assert list(reasons) == ["Changed", "Deleted"]
    assert "has changed since" in reasons["Changed"]
    assert "has been deleted" in reasons["Deleted"]

    teammate = as_user("teammate")
    page = show(teammate, cast, "q=same")
    done = post(teammate, page, action="claim", record=ticks(page))
    assert address(done) == url(cast, "records/?q=same")
    assert "You have claimed 1 record." in text_of(done)
    assert labels(show(teammate, cast, "owner=me")) == ["Same"]


def test_all_that_match_are_those_that_the_confirmation_counted(cast, owner):
    attic, cellar = cast.record("Archive", "Attic"), cast.record("Archive", "Cellar")
    for label, keeper, genre in (("A", attic, "love"), ("B", attic, "family"), ("C", cellar, "love")):
        cast.letter(label, keeper=keeper.uid, genre=genre)
    cast.letter("D", keeper=attic.uid)
    choose_provider(owner, cast, attic)
    page = show(owner, cast, "size=1&is.letters:genre=private&q=title")
    choose_provider(owner, cast, cellar)
    question = post(owner, page, action=SEND, all="1", record=ticks(page))
    cast.letter("Later", keeper=attic.uid, genre="love")
    for _ in range(2):
        owner.post(address(question))
    assert labels(show(owner, cast, "state=in-curation&provider=all")) == ["A", "B"]
    assert Revision.objects.filter(action="transition").count() == 2


def test_a_transition_is_not_swapped_for_another_with_the_same_target(cast, as_user):
    cast.person("Public", state="published")
    curator = as_user("curator")
    page = show(curator, cast)
    result = curator.post(address(post(curator, page, action=SEND, record=ticks(page))), follow=True)
    assert left_out(result) == {
        "Public": '"Send to curation" does not apply to a record in the state "Published".'
    }


def test_deleting_asks_first_and_says_what_it_affects(cast, as_user):
    ada, bob = cast.person("Ada", state="published"), cast.person("Bob", state="in-curation")
    cast.person("Unclaimed", state="in-curation")
    cast.letter("Mention", text=text_link(ada.uid))
    for each in (ada, bob):
        claim_resource(cast.curator, each.uid)
    curator = as_user("curator")
    page = show(curator, cast, "class=letters:Person")
    question = post(curator, page, action="delete", record=ticks(page))
    assert "1 published record goes offline" in text_of(question)
    assert text_of(question, "//*[@id='referred']//a") == "Records that refer to “Ada” Mention"
    assert "1 record will be left out" in text_of(question)
    assert labels(curator.post(address(question), {"cancel": "1"}, follow=True)) == labels(page)
    curator.post(address(question))
    assert not Resource.objects.exclude(deleted_at=None)

    question = post(curator, page, action="delete", record=ticks(page))
    refused = curator.post(address(question), {"comment": "x" * 10_001})
    assert (refused.status_code, len(text_of(refused, "//textarea"))) == (400, 10_001)
    result = curator.post(address(question), {"comment": "Doubles"}, follow=True)
    assert left_out(result) == {"Unclaimed": "Claim this record before you change it."}
    assert Revision.objects.filter(action="delete", note="Doubles").count() == 2


def test_publishing_names_the_linked_records_that_stay_hidden(cast, as_user):
    authors = [cast.person("Draft").uid, cast.person("Along", state="in-curation").uid]
    cast.letter(author=authors, state="in-curation")
    curator = as_user("curator")
    page = show(curator, cast, "state=in-curation")
    assert (
        text_of(post(curator, page, action=PUBLISH, record=ticks(page)), "//*[@id='not-public']//a")
        == "Draft"
    )


def test_requests_that_make_no_sense_are_refused(cast, owner, as_user):
    ada, foreign = cast.person(), Cast(letters_definition("0A02")).person("Foreign")
    page, tick = show(owner, cast), f"{ada.uid}:1"
    for client, fields, message in (
        (owner, {"action": "claim"}, "No record was chosen"),
        (owner, {"action": PUBLISH, "record": tick}, "no such action"),
        (owner, {"action": "share", "record": [f"{foreign.uid}:1", "\0"]}, "not in this project"),
        (owner, {"action": "share", "record": [f"{n}:1" for n in range(1001)]}, "at most 1000"),
        (owner, {"action": "share", "all": "1", "provider": "x"}, "no such provider"),
        (as_user("reader"), {"action": "share", "record": tick}, "does not allow"),
        (as_user("outsider"), {"action": "delete", "all": "1"}, "does not allow"),
    ):
        assert message in text_of(post(client, page, **fields))
    assert not BulkRun.objects.exists()


def test_a_run_needs_no_message_and_does_nothing_twice(cast, owner, long_run):
    assert BULK_TASK in {each["task"] for each in app.conf.beat_schedule.values()}
    tasks.run_bulk_actions()
    assert "1 of 3 done" in owner.get(long_run, headers={"HX-Request": "true"}).content.decode()
    with transaction.atomic():
        # A worker that dies before its commit.
        tasks.run_bulk_actions()
        transaction.set_rollback(True)
    for _ in range(5):
        tasks.run_bulk_actions()
    assert owner.get(long_run, headers={"HX-Request": "true"}).headers["HX-Refresh"] == "true"
    assert "3 records have moved" in text_of(owner.get(long_run))
    assert sorted(Revision.objects.filter(version__gt=1).values_list("label", flat=True)) == ["A", "B", "C"]


def test_a_cancelled_run_names_what_it_did_not_reach(owner, as_user, long_run):
    tasks.run_bulk_actions()
    assert as_user("teammate").post(long_run, {"cancel": "1"}).status_code == 404
    result = owner.post(long_run, {"cancel": "1"}, follow=True)
    tasks.run_bulk_actions()
    assert list(left_out(result)) == ["B", "C"]
    assert Resource.objects.filter(state__key="draft").count() == 2


def test_a_run_follows_a_change_of_role(cast, owner, long_run):
    tasks.run_bulk_actions()
    Membership.objects.filter(user=cast.users["owner"]).update(role=10)
    work_off()
    assert set(left_out(owner.get(long_run)).values()) == {'"Send to curation" needs the role editor.'}


def test_a_busy_database_delays_a_record_and_a_fault_leaves_it_out(owner, long_run, monkeypatch):
    errors, transition = [ValueError(), OperationalError()], bulk_steps.transition_resource

    def failing(*arguments):
        transition(*arguments)
        if errors:
            raise errors.pop()

    monkeypatch.setattr(bulk_steps, "transition_resource", failing)
    work_off()
    assert list(left_out(owner.get(long_run))) == ["A"]
    assert Resource.objects.get(state__key="draft").label == "A"


def test_old_plans_and_results_are_removed(cast):
    ada = share_resource(cast.owner, cast.person().uid)
    runs = [bulk.plan_for_ticked(cast.owner, bulk.Order("claim"), {ada.uid: 1}) for _ in range(2)]
    bulk.start_run(cast.owner, runs[1].uid)
    for days, kept in ((2, [runs[1]]), (31, [])):
        BulkRun.objects.update(touched_at=timezone.now() - timedelta(days=days))
        tasks.remove_old_runs()
        assert list(BulkRun.objects.all()) == kept
