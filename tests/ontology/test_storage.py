"""A definition comes back from the tables as it went in."""

from dataclasses import replace

import pytest
from django.db import IntegrityError

from ontology.definition import ListDefinition, NodeDefinition
from ontology.models import Project
from ontology.storage import store_project, stored_definition
from tests.model import letters_definition

pytestmark = pytest.mark.django_db


def read_back(definition):
    return stored_definition(Project.objects.get(pk=store_project(definition).pk))


def test_every_part_and_flag_comes_back():
    model = letters_definition(
        descriptions={"en": "Letters", "de": "Briefe"},
        keywords=("post", "paper"),
        prefixes={"foaf": "http://xmlns.com/foaf/0.1/"},
        legal={"data_copyright_holder": "The archive", "default_data_authorship": ["A", "B"]},
        public=False,
    )
    letter, *others = model.classes
    flags = dict.fromkeys(["embedded", "restricted", "limited_view"], True)
    parents = (*letter.parents, "http://xmlns.com/foaf/0.1/Document")
    model = replace(
        model, classes=(replace(letter, parents=parents, comments={"fr": "Lettre"}, **flags), *others)
    )
    assert read_back(model) == model


def test_a_node_may_have_several_parents_also_in_two_lists():
    def node(name, *children):
        return NodeDefinition(iri=name, name=name, children=children)

    shared = (node("shared", "leaf"), node("leaf"))
    below = (node("z", "shared"), *shared, node("a", "own", "shared"), node("own"))
    lists = (
        ListDefinition(iri="first", name="first", children=("z", "a"), nodes=below),
        ListDefinition(iri="second", name="second", children=("shared",), nodes=shared),
        ListDefinition(iri="empty", name="empty"),
    )
    assert read_back(replace(letters_definition(), lists=lists)).lists == lists


def test_two_projects_may_hold_the_same_ontology():
    first = letters_definition()
    second = replace(first, shortcode="0A02", shortname="again", profile="plain")
    assert (read_back(first), read_back(second)) == (first, second)


def test_the_iri_base_follows_the_profile(settings):
    settings.BASE_URL = "https://data.example.org"
    assert store_project(letters_definition()).iri_base == "http://rdfh.ch/0A01/"
    plain = store_project(letters_definition("0A02", profile="plain"))
    assert plain.iri_base == "https://data.example.org/projects/0A02/records/"


def test_a_failure_stores_nothing():
    model = letters_definition()
    with pytest.raises(IntegrityError):
        store_project(replace(model, ontologies=model.ontologies * 2))
    assert not Project.objects.exists()
