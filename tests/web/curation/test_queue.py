"""The curator's queue, and the page on which a record is reviewed."""

import pytest

from sweet.resources import operations
from sweet.resources.models import Proposal, Resource
from sweet.web.curation import queue
from tests.resources.records import change
from tests.resources.test_proposals import propose
from tests.web.curation.pages import press, queries_of, request_of
from tests.web.pages import dom, record_url, text_of, url


@pytest.fixture
def curator(as_user):
    return as_user("curator")


def listed(response, name="waiting"):
    return dom(response).xpath(f"//*[@id='{name}']/li//a/text()")


def skip(client, response):
    return client.get(dom(response).xpath("//a[.='Skip']/@href")[0], follow=True)


def test_the_oldest_comes_first_with_who_sent_it_and_why(cast, curator, owner):
    late, published = cast.letter("Sent last"), cast.letter("Corrected", state="published")
    first = cast.letter("Sent first", state="in-curation")
    propose(cast.teammate, published, "Other", "A slip of the pen")
    press(
        owner, owner.get(record_url(cast, late)), "Send to", "//*[@id='move-with-comment']", comment="Urgent"
    )
    change(cast.admin, operations.claim_resource(cast.admin, first.uid), summary="Touched since")

    response = curator.get(url(cast, "queue/"))
    assert listed(response) == ["Sent first", "Corrected", "Sent last"]
    for number, words in enumerate([("Claimed by admin",), ("teammate", "A slip"), ("owner", "Urgent")], 1):
        assert all(word in text_of(response, f"//*[@id='waiting']/li[{number}]") for word in words)
    assert listed(owner.get(url(cast, "queue/"))) == []


def test_a_decision_leads_on_past_what_others_have_claimed(cast, curator):
    _one, claimed, _skipped = (
        cast.letter(label, state="in-curation") for label in ("One", "Claimed", "Skipped")
    )
    operations.claim_resource(cast.admin, claimed.uid)
    propose(cast.owner, cast.letter("Proposed", state="published"), summary="New")
    cast.letter("Last", state="in-curation")

    response = press(curator, curator.get(url(cast, "queue/next/"), follow=True), "Publish")
    assert '"One" is now in the state "Published"' in text_of(response)
    assert text_of(response, "//h1") == "Skipped"
    response = press(curator, skip(curator, response), "Accept")
    assert text_of(response, "//h1") == "Last"
    response = press(curator, response, "Send it back", comment="No date")
    assert listed(response) == ["Claimed", "Skipped"]
    assert Proposal.objects.get().status == "accepted"


def test_a_review_shows_what_changed_since_the_record_was_last_published(cast, curator):
    letter = cast.letter(state="in-curation", summary="Kept")
    address = record_url(cast, letter, "review/")
    fields = "//*[@class='diff']/div/@data-field"
    assert dom(curator.get(address)).xpath(fields) == ["label", "letters:title", "letters:summary"]

    for state in ("published", "draft"):
        operations.transition_resource(cast.curator, letter.uid, state)
    letter = change(cast.owner, operations.claim_resource(cast.owner, letter.uid), pages=3)
    change(cast.owner, letter, keyword="seal")
    operations.transition_resource(cast.owner, letter.uid, "in-curation")
    assert dom(curator.get(address)).xpath(fields) == ["letters:keyword", "letters:pages"]


def test_the_editor_sees_why_until_the_record_is_sent_again(cast, curator, owner):
    letter = cast.letter(state="in-curation")
    press(curator, curator.get(record_url(cast, letter)), "Send it back", comment="<b>Date</b> missing")
    response = owner.get(record_url(cast, letter))
    assert "Returned by curator" in text_of(response, "//*[@id='returned']")
    assert text_of(response, "//main//*[contains(@class, 'primary')]") == "Claim and edit"
    assert "<b>Date</b> missing" in text_of(owner.get(url(cast, "queue/")), "//*[@id='returned']")

    change(cast.owner, operations.claim_resource(cast.owner, letter.uid), sent="1850")
    response = owner.get(record_url(cast, letter))
    assert "<b>Date</b> missing" in text_of(response, "//*[@id='returned']")
    assert not dom(press(owner, response, "Send to curation")).xpath("//*[@id='returned']")
    assert listed(owner.get(url(cast, "queue/")), "returned") == []


def test_a_refused_decision_keeps_the_comment(cast, curator):
    letter = cast.letter(state="in-curation")
    seen = curator.get(record_url(cast, letter, "review/"))
    operations.transition_resource(cast.admin, letter.uid, "published")
    response = press(curator, seen, "Send it back", comment="A long thought")
    for expected in ("has changed since", "A long thought", "does not wait"):
        assert expected in text_of(response)
    assert Resource.objects.get().state.key == "published"


def test_publishing_from_the_queue_names_hidden_links_once_after_a_double_click(cast, curator):
    letter = cast.letter(state="in-curation", author=cast.person("Unseen").uid)
    seen = curator.get(record_url(cast, letter, "review/"))
    assert "Unseen" in text_of(seen, "//*[@id='not-public']")
    curator.post(*request_of(seen, "Publish"))
    response = press(curator, seen, "Publish")
    assert text_of(response).count('not yet public: "Unseen"') == 1
    assert not dom(response).xpath("//main//*[@role='alert']")


def test_the_queue_is_paged_and_takes_a_fixed_number_of_queries(cast, curator, monkeypatch):
    monkeypatch.setattr(queue, "A_PAGE", 4)
    counts = []
    for labels in ("a", "bcd"):
        for label in labels:
            cast.letter(label, state="in-curation")
            propose(cast.owner, cast.letter(label.upper(), state="published"), summary="New")
        counts.append(queries_of(curator, url(cast, "queue/")))
    assert counts[0] == counts[1]
    first = curator.get(url(cast, "queue/?after=nonsense"))
    second = curator.get(url(cast, "queue/") + dom(first).xpath("//a[@rel='next']/@href")[0])
    assert listed(first) + listed(second) == list("aAbBcCdD")
    assert curator.get(url(cast, f"queue/?after={'9' * 17}p{'9' * 18}")).status_code == 200


def test_outsiders_have_no_queue(cast, as_user):
    outsider, letter = as_user("outsider"), cast.letter(state="published")
    for address in (url(cast, "queue/"), url(cast, "queue/next/"), record_url(cast, letter, "review/")):
        assert outsider.get(address, follow=True).status_code == 403
