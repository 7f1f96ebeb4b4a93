"""Adding, renaming and deleting ontologies, classes and properties."""

from dataclasses import replace

import pytest

from ontology.builtins import HAS_LINK_TO, HAS_VALUE, RESOURCE
from ontology.definition import ClassDefinition, OntologyDefinition, ProjectDefinition, PropertyDefinition
from ontology.editing import EditError
from ontology.editing.classes import add_class, delete_class, edit_class
from ontology.editing.ontologies import add_ontology, delete_ontology, edit_ontology
from ontology.editing.properties import add_property, delete_property, edit_property
from ontology.editing.references import external_iri
from tests.model import letters_definition
from tests.ontology.editing.models import as_in, class_in, field_in, iri, property_in, sound, with_settings

MODEL = letters_definition()
KNORA = "http://www.knora.org/ontology/0A01/"


def new_class(label, **more):
    return ClassDefinition(**{"iri": "", "name": "", "labels": {"en": label}, **more})


def new_property(label, **more):
    return PropertyDefinition(
        **{"iri": "", "name": "", "labels": {"en": label}, "value_type": "text", **more}
    )


def test_the_first_class_brings_an_ontology_whose_name_knora_accepts():
    empty = ProjectDefinition(shortcode="0A01", shortname="simple-coins", longname="Coins")
    model = sound(add_class(empty, new_class("Coin hoard")))
    assert [(each.name, each.labels) for each in model.ontologies] == [("coins", {"en": "Coins"})]
    assert [(each.iri, each.parents) for each in model.classes] == [(KNORA + "coins#CoinHoard", (RESOURCE,))]


@pytest.mark.parametrize(
    ("label", "name"),
    [
        ("Date of birth", "dateOfBirth"),
        ("Größe (in cm)", "grosseInCm"),
        ("2nd hand", "field2ndHand"),
        ("著者", "field"),
        ("Title", "title2"),
        ("Author value", "authorValue2"),
    ],
)
def test_a_free_name_follows_from_the_label(label, name):
    edit = add_property(MODEL, new_property(label))
    assert (sound(edit).properties[-1].name, edit.subject) == (name, iri(name))


@pytest.mark.parametrize(
    ("wanted", "setting", "words"),
    [
        (new_class("Note", name="Letter"), "name", '"Letter" already has'),
        (new_class("Note", name="a note"), "name", "cannot be a name"),
        (new_class("Note", labels={}), "labels", "label"),
        (new_class("Note", ontology="gone"), "ontology", "no longer"),
    ],
)
def test_a_refusal_names_the_setting(wanted, setting, words):
    with pytest.raises(EditError, match=words) as refusal:
        add_class(MODEL, wanted)
    assert refusal.value.setting == setting


def test_renaming_a_class_carries_on_to_parents_ranges_and_variants():
    model = with_settings(MODEL, "Postcard", "author", only_here=True, range_classes=(iri("Person"),))
    edit = edit_class(model, replace(class_in(model, "Person"), name="Human"))
    assert edit.renamed == {iri("Person"): iri("Human")}
    assert as_in(sound(edit), "Postcard", "author").range_classes == (iri("Human"),)
    model = sound(edit_class(edit.after, replace(class_in(model, "Agent"), name="Actor")))
    assert class_in(model, "Human").parents == property_in(model, "author").range_classes == (iri("Actor"),)


def test_an_iri_from_elsewhere_outlasts_a_new_name():
    foreign = ClassDefinition(
        iri="http://example.org/E21", name="E21", ontology="letters", parents=(RESOURCE,)
    )
    edit = edit_class(replace(MODEL, classes=(*MODEL.classes, foreign)), replace(foreign, name="Human"))
    assert (edit.renamed, edit.subject, sound(edit).classes[-1].key) == ({}, foreign.iri, "letters:Human")


