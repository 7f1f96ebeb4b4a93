"""The side panel, the breadcrumb, and choosing a provider."""

from dataclasses import replace

from ontology.models import ResourceClass
from sweet.resources.content import GivenValue
from sweet.resources.operations import delete_resource
from sweet.resources.queries import tallies
from tests.cast import Cast
from tests.lab import lab_definition
from tests.remodel import new_model_version
from tests.web.frame.pages import crumbs, places, query_count, switch, texts, types
from tests.web.pages import record_url, text_of, url

AGENTS = "People and organisations"


def offered(client, cast, **query):
    answer = client.get(url(cast, "lookup/providers/"), query).json()
    return [each["label"] for each in answer["results"]], answer["more"]


def test_with_no_provider_people_and_organisations_stand_apart(cast, labs, owner):
    page = owner.get(url(cast))
    assert types(page, "Types") == {"Construct": 0, "Instrument": 2, "Organism": 1, "Protocol": 0}
    assert types(page, AGENTS) == {"Lab": 2, "Person": 0}
    assert crumbs(page) == []


def test_types_counts_and_breadcrumb_follow_the_provider(cast, labs, owner):
    assert switch(owner, cast, labs.north).url == url(cast)
    page = owner.get(url(cast))
    assert types(page, "Types") == {"Construct": 0, "Instrument": 2, "Organism": 0, "Protocol": 0}
    assert types(page, AGENTS) == {}
    trails = {
        url(cast): ["North lab"],
        url(cast, "records/?class=letters:Instrument"): ["North lab", "Instrument"],
        url(cast, "records/?class=letters:Instrument&provider=all"): ["Instrument"],
        url(cast, "records/?class=letters:Person"): ["Person"],
        url(cast, "new/letters:Organism/"): ["North lab", "Organism", "New"],
        record_url(cast, labs.oven): ["North lab", "Instrument", "Oven"],
        record_url(cast, labs.mouse): ["Organism", "Mouse"],
    }
    assert {address: crumbs(owner.get(address)) for address in trails} == trails

    switch(owner, cast, None)
    assert types(owner.get(url(cast)), "Types")["Organism"] == 1


def test_switching_stays_on_the_grid_of_a_type_that_providers_have(cast, labs, owner):
    grid = url(cast, "records/?class=letters%3AOrganism")
    assert switch(owner, cast, labs.south, **{"class": "letters:Organism"}).url == grid
    assert switch(owner, cast, labs.south, **{"class": "letters:Person"}).url == url(cast)


def test_a_providers_page_offers_to_switch_to_it(cast, labs, owner):
    offer = "//*[@class='provider-offer']/button"
    assert texts(owner.get(record_url(cast, labs.north)), offer) == ["Switch to this provider"]
    switch(owner, cast, labs.north)
    assert not texts(owner.get(record_url(cast, labs.north)), offer)
    assert not texts(owner.get(record_url(cast, labs.oven)), offer)


def test_only_a_provider_that_the_user_sees_can_be_chosen(cast, labs, as_user):
    hidden = cast.record("Lab", "Hidden lab")
    foreign = Cast(lab_definition("0B02")).record("Lab", "Foreign lab", state="published")
    outsider = as_user("outsider")
    switch(outsider, cast, labs.north)
    for wrong in (hidden, foreign, labs.oven):
        page = outsider.get(switch(outsider, cast, wrong).url)
        assert "There is no such provider" in text_of(page)
        assert crumbs(page) == ["North lab"]
    assert offered(outsider, cast, q="lab") == (["North lab", "Süd lab"], False)


def test_an_outsider_learns_nothing_of_drafts_or_private_links(cast, labs, as_user):
    quiet = cast.record("Organism", "Rat", state="published", lab=GivenValue(labs.north.uid, private=True))
    outsider = as_user("outsider")
    switch(outsider, cast, labs.north)
    page = outsider.get(record_url(cast, quiet))
    assert types(page, "Types") == {"Construct": 0, "Instrument": 1, "Organism": 0, "Protocol": 0}
    assert crumbs(page) == ["Organism", "Rat"]


