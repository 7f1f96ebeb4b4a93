"""One record with every widget: filled in, saved, reopened untouched, and edited."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from sweet.projects import demo
from sweet.web.editor.widgets import WIDGETS
from tests import samples
from tests.browser.steps import edit, field, pick, ready, save, sign_in, stored

CODE = "0E7E"


def model():
    """The demo's, with a Letter that is also an image and an external resource, and has a shape.

    An Archive has a subject from a list of 5,134 terms.
    """
    document = json.loads(Path(demo.__file__).with_name("letters.json").read_bytes())
    ontology = document["project"]["ontologies"][0]
    ontology["properties"].append({"name": "hasMark", "object": "GeomValue", "labels": {"en": "Mark"}})
    letter = ontology["resources"][0]
    letter["super"] = ["StillImageRepresentation", "ExternalResource"]
    letter["cardinalities"] += [
        {"propname": name, "cardinality": "0-1"} for name in (":hasMark", ":hasWebsite")
    ]
    groups = [
        {"name": f"Group {g}", "nodes": [{"name": f"Term {g}.{n}"} for n in range(150)]} for g in range(34)
    ]
    document["project"]["lists"].append({"name": "long", "labels": {"en": "Long"}, "nodes": groups})
    subject = {"name": "hasSubject", "object": "ListValue", "gui_attributes": {"hlist": "long"}}
    ontology["properties"].append({**subject, "labels": {"en": "Subject"}, "gui_element": "Pulldown"})
    ontology["resources"][2]["cardinalities"].append({"propname": ":hasSubject", "cardinality": "0-1"})
    return document


@pytest.fixture(scope="module")
def project(demo_site):
    (demo_site.folder / "widgets.json").write_text(json.dumps(model()))
    demo_site.run("load-project", "widgets.json", "--shortcode", CODE, "--shortname", "widgets")


@pytest.fixture
def editor(new_page, demo_site, project):
    page = sign_in(new_page(timezone_id="UTC"), demo_site, "admin", demo_site.password)
    token = next(each["value"] for each in page.context.cookies() if each["name"] == "csrftoken")
    for class_name, label in [("letters:Person", n) for n in ("Ada", "Bea")] + [
        ("Region", n) for n in ("Seal", "Blot")
    ]:
        body = {"class": class_name, "label": label, "allow_incomplete": True}
        address = f"{demo_site.url}/api/v1/projects/{CODE}/resources/"
        assert page.request.post(address, data=body, headers={"X-CSRFToken": token}).ok
    return page


def fill_in(page, turn):
    """Gives each widget its first or its second value."""

    def at(name):
        return field(page, f"letters:{name}")

    def write(name, *texts, box=0):
        at(name).locator(".control :is(input[type=text], textarea)").nth(box).fill(texts[turn])

    picture = {
        "name": f"scan{turn}.png",
        "mimeType": "image/png",
        "buffer": samples.picture(size=(600, 400 + turn)),
    }
    page.locator("[type=file]").set_input_files(picture)
    expect(field(page, "hasStillImageFileValue")).to_contain_text(f"600 × {400 + turn}")
    page.get_by_label("Provider", exact=True).fill("Catalogue")
    page.get_by_label("Id at the provider").fill(str(turn))
    for name, labels in {
        "hasSender": ("Ada", "Bea"),
        "hasDetail": ("Seal", "Blot"),
        "hasGenre": ("Invoice", "Condolence"),
        "wasSentFrom": ("Geneva", "Munich"),
    }.items():
        pick(at(name), labels[turn], labels[turn])
    write("wasSent", "4.10.1582 Julian", "44 BC")
    write("hasSummary", "One\nTwo", "Three")
    write("hasShelfmark", "HP 1", "HP 2")
    write("hasValuation", "1,50", "2.250")
    write("hasWebsite", "www.example.org", "urn:x:y")
    write("wasCollated", "2020-01-31", "2021-02-01")
    at("wasCollated").get_by_label("Time", exact=True).fill("09:30")
    write("hasBestPassage", "0:01.5", "2")
    write("hasBestPassage", "1:00", "3", box=1)
    at("hasLanguage").locator("select").select_option(label=("Latin", "French")[turn])
    at("hasForm").get_by_role("radio", name=("Copy", "Original")[turn]).check()
    at("isSigned").get_by_role("radio", name=("Yes", "No")[turn], exact=True).check()
    at("hasLeaves").get_by_role("spinbutton").press("ArrowUp")
    at("hasLegibility").get_by_role("slider").press(("End", "Home")[turn])
    write("hasSealColour", "#F80", "#123456")
    at("hasText").locator("[contenteditable=true]").click()
    for key in ("Control+End", "Control+b"):
        page.keyboard.press(key)
    page.keyboard.type(("Bold", " plain")[turn])
    at("hasMark").locator(".board").get_by_role("button", name="Rectangle", exact=True).first.wait_for()
    if turn:
        at("hasMark").locator(".outlines path").first.focus()
    else:
        at("hasMark").locator(".board").get_by_role("button", name="Rectangle", exact=True).first.press(
            "Enter"
        )
    page.keyboard.press("ArrowRight")


EXPECTED = {
    "hasGenre": ("invoice", "condolence"),
    "wasSentFrom": ("2660646", "2867714"),
    "wasSent": ("JULIAN:1582-10-04 CE", "GREGORIAN:0044 BCE"),
    "hasSummary": ("One\nTwo", "Three"),
    "hasShelfmark": ("HP 1", "HP 2"),
    "hasValuation": ("1.50", "2.250"),
    "hasWebsite": ("https://www.example.org", "urn:x:y"),
    "wasCollated": ("2020-01-31T09:30:00Z", "2021-02-01T09:30:00Z"),
    "hasBestPassage": ("1.5 - 60", "2 - 3"),
    "hasLanguage": ("latin", "french"),
    "hasForm": ("copy", "original"),
    "isSigned": (True, False),
    "hasLeaves": (1, 2),
    "hasLegibility": ("1", "0"),
    "hasSealColour": ("#ff8800", "#123456"),
    "hasText": (
        "<text><p><strong>Bold</strong></p></text>",
        "<text><p><strong>Bold</strong> plain</p></text>",
    ),
}


def test_a_record_with_every_widget(editor, demo_site):
    fields = editor.request.get(f"{demo_site.url}/api/v1/projects/{CODE}/classes/letters:Letter/").json()[
        "fields"
    ]
    assert {each["gui_element"] for each in fields} == {name.partition("/")[0] for name in WIDGETS}

    editor.goto(f"{demo_site.url}/projects/{CODE}/new/letters:Letter/")
    ready(editor)
    editor.locator("#label").fill("Everything")
    fill_in(editor, 0)
    resource_id = save(editor)
    first = stored(editor, demo_site, resource_id)
    assert {name: first[name] for name in EXPECTED} == {name: [both[0]] for name, both in EXPECTED.items()}

    edit(editor)
    save(editor)
    expect(editor.get_by_role("link", name="History (version 1)")).to_be_visible()

    edit(editor)
    fill_in(editor, 1)
    save(editor)
    second = stored(editor, demo_site, resource_id)
    assert {name: second[name] for name in EXPECTED} == {name: [both[1]] for name, both in EXPECTED.items()}
    for name in ("hasStillImageFileValue", "hasExtResValue", "hasSender", "hasDetail", "hasMark"):
        assert len(second[name]) == 1
        assert second[name] != first[name]
    for shown in ("Bea", "Blot", "Munich", "scan1.png"):
        expect(editor.locator(".record")).to_contain_text(shown)


def test_a_long_list_opens_level_by_level_and_page_by_page(editor, demo_site):
    editor.goto(f"{demo_site.url}/projects/{CODE}/new/letters:Archive/?label=Long")
    ready(editor)
    options = field(editor, "letters:hasSubject").get_by_role("option")
    editor.get_by_role("combobox", name="Subject").press("ArrowDown")
    expect(options).to_have_count(34)
    for key in ("ArrowDown", "ArrowDown", "ArrowRight"):
        editor.keyboard.press(key)
    expect(options.first).to_have_text("Back: Group 1")
    options.last.scroll_into_view_if_needed()
    expect(options).to_have_count(151)
    options.last.click()
    assert stored(editor, demo_site, save(editor)) == {"hasSubject": ["Term 1.149"]}
