"""From an empty data folder to a published record and back, through the pages of a real server."""

import re
from pathlib import Path

from playwright.sync_api import expect

from sweet.projects import demo
from tests.browser.steps import PASSWORD, add_user, field, pick, press, public_rows, ready, save, sign_in
from tests.servers import wait_until

MODEL = Path(demo.__file__).with_name("letters.json")
CODE = "0DE0"
ONTOLOGY = f"http://www.knora.org/ontology/{CODE}/letters#"
LABELS = "SELECT ?label { ?record kb:creationDate ?date ; rdfs:label ?label } ORDER BY ?label"
TAGS = f"""SELECT ?text ?type ?start ?end {{
    ?record <{ONTOLOGY}hasText> ?value . ?value kb:valueHasString ?text ; kb:valueHasStandoff ?tag .
    ?tag a ?type ; kb:standoffTagHasStart ?start ; kb:standoffTagHasEnd ?end ; kb:standoffTagHasStartIndex ?i
}} ORDER BY ?i"""
FACTS = f"""PREFIX l: <{ONTOLOGY}> SELECT ?day ?genre ?sender {{
    ?record l:wasSent/kb:valueHasStartJDN ?day ; l:hasGenre/kb:valueHasListNode/kb:listNodeName ?genre ;
        l:hasSender ?sender }}"""


def upload_the_model(page, site):
    page.goto(re.search(r"http\S+/first-admin/\S+", site.output)[0])
    page.get_by_label("User name").fill("ida")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password confirmation").fill(PASSWORD)
    press(page, "Make the account")
    page.get_by_role("link", name="New project").click()
    page.get_by_label("Project file").set_input_files(MODEL)
    press(page, "Create the project")
    expect(page.get_by_role("heading", level=1)).to_have_text("Letters of the Heron Press")


def write_a_letter(page):
    """Gives the id of its sender."""
    page.get_by_role("link", name="Letters of the Heron Press").click()
    page.get_by_role("link", name="Add new: Person").click()
    ready(page)
    page.locator("#label").fill("Odile Marrow")
    sender = save(page)

    page.get_by_role("link", name="Add new: Letter").click()
    ready(page)
    page.locator("#label").fill("To the priner")
    pick(field(page, "letters:hasSender"), "marr", "Odile Marrow")
    page.get_by_role("textbox", name="Date").fill("4.10.1582 Julian")
    expect(field(page, "letters:wasSent")).to_contain_text("4 October 1582")
    pick(field(page, "letters:hasGenre"), "invo", "Invoice")
    field(page, "letters:hasText").locator("[contenteditable=true]").click()
    page.keyboard.type("Dear ")
    page.keyboard.press("Control+i")
    page.keyboard.type("Sir")
    save(page)
    expect(page.locator(".prose em")).to_have_text("Sir")
    return sender


def test_from_a_model_to_a_published_record(server, new_page):
    upload_the_model(new_page(), server)
    for name, role in (("anna", "editor"), ("ben", "editor"), ("cora", "curator")):
        add_user(server, name, "--role", f"{CODE}:{role}")
    editor, second, curator = (sign_in(new_page(), server, name) for name in ("anna", "ben", "cora"))

    sender = write_a_letter(editor)
    address = editor.url
    second.goto(f"{address}edit/")
    expect(second.get_by_role("alert").first).to_contain_text("anna has claimed this record")
    press(editor, "Send to curation")
    expect(editor.locator(".subline .state")).to_have_text("In Curation")
    second.goto(f"{address}edit/")
    expect(second.get_by_role("alert").first).to_contain_text("needs the role curator")
    expect(second.locator(".actions :is(a, button)")).to_have_count(0)

    curator.goto(address)
    press(curator, "Claim and edit")
    ready(curator)
    curator.locator("#label").fill("To the printer")
    save(curator)
    wait_until(lambda: public_rows(server, CODE, "SELECT ?s { ?s kb:isRootNode true }"))
    assert public_rows(server, CODE, LABELS) == []

    press(curator, "Publish")
    assert wait_until(lambda: public_rows(server, CODE, LABELS)) == [("To the printer",)]
    assert public_rows(server, CODE, FACTS) == [("2299160", "invoice", f"http://rdfh.ch/{CODE}/{sender}")]
    assert [(text, tag.partition("#")[2], *span) for text, tag, *span in public_rows(server, CODE, TAGS)] == [
        ("Dear Sir\n", "StandoffRootTag", "0", "9"),
        ("Dear Sir\n", "StandoffParagraphTag", "0", "8"),
        ("Dear Sir\n", "StandoffItalicTag", "5", "8"),
    ]

    press(curator, "Withdraw")
    wait_until(lambda: not public_rows(server, CODE, LABELS))
    assert public_rows(server, CODE, TAGS) == []
