"""An admin builds a model from nothing, fills it, and changes it without losing a value."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import add_user, field, pick, press, public_rows, ready, save, sign_in, until
from tests.servers import Site, wait_until

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    with Site(tmp_path_factory.mktemp("modelling")) as site:
        add_user(site, "scholar", "--superuser")
        yield site.start()


def follow(page, name, within="main"):
    with page.expect_navigation():
        page.locator(within).get_by_role("link", name=name, exact=True).first.click()
    until(page, "!document.querySelector('[data-module]:not([data-ready])')")


def submit(page, name):
    with page.expect_navigation():
        press(page, name)
    until(page, "!document.querySelector('[data-module]:not([data-ready])')")


def start_project(page, site, code):
    sign_in(page, site, "scholar")
    follow(page, "New project")
    follow(page, "Empty")
    page.locator("[name=name]").fill(f"Letters {code}")
    page.get_by_label("Shortcode").fill(code)
    submit(page, "Create the project")
    follow(page, "Add the first class")
    page.get_by_label("Label", exact=True).fill("Letter")
    submit(page, "Add the class")
    return page.url


def describe_field(page, label, kind):
    settings = page.locator("#field-settings")
    settings.get_by_label("Label", exact=True).fill(label)
    settings.get_by_label("Type", exact=True).select_option(label=kind)
    return settings


def previewed(page):
    return page.locator("#preview [data-property] > .field-name label")


def enter_letter(page, label, sent, genre, keywords):
    ready(page)
    page.get_by_label("Label", exact=True).fill(label)
    page.get_by_role("textbox", name="Sent").fill(sent)
    page.get_by_role("radio", name=genre).check()
    for position, keyword in enumerate(keywords):
        if position:
            page.get_by_role("button", name="Add another", exact=True).click()
        page.get_by_role("textbox", name="Keyword").last.fill(keyword)
    return save(page)


def values_of(page, site, record):
    """Those that fit, and the stray ones, as the API gives them."""
    answer = page.request.get(f"{site.url}/api/v1/resources/{record}/").json()
    return [
        {key.rpartition(":")[2]: [each["value"] for each in values] for key, values in answer[part].items()}
        for part in ("values", "stray_values")
    ]


def apply_change(page, *told):
    for words in told:
        expect(page.locator(".effects")).to_contain_text(words)
    submit(page, "Apply the change")


def test_a_model_from_nothing_is_changed_with_every_value_accounted_for(page, site):
    letter = start_project(page, site, "0C01")
    follow(page, "New field")
    describe_field(page, "Sent", "Text")
    submit(page, "Save and add another")
    describe_field(page, "Keyword", "Text").get_by_label("Several values").check()
    submit(page, "Save and add another")
    settings = describe_field(page, "Genre", "Term from a list")
    settings.get_by_label("The terms of a new list").fill("Note\nBillet\nInvoice")
    settings.get_by_label("Radio buttons").check()
    expect(page.locator("#preview").get_by_role("radio", name="Billet")).to_be_visible()
    submit(page, "Save")

    records = []
    for entered in (
        ("To the printer", "4 March 1850", "Note", ["paper", "ink"]),
        ("To the binder", "soon after Easter", "Billet", ["leather"]),
        ("To the bank", "1851", "Invoice", []),
    ):
        page.goto(letter)
        follow(page, "Enter a record")
        records.append(enter_letter(page, *entered))
        if len(records) == 1:
            submit(page, "Send to curation")
            submit(page, "Publish")
    printer, binder, bank = records

    page.goto(letter)
    follow(page, "Keyword")
    page.get_by_label("Required").first.check()
    page.get_by_label("One value").check()
    submit(page, "Save")
    apply_change(page, "To the printer", "To the bank", "1 record is published, and stays so.")

    page.goto(letter)
    follow(page, "Sent")
    describe_field(page, "Sent", "Date")
    submit(page, "Save")
    assert values_of(page, site, printer)[0]["sent"] == ["4 March 1850"]
    apply_change(page, "4 March 1850", "soon after Easter")

    page.goto(letter)
    follow(page, "Lists")
    follow(page, "Genre")
    page.get_by_role("treeitem").filter(has_text="Billet").click()
    page.get_by_text("Merge into another term").click()
    pick(page.locator("#merging"), "Note", "Note")
    submit(page, "Merge")
    apply_change(page, "To the binder")

    assert [values_of(page, site, each) for each in records] == [
        [{"sent": ["GREGORIAN:1850-03-04 CE"], "keyword": ["paper", "ink"], "genre": ["note"]}, {}],
        [{"keyword": ["leather"], "genre": ["note"]}, {"sent": ["soon after Easter"]}],
        [{"sent": ["GREGORIAN:1851 CE"], "genre": ["invoice"]}, {}],
    ]
    for record, shown in ((printer, "#misfit"), (bank, "#misfit, #reasons")):
        page.goto(f"{site.url}/projects/0C01/records/{record}/")
        expect(page.locator(shown).first).to_contain_text("Keyword")
    page.goto(f"{site.url}/projects/0C01/records/{binder}/")
    expect(page.locator("section", has_text="Stray values")).to_contain_text("soon after Easter")
    # 4 March 1850 is day 2396821, since 1 January 1850 is day 2396759.
    dated = "SELECT ?label ?day { ?record rdfs:label ?label ; ?sent [ kb:valueHasStartJDN ?day ] }"
    wait_until(lambda: public_rows(site, "0C01", dated) == [("To the printer", "2396821")])
    page.goto(letter)
    follow(page, "Changes")
    expect(page.locator("main")).to_contain_text('Changed the type of the field "Sent" of "Letter".')


def test_fields_are_tried_and_moved_and_classes_are_reached(page, site):
    letter = start_project(page, site, "0C02")
    follow(page, "New field")
    for label in ("Title", "Place"):
        describe_field(page, label, "Text")
        submit(page, "Save and add another")
    settings = describe_field(page, "Pages", "Whole number")
    settings.get_by_label("Slider").check()
    expect(page.locator("#preview")).to_contain_text('needs "Lowest number"')
    settings.get_by_role("textbox", name="Lowest number").fill("1")
    settings.get_by_role("textbox", name="Highest number").fill("40")
    expect(page.locator("#preview .field", has=page.get_by_role("slider"))).to_contain_text("40")
    submit(page, "Save")

    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
    field(page, "letters-0c02:title").get_by_role("textbox").first.fill("Only a try")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Move Pages").press("Home")
    expect(previewed(page)).to_have_text(["Pages", "Title", "Place"])
    expect(page.get_by_role("button", name="Move Pages")).to_be_focused()
    page.get_by_role("button", name="Move Place").drag_to(page.get_by_role("button", name="Move Title"))
    expect(previewed(page)).to_have_text(["Pages", "Place", "Title"])
    assert sent == [f"{letter}order/"] * 2

    page.get_by_label("Tick Place").click()
    page.get_by_label("Tick Title").click(modifiers=["Shift"])
    submit(page, "Hide")
    expect(previewed(page)).to_have_text(["Pages"])

    follow(page, "Diagram")
    page.locator(".model-diagram .canvas").click()
    page.wait_for_url(letter)

    follow(page, "New subclass")
    page.get_by_label("Label", exact=True).fill("Postcard")
    pick(page.locator(".picked"), "ima", "Image")
    login = page.context.cookies()
    page.context.clear_cookies()
    press(page, "Add the class")
    expect(page.get_by_text("You are no longer signed in")).to_be_visible()
    page.context.add_cookies(login)
    with page.expect_navigation():
        page.get_by_role("button", name="Add the class").dblclick()
    expect(previewed(page)).to_have_text(["Image", "Pages"])
    follow(page, "Classes")
    expect(page.locator(".filters")).to_contain_text("2 classes")
    page.get_by_role("button", name="show Postcard in the side panel").click()
    expect(page.locator("#side-panel")).to_contain_text("Postcard")
    press(page, "Subclasses of Letter")
    expect(page.locator("#class-tree").get_by_role("link", name="Postcard")).to_be_hidden()
