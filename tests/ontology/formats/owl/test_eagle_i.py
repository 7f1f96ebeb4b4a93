"""The annotations of eagle-i, on a small ontology of our own."""

import pytest

from tests.ontology.formats.owl.models import EX, model_of, restriction

ROLE = restriction("role", "owl:someValuesFrom :ReagentRole")


def classes(groups):
    return "app:inClassGroup " + ", ".join(f"app:ClassGroup_{each}" for each in groups.split())


def properties(groups):
    return "app:inPropertyGroup " + ", ".join(f"app:PropertyGroup_{each}" for each in groups.split())


@pytest.fixture(scope="module")
def model():
    return model_of(f"""
        :Matter a owl:Class . :ReagentRole a owl:Class .
        :Device rdfs:subClassOf :Matter ; {classes("InstanceCreate PrimaryResourceType")} ;
            rdfs:label "device" ; app:preferredLabel "Instrument" ;
            rdfs:comment "Old" ; app:preferredDefinition "New" .
        :Scope rdfs:subClassOf :Device . :Gauge rdfs:subClassOf :Device ; {classes("NoAssertedInstances")} .
        :Toy rdfs:subClassOf :Device ; {classes("DataModelExclude")} . :Doll rdfs:subClassOf :Toy .
        :Reagent owl:equivalentClass [ owl:intersectionOf (:Matter {ROLE}) ] ;
            {classes("DataModelCreate PrimaryResourceType")} .
        :Construct rdfs:subClassOf :Matter, {ROLE} . :Plasmid rdfs:subClassOf :Construct .
        :Insert a owl:Class ; {classes("InstanceCreate EmbeddedResourceType")} .
        :Org a owl:Class ; {classes("InstanceCreate")} . :Person a owl:Class ; {classes("InstanceCreate")} .
        :Lab rdfs:subClassOf :Org ; {classes("ResourceProvider")} .
        :Maker owl:equivalentClass [ owl:intersectionOf ([ owl:unionOf (:Org :Person) ]
            {restriction("role", "owl:someValuesFrom :MakerRole")}) ] .
        :Disease a owl:Class ; {classes("ReferencedTaxonomy")} .
        :Viral rdfs:subClassOf :Disease . :Lung rdfs:subClassOf :Disease .
        :Flu rdfs:subClassOf :Viral, :Lung .
        :Process a owl:Class ; {classes("ReferencedTaxonomy")} .
        :Scale a owl:Class . :Ordinal rdfs:subClassOf :Scale . :Mutation a owl:Class .

        :location rdfs:domain :Matter ; rdfs:range :Matter ; {properties("ResourceProvider")} ;
            app:domainConstraint "{EX}Device" ; app:rangeConstraint "{EX}Org" .
        :maker rdfs:domain :Device ; rdfs:range :Maker ; {properties("TertiaryProperty")} .
        :topic rdfs:domain :Device ; rdfs:range [ owl:unionOf (:Disease :Reagent) ] ;
            {properties("SecondaryProperty SearchFacet")} .
        :warning rdfs:domain :Device ; rdfs:range xsd:string ; {properties("PrimaryProperty")} .
        :model rdfs:domain :Device ; a owl:DatatypeProperty, owl:FunctionalProperty .
        :scale rdfs:domain :Scope ; rdfs:range :Scale .
        :cures rdfs:domain :Plasmid ; rdfs:range :Viral .
        :carries rdfs:domain :Plasmid ; rdfs:range :Mutation .
        :gene a owl:DatatypeProperty ; rdfs:domain :Mutation .
        :insert rdfs:domain :Construct ; rdfs:range :Insert .
        :email rdfs:domain :Org ; rdfs:range xsd:string ; {properties("ContactInformation")} .
        :ledger rdfs:domain :Lab ; rdfs:range xsd:string ; {properties("AdminData")} .
        :role rdfs:domain :Device ; {properties("DataModelExclude")} .
    """)


def test_class_groups(model):
    assert set(model.classes) == {
        *("Device", "Scope", "Gauge", "Reagent", "Construct", "Plasmid", "Insert"),
        *("Org", "Lab", "Person", "Mutation"),
    }
    assert model.flagged("primary") == {"Device", "Reagent"}
    assert model.flagged("provider") == {"Lab"}
    assert model.flagged("embedded") == {"Insert"}
    assert model.flagged("abstract") == {"Gauge"}
    assert model.below("Reagent") == {"Construct", "Plasmid"}


def test_preferred_texts_override(model):
    assert (model.classes["Device"].labels, model.classes["Device"].comments) == (
        {"": "Instrument"},
        {"": "New"},
    )


def test_taxonomies_become_lists_whose_terms_keep_their_iris_and_parents(model):
    assert set(model.lists) == {"Disease", "Process", "Scale"}
    children = {node.iri: node.children for node in model.lists["Disease"].nodes}
    assert children == {EX + "Lung": (EX + "Flu",), EX + "Viral": (EX + "Flu",), EX + "Flu": ()}
    assert model.takes("Plasmid", "cures") == {"Disease"}


def test_ranges_and_constraints(model):
    assert model.takes("Scope", "topic") == {"Disease", "Reagent"}
    assert model.takes("Scope", "maker") == {"Org", "Person"}
    assert model.takes("Scope", "location") == {"Org"}
    assert "location" not in model.fields("Construct")
    assert model.counts("Scope", "model") == (0, 1)


def test_property_groups(model):
    assert model.shown("Device") == ["location", "warning", "topic", "maker"]
    headings = [model.fields("Device")[each].group.get("en") for each in model.shown("Device")]
    assert headings == [None, "Main details", "Further details", "Background"]
    assert model.shown("Construct") == ["insert"]
    assert {name for name, each in model.properties.items() if each.private} == {"email", "ledger"}
    assert {name for name, each in model.properties.items() if each.provider_link} == {"location"}


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("classes that eagle-i excludes", "Doll"),
        ("properties that eagle-i excludes", "role"),
        ("neither a type of record nor a term", "Matter"),
        ("empty", "Process"),
        ("whole list", "cures"),
        ("in no group", "Mutation"),
        ("change nothing", "SearchFacet"),
    ],
)
def test_what_is_not_used_as_written_is_reported(model, words, name):
    assert name in model.warning(words)
