"""The page for trying the API: with the browser's login, and with a token."""

import httpx
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def try_it(page, site, token=""):
    """Asks for a bulk action on no records. Only a caller who is let in gets as far as the 400."""
    code = httpx.get(f"{site.url}/api/v1/projects/", trust_env=False).json()["results"][0]["shortcode"]
    page.goto(f"{site.url}/api/v1/docs/#/curation/plan_bulk_action")
    if token:
        page.get_by_role("button", name="Authorize", exact=True).click()
        form = page.locator(".auth-container", has_text="tokenAuth")
        form.get_by_role("textbox").fill(token)
        form.get_by_role("button", name="Apply credentials").click()
        form.get_by_role("button", name="Close").click()
    operation = page.locator("#operations-curation-plan_bulk_action")
    operation.get_by_placeholder("code").fill(code)
    operation.locator("textarea.body-param__text").fill('{"action": "claim"}')
    operation.get_by_role("button", name="Execute").click()
    return operation.locator(".live-responses-table tbody .response-col_status")


def test_with_the_login(new_page, demo_site, editors_login):
    expect(try_it(new_page(storage_state=editors_login), demo_site)).to_have_text("400")


def test_with_a_token_and_without(new_page, demo_site):
    login = {"username": "editor", "password": demo_site.password}
    token = httpx.post(f"{demo_site.url}/api/v1/tokens/", json=login, trust_env=False).json()["token"]
    expect(try_it(new_page(), demo_site, token)).to_have_text("400")
    expect(try_it(new_page(), demo_site)).to_have_text("403")
