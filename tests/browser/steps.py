"""What people do on the pages, for the browser tests to say in a word."""

import time

import httpx
from playwright.sync_api import Error

PASSWORD = "a long enough password"


def add_user(site, name, *flags):
    site.run("add-user", name, "--password-stdin", *flags, stdin=PASSWORD)


def add_project(site, code, project_file):
    """Loads a project, with the demo's editor as an editor of it."""
    (site.folder / f"{code}.json").write_text(project_file)
    site.run("load-project", f"{code}.json")
    site.run("add-user", "editor", "--role", f"{code}:editor")


def sign_in(page, site, name, password=PASSWORD):
    page.goto(f"{site.url}/sign-in/")
    page.get_by_label("User name").fill(name)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url(f"{site.url}/")
    return page


def until(page, script, arg=None, seconds=30):
    """Waits for a script to be true. Playwright's own way needs eval, which the pages' policy forbids."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            if page.evaluate(script, arg):
                return
        except Error as error:
            if "context was destroyed" not in error.message:
                raise
        assert time.monotonic() < deadline, f"Gave up waiting for {script}"
        page.wait_for_timeout(20)


def ready(page, within="main"):
    """Waits until every widget's script has run."""
    page.locator(f"{within} [data-module]").first.wait_for(state="attached")
    until(page, "!document.querySelector('[data-module]:not([data-ready])')")


def field(page, key):
    return page.locator(f"[data-property='{key}']")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def pick(place, typed, label):
    place.get_by_role("combobox").last.fill(typed)
    place.get_by_role("option").filter(has_text=label).first.click()


def save(page):
    """Saves with the keyboard, and gives the id of the record."""
    page.keyboard.press("Control+s")
    page.get_by_role("status").filter(has_text="Saved").wait_for()
    return page.url.split("/")[-2]


def edit(page):
    page.get_by_role("link", name="Edit", exact=True).click()
    page.wait_for_url("**/edit/")
    ready(page)


def stored(page, site, resource_id):
    """The record's values as the API gives them to the page's user."""
    values = page.request.get(f"{site.url}/api/v1/resources/{resource_id}/").json()["values"]
    return {key.rpartition(":")[2]: [value["value"] for value in each] for key, each in values.items()}


def public_rows(site, code, query):
    """The answer that a visitor with no account gets."""
    prefixes = "PREFIX kb: <http://www.knora.org/ontology/knora-base#> "
    prefixes += "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> "
    response = httpx.get(
        f"{site.url}/projects/{code}/sparql", params={"query": prefixes + query}, trust_env=False
    )
    answer = response.raise_for_status().json()
    return [
        tuple(row[name]["value"] for name in answer["head"]["vars"]) for row in answer["results"]["bindings"]
    ]
