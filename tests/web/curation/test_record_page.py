"""What a record's page tells members: notes, provenance, hidden links, backlinks, strays, restriction."""

import pytest

from sweet.resources import operations
from sweet.resources.content import GivenValue, Submission
from sweet.resources.errors import StaleError
from tests.cast import Cast
from tests.lab import embedded, lab_definition
from tests.remodel import drop_field
from tests.resources.records import rows, text_link
from tests.web.curation.pages import press, queries_of, request_of
from tests.web.pages import dom, record_url, text_of
from workflow.rules import ConflictError, NotAllowedError


def alerts(response):
    return text_of(response, "//main//*[@role='alert']")


def test_notes_people_and_comments_are_for_members(cast, as_user):
    letter = cast.letter(state="in-curation")
    operations.transition_resource(cast.curator, letter.uid, "published", comment="marker three")
    operations.claim_resource(cast.admin, letter.uid)
    operations.update_resource(
        cast.admin, letter.uid, 3, Submission(note="marker one", curator_note="marker two")
    )
    response = as_user("reader").get(record_url(cast, letter))
    assert "Note marker one Curator's note marker two" in " ".join(
        dom(response).xpath("//main//dl//text()[normalize-space()]")
    )
    facts = text_of(response, "//*[@class='facts']")
    for expected in (
        "Claimed byadminsince",
        "Moved to Published curator",
        "marker three",
        "Changedadmin",
        "Createdowner",
    ):
        assert expected in facts
    outside = as_user("outsider").get(record_url(cast, letter))
    assert not any(word in text_of(outside) for word in ("marker", "admin", "curator", "owner"))


@pytest.mark.parametrize("state", ["in-curation", "published"])
def test_linked_records_that_are_not_public_are_named(cast, as_user, state):
    by_field, by_text = cast.person("By field"), cast.person("By text", state="withdrawn")
    restricted, gone = cast.person("Restricted", state="published", restricted=True), cast.person("Gone")
    others = [cast.person(state="published").uid, GivenValue(cast.person().uid, private=True)]
    letter = cast.letter(
        state=state, author=[by_field.uid, restricted.uid, gone.uid, *others], text=text_link(by_text.uid)
    )
    operations.delete_resource(cast.owner, gone.uid)
    assert text_of(as_user("curator").get(record_url(cast, letter)), "//*[@id='not-public']//li") == (
        "By field Draft By text Withdrawn Gone Deleted Restricted Members only"
    )
    assert b"By field" not in as_user("outsider").get(record_url(cast, letter)).content


def test_links_of_embedded_records_count_as_their_parents(cast, owner):
    lab = Cast(lab_definition())
    fly = lab.record("Organism", "Fly")
    construct = lab.record("Construct", "pX", state="published", insert=embedded(gene="w", origin=fly.uid))
    assert "Fly" in text_of(owner.get(record_url(lab, construct)), "//*[@id='not-public']")
    assert (
        text_of(owner.get(record_url(lab, fly)), "//*[@class='referrers']")
        == "pX Construct · Origin Published"
    )


def test_backlinks_are_paged_in_both_directions(cast, owner):
    ada = cast.person()
    address = record_url(cast, ada)
    cast.letter("0", text=text_link(ada.uid))
    few = queries_of(owner, address)
    for number in range(1, 22):
        cast.letter(str(number), author=ada.uid)
    assert queries_of(owner, address) == few

    response, seen = owner.get(address), []
    for turn in ("older", "older", "newer", "newer"):
        response = owner.get(address + dom(response).xpath(f"//*[@id='referrers-{turn}']/@hx-get")[0])
        seen.append([int(label) for label in dom(response).xpath("//*[@class='referrers']//a/text()")])
        if seen[-1] == [1, 0]:
            assert (
                text_of(response, "//*[@class='referrers']")
                == "1 Letter · Author Draft 0 Letter · in a text Draft"
            )
    assert seen == [list(range(11, 1, -1)), [1, 0], list(range(11, 1, -1)), list(range(21, 11, -1))]
    assert not dom(response).xpath("//*[@id='referrers-newer']")


