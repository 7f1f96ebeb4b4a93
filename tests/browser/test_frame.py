"""Switching the provider, and definitions, by keyboard and by touch."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import add_user, ready, sign_in

pytestmark = pytest.mark.slow

LAB = "/projects/0DE1/"


@pytest.fixture(scope="module")
def site(demo_site):
    add_user(demo_site, "browsing", "--role", "0DE1:editor")
    return demo_site


def test_switching_the_provider_and_reading_a_definition_by_keyboard(page, site):
    sign_in(page, site, "browsing").goto(f"{site.url}{LAB}")
    ready(page, "body")
    page.locator(".provider-switch summary").press("Enter")
    expect(page.get_by_role("option")).to_have_count(2)
    page.keyboard.type("imag")
    expect(page.get_by_role("option")).to_have_count(1)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Imaging Core")

    page.get_by_role("link", name="Add new: Construct").focus()
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".tooltip:popover-open")).to_have_text("A piece of engineered DNA.")
    page.keyboard.press("Escape")
    expect(page.locator(".tooltip")).to_be_hidden()


def test_reading_a_definition_by_touch(new_page, site):
    page = new_page(has_touch=True, is_mobile=True, viewport={"width": 375, "height": 700})
    sign_in(page, site, "browsing").goto(f"{site.url}{LAB}")
    ready(page, "body")
    page.get_by_role("button", name="Menu").tap()
    page.get_by_role("button", name="Definition: Protocol").tap()
    tooltip = page.locator(".tooltip:popover-open")
    expect(tooltip).to_have_text("A written method.")
    expect(tooltip).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Definition: Protocol").tap()
    expect(tooltip).to_have_count(0)


def test_the_glossary_is_searched_while_typing(page, site):
    sign_in(page, site, "browsing").goto(f"{site.url}{LAB}glossary/")
    page.get_by_label("Search names and definitions").fill("pinhole")
    expect(page.locator("dt > a")).to_have_text(["Confocal microscopy"])
    expect(page).to_have_url(f"{site.url}{LAB}glossary/?q=pinhole")
