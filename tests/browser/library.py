"""The library project, a few files in it, and a signed-in editor. Import its fixtures."""

from pathlib import Path

import pytest

from ontology.models import Project
from sweet.accounts.models import User
from tests.browser.steps import add_project, ready
from tests.library import CODE, key, make, make_image, make_tape, project_file
from workflow.access import access_for

ROOT = Path(__file__).parents[2]


def furnish():
    """Runs on the server's data, in a process of its own."""
    access = access_for(User.objects.get(username="editor"), Project.objects.get(shortcode=CODE))
    make_image(access, "Photo", "Wide")
    make_image(access, "Photo", "Tall", (300, 600))
    make_tape(access, "Interview")
    book = make(access, "Book", "Herbal")
    for number in range(1, 4):
        make_image(access, "Page", f"Folio {number}", (600, 800), inBook=book, folio=number)
    make(access, "Leaf", "Loose leaf", inBook=book, title="A pressed flower lay here.")


class Desk:
    """The editor's page, with short ways to get about the project."""

    def __init__(self, page, site):
        self.page, self.site = page, site
        self.api = f"{site.url}/api/v1/projects/{CODE}/resources/"

    def id_of(self, label):
        found = self.page.request.get(self.api, params={"q": label}).json()["results"]
        return next(each["id"] for each in found if each["label"] == label)

    def add(self, class_name, label, **values):
        token = next(each["value"] for each in self.page.context.cookies() if each["name"] == "csrftoken")
        listed = {key(name): each if isinstance(each, list) else [each] for name, each in values.items()}
        given = {name: [{"value": value} for value in each] for name, each in listed.items()}
        data = {"class": key(class_name), "label": label, "values": given}
        response = self.page.request.post(self.api, data=data, headers={"X-CSRFToken": token})
        assert response.ok, response.text()
        return response.json()["id"]

    def go(self, rest):
        self.page.goto(f"{self.site.url}/projects/{CODE}/{rest}")
        ready(self.page)
        return self.page


@pytest.fixture(scope="module")
def library(demo_site):
    add_project(demo_site, CODE, project_file())
    script = f"import sys; sys.path.append({str(ROOT)!r}); import {__name__}; {__name__}.furnish()"
    demo_site.run("shell", "-c", script)
    return demo_site


@pytest.fixture
def desk(new_page, library, editors_login):
    return Desk(
        new_page(storage_state=editors_login, viewport={"width": 1280, "height": 1000}, has_touch=True),
        library,
    )
