"""Creating a project empty, or from another one's model."""

import pytest

from ontology.checks import check
from ontology.models import Project
from ontology.schema import schema_for
from sweet.accounts.models import User
from sweet.projects.identifiers import suggest_shortname
from sweet.projects.workflows import set_claim_limit
from sweet.projects.workflows.files import stored_workflow
from sweet.resources.models import Resource
from tests.model import letters_definition
from tests.web.pages import dom, text_of


@pytest.fixture
def root(db, client):
    client.force_login(User.objects.create_superuser("root"), "sweet.accounts.backends.NameOrEmailBackend")
    return client


def test_a_name_is_enough_and_leads_to_the_model_editor(root):
    for code, shortname in (("A001", "briefe-aus-zurich"), ("A002", "briefe-aus-zurich-2")):
        response = root.post("/new-project/?start=empty", {"name": " Die Briefe aus Zürich "})
        assert response.url == f"/projects/{code}/model/"
        project = Project.objects.get(shortcode=code)
        assert (project.name, project.shortname) == ("Die Briefe aus Zürich", shortname)
    report = check(schema_for(project).definition)
    assert (report.errors, report.warnings, project.states.count()) == ([], [], 4)
    assert (project.memberships.get().user.username, root.get(response.url).status_code) == ("root", 200)


@pytest.mark.parametrize(
    ("name", "shortname"),
    [
        ("Письма", "project"),
        ("1848: A year", "year"),
        ("The Letters of the Heron Press", "letters-of-the-heron"),
    ],
)
def test_suggested_shortnames(db, name, shortname):
    assert suggest_shortname(name) == shortname


def test_what_cannot_be_used_is_told_beside_its_field_and_kept(root, cast):
    response = root.post(
        "/new-project/?start=empty", {"name": "Mine", "shortcode": "0a01", "shortname": "a b"}
    )
    assert (response.status_code, Project.objects.count()) == (400, 1)
    assert "A001 is free" in text_of(response, "//*[@id='id_shortcode_error']")
    assert dom(response).xpath("//input[@name='shortname'][@aria-invalid]/@value") == ["a b"]


def test_a_copy_has_the_model_and_workflow_under_its_own_iris_and_nothing_else(root, cast):
    cast.letter()
    set_claim_limit(cast.admin, 1, 48)
    posted = {"original": "0A01", "name": "Copy", "shortcode": "0A02", "private": "on"}
    assert root.post("/new-project/?start=copy", posted).url == "/projects/0A02/model/"
    copy = Project.objects.get(shortcode="0A02")
    model, expected = schema_for(copy).definition, letters_definition("0A02")
    assert (model.classes, model.properties, model.lists) == (
        expected.classes,
        expected.properties,
        expected.lists,
    )
    assert (copy.iri_base, copy.public, stored_workflow(copy).claim_hours) == (
        "http://rdfh.ch/0A02/",
        False,
        48,
    )
    assert (copy.memberships.count(), Resource.objects.filter(project=copy).count()) == (1, 0)


def test_only_a_superuser_creates(as_user):
    assert as_user("admin").post("/new-project/?start=empty", {"name": "Mine"}).status_code == 403
