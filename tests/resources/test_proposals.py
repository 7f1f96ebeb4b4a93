"""Proposing a correction, and deciding on it."""

from datetime import timedelta
from functools import partial

import pytest
from django.utils import timezone

from sweet.resources import operations, outbox
from sweet.resources.content import GivenValue, NewStub, Submission
from sweet.resources.errors import NotFoundError, StaleError
from sweet.resources.files.attaching import remove_abandoned_uploads
from sweet.resources.files.reading import find_file
from sweet.resources.models import OutboxEntry, Proposal, Resource, StoredFile
from sweet.resources.operations.propose import NoChangeError
from sweet.resources.queries import awaiting_review, own_proposal, proposed_content, returned_to
from sweet.resources.queries.proposals import find_proposal, overlay_of
from tests.cast import Cast, given
from tests.collection import Collection, key_of
from tests.lab import embedded, lab_definition
from tests.resources.records import change, places, rows, texts
from tests.resources.test_concurrency import together
from workflow.rules import ConflictError, NotAllowedError


def propose(access, resource, label=None, comment="", **values):
    resource.refresh_from_db()
    submission = Submission(label, given(**values))
    return operations.propose_change(access, resource.uid, resource.version, submission, comment)


def accept(access, proposal, **choices):
    resource = Resource.objects.get(pk=proposal.resource_id)
    choices = {f"letters:{name}": taken for name, taken in choices.items()}
    return operations.accept_proposal(
        access, resource.uid, proposal.pk, proposal.edition, resource.version, choices
    )


def send_back(access, proposal, comment="Give a source"):
    return operations.return_proposal(access, proposal.resource.uid, proposal.pk, proposal.edition, comment)


def edit_live(cast, resource, label=None, **values):
    change(cast.admin, operations.claim_resource(cast.admin, resource.uid), label, **values)
    operations.share_resource(cast.admin, resource.uid)


@pytest.fixture
def letter(cast):
    return cast.letter(state="published", summary="Old", keyword="ink")


def test_a_proposal_changes_nothing_until_it_is_accepted_in_its_authors_name(cast, letter):
    OutboxEntry.objects.all().delete()
    proposal = propose(cast.teammate, letter, "Better", "From the original", summary="New")
    letter.refresh_from_db()
    assert (letter.label, letter.version, texts(letter, "summary")) == ("To the printer", 3, ["Old"])
    assert not OutboxEntry.objects.exists()

    for _click in range(2):
        accept(cast.curator, proposal)
    letter.refresh_from_db()
    assert (letter.label, letter.version, letter.state.key, letter.owner) == ("Better", 4, "published", None)
    revision = letter.revisions.get(version=4)
    assert (revision.action, revision.author.username) == ("accept", "teammate")
    assert revision.note == "From the original\nAccepted by curator."
    assert [(row.data["text"], row.author.username) for row in rows(letter, "summary")] == [
        ("New", "teammate")
    ]
    assert rows(letter, "keyword")[0].author.username == "owner"
    assert OutboxEntry.objects.filter(resource=letter).exists()
    assert own_proposal(cast.teammate, letter) is None


def test_who_may_propose_and_for_what(cast, letter):
    for access in (cast.reader, cast.outsider):
        with pytest.raises(NotAllowedError):
            propose(access, letter, "Mine")
    for state in ("draft", "in-curation", "withdrawn"):
        with pytest.raises(ConflictError, match="published"):
            propose(cast.owner, cast.letter(state=state), "Mine")
    with pytest.raises(StaleError):
        operations.propose_change(cast.owner, letter.uid, 1, Submission("Mine"))
    operations.claim_resource(cast.admin, letter.uid)
    assert propose(cast.owner, letter, "Mine").pk != propose(cast.curator, letter, "Mine").pk


def test_a_proposal_is_valid_complete_and_a_change(cast, letter):
    assert places(propose, cast.owner, letter, pages="many") == [("pages", 0)]
    lacking = Submission(values=given(title=[]), allow_incomplete=True)
    assert places(operations.propose_change, cast.owner, letter.uid, 3, lacking) == [("title", None)]
    with pytest.raises(NoChangeError, match="nothing to propose"):
        propose(cast.owner, letter, summary="Old")
    assert not Proposal.objects.exists()


def test_an_amendment_builds_on_the_proposal_and_needs_a_fresh_look(cast, letter):
    seen = propose(cast.owner, letter, comment="Why", summary="New")
    assert propose(cast.owner, letter, comment="Why", summary="New").edition == 1
    amended = propose(cast.owner, letter, keyword="paper")
    assert (Proposal.objects.get().edition, amended.note) == (2, "Why")
    for decide in (accept, send_back):
        with pytest.raises(StaleError, match="changed the proposal"):
            decide(cast.curator, seen)
    accept(cast.curator, amended)
    assert (texts(letter, "summary"), texts(letter, "keyword")) == (["New"], ["paper"])


def test_later_changes_to_other_fields_stay(cast, letter):
    proposal = propose(cast.owner, letter, summary="New", pages=2)
    edit_live(cast, letter, "Renamed", keyword=[], pages=2)
    assert proposed_content(cast.owner, proposal).label == "Renamed"
    with pytest.raises(StaleError):
        operations.accept_proposal(cast.curator, letter.uid, proposal.pk, 1, 3)
    accept(cast.curator, proposal)
    letter.refresh_from_db()
    assert (letter.label, texts(letter, "keyword"), texts(letter, "summary")) == ("Renamed", [], ["New"])
    assert len(rows(letter, "pages")) == 1


