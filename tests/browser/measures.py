"""A server with a project of dates, sliders, colours, moments and places. Import its fixtures."""

import json

import pytest

from tests.browser.steps import add_project, field, ready

CODE = "0B03"
PROPERTIES = {
    "date": ("DateValue", "Date", {}, "0-n"),
    "share": ("DecimalValue", "Slider", {"min": 0, "max": 1}, "0-n"),
    "grade": ("IntValue", "Slider", {"min": -5, "max": 5}, "0-1"),
    "ink": ("ColorValue", "Colorpicker", {"ncolors": 6}, "0-n"),
    "paper": ("ColorValue", "Colorpicker", {"ncolors": 36}, "0-1"),
    "seen": ("TimeValue", "TimeStamp", {}, "0-n"),
    "place": ("GeonameValue", "Geonames", {}, "0-n"),
}


def project():
    def entity(name, **more):
        return {"name": name, "labels": {"en": name.capitalize()}, **more}

    properties = [
        entity(name, super=["hasValue"], object=kind, gui_element=element, gui_attributes=attributes)
        for name, (kind, element, attributes, _count) in PROPERTIES.items()
    ]
    fields = [
        {"propname": f":{name}", "cardinality": each[3], "gui_order": order}
        for order, (name, each) in enumerate(PROPERTIES.items())
    ]
    classes = [entity("Find", super="Resource", cardinalities=fields)]
    ontology = {"name": "dig", "label": "Dig", "properties": properties, "resources": classes}
    return {"project": {"shortcode": CODE, "shortname": "dig", "longname": "Dig", "ontologies": [ontology]}}


@pytest.fixture(scope="module")
def dig(demo_site):
    add_project(demo_site, CODE, json.dumps(project()))
    return demo_site


@pytest.fixture
def form(new_page, dig, editors_login):
    """The form of a new record with a label, in a browser in Zurich."""
    page = new_page(storage_state=editors_login, timezone_id="Europe/Zurich")
    page.goto(f"{dig.url}/projects/{CODE}/new/dig:Find/")
    ready(page)
    page.locator("#label").fill("A find")
    return page


def place_of(page, name):
    return field(page, f"dig:{name}")


def box(page, name, index=0):
    return place_of(page, name).locator(".entry").nth(index).locator("input[type=text]").first
