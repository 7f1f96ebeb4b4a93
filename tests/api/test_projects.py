"""Listing and loading projects."""

import pytest

from ontology.models import Project
from sweet.accounts.models import User
from sweet.accounts.tokens import create_token
from tests.api.client import Api, ok
from tests.cast import Cast
from tests.model import letters_definition


def project_file(*objects):
    """A model with one class, and a text property followed by one for each of `objects`."""
    properties = [
        {
            "name": f"has{n}",
            "super": ["hasValue"],
            "object": kind,
            "labels": {"en": "P"},
            "gui_element": "SimpleText",
        }
        for n, kind in enumerate(["TextValue", *objects])
    ]
    cardinalities = [{"propname": ":has0", "cardinality": "1"}]
    coin = {"name": "Coin", "super": "Resource", "labels": {"en": "Coin"}, "cardinalities": cardinalities}
    ontology = {"name": "coins", "label": "Coins", "properties": properties, "resources": [coin]}
    return {
        "project": {"shortcode": "0B01", "shortname": "coins", "longname": "Coins", "ontologies": [ontology]}
    }


@pytest.fixture
def root(db):
    return Api(create_token(User.objects.create_superuser("root")))


def codes(caller):
    return [project["shortcode"] for project in ok(caller.get("projects/"))["results"]]


def test_a_private_project_is_for_its_members(api, root):
    Cast(letters_definition("0A02", public=False))
    assert codes(api()) == codes(api("outsider")) == ["0A01"]
    assert codes(api("reader")) == codes(root) == ["0A01", "0A02"]
    for rest in ("", "classes/", "classes/Resource/", "resources/"):
        assert ok(api("outsider").get(f"projects/0A02/{rest}"), 404) == ok(
            api().get(f"projects/FFFF/{rest}"), 404
        )
        ok(api("reader").get(f"projects/0a02/{rest}"))


def test_a_loaded_project_takes_records(root):
    response = root.post("projects/", project_file())
    loaded = ok(response, 201)
    assert [loaded[key] for key in ("shortcode", "classes", "properties", "errors")] == ["0B01", 1, 1, []]
    assert ok(root.client.get(response["Location"]))["shortname"] == "coins"
    body = {"class": "coins:Coin", "label": "Obol", "values": {"coins:has0": ["Silver"]}}
    assert ok(root.post("projects/0B01/resources/", body), 201)["owner"] == "root"


def test_only_a_superuser_loads_a_project(api):
    assert [api(name).post("projects/", project_file()).status_code for name in ("admin", None)] == [403, 403]


def test_a_refusal_has_every_fault_under_its_path(root):
    broken = project_file("NoValue", "NoneValue")
    faults = ok(root.post("projects/", broken), 400)
    assert list(faults) == [f"$.project.ontologies[0].properties[{n}].object" for n in (1, 2)]
    assert not Project.objects.exists()
    loaded = ok(root.post("projects/?skip_invalid=true", broken), 201)
    assert ([error["place"] for error in loaded["errors"]], loaded["properties"]) == (list(faults), 1)


def test_validating_stores_nothing_even_when_misspelt(root):
    assert ok(root.post("projects/?validate=true", project_file()))["classes"] == 1
    assert list(ok(root.post("projects/?validat=true", project_file()), 400)) == ["validat"]
    assert list(ok(root.post("projects/?validate", project_file()), 400)) == ["validate"]
    assert not Project.objects.exists()


def test_a_second_copy_needs_other_names(root):
    ok(root.post("projects/", project_file()), 201)
    assert set(ok(root.post("projects/", project_file()), 400)) == {
        "$.project.shortcode",
        "$.project.shortname",
    }
    assert (
        ok(root.post("projects/?shortcode=0B02&shortname=more", project_file()), 201)["shortcode"] == "0B02"
    )


@pytest.mark.parametrize(
    "body", ["", "{", "[]", "[" * 50_000, b"\xff\x00\xfe", '{"project": "\\ud800"}'], ids=len
)
def test_what_is_no_project_file_is_refused(root, body):
    assert ok(root.post("projects/", body), 400)
