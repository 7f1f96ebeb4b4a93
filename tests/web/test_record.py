"""A record's page, its buttons and its history."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from sweet.resources.content import GivenValue
from sweet.resources.models import Resource, Value
from tests.cast import Cast
from tests.model import letters_definition
from tests.web.pages import buttons, dom, record_url, text_of, url


def test_values_are_shown_as_people_read_them(cast, owner):
    ada = cast.person("Ada")
    letter = cast.letter(author=ada.uid, sent="JULIAN:1582-10-04", genre="love", signed=True, price="1.50")
    response = owner.get(record_url(cast, letter))
    shown = text_of(response, "//dl[@class='values']")
    for expected in ("4 October 1582 (Julian)", "Private › Love", "Yes", "1.50"):
        assert expected in shown
    assert dom(response).xpath("//dd//a[.='Ada']/@href") == [record_url(cast, ada)]


def test_footnote_numbers_run_on_across_values(cast, owner):
    notes = [f'<text><strong>t<footnote content="note {n}"/></strong></text>' for n in "ab"]
    page = dom(owner.get(record_url(cast, cast.letter(text=notes))))
    assert page.xpath("//*[@role='doc-noteref']/text()") == ["1", "2"]
    assert [each.text_content().strip() for each in page.xpath("//*[@role='doc-endnotes']//li")] == [
        "note a",
        "note b",
    ]


def test_what_users_typed_stays_text(cast, owner):
    typed = '"><script>alert(1)</script>'
    letter = cast.letter(
        typed, title=GivenValue(typed, comment=typed), summary=typed, source="javascript:alert(1)"
    )
    for address in (record_url(cast, letter, rest) for rest in ("", "edit/", "history/", "delete/")):
        response = owner.get(address)
        assert typed in text_of(response)
        assert not dom(response).xpath("//script[not(@src or @type)] | //a[starts-with(@href, 'javascript')]")


def test_a_stray_value_is_shown_to_members_only(cast, owner, as_user):
    letter = cast.letter(summary="Leftover", state="published")
    Value.objects.filter(property__name="summary").update(
        property=cast.owner.schema.properties["letters:born"].id
    )
    assert "Leftover" in text_of(owner.get(record_url(cast, letter)), "//section[h2='Stray values']")
    assert "Leftover" not in text_of(as_user("outsider").get(record_url(cast, letter)))


@pytest.mark.parametrize(
    ("user", "state", "expected"),
    [
        ("owner", "draft", {"Edit": True, "Share": True, "Send to curation": True}),
        ("teammate", "draft", {"Send to curation": False}),
        ("admin", "draft", {"Release the claim": True, "Send to curation": False}),
        ("reader", "draft", {}),
        ("owner", "in-curation", {}),
        (
            "curator",
            "in-curation",
            dict.fromkeys(["Claim", "Claim and edit", "Return to Draft", "Publish"], True),
        ),
        ("outsider", "published", {}),
    ],
)
def test_the_page_offers_what_the_user_may_do(cast, as_user, user, state, expected):
    assert buttons(as_user(user).get(record_url(cast, cast.letter(state=state)))) == expected


@pytest.mark.parametrize(
    ("state", "primary"), [("in-curation", ["Publish"]), ("published", []), ("withdrawn", [])]
)
def test_the_next_step_is_the_one_primary_button(cast, as_user, state, primary):
    page = dom(as_user("curator").get(record_url(cast, cast.letter(state=state))))
    assert page.xpath("//main//*[contains(@class, 'primary')]/text()") == primary


def test_an_incomplete_record_says_what_it_lacks(cast, owner):
    response = owner.get(record_url(cast, cast.record("Postcard", "Half", incomplete=True)))
    assert buttons(response)["Send to curation"] is False
    assert "Missing: Title, Sent." in text_of(response) or "Missing: Sent, Title." in text_of(response)


def test_share_claim_and_transition(cast, owner, as_user):
    letter = cast.letter()
    teammate = as_user("teammate")
    owner.post(record_url(cast, letter, "share/"))
    assert teammate.post(record_url(cast, letter, "claim/"), {"edit": 1}).url == record_url(
        cast, letter, "edit/"
    )
    refused = owner.post(record_url(cast, letter, "claim/"), follow=True)
    assert "teammate has claimed" in text_of(refused, "//*[@role='alert']")

    teammate.post(record_url(cast, letter, "transition/"), {"to": "in-curation", "version": 1})
    letter.refresh_from_db()
    assert (letter.state.key, letter.owner) == ("in-curation", None)


@pytest.mark.parametrize("version", [{"version": 1}, {}])
def test_nobody_publishes_a_version_that_they_have_not_seen(cast, as_user, version):
    letter = cast.letter(state="in-curation")
    response = as_user("curator").post(
        record_url(cast, letter, "transition/"), {"to": "published", **version}, follow=True
    )
    assert "has changed since" in text_of(response, "//*[@role='alert']")
    assert Resource.objects.get().state.key == "in-curation"


def test_deleting_warns_and_names_the_records_that_refer_to_it(cast, owner):
    ada = cast.person()
    cast.letter("By field", author=ada.uid)
    cast.letter("By text", text=f'<text><a class="salsah-link" href="{ada.uid}">her</a></text>')
    warning = text_of(owner.get(record_url(cast, ada, "delete/")))
    for expected in ("2 records refer to it", "By field", "By text"):
        assert expected in warning

    owner.post(record_url(cast, ada, "delete/"), {"version": 1})
    assert owner.get(record_url(cast, ada)).url.endswith(f"/bin/{ada.uid}/")


def test_an_outsider_finds_nothing_that_is_not_public(cast, as_user):
    hidden = cast.person("marker draft")
    shown = cast.person("Shown", state="published")
    cast.letter("marker referrer", author=shown.uid)
    letter = cast.letter(
        state="published",
        author=[hidden.uid, shown.uid],
        contact="marker contact",
        keyword=GivenValue("marker keyword", private=True),
    )
    outsider = as_user("outsider")
    lookup = url(cast, "lookup/records/")
    pages = [url(cast), url(cast, "records/"), record_url(cast, letter), record_url(cast, shown)]
    for address in [
        *pages,
        f"{lookup}?property=letters:author",
        f"{lookup}?id={hidden.uid}",
        f"{lookup}?q=marker",
    ]:
        response = outsider.get(address)
        assert response.status_code == 200
        assert "marker" not in response.content.decode()
    assert not dom(outsider.get(url(cast, "records/?q=marker"))).xpath("//tbody/tr")
    assert outsider.get(record_url(cast, hidden)).status_code == 404
    assert outsider.get(record_url(cast, letter, "history/")).status_code == 403


def test_a_private_project_and_another_projects_record_are_not_found(cast, as_user):
    private = Cast(letters_definition("0A02", public=False))
    letter = private.letter(state="published")
    assert as_user("outsider").get(url(private)).status_code == 404
    assert as_user("owner").get(record_url(cast, letter)).status_code == 404


def test_a_much_cited_record_takes_no_more_queries(cast, owner):
    counts = []
    for referrers in (1, 14):
        ada = cast.person()
        for _ in range(referrers):
            cast.letter(author=ada.uid)
        with CaptureQueriesContext(connection) as queries:
            response = owner.get(record_url(cast, ada))
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 15
    assert len(dom(response).xpath("//*[@class='referrers']/li")) == 10
    everything = dom(response).xpath("//a[.='Show all']/@href")[0]
    assert len(dom(owner.get(everything)).xpath("//tbody/tr")) == 14
