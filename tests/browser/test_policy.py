"""The content security policy holds in a browser, and a sign-in through another site passes it."""

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import FAULTS
from tests.browser.steps import until
from tests.operating.provider import environment_for, running_provider
from tests.servers import Site

pytestmark = pytest.mark.slow


def test_a_script_that_gets_into_a_page_does_not_run_and_would_fail_a_test(page, demo_site, request):
    page.goto(f"{demo_site.url}/sign-in/")
    page.evaluate("""() => {
        addEventListener("securitypolicyviolation", () => (window.refused = true));
        const script = Object.assign(document.createElement("script"), { text: "window.ran = true" });
        document.body.append(script);
    }""")
    until(page, "window.refused")
    assert page.evaluate("window.ran") is None
    faults = request.node.stash[FAULTS]
    assert any("script-src" in fault for fault in faults)
    faults.clear()


def test_signing_in_through_a_provider(page, tmp_path):
    with running_provider() as provider, Site(tmp_path, **environment_for(provider.url)) as site:
        page.goto(f"{site.start().url}/profile/")
        page.get_by_role("link", name="Continue with Campus login").click()
        expect(page.get_by_label("Given name")).to_have_value("Ada")
        assert "GET /" not in site.output
