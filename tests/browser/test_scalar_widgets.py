"""What the scripts of Date, Slider, Colorpicker, TimeStamp and Geonames do."""
# ruff: noqa: F811

import re

import pytest
from playwright.sync_api import expect

from tests.browser.measures import CODE, box, dig, form, place_of  # noqa: F401
from tests.browser.steps import edit, pick, press, ready, save, stored

pytestmark = pytest.mark.slow


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def open_picker(page, text):
    box(page, "date").fill(text)
    keys(page, "Tab", "Enter")
    dialog = page.get_by_role("dialog")
    expect(dialog.locator(":focus")).to_have_count(1)
    return dialog


def refuse(page):
    keys(page, "Control+s")
    page.locator(".summary").wait_for()
    ready(page)


def moment(page):
    return [each.input_value() for each in place_of(page, "seen").locator(".timestamp [name]").all()]


def test_a_date_is_read_back_and_an_ambiguous_one_asks(form):
    date = place_of(form, "date")
    box(form, "date").fill("4.10.1582 julian")
    expect(date).to_contain_text("4 October 1582 · a day in the Julian calendar")
    expect(date).to_contain_text("Gregorian: 14 October 1582")
    box(form, "date").fill("03/04/1850")
    expect(date.get_by_role("button", name="3 April 1850")).to_be_visible()
    press(form, "4 March 1850")
    expect(box(form, "date")).to_have_value("4 March 1850")
    expect(box(form, "date")).to_be_focused()


def test_a_refused_dates_error_shows_once_and_goes_when_it_is_mended(form):
    errors = place_of(form, "date").locator(".error")
    box(form, "date").fill("31 April 1850")
    refuse(form)
    expect(errors).to_have_text([re.compile("no day 31")])
    box(form, "date").fill("32 April 1850")
    expect(errors).to_have_text([re.compile("no day 32")])
    box(form, "date").fill("30 April 1850")
    expect(errors).to_have_count(0)
    expect(box(form, "date")).not_to_have_attribute("aria-invalid", "true")


def test_the_pickers_keys_cross_the_era_without_a_year_0(form):
    dialog = open_picker(form, "2 January 1 CE Julian")
    # That day was a Sunday.
    expect(dialog.locator("tbody tr:first-child td:last-child button")).to_be_focused()
    keys(form, "ArrowUp", "ArrowLeft", "PageUp", "Enter")
    expect(box(form, "date")).to_have_value("25 November 1 BCE (Julian)")
    expect(box(form, "date")).to_be_focused()


def test_escape_leaves_the_box_as_it_was(form):
    dialog = open_picker(form, "some time in spring")
    keys(form, "ArrowRight", "Escape")
    expect(dialog).to_have_count(0)
    expect(box(form, "date")).to_have_value("some time in spring")
    expect(form.get_by_role("button", name="Pick a date")).to_be_focused()


def test_another_calendar_shows_the_same_day_in_its_own_month(form):
    dialog = open_picker(form, "2011-07-31")
    dialog.get_by_label("Calendar").select_option("Islamic")
    expect(dialog.get_by_role("grid", name="Shaban 1432").get_by_role("button")).to_have_count(29)
    expect(dialog.get_by_role("gridcell", selected=True)).to_have_text("29")
    dialog.get_by_role("button", name="14", exact=True).click()
    expect(box(form, "date")).to_have_value("14 Shaban 1432 AH")


def test_a_period_with_a_precision_at_each_end(form, dig):
    dialog = open_picker(form, "44")
    start, end = (dialog.get_by_role("group", name=name) for name in ("From", "To"))
    dialog.get_by_label("Period").check()
    end.get_by_role("radio", name="Month").check()
    end.get_by_role("combobox", name="Month").select_option("August")
    end.get_by_role("textbox").fill("0")
    expect(dialog).to_contain_text("no year 0")
    end.get_by_role("textbox").fill("14")
    expect(dialog).to_contain_text("before it starts")
    press(form, "Use this date")
    expect(dialog).to_have_attribute("aria-busy", "false")
    start.get_by_label("Era").select_option("BCE")
    press(form, "Use this date")
    expect(box(form, "date")).to_have_value("44 BCE to August 14 CE")
    assert stored(form, dig, save(form)) == {"date": ["GREGORIAN:0044 BCE:0014-08 CE"]}


def test_what_nobody_touched_stays_empty(form, dig):
    box(form, "date").focus()
    keys(form, *["Tab"] * 30)
    assert stored(form, dig, save(form)) == {}


def test_a_slider_gives_exact_numbers_and_follows_its_box(form):
    share, grade = (place_of(form, name).get_by_role("slider") for name in ("share", "grade"))
    box(form, "share").fill("0,29")
    share.press("ArrowRight")
    expect(box(form, "share")).to_have_value("0.3")
    for key, number in [("End", "1"), ("Home", "0"), ("Delete", "")]:
        share.press(key)
        expect(box(form, "share")).to_have_value(number)
    for key, number in [("Home", "-5"), ("ArrowRight", "-4"), ("End", "5")]:
        grade.press(key)
        expect(box(form, "grade")).to_have_value(number)
    share.click(position={"x": 2, "y": 16})
    expect(box(form, "share")).to_have_value("0")


