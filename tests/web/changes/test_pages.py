"""The impact, its confirmation, the progress and the log."""

import pytest

from sweet.projects.models import ModelChange
from sweet.projects.remodel import applying, following, propose_change
from tests.projects.remodel.edits import Edit, held
from tests.web.pages import dom, record_url, text_of, url


@pytest.fixture
def admin(cast, client):
    client.force_login(cast.users["admin"])
    return client


def offered(cast, edit, summary="Summaries are dates."):
    row = propose_change(cast.admin, edit.change(summary), edit.assess(), origin=url(cast, "model/"))
    return url(cast, f"model/changes/{row.uid}/")


def confirm(client, address, page=None):
    [seen] = dom(page or client.get(address)).xpath("//input[@name='seen']/@value")
    return client.post(address, {"seen": seen})


def listed(client, address):
    return [each.text_content().strip() for each in dom(client.get(address)).xpath("//tbody//th//a")]


def test_the_impact_names_values_and_links_to_exactly_their_records(cast, admin):
    good, _bad = cast.letter("Good", summary="1850-03-04"), cast.letter("Bad", summary="<b>03/04/1850</b>")
    cast.letter("Untouched")
    address = offered(cast, Edit(cast).retype("summary", "date"))

    page = admin.get(address)

    assert "1850-03-04 → 4 March 1850" in text_of(page, "//*[@data-kind='converted']")
    assert "<b>03/04/1850</b>" in text_of(page, "//*[@data-kind='unconverted']")
    assert "Property Summary Type Text Date" in text_of(page, "//table")
    assert "Entered with Several lines Date box" in text_of(page, "//table")
    assert "The public does not see it" in text_of(page, "//*[@id='strays']")
    links = dom(page).xpath("//main//a[contains(@href, '?change=')]/@href")
    assert [listed(admin, each) for each in links] == [["Bad"], ["Good"], ["Bad", "Good"]]
    assert held(cast, good) == {"summary": ["1850-03-04"]}

    assert confirm(admin, address, page).url == url(cast, "model/")
    assert confirm(admin, address, page).status_code == 302
    cast.project.refresh_from_db()
    assert (held(cast, good), good.version, cast.project.model_version) == (
        {"summary": ["4 March 1850"]},
        2,
        2,
    )
    assert listed(admin, links[0]) == ["Bad"]
    log = text_of(admin.get(url(cast, "model/changes/")))
    assert "Summaries are dates." in log
    assert '1 value of "Summary" in 1 record is converted. admin' in log


def test_a_discarded_change_leaves_nothing(cast, admin):
    cast.letter(summary="x")
    address = offered(cast, Edit(cast).field("Letter", "summary", None))
    assert "Summaries are dates." in text_of(admin.get(url(cast, "model/changes/")), "//*[@id='pending']")

    admin.post(address, {"discard": "1"})

    assert not ModelChange.objects.exists()
    assert "not kept" in text_of(admin.get(address, follow=True), "//body")


def test_a_pending_change_is_assessed_again_on_a_model_that_has_moved_on(cast, admin):
    letter = cast.letter(summary="Blue")
    address = offered(cast, Edit(cast).retype("summary", terms="ink"))
    assert "does not convert" in text_of(admin.get(address))

    Edit(cast).add_term("ink", "blue").apply()

    assert "does not convert" not in text_of(admin.get(address))
    confirm(admin, address)
    cast.project.refresh_from_db()
    assert held(cast, letter) == {"summary": ["Blue"]}


def test_a_pending_change_cannot_overwrite_a_later_one(cast, admin):
    cast.letter(summary="1850")
    address = offered(cast, Edit(cast).retype("summary", "date"))
    page = admin.get(address)
    Edit(cast).prop("summary", labels={"en": "Abstract"}).apply()

    refused = confirm(admin, address, page)

    assert refused.status_code == 409
    assert "has been changed in the meantime" in text_of(refused)
    assert "Apply the change" not in text_of(admin.get(address))


