"""Chromium for the tests in this folder, watched for script errors and requests to other hosts."""

import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import sign_in
from tests.servers import Site

BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)
FOREIGN = re.compile(r"^https?://(?!(127\.0\.0\.1|localhost|\[::1\])[:/])")
TIMEOUT_MS = 30_000
# Chromium reports most violations by itself, but not an eval whose error a library catches.
REPORT_VIOLATIONS = """addEventListener("securitypolicyviolation", (event) => console.error(
    `Content Security Policy: ${event.effectiveDirective} refused ${event.blockedURI}`))"""
FAULTS = pytest.StashKey[list]()

expect.set_options(timeout=TIMEOUT_MS)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker(pytest.mark.browser)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    try:
        return (yield)
    finally:
        if faults := item.stash.get(FAULTS, []):
            pytest.fail("\n".join(faults), pytrace=False)


def find_browser():
    named = os.environ.get("SWEET_BROWSER")
    if path := next(filter(None, map(shutil.which, [named] if named else BROWSERS)), None):
        return path
    message = "No browser: install Chromium or Chrome (apt install chromium), or name one in SWEET_BROWSER."
    return pytest.fail(message, pytrace=False) if named or os.environ.get("CI") else pytest.skip(message)


@pytest.fixture(scope="session")
def browser():
    path = find_browser()
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright leaves its event loop marked as running, though only its own calls run inside it.
        # Django would take that for asynchronous code and refuse every query from here on.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser, request):
    """Opens a page with cookies of its own. Takes the options of Playwright's `new_context`."""
    faults = request.node.stash.setdefault(FAULTS, [])
    contexts = []

    def refuse(route):
        faults.append(f"The page asked another host for {route.request.url}")
        route.abort()

    def note_violation(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(**options):
        context = browser.new_context(**{"locale": "en-GB", **options})
        contexts.append(context)
        context.set_default_timeout(TIMEOUT_MS)
        context.on("weberror", lambda event: faults.append(f"Uncaught: {event.error.stack or event.error}"))
        context.on("console", note_violation)
        context.add_init_script(REPORT_VIOLATIONS)
        context.route(FOREIGN, refuse)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def demo_site(browser, tmp_path_factory):
    """One `sweet serve --demo` for all tests. They add records of their own, and leave the demo's alone."""
    with Site(tmp_path_factory.mktemp("demo"), SWEET_MAX_UPLOAD_MB="5") as site:
        yield site.start("--demo")


@pytest.fixture(scope="session")
def editors_login(browser, demo_site):
    """The cookies of the demo's editor, for tests that are not about signing in."""
    with browser.new_context() as context:
        sign_in(context.new_page(), demo_site, "editor", demo_site.password)
        return context.storage_state()