def test_a_colour_comes_from_the_palette_the_mixer_or_the_box(form):
    ink = place_of(form, "ink")
    swatches = ink.get_by_role("radio")
    swatches.first.press("ArrowRight")
    expect(box(form, "ink")).to_have_value(swatches.nth(1).get_attribute("value"))
    expect(swatches.nth(1)).to_be_checked()
    ink.locator("[type=color]").fill("#000000")
    expect(box(form, "ink")).to_have_value("#000000")
    expect(ink.get_by_role("radio", checked=True)).to_have_count(0)
    box(form, "ink").fill("#F80")
    expect(ink.locator("[type=color]")).to_have_value("#ff8800")


def test_the_offset_is_the_browsers_on_that_day_until_another_is_typed(form):
    seen = place_of(form, "seen")
    box(form, "seen").fill("2020-07-01")
    assert moment(form) == ["2020-07-01", "", "+02:00"]
    box(form, "seen").fill("2020-01-01")
    refuse(form)
    assert moment(form) == ["2020-01-01", "", "+01:00"]
    seen.get_by_label("UTC offset").fill("-05:00")
    box(form, "seen").fill("2020-07-01")
    assert moment(form) == ["2020-07-01", "", "-05:00"]
    form.clock.set_fixed_time("2021-10-31T01:30:07Z")
    press(form, "Now")
    assert moment(form) == ["2021-10-31", "02:30:07", "+01:00"]


def test_a_moment_is_shown_and_edited_in_the_readers_zone(form, dig):
    box(form, "seen").fill("2020-01-01T23:04:05.123456789Z")
    box(form, "seen").blur()
    assert moment(form) == ["2020-01-01", "23:04:05.123456789", "Z"]
    record = save(form)
    shown = form.locator(".values time")
    expect(shown).to_contain_text(re.compile(r"2 Jan 2020, 0?0:04:05\.123456789"))
    expect(shown).to_have_attribute("title", "2020-01-01 23:04:05.123456789 UTC")
    edit(form)
    assert moment(form) == ["2020-01-02", "00:04:05.123456789", "+01:00"]
    save(form)
    assert form.request.get(f"{dig.url}/api/v1/resources/{record}/").json()["version"] == 1


def test_a_place_is_chosen_by_keyboard(form, dig):
    place = place_of(form, "place")
    box(form, "place").fill("xqzzy")
    expect(place.get_by_role("option")).to_contain_text("Nothing found")
    keys(form, "Enter")
    expect(box(form, "place")).to_have_value("xqzzy")
    box(form, "place").fill("Genf")
    keys(form, "Enter")
    expect(box(form, "place")).to_have_value("Geneva, Switzerland")
    expect(place.get_by_role("link")).to_have_attribute("href", "https://www.geonames.org/2660646/")
    assert stored(form, dig, save(form)) == {"place": ["2660646"]}


def test_rows_work_when_added_moved_and_swapped_in_and_can_be_emptied(form, dig):
    firsts = {"date": "1850", "share": "0.5", "ink": "#123456", "seen": "2020-01-01 10:00Z", "place": "7"}
    for name, text in firsts.items():
        box(form, name).fill(text)
        place_of(form, name).get_by_role("button", name="Add another").click()
        place_of(form, name).get_by_title("Move up").last.click()
    ready(form)
    place_of(form, "share").get_by_role("slider").first.press("End")
    place_of(form, "ink").locator("[type=color]").first.fill("#abcdef")
    place_of(form, "seen").get_by_label("Time", exact=True).first.fill("12:00")
    pick(place_of(form, "place").locator(".entry").first, "München", "Munich")
    refuse(form)
    box(form, "seen").fill("2020-06-01")
    box(form, "date").fill("1 May 1900")
    keys(form, "Alt+ArrowDown")
    form.get_by_role("dialog").get_by_role("button", name="2", exact=True).click()
    expect(box(form, "date")).to_have_value("2 May 1900")
    assert stored(form, dig, save(form)) == {
        "date": ["GREGORIAN:1900-05-02 CE", "GREGORIAN:1850 CE"],
        "share": ["1", "0.5"],
        "ink": ["#abcdef", "#123456"],
        "seen": ["2020-06-01T10:00:00Z", "2020-01-01T10:00:00Z"],
        "place": ["2867714", "7"],
    }
    edit(form)
    for _filled in range(6):
        form.get_by_role("button", name="Clear").first.click()
    assert set(stored(form, dig, save(form))) == {"date", "place"}


def test_scripts_and_requests_come_only_when_they_are_needed(form, dig):
    box(form, "date").fill("1850")
    save(form)
    asked = []
    form.on("request", lambda request: asked.append(request.url))
    edit(form)
    expect(place_of(form, "date")).to_contain_text("a whole year")
    assert [url for url in asked if "/lookup/" in url] == []
    asked.clear()
    form.goto(f"{dig.url}/projects/{CODE}/new/ExternalResource/")
    ready(form)
    assert [url for url in asked if re.search("/(date|slider|color|timestamp|moment|geonames)-", url)] == []