def test_an_effect_that_the_admin_has_not_seen_is_shown_first(cast, admin):
    cast.letter(summary="1850")
    address = offered(cast, Edit(cast).retype("summary", "date"))
    page = admin.get(address)
    cast.letter(summary="some time")

    again = confirm(admin, address, page)

    assert (again.status_code, "some time" in text_of(again)) == (409, True)
    assert confirm(admin, address, again).status_code == 302


def test_a_large_change_shows_its_progress(cast, admin, monkeypatch):
    monkeypatch.setattr(applying, "AT_ONCE", 0)
    monkeypatch.setattr(following, "BATCH", 1)
    cast.letter(summary="1850"), cast.letter(summary="1851")
    address = offered(cast, Edit(cast).retype("summary", "date"))

    assert confirm(admin, address).url == address
    following.take_step(ModelChange.objects.get().pk)
    assert "1 of 2 records have followed" in text_of(admin.get(address))
    while following.take_turn():
        pass
    assert admin.get(address, headers={"HX-Request": "true"}).headers["HX-Refresh"] == "true"


def test_the_log_spells_out_each_difference(cast, admin):
    edit = Edit(cast).field("Person", "born", "1").cls("Person", labels={"en": "Human", "de": "Mensch"})
    row = (
        edit.merge("ink", "red", "black").rename_property("seal", "wax").settings(keywords=("a", "b")).apply()
    )

    page = admin.get(url(cast, f"model/changes/{row.uid}/"))

    assert {" | ".join(cell.text_content() for cell in each) for each in dom(page).xpath("//tbody/tr")} == {
        "Project Letters | Keywords |  | a, b",
        "Class Human | Label (en) | Person | Human",
        "Class Human | Label (de) |  | Mensch",
        'Class Human | Field "Born" | at most 1 | exactly 1',
        'Class Human | Field "Born": place in the form | 0 | ',
        "Property Seal | Internal name | seal | wax",
        "List Ink | Terms below it | Red | ",
        "Term Red | Merged | Red | Black",
    }


def test_the_side_panel_leads_members_to_flagged_records_while_there_are_any(cast, client):
    def links(user, address=""):
        client.force_login(cast.users[user])
        return dom(client.get(url(cast, address))).xpath("//*[@id='side-panel']//a[span='Flagged']")

    cast.letter("Two", keyword=["a", "b"], state="published")
    assert not links("reader")
    Edit(cast).field("Letter", "keyword", "0-1").apply()
    assert not links("outsider")
    [link] = links("reader")
    assert listed(client, link.get("href")) == ["Two"]
    assert [each.get("aria-current") for each in (link, *links("reader", "records/?flagged=1"))] == [
        None,
        "page",
    ]
    Edit(cast).field("Letter", "keyword", "0-n").apply()
    assert not links("reader")


def test_flagged_records_are_marked_listed_and_explained_to_members_only(cast, client):
    letter, _fine = (
        cast.letter("Two", keyword=["a", "b"], state="published"),
        cast.letter(keyword="a", pages=1),
    )
    row = Edit(cast).field("Letter", "keyword", "0-1").field("Letter", "pages", "1").apply()
    client.force_login(cast.users["reader"])

    assert listed(client, url(cast, "records/?flagged=1")) == ["Two"]
    assert "Does not fit" in text_of(client.get(url(cast, "records/")), "//tbody")
    notice = text_of(client.get(record_url(cast, letter)), "//*[@id='misfit']")
    assert '"Pages" needs a value.' in notice
    assert '"Keyword" takes at most 1 value, and has 2.' in notice
    assert client.get(url(cast, "model/changes/")).status_code == 403

    client.force_login(cast.users["outsider"])
    page = text_of(client.get(record_url(cast, letter)))
    assert ("Two" in page, "fit" in page, "Incomplete" in page) == (True, False, False)
    for query in ("flagged=1", f"change={row.uid}"):
        assert client.get(url(cast, f"records/?{query}")).status_code == 400


@pytest.mark.parametrize("part", ["0", "9", "x", "1.1"])
def test_the_grid_says_when_a_change_has_no_such_effect(cast, admin, part):
    row = Edit(cast).settings(longname="Post").apply()

    assert "no such effect" in text_of(admin.get(url(cast, f"records/?change={row.uid}.{part}")))
