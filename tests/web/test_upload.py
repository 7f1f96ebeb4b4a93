"""The page that takes a project file."""

import json
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from ontology.models import Project
from sweet.accounts.models import User
from sweet.projects import demo
from tests.web.pages import dom, text_of

MODEL = Path(demo.__file__).with_name("letters.json")


@pytest.fixture
def root(db, client):
    client.force_login(User.objects.create_superuser("root"), "sweet.accounts.backends.NameOrEmailBackend")
    return client


def upload(client, content, **more):
    return client.post("/new-project/", {"file": SimpleUploadedFile("model.json", content), **more})


def broken():
    model = json.loads(MODEL.read_bytes())
    model["project"]["ontologies"][0]["properties"][3]["gui_attributes"]["hlist"] = "genres"
    return json.dumps(model).encode()


def test_a_sound_file_leads_to_its_project(root):
    assert upload(root, MODEL.read_bytes()).url == "/projects/0DE0/"


def test_a_fault_is_named_with_its_place_and_nothing_is_stored(root):
    response = upload(root, broken())
    assert response.status_code == 400
    assert "$.project.ontologies[0].properties[3].gui_attributes.hlist" in text_of(response)
    assert dom(response).xpath("//button[@name='skip_invalid']")
    assert not Project.objects.exists()


def test_what_is_valid_can_be_loaded(root):
    assert "Left out" in text_of(upload(root, broken(), skip_invalid="1"))
    assert Project.objects.count() == 1


def test_checking_stores_nothing(root):
    assert "Classes: 6." in text_of(upload(root, MODEL.read_bytes(), validate="1"))
    assert not Project.objects.exists()


def test_a_taken_shortcode_can_be_replaced(root):
    upload(root, MODEL.read_bytes())
    assert "is taken" in text_of(upload(root, MODEL.read_bytes()))
    assert upload(root, MODEL.read_bytes(), shortcode="0de1", shortname="second").url == "/projects/0DE1/"


def test_no_file(root):
    assert "Choose a project file" in text_of(root.post("/new-project/"))


def test_only_a_superuser_may_upload(as_user):
    assert upload(as_user("admin"), MODEL.read_bytes()).status_code == 403
