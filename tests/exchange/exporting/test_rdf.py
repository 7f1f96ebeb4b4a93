"""Records as RDF: every syntax and profile, the public's view, and the history."""

import subprocess
import sys

import pytest
from rdflib import RDFS, Graph, Literal, Namespace, URIRef

from ontology.formats.knora_owl import model_triples
from ontology.models import Ontology
from sweet.exchange.exporting import batches, export_records
from sweet.resources import operations
from sweet.resources.content import UNCHANGED, GivenValue, Submission
from sweet.resources.errors import InvalidError
from sweet.resources.models import Value
from sweet.resources.queries import Selection
from tests import corpus
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition
from tests.remodel import drop_field
from workflow.rules import NotAllowedError

KB = Namespace("http://www.knora.org/ontology/knora-base#")
OWN = Namespace("http://www.knora.org/ontology/0A01/letters#")
SYNTAXES = {"turtle": "turtle", "ntriples": "nt", "jsonld": "json-ld"}


def exported(access, name="ntriples", selection=None, **options):
    content = b"".join(export_records(access, selection or Selection(), name, **options).chunks)
    return Graph().parse(data=content, format=SYNTAXES[name])


def labels(graph):
    return {str(each) for each in graph.objects(None, RDFS.label)}


def edit(cast, resource, **values):
    return operations.update_resource(
        cast.owner, resource.uid, resource.version, Submission(values=given(**values))
    )


def node_of(cast, resource):
    return URIRef(resource.iri_in(cast.project))


@pytest.mark.parametrize("profile", ["knora", "plain"])
def test_all_syntaxes_say_the_same_across_batches(cast, monkeypatch, profile):
    monkeypatch.setattr(batches, "BATCH", 2)
    for number in range(5):
        cast.letter(f'Letter "{number}"\\u', text="<text><p>Dear <em>Sir</em> 😀</p></text>", price="1.50")
    first, *others = (set(exported(cast.reader, name, profile=profile)) for name in SYNTAXES)
    assert all(each == first for each in others)
    assert {str(o) for _s, p, o in first if p == RDFS.label} == {f'Letter "{n}"\\u' for n in range(5)}
    titles = {o for _s, p, o in first if p == OWN.title}
    assert titles == {Literal("A title")} if profile == "plain" else len(titles) == 5


@pytest.mark.parametrize("name", SYNTAXES)
def test_no_records_are_an_empty_graph(cast, name):
    assert len(exported(cast.reader, name)) == 0


@pytest.mark.parametrize("name", ["turtle", "jsonld", "csv", "dsp-xml"])
def test_outsiders_get_only_what_is_public(cast, name):
    hidden = cast.person("MARKER draft")
    cast.person("MARKER restricted", state="published", restricted=True)
    keywords = ["open", GivenValue("MARKER value", private=True)]
    values = given(title="t", author=hidden.uid, contact="MARKER field", keyword=keywords)
    letter = operations.create_resource(
        cast.owner, "letters:Letter", Submission("Shown", values, note="MARKER")
    )
    operations.transition_resource(cast.owner, letter.uid, "in-curation")
    operations.transition_resource(cast.curator, letter.uid, "published")
    public, members = (
        b"".join(export_records(each, Selection(), name).chunks) for each in (cast.outsider, cast.reader)
    )
    assert b"Shown" in public
    assert b"MARKER" not in public
    assert members.count(b"MARKER") >= 4


def test_a_selection_narrows_it_and_embedded_records_come_along(db):
    cast = Cast(lab_definition())
    cast.record("Construct", "Plasmid", insert=embedded("Inner", gene="abc"))
    cast.record("Lab", "Lab")
    selection = Selection(resource_class=cast.reader.schema.classes["letters:Construct"])
    assert labels(exported(cast.reader, selection=selection)) == {"Plasmid", "Inner"}


def test_stray_values_are_counted(cast):
    cast.letter(keyword=["a", "b"])
    drop_field(cast, "Letter", "keyword")
    download = export_records(cast.reader, Selection(), "turtle")
    list(download.chunks)
    assert "2 stray values" in download.report.warnings[0].message