@pytest.mark.parametrize(("taken", "expected"), [(True, "Proposed"), (False, "Live")])
def test_a_field_that_both_changed_needs_a_choice_even_after_an_amendment(cast, letter, taken, expected):
    proposal = propose(cast.owner, letter, summary="Proposed")
    edit_live(cast, letter, summary="Live")
    assert places(accept, cast.curator, proposal) == [("summary", None)]
    proposal = propose(cast.owner, letter, keyword="paper")
    assert overlay_of(cast.curator, proposal).conflicts == {"letters:summary"}
    accept(cast.curator, proposal, summary=taken)
    assert (texts(letter, "summary"), texts(letter, "keyword")) == ([expected], ["paper"])


def test_only_a_curator_decides_and_not_against_a_claim(cast, letter):
    proposal = propose(cast.owner, letter, "Better")
    for decide in (accept, send_back):
        for access in (cast.owner, cast.reader):
            with pytest.raises(NotAllowedError):
                decide(access, proposal)
        with pytest.raises(NotFoundError):
            decide(cast.outsider, proposal)
    operations.claim_resource(cast.admin, letter.uid)
    with pytest.raises(ConflictError, match="admin has claimed"):
        accept(cast.curator, proposal)
    accept(cast.admin, proposal)
    assert Resource.objects.get().owner.username == "admin"
    with pytest.raises(ConflictError, match="admin has already accepted"):
        send_back(cast.curator, proposal)


def test_a_returned_proposal_is_amended_or_withdrawn(cast, letter):
    proposal = propose(cast.owner, letter, "Better")
    assert places(send_back, cast.curator, proposal, " ") == [("comment", None)]
    send_back(cast.curator, proposal)
    assert [(each.who.username, each.comment, each.is_proposal) for each in returned_to(cast.owner)] == [
        ("curator", "Give a source", True)
    ]
    assert awaiting_review(cast.curator) == returned_to(cast.teammate) == []

    propose(cast.owner, letter, comment="It is on the envelope")
    assert returned_to(cast.owner) == []
    assert [each.comment for each in awaiting_review(cast.curator)] == ["It is on the envelope"]

    with pytest.raises(NotAllowedError):
        operations.withdraw_proposal(cast.admin, letter.uid, proposal.pk)
    operations.withdraw_proposal(cast.owner, letter.uid, proposal.pk)
    assert awaiting_review(cast.curator) == []
    assert propose(cast.owner, letter, summary="Anew").label == "To the printer"


def test_a_proposal_outlasts_withdrawal_and_deletion(cast, letter):
    proposal = propose(cast.owner, letter, "Better")
    operations.transition_resource(cast.curator, letter.uid, "withdrawn")
    operations.claim_resource(cast.curator, letter.uid)
    operations.delete_resource(cast.curator, letter.uid)
    assert awaiting_review(cast.curator) == []
    assert proposed_content(cast.owner, find_proposal(cast.owner, letter.uid, proposal.pk)).label == "Better"
    with pytest.raises(ConflictError, match="deleted"):
        accept(cast.curator, proposal)

    operations.undelete_resource(cast.curator, letter.uid)
    accept(cast.curator, proposal)
    letter.refresh_from_db()
    assert (letter.label, letter.state.key) == ("Better", "withdrawn")


def test_stubs_are_made_with_the_proposal_and_only_once(cast, letter):
    for _click in range(2):
        proposal = propose(cast.owner, letter, author=GivenValue(NewStub("letters:Person", "Odile")))
    stub = Resource.objects.get(stub=True)
    assert (stub.label, stub.incoming.count(), proposal.edition) == ("Odile", 0, 1)
    accept(cast.curator, proposal)
    assert [row.target for row in rows(letter, "author")] == [stub]


def test_embedded_records_appear_only_when_accepted(db):
    cast = Cast(lab_definition())
    construct = cast.record("Construct", "pX", state="published", insert=embedded(gene="lacZ"))
    proposal = propose(
        cast.owner, construct, insert=embedded(uuid=rows(construct, "insert")[0].uuid, gene="gfp")
    )
    inner = construct.embedded.get()
    assert texts(inner, "gene") == ["lacZ"]
    accept(cast.curator, proposal)
    assert texts(construct.embedded.get(pk=inner.pk), "gene") == ["gfp"]


def test_a_proposed_file_is_kept_but_not_public(db):
    cast = Collection()
    photo = cast.holding(cast.upload().uid, state="published")
    upload = cast.upload().uid
    submission = Submission(values={key_of("Photo"): [GivenValue(upload)]})
    proposal = operations.propose_change(cast.owner, photo.uid, photo.version, submission)
    StoredFile.objects.update(uploaded_at=timezone.now() - timedelta(days=30))
    remove_abandoned_uploads()
    assert find_file(cast.curator, upload).uid == upload
    with pytest.raises(NotFoundError):
        find_file(cast.outsider, upload)
    accept(cast.curator, proposal)
    assert find_file(cast.outsider, upload).uid == upload


@pytest.mark.django_db(transaction=True)
def test_of_simultaneous_decisions_one_counts(cast, monkeypatch):
    monkeypatch.setattr(outbox, "wake_worker", lambda: None)
    letter = cast.letter(state="published")
    proposal = propose(cast.owner, letter, "Better")
    named = (letter.uid, proposal.pk)
    outcomes = together(
        partial(operations.accept_proposal, cast.curator, *named, 1, 3),
        partial(operations.accept_proposal, cast.admin, *named, 1, 3),
        partial(operations.withdraw_proposal, cast.owner, *named),
    )
    (winner,) = (each for each in outcomes if not isinstance(each, ConflictError))
    assert Resource.objects.get().version == {"accepted": 4, "withdrawn": 3}[winner.status]
