"""What an editor sees when the server has no room. tests/faults has the real disk."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, ready, save

pytestmark = pytest.mark.slow


def test_the_form_says_so_and_keeps_what_was_typed(new_page, editors_login, demo_site):
    page, address = (
        new_page(storage_state=editors_login),
        f"{demo_site.url}/projects/0DE0/new/letters:Person/",
    )
    page.goto(address)
    ready(page)
    page.locator("#label").fill("Typed with no room")
    page.route(address, lambda route: route.fulfill(status=507, content_type="text/html", body="<p>Full</p>"))
    press(page, "Save")
    expect(page.get_by_text("The server's disk is full")).to_be_visible()
    expect(page.get_by_text("That did not go through")).to_be_hidden()
    page.unroute(address)
    save(page)
    expect(page.get_by_role("heading", level=1)).to_have_text("Typed with no room")
