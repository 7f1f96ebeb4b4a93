"""The glossary, and the definitions that pages show beside types and fields."""

from dataclasses import replace
from urllib.parse import urlsplit

import pytest

from tests.cast import Cast
from tests.lab import lab_definition
from tests.model import Builder
from tests.web.frame.pages import query_count, texts
from tests.web.pages import dom, record_url, text_of, url

DEFINITIONS = {
    "Organism": {"en": 'A <b>strain</b> or "line".', "de": "Ein Stamm für Versuche."},
    "Person": {"en": "Someone who keeps an organism."},
    "about": {"en": "A few words."},
    "malaria": {"en": "Carried by mosquitoes."},
}


def defined(parts):
    return tuple(replace(each, comments=DEFINITIONS.get(each.name, {})) for each in parts)


@pytest.fixture
def cast(db):
    model = lab_definition()
    strains = Builder("0B01").term_list("strain", {f"strain {number}": {} for number in range(120)})
    return Cast(
        replace(
            model,
            classes=defined(model.classes),
            properties=defined(model.properties),
            lists=(replace(model.lists[0], nodes=defined(model.lists[0].nodes)), strains),
        )
    )


def entries(client, cast, **query):
    return texts(client.get(url(cast, "glossary/"), query), "//dt/a")


def entry(client, cast, anchor):
    return texts(client.get(url(cast, "glossary/"), {"entry": anchor}), f"//*[@id='{anchor}']/dd/p")


def test_it_lists_types_properties_lists_and_terms(cast, as_user):
    reader = as_user("outsider")
    kinds = texts(reader.get(url(cast, "glossary/")), "//*[@class='kinds']/a")
    assert kinds == ["Types 9", "Properties 11", "Lists 2", "Terms 124"]
    assert entries(reader, cast)[:3] == ["Construct", "Insert", "Instrument"]
    assert entry(reader, cast, "type-letters:Organism") == [
        'A <b>strain</b> or "line".',
        "Fields: Lab, About, Maker",
        "Show the records",
    ]
    assert entry(reader, cast, "property-letters:topic") == ["Field of: Protocol", "Takes: Organism, Disease"]
    assert entry(reader, cast, "list-disease") == ["Terms: Infection, Cancer"]
    assert entry(reader, cast, "term-disease:malaria") == [
        "Carried by mosquitoes.",
        "Within: Disease, Infection",
    ]


def test_search_finds_labels_first_and_definitions_in_any_language(cast, owner):
    assert entries(owner, cast, q="ORGANISM") == ["Organism", "Person"]
    assert entries(owner, cast, q="fur stamm") == ["Organism"]
    assert entries(owner, cast, q="mosquito") == ["Malaria"]
    assert entries(owner, cast, q="strain", kind="list") == ["Strain"]
    odd = owner.get(url(cast, "glossary/"), {"q": "%*\x00(", "kind": "x", "page": "y", "entry": "z"})
    assert "Nothing found" in text_of(odd)


def test_a_long_list_is_paged_and_an_anchor_finds_its_page(cast, owner):
    assert [len(entries(owner, cast, kind="term", page=page)) for page in (1, 2, 3)] == [50, 50, 24]
    link = dom(owner.get(url(cast, "glossary/"), {"q": "strain 117"})).xpath("//dt/a/@href")[0]
    page = owner.get(link)
    assert texts(page, f"//*[@id='{urlsplit(link).fragment}']/dt") == ["Strain 117"]
    previous = dom(page).xpath("//a[@rel='prev']/@href")[0]
    assert "51–100 of 124" in text_of(owner.get(url(cast, f"glossary/{previous}")))
    assert query_count(owner, link) == query_count(owner, url(cast, "glossary/")) <= 6


def test_pages_carry_the_definitions_of_types_and_fields(cast, owner):
    page = dom(owner.get(record_url(cast, cast.record("Organism", "Mouse", about="Small"))))
    organism = DEFINITIONS["Organism"]["en"]
    described = "//*[@data-definition]/@aria-description"
    assert organism in page.xpath(f"//*[@id='side-panel']{described}")
    assert page.xpath(f"//*[@class='breadcrumb']{described}") == [organism]
    assert page.xpath(f"//dt{described}") == ["A few words."]
