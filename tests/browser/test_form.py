"""What the entry form's scripts do, on the demo project."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import edit, field, pick, press, ready, save, sign_in, stored, until
from tests.servers import wait_until


@pytest.fixture
def editor(new_page, editors_login):
    return new_page(storage_state=editors_login)


def new(page, site, class_name, label):
    page.goto(f"{site.url}/projects/0DE0/new/letters:{class_name}/")
    ready(page)
    page.locator("#label").fill(label)


def new_letter(page, site):
    new(page, site, "Letter", "A letter")
    pick(field(page, "letters:hasSender"), "odile", "Odile Marrow")
    page.get_by_role("textbox", name="Date").fill("1700")


def test_values_are_added_removed_brought_back_and_reordered(editor, demo_site):
    new(editor, demo_site, "Person", "Many names")
    names = field(editor, "letters:hasOtherName")
    names.get_by_role("textbox").fill("a")
    for name in "bcd":
        names.get_by_role("button", name="Add another").click()
        editor.keyboard.type(name)
    names.get_by_role("button", name="Remove").nth(1).click()
    names.get_by_role("button", name="Undo").click()
    names.get_by_role("button", name="Remove").first.click()

    # From the last value's box to its tools, then to "Move up", twice.
    names.get_by_role("textbox").last.focus()
    for key in ("Tab", "ArrowRight", "Enter", "Enter"):
        editor.keyboard.press(key)
    resource_id = save(editor)
    assert stored(editor, demo_site, resource_id)["hasOtherName"] == ["d", "b", "c"]

    edit(editor)
    until(editor, "Object.keys(document.querySelector('.repeatable .entries')).length > 0")
    names.locator(".grip").last.drag_to(
        names.locator(".grip").first, target_position={"x": 5, "y": 2}, steps=5
    )
    expect(names.get_by_role("textbox").first).to_have_value("c")
    save(editor)
    assert stored(editor, demo_site, resource_id)["hasOtherName"] == ["c", "d", "b"]


def test_pickers_and_the_spinbox_work_by_keyboard(editor, demo_site):
    new_letter(editor, demo_site)
    editor.get_by_role("combobox", name="Recipient").press_sequentially("weiss")
    editor.keyboard.press("Enter")
    expect(editor.get_by_role("combobox", name="Recipient")).to_have_value("Tobias Weißreed")

    editor.get_by_role("combobox", name="Genre").press("ArrowDown")
    expect(field(editor, "letters:hasGenre").get_by_role("option")).to_have_count(10)
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        editor.keyboard.press(key)
    expect(field(editor, "letters:hasGenre")).to_contain_text("Business · Asks for goods or work.")

    leaves = editor.get_by_role("spinbutton", name="Leaves")
    for key in ("ArrowDown", "ArrowDown", "ArrowUp"):
        leaves.press(key)
    values = stored(editor, demo_site, save(editor))
    assert (values["hasGenre"], values["hasLeaves"], len(values["hasRecipient"])) == (["order"], [2], 1)


def test_text_past_the_maximum_length_is_kept_and_refused(editor, demo_site):
    new_letter(editor, demo_site)
    editor.get_by_role("textbox", name="Shelfmark").focus()
    editor.keyboard.insert_text("x" * 45)
    expect(field(editor, "letters:hasShelfmark")).to_contain_text("45 of at most 40")
    press(editor, "Save")
    expect(editor.locator(".summary")).to_be_focused()
    editor.locator(".summary").get_by_role("link", name="Shelfmark").click()
    expect(editor.locator(":focus")).to_have_value("x" * 45)


def test_only_the_rich_text_of_a_swapped_in_form_is_changed(editor, demo_site):
    new(editor, demo_site, "Letter", "Half a letter")
    press(editor, "Save")
    expect(editor.locator(".summary")).to_be_visible()
    ready(editor)
    field(editor, "letters:hasText").locator("[contenteditable=true]").click()
    editor.keyboard.type("Late words")
    press(editor, "Save as incomplete")
    expect(editor.get_by_role("status")).to_have_text("Saved as incomplete.")
    assert stored(editor, demo_site, editor.url.split("/")[-2]) == {
        "hasText": ["<text><p>Late words</p></text>"]
    }


def test_an_expired_login_loses_nothing(editor, demo_site):
    new(editor, demo_site, "Person", "Typed before lunch")
    editor.context.clear_cookies(name="sessionid")
    press(editor, "Save")
    expect(editor.get_by_text("You are no longer signed in")).to_be_visible()
    sign_in(editor.context.new_page(), demo_site, "editor", demo_site.password)
    save(editor)
    expect(editor.get_by_role("heading", level=1)).to_have_text("Typed before lunch")


def test_a_lost_connection_loses_nothing(editor, demo_site):
    new(editor, demo_site, "Person", "Typed on a train")
    editor.context.set_offline(True)
    press(editor, "Save")
    expect(editor.get_by_text("That did not go through")).to_be_visible()
    editor.context.set_offline(False)
    save(editor)
    expect(editor.get_by_role("heading", level=1)).to_have_text("Typed on a train")


def test_leaving_with_unsaved_input_asks_first(editor, demo_site):
    new(editor, demo_site, "Person", "Not saved")
    asked = []
    editor.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    editor.get_by_role("link", name="Overview").click(no_wait_after=True)
    expect(editor.locator("#label")).to_have_value("Not saved")
    assert asked == ["beforeunload"]


def test_a_double_click_makes_one_record_and_the_filter_finds_it(editor, demo_site):
    new(editor, demo_site, "Person", "Clicked twice")
    editor.get_by_role("button", name="Save", exact=True).dblclick()
    editor.get_by_role("status").wait_for()
    editor.get_by_role("link", name="All records").click()
    editor.locator(".grid[data-ready]").wait_for()
    editor.get_by_role("searchbox", name="Search these records").fill("clicked")
    expect(editor.locator("tbody th > a")).to_have_text(["Clicked twice"])
    editor.reload()
    expect(editor.locator("tbody th > a")).to_have_text(["Clicked twice"])


def test_the_form_takes_no_input_while_it_is_on_its_way(editor, demo_site):
    new(editor, demo_site, "Person", "Slow")
    held = []
    editor.route("**/new/**", lambda route: held.append(route), times=1)
    editor.keyboard.press("Control+s")
    wait_until(lambda: editor.wait_for_timeout(10) or held)
    expect(editor.locator(".record-form")).to_have_attribute("inert", "")

    held[0].abort()
    expect(editor.locator("#label")).to_be_focused()
    editor.keyboard.type(" and steady")
    save(editor)
    expect(editor.get_by_role("heading", level=1)).to_have_text("Slow and steady")
