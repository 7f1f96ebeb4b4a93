"""A curator's day: the queue, a diff, a return, publishing, a proposal and a restriction."""

import re

from playwright.sync_api import expect

from tests.browser.steps import add_user, press, ready, sign_in

CODE = "0DE0"


def call(page, site, path, **data):
    """A write through the API, as the page's user."""
    token = next(each["value"] for each in page.context.cookies() if each["name"] == "csrftoken")
    response = page.request.post(f"{site.url}/api/v1/{path}", data=data, headers={"X-CSRFToken": token})
    assert response.ok, response.text()
    return response.json()["id"]


def skip_to(page, label):
    """The demo's own records wait too, and are left alone."""
    ready(page)
    while page.locator("h1").inner_text() != label:
        assert "/queue/" not in page.url, f"The queue does not lead to {label}."
        with page.expect_navigation():
            page.keyboard.press("s")
        ready(page)


def test_a_curators_day(demo_site, new_page):
    for name, role in (("day-edda", "editor"), ("day-cleo", "curator")):
        add_user(demo_site, name, "--role", f"{CODE}:{role}")
    editor, curator = (sign_in(new_page(), demo_site, name) for name in ("day-edda", "day-cleo"))
    project, ids = f"{demo_site.url}/projects/{CODE}", {}
    for label in ("Quill the setter", "Vellum the bidner"):
        ids[label] = call(
            editor, demo_site, f"projects/{CODE}/resources/", label=label, **{"class": "letters:Person"}
        )
        call(
            editor,
            demo_site,
            f"resources/{ids[label]}/transition/",
            to="in-curation",
            comment="From the ledger",
        )
    quill, vellum = (f"{project}/records/{uid}/" for uid in ids.values())

    curator.goto(f"{project}/queue/")
    entry = curator.locator("#waiting li").filter(has_text="Quill the setter")
    expect(entry).to_contain_text(re.compile("day-edda.*From the ledger", re.DOTALL))
    entry.get_by_role("link").click()
    ready(curator)
    expect(curator.locator(".diff .new")).to_contain_text(["Quill the setter"])
    curator.keyboard.press("r")
    curator.keyboard.type("Sources, or else: who says so?")
    curator.keyboard.press("Control+Enter")
    expect(curator.locator("h1")).to_have_text("Vellum the bidner")
    curator.get_by_role("button", name="Publish", exact=True).dblclick()
    expect(curator.get_by_role("status").first).to_contain_text('bidner" is now in the state "Published"')
    expect(curator.locator("main").get_by_role("alert")).to_have_count(0)

    editor.goto(quill)
    expect(editor.locator("#returned blockquote")).to_have_text("Sources, or else: who says so?")
    press(editor, "Send to curation")
    editor.goto(vellum)
    editor.get_by_role("link", name="Propose a change").click()
    editor.wait_for_url("**/propose/")
    ready(editor)
    editor.locator("#label").fill("Vellum the binder")
    with editor.expect_navigation():
        editor.keyboard.press("Control+s")

    curator.goto(f"{quill}review/")
    skip_to(curator, "Vellum the bidner")
    expect(curator.locator(".diff del")).to_have_text("bidner")
    expect(curator.locator(".diff ins")).to_have_text("binder")
    curator.keyboard.press("Control+Enter")
    expect(curator.get_by_role("status").first).to_contain_text("is accepted")

    visitor = new_page().request
    public = f"{demo_site.url}/api/v1/resources/{ids['Vellum the bidner']}/"
    assert visitor.get(public).json()["label"] == "Vellum the binder"
    curator.goto(vellum)
    press(curator, "More actions")
    press(curator, "Restrict to members")
    expect(curator.locator(".subline")).to_contain_text("Members only")
    assert visitor.get(public).status == 404
