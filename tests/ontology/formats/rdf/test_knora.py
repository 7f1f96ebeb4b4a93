"""Knora's ontologies and lists, read and written."""

import csv
import re
import subprocess
import sys
from dataclasses import replace

import pytest
import rdflib

from ontology.definition import CardinalityDefinition, Variant
from ontology.formats.rdf.knora import write_owl
from ontology.formats.reading import read_model_paths
from ontology.iris import KB
from sweet.exchange.exporting.model import export_model
from sweet.exchange.exporting.records import export_records
from sweet.resources.queries import Selection
from tests import corpus
from tests.model import Builder, letters_definition
from tests.ontology.formats.rdf.sets import PREFIXES, by_name, fields, loaded, model_of, read, told

OWN = "http://www.knora.org/ontology/0ABC/"
HEAD = f"""@prefix kb: <{KB}> . @prefix gui: <http://www.knora.org/ontology/salsah-gui#> .
@prefix : <{OWN}post#> . @prefix who: <{OWN}who#> . @prefix l: <http://rdfh.ch/lists/0ABC/> .
"""
POST = f"""{HEAD}<{OWN}post> a owl:Ontology ; rdfs:label "Post" ; kb:attachedToProject <urn:p> .
:Letter a owl:Class ; rdfs:label "Brief"@de ; rdfs:subClassOf kb:Resource, <urn:other:Text>,
  [ owl:onProperty :author ; owl:minCardinality 1 ; gui:guiOrder 2 ],
  [ owl:onProperty :authorValue ; owl:minCardinality 1 ; gui:guiOrder 2 ],
  [ owl:onProperty :body ; owl:cardinality 1 ; gui:guiOrder 0 ],
  [ owl:onProperty :genre ; owl:minCardinality 2 ], [ owl:onProperty :genre ; owl:maxCardinality 5 ],
  [ owl:onProperty :pages ; owl:maxCardinality 1 ] .
:author a owl:ObjectProperty ; rdfs:subPropertyOf kb:hasLinkTo ; kb:objectClassConstraint who:Person .
:authorValue a owl:ObjectProperty ; kb:objectClassConstraint kb:LinkValue .
:body a owl:ObjectProperty ; kb:objectClassConstraint kb:TextValue ; gui:guiElement gui:Richtext ;
  kb:subjectClassConstraint :Letter .
:genre a owl:ObjectProperty ; kb:objectClassConstraint kb:ListValue ; gui:guiElement gui:Radio ;
  gui:guiAttribute "hlist=<http://rdfh.ch/lists/0ABC/root>" .
:pages a owl:ObjectProperty ; kb:objectClassConstraint kb:IntValue ; gui:guiElement gui:Spinbox ;
  gui:guiAttribute "min=0", "max=-1", "colour=red" .
:Tag a owl:Class ; rdfs:subClassOf kb:StandoffTag .
"""
WHO = HEAD + "who:Person a owl:Class ; rdfs:subClassOf kb:Resource ."
LISTS = f"""{HEAD}l:root a kb:ListNode ; kb:isRootNode true ; kb:listNodeName "genre" ;
  kb:hasSubListNode l:b, l:a .
l:b a kb:ListNode ; kb:listNodePosition 1 ; kb:listNodeName "1" ; rdfs:label "Bill" ; kb:hasSubListNode l:c .
l:a a kb:ListNode ; kb:listNodePosition 0 ; kb:listNodeName "love" .
l:c a kb:ListNode ; kb:listNodeName "1" ; rdfs:label "Last bill" .
"""
SETS = [
    ("anything-onto", "anything-data"),
    ("beol-onto", "biblio-onto", "beol-data"),
    ("books-onto", "books-data"),
    ("images-onto", "images-lists"),
    ("incunabula-onto",),
]


def paths(names):
    return [corpus.FOLDER / "turtle" / f"{name}.ttl" for name in names]


