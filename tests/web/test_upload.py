"""The page that takes a project file."""

import json
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from ontology.models import Project
from sweet.accounts.models import User
from sweet.projects import demo, staging
from sweet.projects.deleting.tasks import remove_stale_model_files
from tests.ontology.formats.project_json.files import document, full_document, node, workbook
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


def confirm(client, response, **changes):
    (form,) = dom(response).xpath("//form[.//input[@name='staged']]")
    return client.post("/new-project/", {**dict(form.form_values()), **changes})


def test_a_preview_shows_the_model_and_the_upload_waits_for_the_admins_word(root):
    preview = upload(root, json.dumps(full_document()).encode(), validate="1")
    card = text_of(preview, "//details[summary/strong='Card']//tbody/tr/*")
    assert "subtitle Text exactly 1" in card
    assert 'genre Term of "genres" any number' in card
    assert text_of(preview, "//details[summary/strong='genres']//li") == "prose essay report verse"
    assert not Project.objects.exists()

    refused = confirm(root, preview, shortcode="XYZ", name="Our post")
    assert (refused.status_code, "four hexadecimal digits" in text_of(refused)) == (400, True)
    assert confirm(root, refused, shortcode="0aaa", private="on").url == "/projects/0AAA/"
    assert Project.objects.values_list("longname", "public").get() == ("Our post", False)
    assert "Choose the files again" in text_of(confirm(root, preview))


def test_a_preview_offers_free_names_where_the_files_are_taken(root):
    upload(root, MODEL.read_bytes())
    assert confirm(root, upload(root, MODEL.read_bytes(), validate="1")).url == "/projects/A001/"


def test_an_upload_is_its_users_own_and_is_cleared_away(root, monkeypatch):
    preview = upload(root, MODEL.read_bytes(), validate="1")
    other = Client()
    other.force_login(User.objects.create_superuser("other"), "sweet.accounts.backends.NameOrEmailBackend")
    assert "Choose the files again" in text_of(confirm(other, preview))
    remove_stale_model_files()
    assert confirm(root, preview, validate="1").status_code == 200
    monkeypatch.setattr(staging, "KEPT_HOURS", 0)
    remove_stale_model_files()
    assert "Choose the files again" in text_of(confirm(root, preview))


def test_a_folder_keeps_its_paths_and_rdf_gets_its_names_here(root):
    listed = document(lists=[{**node("inks"), "nodes": {"file": "lists/inks.xlsx"}}])
    files = {"post.json": json.dumps(listed).encode(), "inks.xlsx": workbook(["Green"])}
    sent = {"file": [SimpleUploadedFile(*each) for each in files.items()], "validate": "1"}
    assert "Green" in text_of(root.post("/new-project/", {**sent, "paths": "post.json\r\nlists/inks.xlsx"}))

    turtle = b"<http://example.org/post#Letter> a <http://www.w3.org/2002/07/owl#Class> ."
    preview = root.post("/new-project/", {"file": SimpleUploadedFile("post.ttl", turtle), "validate": "1"})
    assert confirm(root, preview, name="Post", shortcode="0B0B", shortname="mail").url == "/projects/0B0B/"
    assert Project.objects.values_list("longname", "shortname", "profile").get() == ("Post", "mail", "plain")
