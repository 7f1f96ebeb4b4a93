"""A model as Knora's OWL."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest
from rdflib import OWL, RDF, RDFS, BNode, Graph, Literal, Namespace, URIRef

from ontology.definition import CardinalityDefinition
from ontology.formats.knora_owl import model_triples
from ontology.iris import list_node_iri
from tests.model import Builder, letters_definition

kb = Namespace("http://www.knora.org/ontology/knora-base#")
gui = Namespace("http://www.knora.org/ontology/salsah-gui#")
own = Namespace("http://www.knora.org/ontology/0A01/letters#")
ONTOLOGY = URIRef("http://www.knora.org/ontology/0A01/letters")
PROJECT = URIRef("http://rdfh.ch/projects/abc")
NEW_YEAR = datetime(2026, 1, 1, tzinfo=UTC)
LETTERS = letters_definition()
builder = Builder("0A01")


def written(*, classes=(), properties=(), lists=()):
    definition = replace(
        LETTERS,
        classes=(*LETTERS.classes, *classes),
        properties=(*LETTERS.properties, *properties),
        lists=(*LETTERS.lists, *lists),
    )
    triples = model_triples(definition, PROJECT, {str(ONTOLOGY): NEW_YEAR})
    return Graph().parse(data="".join(f"{triple} .\n" for triple in triples), format="nt")


def restrictions(graph, owner, prop):
    nodes = [each for each in graph.objects(owner, RDFS.subClassOf) if (each, OWL.onProperty, prop) in graph]
    assert all(isinstance(each, BNode) and (each, RDF.type, OWL.Restriction) in graph for each in nodes)
    numbers = [(p, o) for each in nodes for p, o in graph.predicate_objects(each) if isinstance(o, Literal)]
    assert all(number.datatype.fragment == "nonNegativeInteger" for _predicate, number in numbers)
    return {predicate: int(number) for predicate, number in numbers}


def node(list_name, name=""):
    return URIRef(list_node_iri("0A01", list_name, name))


def test_an_ontology():
    assert set(written().predicate_objects(ONTOLOGY)) == {
        (RDF.type, OWL.Ontology),
        (RDFS.label, Literal("Letters", lang="en")),
        (kb.attachedToProject, PROJECT),
        (kb.lastModificationDate, Literal(NEW_YEAR)),
    }


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (1, 1, {OWL.cardinality: 1}),
        (0, 1, {OWL.maxCardinality: 1}),
        (1, None, {OWL.minCardinality: 1}),
        (0, None, {OWL.minCardinality: 0}),
        (2, 5, {OWL.minCardinality: 2, OWL.maxCardinality: 5}),
    ],
)
def test_a_cardinality_is_repeated_for_the_twin(low, high, expected):
    cardinality = CardinalityDefinition(property=str(own.author), min=low, max=high, order=7)
    graph = written(classes=[replace(builder.resource_class("Note", {}), cardinalities=(cardinality,))])

    for prop in (own.author, own.authorValue):
        assert restrictions(graph, own.Note, prop) == {**expected, gui.guiOrder: 7}


def test_a_class_has_its_parents_and_only_its_own_restrictions():
    graph = written()

    assert (own.Postcard, RDF.type, OWL.Class) in graph
    assert (own.Postcard, RDFS.subClassOf, own.Letter) in graph
    assert restrictions(graph, own.Postcard, own.title) == {}


def test_a_value_property():
    assert set(written().predicate_objects(own.title)) == {
        (RDF.type, OWL.ObjectProperty),
        (RDFS.label, Literal("Title", lang="en")),
        (RDFS.subPropertyOf, kb.hasValue),
        (kb.objectClassConstraint, kb.TextValue),
        (gui.guiElement, gui.SimpleText),
        (gui.guiAttribute, Literal("maxlength=80")),
        (gui.guiAttribute, Literal("size=40")),
    }


def test_a_list_property_names_its_list_by_iri():
    graph = written()

    assert graph.value(own.genre, kb.objectClassConstraint) == kb.ListValue
    assert graph.value(own.genre, gui.guiAttribute) == Literal(f"hlist=<{node('genre')}>")


def test_a_twin_derives_from_the_twin_of_the_parent():
    parents = (str(own.author), "http://purl.org/dc/terms/creator")
    graph = written(
        properties=[replace(builder.link("scribe", "Person", subject=str(own.Letter)), parents=parents)]
    )

    assert graph.value(own.scribe, kb.objectClassConstraint) == own.Person
    assert graph.value(own.authorValue, RDFS.subPropertyOf) == kb.hasLinkToValue
    assert set(graph.predicate_objects(own.scribeValue)) == {
        (RDF.type, OWL.ObjectProperty),
        (RDFS.label, Literal("Scribe", lang="en")),
        (RDFS.subPropertyOf, own.authorValue),
        (kb.objectClassConstraint, kb.LinkValue),
        (kb.subjectClassConstraint, own.Letter),
        (gui.guiElement, gui.Searchbox),
    }


def test_several_ranges_give_the_nearest_class_above_them():
    link = replace(builder.link("holder", "Person"), range_classes=(str(own.Person), str(own.Archive)))

    assert list(written(properties=[link]).objects(own.holder, kb.objectClassConstraint)) == [own.Agent]


def test_a_list():
    graph = written()

    assert set(graph.predicate_objects(node("genre"))) == {
        (RDF.type, kb.ListNode),
        (RDFS.label, Literal("Genre", lang="en")),
        (RDFS.comment, Literal("Genre", lang="en")),
        (kb.listNodeName, Literal("genre")),
        (kb.isRootNode, Literal(True)),
        (kb.attachedToProject, PROJECT),
        (kb.hasSubListNode, node("genre", "private")),
        (kb.hasSubListNode, node("genre", "business")),
    }
    assert (node("genre", "private"), kb.hasSubListNode, node("genre", "family")) in graph
    assert set(graph.predicate_objects(node("genre", "family"))) == {
        (RDF.type, kb.ListNode),
        (RDFS.label, Literal("Family", lang="en")),
        (kb.listNodeName, Literal("family")),
        (kb.hasRootNode, node("genre")),
        (kb.listNodePosition, Literal(1)),
    }


def test_a_node_with_two_parents_has_one_position():
    graph = written(
        lists=[builder.term_list("hue", {"red": {"pink": {}, "purple": {}}, "blue": {"purple": {}}})]
    )

    assert len(list(graph.subjects(kb.hasSubListNode, node("hue", "purple")))) == 2
    assert list(graph.objects(node("hue", "purple"), kb.listNodePosition)) == [Literal(1)]
