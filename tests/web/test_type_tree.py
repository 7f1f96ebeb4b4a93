"""Choosing among more types than one list can show."""

import lxml.html
import pytest

from sweet.resources.content import Submission
from sweet.resources.operations import create_resource
from tests.cast import Cast
from tests.ontology.formats.owl.models import model_of, restriction

TURTLE = f"""
    :Tool a owl:Class . :Lens rdfs:subClassOf :Tool ; owl:deprecated true . :Loupe rdfs:subClassOf :Lens .
    :Relic rdfs:subClassOf :Tool ; owl:deprecated true .
    :Plant a owl:Class . :Lotus rdfs:subClassOf :Plant, {restriction("near", "owl:allValuesFrom :Plant")} .
    :near a owl:ObjectProperty .
    {" ".join(f":Saw{n} rdfs:subClassOf :Tool ." for n in range(60))}
"""


@pytest.fixture
def cast(db):
    return Cast(model_of(TURTLE).definition)


@pytest.fixture
def get(cast, client):
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")
    return lambda address, **query: client.get(f"/projects/0A0A/{address}", query)


@pytest.fixture
def key(cast):
    return {each.definition.name: each.key for each in cast.owner.schema.classes.values()}


def types(get, **query):
    return {each["label"]: each for each in get("lookup/types/", **query).json()["results"]}


def tiles(response):
    links = lxml.html.fromstring(response.content).xpath("//main//ul[@class='tiles']/li/a")
    return {each.text: each.get("href") for each in links}


def test_the_picker_opens_level_by_level_and_starts_at_the_chosen_branch(get, key):
    assert list(types(get))[:2] == ["Lotus", "Plant"]
    assert next(iter(types(get, near=key["Loupe"]))) == "Tool"
    level = get("lookup/types/", parent=key["Tool"]).json()
    assert (len(level["results"]), level["more"]) == (50, True)
    assert "Relic" not in types(get, parent=key["Tool"])
    lens = types(get, parent=key["Tool"])["Lens"]
    assert (lens["opens"], lens["branch"]) == (True, True)
    assert list(types(get, parent=key["Lens"])) == ["Loupe"]


def test_a_search_finds_types_at_any_depth_and_the_kin_first(get, key):
    assert list(types(get, q="lo")) == ["Lotus", "Loupe"]
    assert list(types(get, q="lo", near=key["Saw1"])) == ["Loupe", "Lotus"]


def test_the_page_browses_and_searches_and_hands_other_parameters_to_the_form(get, key):
    assert "Saw1" not in tiles(get("new/"))
    below = tiles(get("new/", under=key["Tool"], resume="abc"))
    assert below["Saw1"] == f"/projects/0A0A/new/{key['Saw1']}/?resume=abc"
    assert "under=" in below["Lens"]
    assert list(tiles(get("new/", q="loup"))) == ["Loupe"]
    assert b"No type has such a name" in get("new/", q="zebra").content


def test_the_grid_offers_a_property_once_however_classes_vary_it(get):
    assert get("grid/menus/columns/").content.count(b':near"') == 1


def test_the_grid_sorts_by_type_among_hundreds(db, client):
    cast = Cast(model_of(" ".join(f":T{n:03} a owl:Class ." for n in range(300))).definition)
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")
    assert client.get("/projects/0A0A/records/?sort=type").status_code == 200
    key = {each.definition.name: each.key for each in cast.owner.schema.classes.values()}
    for name, label in (("T250", "Aardvark"), ("T007", "Zebu")):
        create_resource(cast.owner, key[name], Submission(label, {}))
    page = client.get("/projects/0A0A/records/?sort=type").text
    assert page.index("Zebu") < page.index("Aardvark")
