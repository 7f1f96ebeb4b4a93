"""The landing page and the page of activity."""

from ontology.iris import new_id
from sweet.resources import autosaves
from sweet.resources.content import NewStub, Submission
from sweet.resources.operations import delete_resource, propose_change, transition_resource, update_resource
from tests.web.frame.pages import query_count, switch, texts
from tests.web.pages import dom, text_of, url


def parts(page):
    return dom(page).xpath("//main//*[self::section or @class='stack']/@id")


def listed(page, part):
    return texts(page, f"//*[@id='{part}']//li//a")


def type_into_a_form(cast, access, label):
    opening = autosaves.Opening(new_id(), access.user_id, cast.project.pk)
    autosaves.keep(opening, "letters:Person", label, f"label={label}")


def busy_day(cast, lab):
    cast.record("Instrument", "Pump", lab=lab.uid, maker=NewStub("letters:Person", "Maker"))
    cast.record("Organism", "Newt", state="in-curation", lab=lab.uid)
    returned = cast.record("Organism", "Toad", state="in-curation", lab=lab.uid)
    transition_resource(cast.curator, returned.uid, "draft", comment="Which <b>strain</b>?")
    published = cast.person("Ada", state="published")
    propose_change(cast.owner, published.uid, published.version, Submission("Ada L."), "Fuller name")
    type_into_a_form(cast, cast.owner, "Half a name")


def test_empty_parts_take_no_room(cast, owner):
    page = owner.get(url(cast))
    assert parts(page) == []
    assert "No records yet" in text_of(page)


def test_each_user_sees_their_own_work(cast, labs, as_user):
    busy_day(cast, labs.north)
    pages = {name: as_user(name).get(url(cast)) for name in cast.users}
    assert {name: parts(page) for name, page in pages.items()} == {
        "owner": ["unsaved", "my-providers", "returned", "claimed", "stubs", "activity"],
        "teammate": ["stubs", "activity"],
        "reader": ["activity"],
        "curator": ["my-providers", "waiting", "stubs", "activity"],
        "admin": ["waiting", "stubs", "activity"],
        "outsider": ["changed"],
    }
    own = pages["owner"]
    assert sorted(listed(own, "claimed")) == ["Maker", "Mouse", "Pump", "Scope"]
    assert listed(own, "stubs") == ["Maker"]
    assert listed(own, "returned") == ["Toad"]
    assert "Which <b>strain</b>?" in text_of(own, "//*[@id='returned']")
    assert "Half a name" in text_of(own, "//*[@id='unsaved']")
    assert listed(pages["curator"], "waiting") == ["Newt", "Ada"]
    for hidden in ("Pump", "Maker", "Newt", "Toad", "Mouse", "Half a name", "owner", "curator"):
        assert hidden not in pages["outsider"].content.decode()


def test_my_providers_are_those_worked_for_or_chosen_and_outlast_the_login(cast, labs, as_user):
    mine = "//*[@id='my-providers']//button/span"
    assert texts(as_user("owner").get(url(cast)), mine) == ["Süd lab", "North lab"]
    switch(as_user("owner"), cast, labs.north)
    switch(as_user("reader"), cast, labs.south)
    assert texts(as_user("owner").get(url(cast)), mine) == ["North lab", "Süd lab"]
    assert texts(as_user("reader").get(url(cast)), mine) == ["Süd lab"]


def test_the_page_follows_the_provider_and_says_what_that_leaves_out(cast, labs, owner):
    switch(owner, cast, labs.south)
    page = owner.get(url(cast))
    assert texts(page, "//*[@class='tiles figures']//strong") == ["1", "0", "0", "0"]
    assert listed(page, "claimed") == ["Mouse"]
    assert texts(page, "//*[@id='activity']//tbody//th") == ["Mouse"]
    elsewhere = dom(page).xpath("//*[@id='claimed']/p/a")[0]
    assert elsewhere.text.startswith("One that belongs to another provider")
    assert "Scope" in text_of(owner.get(elsewhere.get("href")))


def test_activity_says_who_did_what_to_which_record(cast, as_user):
    ada, eve = cast.person("Ada"), cast.person("Eve")
    update_resource(cast.owner, ada.uid, 1, Submission("Ada L."))
    delete_resource(cast.owner, eve.uid)
    transition_resource(cast.owner, ada.uid, "in-curation")
    transition_resource(cast.curator, ada.uid, "published")
    reader = as_user("reader")
    for rest in ("", "activity/"):
        rows = dom(reader.get(url(cast, rest))).xpath("//table/tbody/tr")
        assert [[" ".join(cell.text_content().split()) for cell in row[:3]] for row in rows] == [
            ["curator", "Moved to Published", "Ada L."],
            ["owner", "Moved to In Curation", "Ada L."],
            ["owner", "Deleted", "Eve"],
            ["owner", "Edited", "Ada L."],
            ["owner", "Created", "Eve"],
            ["owner", "Created", "Ada L."],
        ]
    assert reader.get(rows[2][2][0].get("href"), follow=True).status_code == 200
    assert as_user("outsider").get(url(cast, "activity/")).status_code == 403


def test_the_page_is_bounded_and_its_cost_is_fixed(cast, labs, as_user):
    clients = [as_user(name) for name in ("owner", "curator", "outsider")]
    switch(clients[0], cast, labs.north)
    busy_day(cast, labs.north)
    few = [query_count(client, url(cast)) for client in clients]
    for _day in range(6):
        busy_day(cast, labs.north)
    assert [query_count(client, url(cast)) for client in clients] == few
    assert max(few) <= 24

    own, curators = (client.get(url(cast)) for client in clients[:2])
    for page, part, count in ((own, "claimed", 8), (own, "returned", 7), (curators, "waiting", 14)):
        assert len(listed(page, part)) == 5
        assert texts(page, f"//*[@id='{part}']//h2/span") == [str(count)]
    assert "Show all unsaved input (7)" in text_of(own)
    assert len(texts(own, "//*[@id='activity']//tbody/tr")) == 10