def test_a_set_of_ontologies_and_lists():
    reading = loaded(POST, WHO, LISTS)
    definition, form = reading.definition, fields(reading.definition, "Letter")
    assert (definition.shortcode, definition.shortname, definition.profile) == ("0ABC", "post", "knora")
    assert [each.key for each in definition.classes] == ["post:Letter", "who:Person"]
    assert definition.classes[0].parents == (KB + "Resource", "urn:other:Text")
    assert {name: (each.min, each.max, each.order) for name, (each, _prop) in form.items()} == {
        "author": (1, None, 2),
        "body": (1, 1, 0),
        "genre": (2, 5, None),
        "pages": (0, 1, None),
    }
    author, body, genre, pages = (prop for _each, prop in form.values())
    assert (author.range_classes, author.gui_element) == ((OWN + "who#Person",), "Searchbox")
    assert (body.value_type, body.subject) == ("richtext", OWN + "post#Letter")
    assert (genre.range_lists, genre.gui_element) == (("http://rdfh.ch/lists/0ABC/root",), "List")
    assert pages.gui_attributes == {"min": "0"}
    assert [node.name for node in definition.lists[0].nodes] == ["love", "bill", "last-bill"]
    for words in (
        'no attribute "colour"',
        "list with levels",
        "2 lists or nodes lack a name",
        "no records (1): Tag",
    ):
        assert words in told(reading.report.warnings)


def test_what_is_missing_from_the_set_is_named():
    report = read({"post.ttl": PREFIXES + POST}).report
    assert "post.ttl, genre: The list http://rdfh.ch/lists/0ABC/root is not among" in told(report.errors)
    assert f"The ontology {OWN}who is used, but is not among the files" in told(report.warnings)


@pytest.mark.parametrize(
    ("right", "wrong", "expected"),
    [
        ("kb:IntValue", "kb:IntegerValue", 'Did you mean "IntValue"?'),
        ("owl:cardinality 1", "owl:cardinality 'one'", 'Letter, body: "cardinality" is a whole number'),
        ('"min=0"', '"min"', '"min" is no attribute'),
        ("<urn:other:Text>", ":Letter", "Circular inheritance"),
        ("<urn:other:Text>", "who:Nobody", "who#Nobody is not among the files"),
    ],
)
def test_a_fault_is_an_error(right, wrong, expected):
    assert expected in told(
        read({"a.ttl": PREFIXES + POST.replace(right, wrong) + WHO + LISTS}).report.errors
    )


def test_the_spelling_of_the_api_gives_the_same_model():
    inherited = (
        ":Letter rdfs:subClassOf [ owl:onProperty kb:arkUrl ; owl:cardinality 1 ; kb:isInherited true ] ."
    )
    text = (POST + WHO + LISTS + inherited).replace(KB, "http://api.knora.org/ontology/knora-api/v2#")
    text = text.replace("www.knora.org/ontology/salsah-gui", "api.knora.org/ontology/salsah-gui/v2")
    text = re.sub(rf"{OWN}(\w+)", r"http://dsp.example.org/ontology/0ABC/\1/v2", text)
    text = text.replace("objectClassConstraint", "objectType").replace(
        "subjectClassConstraint", "subjectType"
    )
    assert loaded(text).definition == loaded(POST, WHO, LISTS).definition


def test_lists_alone_know_their_project():
    definition = loaded(LISTS, lists_only=True).definition
    assert (definition.shortcode, [each.name for each in definition.lists]) == ("0ABC", ["genre"])