def test_the_history_needs_a_member_and_knora_rdf(cast):
    with pytest.raises(NotAllowedError):
        export_records(cast.outsider, Selection(), "turtle", history=True)
    for name, profile in (("csv", ""), ("turtle", "plain")):
        with pytest.raises(InvalidError):
            export_records(cast.reader, Selection(), name, profile=profile, history=True)


@pytest.fixture
def lived(cast):
    """A letter whose title changed twice, whose keyword went and whose author was replaced."""
    ada, eve, gone = cast.person("Ada"), cast.person("Eve"), cast.person("Gone")
    letter = cast.letter(title="one", keyword="old", author=ada.uid, text="<text><p>a <em>b</em></p></text>")
    uuids = dict(Value.objects.filter(resource=letter).values_list("property__name", "uuid"))
    letter = edit(cast, letter, title=GivenValue("two", uuids["title"]), keyword=[])
    letter = edit(
        cast, letter, author=GivenValue(eve.uid, uuids["author"]), text=GivenValue("c", uuids["text"])
    )
    letter = edit(
        cast, letter, title=GivenValue("three", uuids["title"]), text=GivenValue(UNCHANGED, uuids["text"])
    )
    operations.delete_resource(cast.owner, gone.uid, comment="A slip")
    return letter, ada, eve, gone


def test_the_history_chains_the_versions_of_a_value(cast, lived):
    graph, letter = exported(cast.reader, history=True), node_of(cast, lived[0])
    (current,) = graph.objects(letter, OWN.title)
    chain = list(graph.transitive_objects(current, KB.previousValue))
    assert [str(graph.value(each, KB.valueHasString)) for each in chain] == ["three", "two", "one"]
    assert [(each, KB.valueHasUUID, None) in graph for each in chain] == [True, False, False]
    assert set(exported(cast.reader)) < set(graph)


def test_the_history_marks_what_was_deleted(cast, lived):
    letter, ada, eve, gone = (node_of(cast, each) for each in lived)
    graph, owner = exported(cast.reader, history=True), URIRef(cast.users["owner"].iri)
    keyword = graph.value(letter, OWN.keyword)
    assert (
        list(graph.objects(keyword, KB.isDeleted))
        == list(graph.objects(gone, KB.isDeleted))
        == [Literal(True)]
    )
    assert graph.value(keyword, KB.deletedBy) == graph.value(gone, KB.deletedBy) == owner
    assert graph.value(gone, KB.deleteComment) == Literal("A slip")
    assert list(graph.objects(letter, OWN.author)) == [eve]
    links = {
        graph.value(each, KB.valueHasRefCount).value: each for each in graph.objects(letter, OWN.authorValue)
    }
    assert graph.value(graph.value(links[0], KB.previousValue), KB.valueHasString) == Literal(str(ada))
    assert graph.value(links[0], KB.valueHasUUID) != graph.value(links[1], KB.valueHasUUID)


def test_a_removed_embedded_record_is_in_the_history(db):
    cast = Cast(lab_definition())
    edit(cast, cast.record("Construct", "Plasmid", insert=embedded("Inner", gene="abc")), insert=[])
    graph = exported(cast.reader, history=True)
    assert graph.value(graph.value(None, RDFS.label, Literal("Inner")), KB.isDeleted) == Literal(True)


@pytest.mark.corpus
def test_the_history_is_sound_knora(cast, lived, tmp_path):
    modified = dict(Ontology.objects.values_list("iri", "modified_at"))
    model = model_triples(cast.reader.schema.definition, cast.project.iri, modified)
    (tmp_path / "model.nt").write_text("".join(f"{each} .\n" for each in model))
    (tmp_path / "data.ttl").write_bytes(
        b"".join(export_records(cast.reader, Selection(), "turtle", history=True).chunks)
    )
    tool = corpus.FOLDER.parent / "tools" / "check-knora-rdf"
    done = subprocess.run(
        [sys.executable, tool, "model.nt", "data.ttl"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