def test_a_backlink_names_no_private_field_to_an_outsider(cast, as_user):
    vault = cast.record("Archive", "Vault", state="published")
    cast.letter(state="published", author=vault.uid, keeper=GivenValue(vault.uid, private=True))
    assert "Keeper" in text_of(as_user("reader").get(record_url(cast, vault)), "//*[@class='referrers']")
    assert "Keeper" not in text_of(
        as_user("outsider").get(record_url(cast, vault)), "//*[@class='referrers']"
    )


def test_the_owner_moves_and_removes_stray_values(cast, owner, as_user):
    letter = cast.letter(keyword=["1850-03-04", "Junk"])
    drop_field(cast, "Letter", "keyword")
    assert not dom(as_user("teammate").get(record_url(cast, letter))).xpath("//*[@class='stray-buttons']")
    address = dom(owner.get(record_url(cast, letter))).xpath("//*[@class='stray-buttons']/a/@href")[0]
    assert "has claimed" in alerts(as_user("teammate").get(address, follow=True))
    choice = owner.get(address)
    assert "4 March 1850" in text_of(choice, "//*[@class='option'][label='Sent']")

    page = press(owner, choice, "Move the value", property="letters:sent")
    owner.post(*request_of(page, "Remove"))
    assert alerts(press(owner, page, "Remove")) == ""
    assert (len(rows(letter, "sent")), rows(letter, "keyword")) == (1, [])
    assert "no such stray value" in alerts(owner.get(address, follow=True))


def test_a_curator_restricts_a_record_and_lifts_that(cast, as_user):
    curator, outsider, letter = as_user("curator"), as_user("outsider"), cast.letter(state="published")
    address = record_url(cast, letter)
    press(curator, curator.get(address), "Restrict to members")
    assert outsider.get(address).status_code == 404
    press(curator, curator.get(address), "Lift the restriction")
    assert outsider.get(address).status_code == 200

    with pytest.raises(NotAllowedError):
        operations.restrict_resource(cast.owner, cast.letter().uid, True)
    with pytest.raises(StaleError):
        operations.restrict_resource(cast.curator, letter.uid, True, 3)
    operations.claim_resource(cast.admin, letter.uid)
    with pytest.raises(ConflictError, match="admin has claimed"):
        operations.restrict_resource(cast.curator, letter.uid, True)


@pytest.mark.parametrize(
    ("user", "state", "word", "versions"),
    [
        ("owner", "draft", "Share", 0),
        ("owner", "draft", "Send to curation", 1),
        ("admin", "draft", "Release the claim", 0),
        ("curator", "in-curation", "Claim", 0),
        ("curator", "in-curation", "Send it back", 1),
        ("curator", "published", "Withdraw", 1),
        ("curator", "published", "Restrict to members", 1),
    ],
)
def test_a_double_click_acts_once_and_says_so_once(cast, as_user, user, state, word, versions):
    client, letter = as_user(user), cast.letter(state=state)
    seen = client.get(record_url(cast, letter))
    client.post(*request_of(seen, word))
    response = press(client, seen, word)
    assert (alerts(response), len(dom(response).xpath("//main/*[@role='status']"))) == ("", 1)
    assert letter.revisions.count() == letter.version + versions


@pytest.mark.parametrize(
    ("user", "expected"),
    [
        ("reader", {"history"}),
        ("owner", {"history", "propose", "duplicate"}),
        ("curator", {"history", "propose", "duplicate", "merge"}),
    ],
)
def test_the_page_links_to_what_the_user_may_do(cast, as_user, user, expected):
    address = record_url(cast, cast.letter(state="published"))
    links = dom(as_user(user).get(address)).xpath("//main//a[starts-with(@href, $own)]/@href", own=address)
    assert {link.removeprefix(address).strip("/") for link in links} == expected