def beyond_knora():
    base, b = letters_definition(public=False, keywords=("post", "ink")), Builder("0A01")
    genre, paper, ink = base.lists
    both = replace(b.link("about", "Person"), range_lists=(paper.iri,), constraints={}, labels={})
    short = Variant(labels={"de-CH": 'Ti"tel\n'}, constraints={"pattern": " ^a\\d "})
    own = (
        CardinalityDefinition(property=both.iri, min=2, max=5, hidden=True, group={"en": "More"}),
        CardinalityDefinition(property=b.iri("title"), variant=short),
    )
    note = replace(b.resource_class("Note", {}, embedded=True, restricted=True), cardinalities=own)
    black = replace(ink.nodes[0], aliases={"en": ("soot", "jet")}, retired=True)
    lists = (genre, paper, replace(ink, nodes=(black, ink.nodes[1])))
    return replace(base, classes=(*base.classes, note), properties=(*base.properties, both), lists=lists)


def test_an_export_loads_again_to_the_same_model_without_a_word():
    text = write_owl(beyond_knora())
    reading = read({"letters.ttl": text})
    assert reading.definition == beyond_knora()
    assert reading.report.errors + reading.report.warnings == []
    assert rdflib.Literal("Letter", lang="en") in set(rdflib.Graph().parse(data=text).objects())


def test_an_export_can_be_edited_in_knoras_terms():
    text = (
        write_owl(letters_definition())
        .replace('"maxlength=80"', '"maxlength=9"')
        .replace('"Title"', '"Head"')
    )
    title = by_name(read({"a.ttl": text}).definition.properties)["title"]
    assert (title.labels, title.gui_attributes["maxlength"]) == ({"en": "Head"}, "9")


def test_a_faulty_annotation_is_an_error():
    text = write_owl(letters_definition()).replace("sweet:private true", 'sweet:private "yes"')
    assert 'a.ttl, contact: The annotation "sweet:private"' in told(read({"a.ttl": text}).report.errors)


@pytest.mark.corpus
@pytest.mark.parametrize("names", SETS, ids=lambda names: names[0])
def test_each_set_of_the_corpus_has_its_counts(names):
    """The survey counts standoff classes and datatype properties too, which the report accounts for."""
    with (corpus.FOLDER / "SOURCES.tsv").open() as file:
        rows = [
            row for row in csv.DictReader(file, delimiter="\t") if corpus.FOLDER / row["file"] in paths(names)
        ]
    reading = read_model_paths(paths(names))
    model, said = reading.definition, told(reading.report.warnings)
    tags, of_tags = (
        sum(map(int, re.findall(rf"are no {kind} \((\d+)\)", said))) for kind in ("records", "fields")
    )
    nodes = sum(len(each.nodes) for each in model.lists)
    assert reading.report.errors == []
    assert [len(model.classes) + tags, len(model.properties) + of_tags, len(model.lists), nodes] == [
        sum(int(row[column]) for row in rows) for column in ("classes", "properties", "lists", "list_nodes")
    ]


@pytest.mark.corpus
@pytest.mark.parametrize(
    "files",
    [[each] for each in corpus.files("projects/*.json")] + list(map(paths, SETS)),
    ids=lambda f: f[0].name,
)
def test_each_project_of_the_corpus_loads_again(files):
    definition = read_model_paths(files).definition
    reading = read({"export.ttl": write_owl(definition)})
    assert (reading.definition, reading.report.errors) == (model_of(definition), [])


@pytest.mark.corpus
def test_the_exports_of_model_and_data_pass_the_checker(cast, tmp_path):
    cast.letter(author=cast.person().uid, genre="love", text="<text><p>Dear</p></text>", sent="1850")
    (tmp_path / "model.ttl").write_bytes(b"".join(export_model(cast.admin, "owl").chunks))
    (tmp_path / "data.ttl").write_bytes(b"".join(export_records(cast.admin, Selection(), "turtle").chunks))
    tool = corpus.FOLDER.parent / "tools" / "check-knora-rdf"
    result = subprocess.run([sys.executable, tool, *tmp_path.glob("*.ttl")], capture_output=True, text=True)
    assert re.fullmatch(r"2 resources, \d+ nodes, 0 faults\n", result.stdout), result.stdout + result.stderr