def test_renaming_an_ontology_renames_all_that_it_holds():
    edit = edit_ontology(MODEL, replace(MODEL.ontologies[0], name="mail"))
    assert edit.renamed[KNORA + "letters"] == KNORA + "mail"
    assert edit.renamed[iri("title")] == KNORA + "mail#title"
    assert len(edit.renamed) == 1 + len(MODEL.classes) + len(MODEL.properties)
    assert KNORA + "letters" not in repr(sound(edit))


def test_an_ontology_is_deleted_once_it_is_empty():
    model = sound(add_ontology(MODEL, OntologyDefinition(iri="", name="", labels={"en": "People"})))
    moved = sound(edit_class(model, replace(class_in(model, "Person"), ontology="people")))
    assert KNORA + "people#Person" in [each.iri for each in moved.classes]
    with pytest.raises(EditError, match='still holds "Person"'):
        delete_ontology(moved, KNORA + "people")
    assert sound(delete_ontology(model, KNORA + "people")) == MODEL


def test_a_class_is_not_based_on_its_own_subclass():
    with pytest.raises(EditError, match='Remove "Postcard"'):
        edit_class(MODEL, replace(class_in(MODEL, "Letter"), parents=(iri("Postcard"),)))


def test_a_class_with_only_an_external_parent_is_a_record():
    parent = external_iri(MODEL, "foaf:Person")
    model = sound(edit_class(MODEL, replace(class_in(MODEL, "Person"), parents=(parent,))))
    assert class_in(model, "Person").parents == (RESOURCE, "http://xmlns.com/foaf/0.1/Person")


def test_external_names_need_a_known_prefix_or_a_full_address():
    model = replace(MODEL, prefixes={"ex": "http://example.org/ns"})
    assert external_iri(model, "ex:Thing") == "http://example.org/ns#Thing"
    assert external_iri(model, "<https://example.org/a>") == "https://example.org/a"
    assert [external_iri(model, each) for each in ("nope:Thing", "Thing", "ex:", "http://a b")] == [None] * 4


def test_a_deleted_class_leaves_its_subclasses_and_the_properties_that_they_use():
    model = sound(delete_class(MODEL, iri("Letter"), with_properties=True))
    assert class_in(model, "Postcard").parents == (RESOURCE,)
    assert {each.name for each in model.properties} == {"sent", "keyword", "born"}
    assert sound(delete_class(MODEL, iri("Letter"))).properties == MODEL.properties


def test_the_only_target_of_a_link_is_not_deleted():
    with pytest.raises(EditError, match='"Keeper" can link only to "Archive"'):
        delete_class(MODEL, iri("Archive"))
    wider = with_settings(MODEL, "Letter", "keeper", range_classes=(iri("Archive"), iri("Person")))
    assert property_in(sound(delete_class(wider, iri("Archive"))), "keeper").range_classes == (iri("Person"),)


def test_a_new_type_brings_its_root_and_its_widget_and_drops_the_old_rules():
    ruled = replace(property_in(MODEL, "title"), constraints={"pattern": "^A"})
    model = sound(edit_property(MODEL, ruled))
    link = replace(ruled, value_type="", range_classes=(iri("Person"),))
    new = property_in(sound(edit_property(model, link)), "title")
    assert (new.parents, new.gui_element) == ((HAS_LINK_TO,), "Searchbox")
    assert new.gui_attributes == new.constraints == {}


def test_yes_or_no_takes_one_value_in_every_class():
    model = sound(edit_property(MODEL, replace(property_in(MODEL, "keyword"), value_type="boolean")))
    assert [field_in(model, owner, "keyword").max for owner in ("Letter", "Person")] == [1, 1]


def test_a_deleted_property_leaves_its_classes_and_hands_on_its_parents():
    model = sound(add_property(MODEL, new_property("Tag", parents=(iri("keyword"),))))
    model = sound(delete_property(model, iri("keyword")))
    assert property_in(model, "tag").parents == (HAS_VALUE,)
    assert field_in(model, "Letter", "keyword") is field_in(model, "Person", "keyword") is None
