"""SKOS vocabularies as lists, and back."""

import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib.namespace import SKOS

from ontology.formats.rdf.skos import write_skos
from ontology.formats.reading import GivenFile, read_model
from ontology.lists import TermList
from standoff.characters import clean_text
from tests import corpus
from tests.ontology.list_editing.trees import list_of, rerooted, shape

HEAD = """@prefix : <http://example.org/v/> . @prefix s: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix dct: <http://purl.org/dc/terms/> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
ABC = ':a s:prefLabel "a"@en . :b s:prefLabel "b"@en . :c s:prefLabel "c"@en .'


def read(turtle, head=HEAD):
    reading = read_model(
        [GivenFile("words.ttl", (head + turtle).encode())], shortcode="0A01", lists_only=True
    )
    assert reading.report.errors == []
    return reading.definition.lists, " ".join(map(str, reading.report.warnings))


@pytest.mark.parametrize(
    "turtle",
    [
        ":S s:hasTopConcept :a, :c . :a s:narrower :b .",
        ":a s:topConceptOf :S . :c s:topConceptOf :S . :b s:broader :a .",
        ":a s:inScheme :S ; s:narrower :b . :b s:broader :a . :c s:inScheme :S .",
        ":S a s:ConceptScheme . :b s:broader :a . :c a s:Concept .",
        ":a s:broader :S . :S a s:ConceptScheme ; s:narrower :c . :b s:broader :a .",
        ":S a s:Collection ; s:member :a, :b, :c . :b s:broader :a . :c a s:Concept .",
        ":S s:hasTopConcept :a, :c . :a s:narrower :by . :by a s:Collection ; s:member :b .",
        ":S a s:ConceptScheme . :c a :Word . :Word rdfs:subClassOf s:Concept . :b :partOf :a ."
        ":partOf rdfs:subPropertyOf s:broader .",
    ],
)
def test_the_ways_to_state_one_scheme(turtle):
    [root], _said = read(f'{ABC} :S dct:title "Words"@en . {turtle}')
    assert (root.iri, root.labels, shape(root)) == ("http://example.org/v/S", {"en": "Words"}, "a(b) c")


def test_with_no_scheme_the_file_names_the_list_and_its_iri_outlasts_new_concepts():
    [first], _said = read(f"{ABC} :b s:broader :a .")
    [second], _said = read(f'{ABC} :b s:broader :a . :c a s:Concept . : a owl:Ontology ; dct:title "Title" .')
    assert (first.labels, shape(first), second.labels) == ({"": "words"}, "a(b)", {"": "Title"})
    assert first.iri == second.iri


def test_schemes_that_share_nothing_are_lists_of_their_own():
    lists, said = read(
        f"{ABC} :a s:inScheme :S . :b s:inScheme :T . :c s:broader :b . :U a s:ConceptScheme ."
    )
    assert [(each.name, shape(each)) for each in lists] == [("s", "a"), ("t", "b(c)")]
    assert "concept schemes with no concepts (1)" in said


def test_schemes_that_share_concepts_are_one_list():
    [root], said = read(f"{ABC} :a s:inScheme :S . :b s:inScheme :S, :T . :c s:inScheme :T .")
    assert shape(root) == "S(a b) T(b c)"
    assert "2 concept schemes share concepts" in said
    [root], said = read(f"{ABC} :b s:inScheme :Part . :All s:hasTopConcept :a, :c . :a s:narrower :b .")
    assert (root.name, shape(root)) == ("all", "a(b) c")
    assert 'within a larger one (1): "Part"' in said


def test_a_concept_keeps_all_its_parents():
    assert shape(read(f"{ABC} :c s:broader :a, :b .")[0][0]) == "a(c) b(c)"


def test_transitive_links_alone_give_the_nearest_parent():
    assert (
        shape(read(f"{ABC} :c s:broaderTransitive :a, :b . :b s:broaderTransitive :a .")[0][0]) == "a(b(c))"
    )


@pytest.mark.parametrize(
    ("turtle", "expected"),
    [
        (":S s:hasTopConcept :a . :a s:narrower :b . :b s:narrower :c . :c s:narrower :b .", "a(b(c))"),
        (":c a s:Concept . :a s:narrower :b . :b s:narrower :a, :c .", "a(b(c))"),
        (":a s:broader :a . :b s:broader :a . :c s:broader :b .", "a(b(c))"),
    ],
)
def test_a_cycle_is_cut_and_told(turtle, expected):
    [root], said = read(f"{ABC} {turtle}")
    assert shape(root) == expected
    assert "would lie below itself" in said


def test_labels_notes_and_marks():
    [root], said = read("""
        :a a s:Concept ; s:prefLabel "Colour"@en-GB, "Color"@en, "Farbe"@de ; s:altLabel "Hue"@en, "plain" ;
            s:hiddenLabel "Colr"@en ; s:definition "Light."@en ; s:scopeNote "Not paint."@en ;
            s:notation "7.1" ; owl:deprecated true ; s:related :b ; s:broader <http://elsewhere.org/x> .
        :b a s:Concept ; xl:prefLabel [ xl:literalForm "Shape"@en ] ; xl:altLabel :l ;
            s:definition [ rdf:value "Outline."@en ] . :l a xl:Label ; xl:literalForm "Form"@en .
        :c a s:Concept ; s:prefLabel "Shape" . :noLabel a s:Concept . [] a s:Concept ; rdfs:label "Blank" .
    """)
    nodes = {node.name: node for node in root.nodes}
    assert list(nodes) == ["blank", "7.1", "no-label", "shape", "shape-2"]
    colour = nodes["7.1"]
    assert (colour.labels, colour.retired) == ({"en": "Color", "de": "Farbe"}, True)
    assert colour.aliases == {"en": ("Colour", "Hue", "Colr"), "": ("plain", "7.1")}
    assert colour.comments == {"en": "Light.\nNot paint."}
    assert (nodes["shape"].aliases, nodes["shape"].comments) == ({"en": ("Form",)}, {"en": "Outline."})
    assert (nodes["shape-2"].labels, nodes["no-label"].labels) == ({"": "Shape"}, {"": "No label"})
    assert "s:related (1)" in said
    assert "not described in the files (1)" in said


def test_order_comes_from_an_ordered_collection_or_from_notations():
    concepts = f"{ABC} :S s:hasTopConcept :a, :b, :c ."
    assert shape(read(f"{concepts} [] a s:OrderedCollection ; s:memberList (:c :a :b) .")[0][0]) == "c a b"
    assert (
        shape(read(f'{concepts} :a s:notation "10" . :b s:notation "9" . :c s:notation "11" .')[0][0])
        == "b a c"
    )


TEXTS = st.text(min_size=1, max_size=8).map(clean_text).filter(str.strip)
LANGUAGES = st.sampled_from(["", "en", "de-ch", "grc"])
NODES = st.fixed_dictionaries(
    {
        "labels": st.dictionaries(LANGUAGES, TEXTS, min_size=1),
        "comments": st.dictionaries(LANGUAGES, TEXTS),
        "aliases": st.dictionaries(
            LANGUAGES, st.lists(TEXTS, min_size=1, max_size=3, unique=True).map(tuple)
        ),
        "retired": st.booleans(),
    }
)


@settings(max_examples=30)
@given(NODES, NODES, TEXTS)
def test_an_export_loads_again_to_the_same_lists(first, second, name):
    lists = (
        list_of("z(y x) b(x a) y", x=first, b=second | {"name": f"n {name}"}),
        rerooted(list_of(""), "empty"),
    )
    assert read(write_skos(*lists), head="") == (lists, "")


def test_other_programs_read_the_export_as_plain_skos():
    graph = rdflib.Graph().parse(data=write_skos(list_of("a(b)", b={"aliases": {"de": ("Be",)}})))
    root, a, b = (rdflib.URIRef(f"urn:t:{name}") for name in ("root", "a", "b"))
    stated = {
        (root, rdflib.RDF.type, SKOS.ConceptScheme),
        (root, SKOS.hasTopConcept, a),
        (a, SKOS.narrower, b),
        (b, SKOS.broader, a),
        (b, SKOS.inScheme, root),
        (b, SKOS.prefLabel, rdflib.Literal("b", "en")),
        (b, SKOS.altLabel, rdflib.Literal("Be", "de")),
    }
    assert stated <= set(graph)
    assert (b, SKOS.topConceptOf, root) not in graph


@pytest.mark.corpus
@pytest.mark.slow
def test_physh_is_one_list_with_every_concept_link_and_alias():
    path = corpus.FOLDER / "owl/physh-skos.ttl"
    graph = rdflib.Graph().parse(path)
    [root], _said = read(path.read_text(), head="")
    assert {node.iri for node in root.nodes} == set(map(str, graph.subjects(rdflib.RDF.type, SKOS.Concept)))
    edges = {(node.iri, child) for node in root.nodes for child in node.children}
    assert edges == {(str(parent), str(child)) for child, parent in graph.subject_objects(SKOS.broader)}
    terms = TermList(root)
    for concept, alias in graph.subject_objects(SKOS.altLabel):
        assert terms.terms[str(concept)] in terms.search(str(alias))
    assert read(write_skos(root), head="") == ((root,), "")
