"""An editor's day in the laboratory demo."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import edit, field, pick, press, ready, save, sign_in, stored


@pytest.fixture
def editor(page, demo_site):
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, demo_site, "editor", demo_site.password)
    page.get_by_role("link", name="Tidewater laboratory resources").click()
    return page


def add(page, type_name, label):
    page.get_by_role("link", name=f"Add new: {type_name}").click()
    ready(page)
    page.locator("#label").fill(label)


def change_type(page, typed, label):
    page.get_by_role("combobox", name="Type", exact=True).fill(typed)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(f"New {label}")
    ready(page)


def box(page, name):
    return field(page, f"lab:{name}").get_by_role("textbox").first


def test_from_choosing_a_lab_to_sending_its_records_to_curation(editor, demo_site):
    editor.locator(".provider-switch summary").click()
    pick(editor.locator(".provider-switch"), "imag", "Imaging Core")
    expect(editor.locator(".provider-switch summary")).to_contain_text("Imaging Core")

    # A construct, with an embedded insert whose organism is not in the project yet.
    add(editor, "Construct", "pTide GFP 2")
    expect(editor.locator(".duplicates")).to_contain_text("pTide-GFP")
    expect(editor.get_by_role("combobox", name="Provided by")).to_have_value("Imaging Core")
    press(editor, "Add: Insert")
    box(editor, "hasGene").fill("RFP")
    ready(editor)
    pick(field(editor, "lab:comesFrom"), "Disc coral", "Create new")
    change_type(editor, "proto", "Protocol")
    change_type(editor, "constr", "Construct")
    expect(box(editor, "hasGene")).to_have_value("RFP")
    save(editor)
    expect(editor.locator(".embedded")).to_contain_text("Disc coral")

    # Its copy has an insert of its own.
    press(editor, "More actions")
    editor.get_by_role("link", name="Duplicate").click()
    editor.wait_for_url("**/duplicate/")
    ready(editor)
    expect(editor.locator("#label")).to_have_value("")
    editor.locator("#label").fill("pTide blue")
    box(editor, "hasGene").fill("BFP")
    save(editor)
    press(editor, "Send to curation")
    expect(editor.locator(".subline .state")).to_have_text("In Curation")

    # A protocol about a disease and another lab's organism.
    add(editor, "Protocol", "Counting larvae")
    topic = field(editor, "lab:hasTopic")
    for kind, typed, label in (("Disease", "mal", "Malaria"), ("Organism", "", "Zebrafish")):
        topic.locator("select").last.select_option(label=kind)
        expect(topic.locator(".entry").last.locator(".picker").first).to_have_attribute("data-ready", "")
        if not typed:
            topic.get_by_role("combobox").last.click()
            topic.get_by_role("option", name="Search all organisations").click()
        pick(topic, typed, label)
        topic.get_by_role("button", name="Add another").click()
    assert stored(editor, demo_site, save(editor))["hasTopic"][0] == "malaria"

    # The stub is finished.
    editor.get_by_role("link", name="Overview").click()
    editor.locator("main").get_by_role("link", name="Disc coral").first.click()
    edit(editor)
    box(editor, "hasSpecies").fill("Discosoma")
    save(editor)
    expect(editor.locator(".subline")).not_to_contain_text("Incomplete")


def test_input_comes_back_after_a_reload_back_and_a_crash(editor, demo_site):
    add(editor, "Organisation", "Typed with care")
    editor.locator("[data-kept]").wait_for()
    editor.reload()
    expect(editor.locator("#label")).to_have_value("Typed with care")
    ready(editor)
    box(editor, "hasDescription").fill("More words")
    editor.locator("[data-kept]").wait_for()
    editor.get_by_role("link", name="Overview").click()
    editor.wait_for_url("**/0DE1/")
    editor.go_back()
    expect(box(editor, "hasDescription")).to_have_value("More words")

    after = editor.context.new_page()
    editor.close()
    after.goto(f"{demo_site.url}/projects/0DE1/new/lab:Organisation/")
    after.get_by_role("link", name="Continue").click()
    after.wait_for_url("**resume**")
    ready(after)
    assert stored(after, demo_site, save(after)) == {"hasDescription": ["More words"]}


def test_a_stale_save_shows_theirs_beside_mine(editor, demo_site):
    add(editor, "Organisation", "In two tabs")
    resource_id = save(editor)
    edit(editor)
    other = editor.context.new_page()
    other.goto(editor.url)
    ready(other)
    other.locator("#label").fill("Renamed in the other")
    box(other, "hasDescription").fill("Theirs")
    save(other)

    box(editor, "hasDescription").fill("Mine")
    press(editor, "Save")
    expect(field(editor, "lab:hasDescription").locator(".clash")).to_contain_text("Theirs")
    field(editor, "lab:hasDescription").get_by_label("Keep mine").check()
    ready(editor)
    save(editor)
    expect(editor.get_by_role("heading", level=1)).to_have_text("Renamed in the other")
    assert stored(editor, demo_site, resource_id) == {"hasDescription": ["Mine"]}