def test_a_deleted_provider_is_no_longer_the_context(cast, owner):
    lab = cast.record("Lab", "Closing lab")
    switch(owner, cast, lab)
    delete_resource(cast.owner, lab.uid)
    assert types(owner.get(url(cast)), AGENTS) == {"Lab": 0, "Person": 0}


def test_providers_are_searched_and_paged_with_recent_ones_first(cast, labs, as_user):
    names = [f"Annex {number}" for number in range(1, 23)]
    for name in names:
        cast.record("Lab", name)
    reader = as_user("reader")
    assert offered(reader, cast, q="sud") == (["Süd lab"], False)
    assert offered(reader, cast, q='"% AND\x00') == ([], False)
    switch(reader, cast, labs.south)
    assert offered(reader, cast) == (["All providers", "Süd lab", *names[:20]], True)
    assert offered(reader, cast, offset=22) == ([*names[20:], "North lab"], False)


def test_a_project_without_providers_shows_none_of_this(cast, owner):
    model = lab_definition("0B02")
    plain = replace(
        model,
        classes=tuple(replace(each, provider=False) for each in model.classes),
        properties=tuple(replace(each, provider_link=False) for each in model.properties),
    )
    page = owner.get(url(Cast(plain)))
    assert "provider" not in text_of(page, "//body").lower()
    assert "Person" in types(page, "Types")


def test_each_role_is_led_to_its_own_places(cast, as_user):
    first, editing = ["Overview", "All records"], "Claimed by me"
    further = ["Providers", "Stubs", "Bin", "Glossary"]
    taking, administering = ["Export", "SPARQL"], ["Model", "Members", "Workflow", "Triplestore", "Settings"]
    expected = {
        "outsider": [*first, "Providers", "Glossary", *taking],
        "reader": [*first, *further, *taking],
        "owner": [*first, editing, "Sent and returned", *further, "Import", *taking],
        "curator": [*first, editing, "Review", *further, "Import", *taking],
        "admin": [*first, editing, "Review", *further, "Import", *taking, *administering],
    }
    assert {name: places(as_user(name).get(url(cast))) for name in expected} == expected


def test_the_panel_counts_the_queue_and_marks_the_place(cast, as_user):
    for label in ("One", "Two"):
        cast.person(label, state="in-curation")
    curator = as_user("curator")
    marked = {"": "Overview", "queue/": "Review2", "records/?stub=1": "Stubs", "glossary/": "Glossary"}
    for rest, entry in marked.items():
        assert texts(curator.get(url(cast, rest)), "//*[@id='side-panel']//a[@aria-current]") == [entry]


def test_the_panel_marks_the_nearest_primary_type_above_a_subtype(cast, owner):
    def marked(rest):
        return texts(owner.get(url(cast, rest)), "//*[@id='side-panel']//a[@aria-current]/span[1]")

    assert marked("new/letters:Microscope/") == ["Instrument"]
    assert marked("records/?class=letters:Microscope") == ["Instrument"]
    assert marked("new/letters:Person/") == ["Person"]
    ResourceClass.objects.filter(project=cast.project, name="Microscope").update(primary=True)
    new_model_version(cast)
    assert marked("new/letters:Microscope/") == ["Microscope"]
    assert marked("new/letters:Instrument/") == ["Instrument"]


def test_large_counts_are_kept_for_each_kind_of_reader_and_each_provider(cast, labs, as_user, monkeypatch):
    owner, outsider = as_user("owner"), as_user("outsider")
    counting = query_count(owner, url(cast, "glossary/"))
    monkeypatch.setattr(tallies, "LARGE", 1)
    assert query_count(owner, url(cast, "glossary/")) == counting - 1
    assert types(outsider.get(url(cast)), "Types")["Instrument"] == 1
    assert types(owner.get(url(cast)), "Types")["Instrument"] == 2
    switch(owner, cast, labs.south)
    assert types(owner.get(url(cast)), "Types")["Instrument"] == 0
