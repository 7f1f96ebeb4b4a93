"""The page for trying the API: with the browser's login, and with a token."""

import pytest
from playwright.sync_api import expect

from sweet.accounts.tokens import create_token

pytestmark = pytest.mark.slow


def try_it(page, site, token=""):
    """Asks for a bulk action on no records. Only a caller who is let in gets as far as the 400."""
    page.goto(f"{site.url}/api/v1/docs/#/curation/plan_bulk_action")
    if token:
        page.get_by_role("button", name="Authorize", exact=True).click()
        form = page.locator(".auth-container", has_text="tokenAuth")
        form.get_by_role("textbox").fill(token)
        form.get_by_role("button", name="Apply credentials").click()
        form.get_by_role("button", name="Close").click()
    operation = page.locator("#operations-curation-plan_bulk_action")
    operation.get_by_placeholder("code").fill("0A01")
    operation.locator("textarea.body-param__text").fill('{"action": "claim"}')
    operation.get_by_role("button", name="Execute").click()
    return operation.locator(".live-responses-table tbody .response-col_status")


def test_with_the_login_with_a_token_and_with_neither(new_page, live_server, cast, client):
    client.force_login(cast.users["owner"])
    page = new_page()
    page.context.add_cookies(
        [{"name": "sessionid", "value": client.session.session_key, "url": live_server.url}]
    )
    expect(try_it(page, live_server)).to_have_text("400")
    expect(try_it(new_page(), live_server, create_token(cast.users["owner"]))).to_have_text("400")
    expect(try_it(new_page(), live_server)).to_have_text("403")
