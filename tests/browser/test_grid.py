"""The grid's menus and ticks, and a bulk action that a real worker carries out."""

import httpx
import pytest
from playwright.sync_api import expect

from sweet.resources.queries.bulk import AT_ONCE
from tests.browser.steps import press, ready, sign_in

pytestmark = pytest.mark.slow


def test_records_are_found_filtered_and_moved_in_bulk(page, demo_site):
    count, account = AT_ONCE + 1, {"username": "editor", "password": demo_site.password}
    with httpx.Client(base_url=f"{demo_site.url}/api/v1/", trust_env=False, timeout=30) as api:
        api.headers["Authorization"] = f"Token {api.post('tokens/', json=account).json()['token']}"
        for number in range(count):
            record = {"class": "letters:Person", "label": f"Quillon {number}", "allow_incomplete": True}
            api.post("projects/0DE0/resources/", json=record).raise_for_status()
    sign_in(page, demo_site, "editor", demo_site.password)
    page.goto(f"{demo_site.url}/projects/0DE0/records/")
    page.get_by_role("searchbox", name="Search these records").fill("quillon")
    expect(page.locator("#grid-total")).to_have_text(f"{count} records")
    ready(page)

    page.locator("summary", has_text="Claimed by").press("Enter")
    expect(page.get_by_role("link", name="Anyone or nobody")).to_be_focused()
    page.keyboard.press("ArrowDown")
    expect(page.get_by_role("link", name=f"Me {count}")).to_be_focused()
    page.keyboard.press("Enter")
    page.wait_for_url("**/?q=quillon&owner=me")
    page.go_back()
    expect(page.get_by_role("searchbox", name="Search these records")).to_have_value("quillon")
    expect(page.locator("#grid-total")).to_have_text(f"{count} records")
    ready(page)

    page.get_by_role("checkbox", name="Quillon 0", exact=True).click()
    page.get_by_role("checkbox", name="Quillon 2", exact=True).click(modifiers=["Shift"])
    expect(page.locator(".ticked")).to_have_text("3 ticked")
    page.get_by_label(f"All {count} that match").check()
    press(page, "Share")
    page.wait_for_url("**/bulk/**")
    press(page, "Share")
    page.get_by_text(f"{count} records have been shared.").wait_for()
