"""The original SWEET's work, on the real eagle-i ontology."""

import pytest
from playwright.sync_api import expect

from tests import corpus
from tests.browser.steps import add_user, edit, field, pick, press, public_rows, ready, save, sign_in
from tests.servers import wait_until

pytestmark = [pytest.mark.slow, pytest.mark.corpus]

QUERY = """
PREFIX obo: <http://purl.obolibrary.org/obo/>
PREFIX app: <http://eagle-i.org/ont/app/1.0/>
SELECT ?lab ?instrument ?maker ?protocol ?disease ?construct ?gene {
  ?l a <http://vivoweb.org/ontology/core#Laboratory> ; rdfs:label ?lab .
  ?i a/rdfs:subClassOf+ obo:ERO_0000004 ; rdfs:label ?instrument ;
     obo:RO_0001025 ?l ; obo:ERO_0000034/rdfs:label ?maker .
  ?p a obo:OBI_0000272 ; rdfs:label ?protocol ; obo:ERO_0000070 ?l ; obo:ERO_0000234 ?disease .
  ?c a/rdfs:subClassOf+ obo:ERO_0000006 ; rdfs:label ?construct ; obo:RO_0001025 ?l ;
     app:has_part_construct_insert [ a obo:ERO_0000404 ; obo:ERO_0000574 ?gene ] .
}"""
MALARIA = "http://purl.bioontology.org/ontology/MSH/D008288"


def add(page, type_name, label):
    page.get_by_role("link", name=f"Add new: {type_name}").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(f"New {type_name}")
    ready(page)
    page.locator("#label").fill(label)


def becomes(page, type_name):
    expect(page.get_by_role("heading", level=1)).to_have_text(f"New {type_name}")
    ready(page)


def choose_kind(page, key, kind):
    place = field(page, key)
    place.locator("select").select_option(label=kind)
    expect(place.locator(".picker").first).to_have_attribute("data-ready", "")
    return place


def publish(page):
    save(page)
    for action, state in (("Send to curation", "In Curation"), ("Publish", "Published")):
        press(page, action)
        expect(page.locator(".subline .state")).to_have_text(state)


def test_a_labs_resources_are_entered_published_and_found_under_eagle_is_iris(page, site):
    site.run("load-project", corpus.FOLDER / "owl/eagle-i", "--shortcode", "0E10")
    add_user(site, "curator", "--role", "0E10:curator")
    sign_in(page, site.start(), "curator").goto(f"{site.url}/projects/0E10/")
    expect(page.locator("#side-panel h2:text-is('Types') + ul > li")).to_have_count(10)
    agents = page.locator("#side-panel h2:text-is('People and organisations') + ul > li")
    expect(agents).to_contain_text(["Organization", "Person"])

    page.get_by_role("link", name="Providers", exact=True).click()
    page.wait_for_url("**/records/**")
    page.locator("main").get_by_role("link", name="New").first.click()
    page.get_by_role("link", name="Laboratory", exact=True).click()
    becomes(page, "Laboratory")
    page.locator("#label").fill("Reef Lab")
    field(page, "obo:ERO_0000041").get_by_role("textbox").first.fill("desk@reef.example")
    publish(page)
    press(page, "Switch to this provider")
    expect(page.locator(".provider-switch summary")).to_contain_text("Reef Lab")

    add(page, "Instrument", "Scope 1")
    page.get_by_role("combobox", name="Type", exact=True).fill("confocal microscope")
    page.keyboard.press("Enter")
    becomes(page, "Confocal microscope")
    pick(choose_kind(page, "obo:ERO_0000034", "Organization"), "Lens Works", "Create new")
    publish(page)
    page.locator("main").get_by_role("link", name="Lens Works").first.click()
    edit(page)
    publish(page)

    add(page, "Protocol", "Blood smears")
    pick(choose_kind(page, "obo:ERO_0000234", "Disease"), "malaria", "Malaria")
    publish(page)

    # Down the tree, where only a comparison of definitions has put Construct below Reagent.
    add(page, "Reagent", "pReef")
    page.get_by_role("combobox", name="Type", exact=True).click()
    page.get_by_role("option").first.locator(".opener").click()
    page.get_by_role("option").get_by_text("Construct", exact=True).click()
    becomes(page, "Construct")
    press(page, "Add: Construct insert")
    field(page, "obo:ERO_0000574").get_by_role("textbox").first.fill("GFP")
    publish(page)

    rows = wait_until(lambda: public_rows(site, "0E10", QUERY))
    assert set(rows) == {("Reef Lab", "Scope 1", "Lens Works", "Blood smears", MALARIA, "pReef", "GFP")}
    emails = "SELECT ?email { ?lab <http://purl.obolibrary.org/obo/ERO_0000041> ?email }"
    assert public_rows(site, "0E10", emails) == []
