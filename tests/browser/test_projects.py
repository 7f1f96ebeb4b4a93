"""A project's life in the browser: from a previewed file through an update and the archive to its end."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from sweet.projects import demo
from tests.browser.steps import press, ready, sign_in

pytestmark = pytest.mark.slow
MODEL = Path(demo.__file__).with_name("letters.json")


def test_from_a_folder_to_deletion(page, demo_site, tmp_path):
    file = json.loads(MODEL.read_bytes())
    (folder := tmp_path / "model").mkdir()
    (folder / "letters.json").write_text(json.dumps(file))
    sign_in(page, demo_site, "admin", demo_site.password)
    page.goto(f"{demo_site.url}/new-project/?start=empty")
    ready(page)
    page.get_by_label("Name", exact=True).fill("Émile's maps")
    expect(page.get_by_label("Shortname")).to_have_attribute("placeholder", "emile-s-maps")

    page.get_by_role("link", name="From a file").click()
    page.get_by_label("Or a whole folder").set_input_files(folder)
    expect(page.get_by_role("heading", name="Classes and their fields")).to_be_visible()
    page.get_by_label("Name", exact=True).fill("Short-lived letters")
    page.get_by_label("Shortcode").fill("0DD7")
    press(page, "Create the project")
    expect(page.get_by_role("heading", level=1)).to_have_text("Short-lived letters")

    home = f"{demo_site.url}/projects/0DD7/"
    file["project"]["ontologies"][0]["properties"][0]["labels"]["en"] = "Heading"
    file["project"]["lists"][0]["nodes"].append({"name": "ode", "labels": {"en": "Ode"}})
    (tmp_path / "newer.json").write_text(json.dumps(file))
    page.goto(f"{home}model/")
    page.get_by_role("link", name="File", exact=True).click()
    page.get_by_label("Project file").set_input_files(tmp_path / "newer.json")
    expect(page.get_by_role("heading", name="2 differences")).to_be_visible()
    press(page, "Update the model")
    expect(page.locator("main")).to_contain_text("Updated the model from newer.json.")

    page.get_by_role("link", name="Settings").click()
    ready(page)
    press(page, "Add a language")
    page.keyboard.type("Lettere")
    page.get_by_label("Language", exact=True).last.fill("it")
    press(page, "Add a language")
    page.keyboard.type("Brevs")
    page.get_by_label("Language", exact=True).last.fill("rm")
    press(page, "Save the settings")
    expect(page.locator("textarea[name=description]").last).to_have_value("Brevs")
    press(page, "Archive the project")
    expect(page.get_by_label("Keywords")).to_be_disabled()

    page.get_by_role("link", name="Delete the project").click()
    page.get_by_label("To confirm").fill("Short-lived letters")
    press(page, "Delete it for good")
    expect(page.get_by_role("status")).to_have_text('"Short-lived letters" has been deleted.')
    assert page.goto(home).status == 404
