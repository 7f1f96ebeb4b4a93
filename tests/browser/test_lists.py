"""The tree editor in a browser: by keyboard, by dragging, and when the server does not answer."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import add_user, pick, press, ready, sign_in
from tests.servers import Site

pytestmark = pytest.mark.slow

PROJECT = '{"project": {"shortcode": "0D01", "shortname": "terms", "ontologies": [{"name": "words"}]}}'


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    with Site(tmp_path_factory.mktemp("lists")) as site:
        (site.folder / "terms.json").write_text(PROJECT)
        site.run("load-project", "terms.json")
        add_user(site, "admin", "--role", "0D01:admin")
        yield site.start()


def new_list(page, site, name, outline=""):
    sign_in(page, site, "admin").goto(f"{site.url}/projects/0D01/model/lists/")
    page.get_by_label("Name of a new list").fill(name)
    page.keyboard.press("Enter")
    settled(page)
    if outline:
        press(page, "Paste many terms…")
        page.get_by_label("Terms, one on each line").fill(outline)
        page.locator("#preview li").first.wait_for()
        press(page, "Add the terms")
        settled(page)


def settled(page):
    page.locator(".list-editor[data-ready]:not([aria-busy])").wait_for()


def rows(page):
    """The visible terms, with a dash for each level below the top."""
    settled(page)
    return page.eval_on_selector_all(
        ".term", "all => all.map(row => '-'.repeat(row.ariaLevel - 2) + row.ariaLabel)"
    )


def term(page, label):
    return page.get_by_role("treeitem", name=label, exact=True)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def test_twenty_terms_and_a_level_need_only_the_keyboard(page, site):
    new_list(page, site, "Typed")
    expect(page.get_by_label("Add a term")).to_be_focused()
    labels = [f"T{number}" for number in range(20)]
    page.keyboard.type("\n".join([*labels, "Parent"]))
    keys(page, "Shift+Enter")
    page.keyboard.type("Child\n")
    keys(page, "Shift+Enter")
    page.keyboard.type("Last\n")
    term(page, "Last").wait_for()
    assert rows(page) == [*labels, "Parent", "-Child", "Last"]

    keys(page, "Escape", "ArrowDown", "Alt+ArrowDown", "Alt+ArrowDown", "Alt+ArrowRight", "Enter")
    page.keyboard.type("Ze")
    expect(page.locator("#set-label")).to_have_value("Ze")
    keys(page, "Control+s")
    page.keyboard.type("ro")
    keys(page, "Escape", "ArrowUp")
    term(page, "Zero").wait_for()
    keys(page, "Alt+ArrowUp")
    assert rows(page)[:4] == ["T2", "-Zero", "T1", "T3"]
    page.reload()
    assert rows(page)[:3] == ["T2", "T1", "T3"]
    expect(term(page, "T2")).to_have_attribute("aria-selected", "true")


def test_dragging_a_second_parent_and_merging(page, site):
    new_list(page, site, "Dragged", "A\n\tA1\nB\nC\nD")
    start, end = term(page, "D").locator(".handle").bounding_box(), term(page, "B").bounding_box()
    page.mouse.move(start["x"] + 8, start["y"] + 14)
    page.mouse.down()
    page.mouse.move(start["x"] + 28, end["y"] + 36, steps=10)
    page.locator(".term:has-text('B') + .sortable-ghost").wait_for()
    page.mouse.up()
    assert rows(page) == ["A", "B", "-D", "C"]

    expect(page.locator(".term-pane h2")).to_have_text("D")
    page.get_by_text("Move, or give a second parent").click()
    ready(page)
    pick(page.locator("#placing"), "C", "C")
    press(page, "Put there too")
    expect(term(page, "C")).to_have_attribute("aria-expanded", "false")
    settled(page)

    page.get_by_text("Merge into another term").click()
    ready(page)
    pick(page.locator("#merging"), "A1", "A1")
    page.locator("#set-definition").fill("Typed at the last moment")
    press(page, "Merge")
    expect(page.locator(".term-pane h2")).to_have_text("A1")
    assert rows(page) == ["A", "-A1", "B", "C"]
    expect(page.locator("#set-aliases")).to_have_value("D")
    expect(page.locator("#set-definition")).to_have_value("Typed at the last moment")


def test_typing_goes_on_in_an_added_language_after_a_save(page, site):
    new_list(page, site, "Charges", "Pact")
    term(page, "Pact").click()
    expect(page.locator("#set-label")).to_have_value("Pact")
    ready(page)
    page.get_by_role("button", name="Add a language").first.click()
    page.keyboard.type("Pakt")
    keys(page, "Enter")
    stored = page.locator("[name=label][value=Pakt]")
    expect(stored).to_be_focused()
    expect(stored.locator("+ input")).to_have_value("de")


def test_a_long_level_and_a_server_that_does_not_answer(page, site):
    new_list(page, site, "Long", "\n".join(f"N{number}" for number in range(300)))
    assert len(rows(page)) == 100
    page.get_by_label("Find a term").fill("N200")
    keys(page, "Enter")
    expect(term(page, "N200")).to_be_focused()
    page.get_by_text("Show more terms (50)").click()
    term(page, "N299").wait_for()
    expect(page.locator(".term-pane h2")).to_have_text("N250")

    page.route("**/{change,save}/", lambda route: route.abort())
    page.get_by_label("Add a term").fill("Patient")
    keys(page, "Enter")
    page.get_by_text("Not added: “Patient”").wait_for()
    page.locator("#set-definition").fill("Kept")
    term(page, "N251").click()
    expect(term(page, "N250")).to_have_attribute("aria-selected", "true")
    expect(page.locator("#set-definition")).to_have_value("Kept")

    page.unroute("**/{change,save}/")
    press(page, "Try again")
    term(page, "Patient").click()
    expect(term(page, "N250")).to_contain_text("Kept")
