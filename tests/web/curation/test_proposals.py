"""A proposal's page."""

import pytest

from sweet.resources import operations
from sweet.resources.models import Proposal
from tests.resources.records import texts
from tests.resources.test_proposals import edit_live, propose
from tests.web.curation.pages import press, queries_of
from tests.web.pages import dom, record_url, text_of, url


@pytest.fixture
def letter(cast):
    return cast.letter(state="published", summary="Old")


def page_of(cast, proposal, rest=""):
    return record_url(cast, proposal.resource, f"proposals/{proposal.pk}/{rest}")


def test_the_curator_decides_each_conflict(cast, letter, as_user):
    curator = as_user("curator")
    proposal = propose(cast.owner, letter, "Proposed label", summary="Proposed", pages=3)
    edit_live(cast, letter, "Live label", summary="Live")
    link = dom(curator.get(record_url(cast, letter))).xpath("//*[@id='proposals']//a/@href")[0]
    seen = curator.get(link)
    assert dom(seen).xpath("//fieldset/@data-field") == ["label", "letters:summary"]
    assert dom(seen).xpath("//*[@id='changes']//@data-field") == ["letters:pages"]
    assert "Summary: The record has changed here too" in text_of(press(curator, seen, "Accept"))

    response = press(
        curator, seen, "Accept", **{"field-label": "record", "field-letters:summary": "proposal"}
    )
    assert response.redirect_chain == [(record_url(cast, letter), 302)]
    assert (text_of(response, "//h1"), texts(letter, "summary")) == ("Live label", ["Proposed"])
    assert "Accepted by curator" in text_of(curator.get(page_of(cast, proposal)))


def test_the_author_sees_why_it_came_back_and_withdraws_it(cast, letter, as_user, owner):
    curator, proposal = as_user("curator"), propose(cast.owner, letter, summary="Typed")
    press(curator, curator.get(page_of(cast, proposal)), "Send it back", comment="Which source?")
    assert "Which source?" in text_of(owner.get(record_url(cast, letter)), "//*[@id='proposals']")
    seen = owner.get(page_of(cast, proposal))
    assert "Which source?" in text_of(seen, "//*[@id='returned']")
    assert dom(seen).xpath("//a[.='Amend']/@href") == [record_url(cast, letter, "propose/")]
    assert not dom(seen).xpath("//button[.='Accept']")

    press(owner, seen, "Withdraw")
    response = press(owner, seen, "Withdraw")
    assert not dom(response).xpath("//main//*[@role='alert']")
    assert "Typed" in text_of(response, "//*[@id='changes']")
    assert Proposal.objects.get().status == "withdrawn"


def test_the_author_still_finds_a_proposal_for_a_deleted_record(cast, letter, owner):
    propose(cast.owner, letter, summary="Typed")
    operations.claim_resource(cast.curator, letter.uid)
    operations.delete_resource(cast.curator, letter.uid)
    response = owner.get(dom(owner.get(url(cast, "queue/"))).xpath("//*[@id='sent']//a/@href")[0])
    assert "Typed" in text_of(response)
    assert "has been deleted" in text_of(response)


def test_hidden_records_that_a_proposal_links_to_are_named(cast, letter, as_user):
    proposal = propose(
        cast.owner, letter, author=[cast.person("Unseen").uid, cast.person(state="published").uid]
    )
    assert (
        text_of(as_user("curator").get(page_of(cast, proposal)), "//*[@id='not-public']//li")
        == "Unseen Draft"
    )


def test_outsiders_see_nothing_of_proposals(cast, letter, as_user):
    outsider, proposal = (
        as_user("outsider"),
        propose(cast.owner, letter, "marker", "marker", summary="marker"),
    )
    assert "propos" not in text_of(outsider.get(record_url(cast, letter))).lower()
    assert not dom(outsider.get(url(cast, "records/?q=marker"))).xpath("//tbody/tr")
    assert outsider.get(page_of(cast, proposal)).status_code == 404
    for action in ("accept/", "return/", "withdraw/"):
        assert outsider.post(page_of(cast, proposal, action), {"edition": 1, "version": 3}).status_code == 404


def test_a_proposal_is_found_only_under_its_own_record(cast, letter, owner):
    proposal = propose(cast.owner, letter, "Other")
    for address in (f"proposals/{proposal.pk}/", f"proposals/{'9' * 30}/"):
        assert owner.get(record_url(cast, cast.letter(), address)).status_code == 404


def test_a_larger_proposal_takes_no_more_queries(cast, letter, as_user):
    curator, counts = as_user("curator"), []
    for number in (1, 6):
        proposal = propose(cast.owner, letter, author=[cast.person().uid for _ in range(number)])
        counts.append(queries_of(curator, page_of(cast, proposal)))
    assert counts[0] == counts[1]
