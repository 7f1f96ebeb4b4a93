"""Adding a field to a calm form, by keyboard."""

import json

import pytest
from playwright.sync_api import expect

from ontology.formats.project_json import write_project
from tests.browser import steps
from tests.wide import wide_definition


@pytest.mark.slow
def test_a_field_is_found_added_filled_and_saved(new_page, demo_site, editors_login):
    steps.add_project(demo_site, "0CA1", json.dumps(write_project(wide_definition("0CA1"), "")))
    page = new_page(storage_state=editors_login)
    page.goto(f"{demo_site.url}/projects/0CA1/new/letters:Sample/")
    steps.ready(page)
    page.keyboard.type("A stone")
    for search, text in (("trait17", "smooth"), ("trait1", "grey")):
        page.get_by_label("Add a field").fill(search)
        page.keyboard.press("Enter")
        expect(steps.field(page, f"letters:{search}").get_by_role("textbox").first).to_be_focused()
        page.keyboard.type(text)
    assert steps.stored(page, demo_site, steps.save(page)) == {"trait1": ["grey"], "trait17": ["smooth"]}
