"""The page that updates a project from a file."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from ontology.models import Cardinality, ListNode
from sweet.exchange.project_file import export_project_file
from sweet.projects.models import ModelChange
from sweet.projects.workflows import set_claim_limit
from tests.web.pages import dom, text_of

ADDRESS = "/projects/0A01/settings/update/"


@pytest.fixture
def admin(as_user):
    return as_user("admin")


def compare(client, content, name="letters.json", **more):
    return client.post(ADDRESS, {"file": SimpleUploadedFile(name, content.encode()), **more})


def confirm(client, response):
    (form,) = dom(response).xpath("//form[.//button[@name='confirmed']]")
    return client.post(ADDRESS, {**dict(form.form_values()), "confirmed": "1"})


def test_differences_and_effects_come_before_the_change(admin, cast):
    cast.letter(summary="Kept as a stray value")
    file = json.loads(export_project_file(cast.project).content)
    letter = file["project"]["ontologies"][0]["resources"][0]
    letter["cardinalities"] = [each for each in letter["cardinalities"] if each["propname"] != ":summary"]
    response = compare(admin, json.dumps(file))
    assert text_of(response, "//dl[@class='by-part']/div/*") == 'Field "Summary" of "Letter" Removed.'
    assert '1 value of "Summary" in 1 record loses its field' in text_of(response)
    (records,) = dom(response).xpath("//a[contains(., 'Show the record')]/@href")
    cast.letter("Untouched")
    listed = text_of(admin.get(records), "//tbody")
    assert ("To the printer" in listed, "Untouched" in listed) == (True, False)

    set_claim_limit(cast.admin, 1, 5)
    again = confirm(admin, response)
    assert (again.status_code, "changed while you were reading" in text_of(again)) == (409, True)
    assert Cardinality.objects.filter(property__name="summary").exists()
    assert confirm(admin, again).url.startswith("/projects/0A01/model/changes/")
    assert not Cardinality.objects.filter(property__name="summary").exists()
    logged = ModelChange.objects.get()
    assert (logged.summary, logged.user.username) == ("Updated the model from letters.json.", "admin")


def test_skos_is_added_as_a_list(admin):
    skos = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/seals/> .
        :seals a skos:ConceptScheme ; skos:prefLabel "Seals"@en ; skos:hasTopConcept :wax .
        :wax a skos:Concept ; skos:prefLabel "Wax"@en ."""
    assert compare(admin, skos, "seals.ttl").status_code == 400
    response = compare(admin, skos, "seals.ttl", way="lists")
    assert not ListNode.objects.filter(iri="http://example.org/seals/wax").exists()
    assert confirm(admin, response).status_code == 302
    assert ListNode.objects.filter(iri="http://example.org/seals/wax").exists()


def test_a_broken_file_or_none_is_told(admin):
    assert "line 1" in text_of(compare(admin, '{"project": {')).lower()
    assert "Choose a project file" in text_of(admin.post(ADDRESS))
    assert dom(admin.get(ADDRESS)).xpath("//main//a[@href='/projects/0A01/export/']")
