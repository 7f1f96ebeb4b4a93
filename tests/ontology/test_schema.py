"""The compiled model, and its cache."""

from dataclasses import replace

import pytest

from ontology.definition import CardinalityDefinition
from ontology.models import Project, ResourceClass
from ontology.schema import schema_for
from ontology.storage import store_project
from tests.model import Builder, letters_definition

pytestmark = pytest.mark.django_db
b = Builder("0A01")


def compiled(*classes, properties=()):
    model = letters_definition()
    model = replace(model, classes=model.classes + classes, properties=model.properties + properties)
    return schema_for(store_project(model))


def fields(schema, name):
    return [
        (each.prop.definition.name, each.min, each.max) for each in schema.classes[f"letters:{name}"].fields
    ]


def test_fields_follow_gui_order_and_those_without_one_come_last():
    orders = {"title": None, "sent": 10, "pages": 2, "price": 2, "signed": 0}
    own = tuple(CardinalityDefinition(property=b.iri(name), order=order) for name, order in orders.items())
    schema = compiled(replace(b.resource_class("Note", {}), cardinalities=own))
    assert [name for name, *_limits in fields(schema, "Note")] == [
        "signed",
        "pages",
        "price",
        "sent",
        "title",
    ]


def test_a_class_inherits_fields_and_may_tighten_them():
    schema = compiled()
    letter, postcard = (set(fields(schema, name)) for name in ("Letter", "Postcard"))
    assert (letter - postcard, postcard - letter) == ({("sent", 0, 1)}, {("sent", 1, 1)})


def test_a_sub_property_takes_the_place_of_its_parent():
    tag = replace(b.value("tag", "text", "SimpleText"), parents=(b.iri("keyword"),))
    schema = compiled(b.resource_class("Firm", {"tag": "1"}, "Agent"), properties=(tag,))
    assert fields(schema, "Firm") == [("tag", 1, 1)]


def test_the_limits_of_two_parents_both_hold():
    parents = b.resource_class("Some", {"keyword": "1-n"}), b.resource_class("Few", {"keyword": "0-1"})
    both = replace(b.resource_class("Both", {}), parents=tuple(each.iri for each in parents))
    assert fields(compiled(*parents, both), "Both") == [("keyword", 1, 1)]


def test_descendants_include_those_of_descendants():
    schema = compiled(b.resource_class("Scribe", {}, "Person"))
    agent = schema.classes["letters:Agent"]
    assert [each.label for each in agent.descendants] == ["Person", "Archive", "Scribe"]
    assert len(agent.family_ids) == 4
    assert [each.label for each in schema.primary_classes()] == [
        "Archive",
        "Letter",
        "Person",
        "Postcard",
        "Scribe",
    ]


def test_a_new_model_version_reaches_the_cache(django_assert_num_queries):
    project = store_project(letters_definition())
    schema = schema_for(project)
    ResourceClass.objects.filter(name="Letter").update(labels={"en": "Epistle"})
    same = Project.objects.get()
    with django_assert_num_queries(0):
        assert schema_for(same) is schema
    Project.objects.update(model_version=2)
    assert schema_for(Project.objects.get()).classes["letters:Letter"].label == "Epistle"
    assert schema.classes["letters:Letter"].label == "Letter"


def test_a_narrowed_field_with_no_order_of_its_own_keeps_its_place(db):
    definition = letters_definition()
    letter, postcard, *others = definition.classes
    unordered = tuple(replace(each, order=None) for each in postcard.cardinalities)
    project = store_project(
        replace(definition, classes=(letter, replace(postcard, cardinalities=unordered), *others))
    )
    classes = schema_for(project).classes
    assert [f.prop for f in classes["letters:Postcard"].fields] == [
        f.prop for f in classes["letters:Letter"].fields
    ]
