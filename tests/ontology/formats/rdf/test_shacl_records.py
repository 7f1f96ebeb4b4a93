"""Records entered in Sweet, judged by pySHACL against the source's shapes and against exported ones."""

from dataclasses import replace

import pyshacl
import pytest
from rdflib import RDF, Graph, Literal, URIRef

from ontology.definition import CardinalityDefinition, Variant
from ontology.formats.rdf.shacl import write_shacl
from ontology.formats.reading import read_model_paths
from ontology.iris import XSD
from sweet.exchange.exporting.records import export_records
from sweet.resources.content import Embedded, GivenValue, NewStub, Submission
from sweet.resources.errors import InvalidError
from sweet.resources.operations import create_resource
from sweet.resources.queries import Selection
from sweet.triplestore.plain import model_triples
from tests import corpus
from tests.cast import Cast, given
from tests.model import Builder, letters_definition
from tests.ontology.formats.rdf.sets import PREFIXES, in_any_order, loaded, read
from tests.ontology.formats.rdf.test_knora import beyond_knora
from tests.triplestore.test_checker import FILE, fill

DCAT_AP = corpus.FOLDER / "owl" / "dcat-ap-3.0.1-shacl.ttl"
b = Builder("0A01")


def published(cast):
    chunks = export_records(cast.admin, Selection(), "turtle", profile="plain").chunks
    return Graph().parse(data=b"".join(chunks))


def faults(data, shapes):
    """The paths at which the data breaks the shapes; "None" for a constraint on a whole record."""
    _conforms, results, _text = pyshacl.validate(data, shacl_graph=shapes)
    sh = "http://www.w3.org/ns/shacl#"
    found = results.objects(None, URIRef(sh + "result"))
    return {str(results.value(each, URIRef(sh + "resultPath"))).rpartition("#")[2] for each in found}


def submission(label, values):
    wrapped = {
        key: [e if isinstance(e, GivenValue) else GivenValue(e) for e in each] for key, each in values.items()
    }
    return Submission(label, wrapped)


def test_what_the_shapes_refuse_cannot_be_typed_and_the_rest_passes(db):
    shapes = """@prefix shop: <http://example.org/shop#> . :S sh:targetClass :Book ; sh:property
      [ sh:path :isbn ; sh:datatype xsd:string ; sh:pattern "^[0-9]{4}$" ; sh:minCount 1 ],
      [ sh:path :copies ; sh:datatype xsd:short ; sh:minExclusive 0 ], [ sh:path :site ; sh:nodeKind sh:IRI ],
      [ sh:path :size ; sh:in (8 12) ], [ sh:path :cover ; sh:in (:soft :hard) ] ."""
    cast = Cast(loaded(shapes).definition)
    good = {"isbn": "1234", "copies": 3, "site": "https://example.org/", "size": "12", "cover": "soft"}

    def create(**values):
        create_resource(
            cast.owner, "shop:Book", submission("A", {f"shop:{k}": [v] for k, v in values.items()})
        )

    for wrong in ({"isbn": "12"}, {"copies": 0}, {"copies": 40000}, {"size": "9"}):
        with pytest.raises(InvalidError):
            create(**good | wrong)
    create(**good)
    data = published(cast)
    assert len(data) >= 7
    assert faults(data, Graph().parse(data=PREFIXES + shapes)) == set()


@pytest.mark.corpus
def test_a_dcat_ap_dataset_passes_the_original_shapes(db):
    reading = read_model_paths([DCAT_AP])
    primary = {each.name for each in reading.definition.classes if each.primary}
    assert (reading.report.errors, reading.definition.profile) == ([], "plain")
    assert {"Catalog", "Dataset", "Distribution", "DataService", "Agent"} <= primary
    assert not primary & {"Checksum", "PeriodOfTime", "LinguisticSystem"}
    cast = Cast(reading.definition)

    def create(key, values):
        return create_resource(cast.owner, key, submission(key, values)).uid

    def part(key, values):
        return Embedded(replace(submission(key, values), class_key=key))

    checksum = {
        "spdx:checksumValue": ["0fb7"],
        "spdx:algorithm": [NewStub("spdx:ChecksumAlgorithm", "SHA-1")],
    }
    file = {"dcat:accessURL": ["https://example.org/a.csv"], "dcat:byteSize": [2048]}
    create(
        "dcat:Dataset",
        {
            "dc:title": [GivenValue("Rain", language="en"), GivenValue("Regen", language="de")],
            "dc:description": ["Daily rainfall.\nSince 1864."],
            "dc:issued": ["4 March 2020"],
            "dc:publisher": [create("foaf:Agent", {"foaf:name": ["A weather office"]})],
            "dc:language": [NewStub("dc:LinguisticSystem", "German")],
            "dc:temporal": [part("dc:PeriodOfTime", {"dcat:startDate": ["1864"]})],
            "dcat:temporalResolution": ["P1D"],
            "dcat:spatialResolutionInMeters": ["1000"],
            "dcat:distribution": [
                create("dcat:Distribution", file | {"spdx:checksum": [part("spdx:Checksum", checksum)]})
            ],
        },
    )
    data, shapes = published(cast), Graph().parse(DCAT_AP)
    assert Literal("2020-03-04", datatype=URIRef(XSD + "date")) in set(data.objects())
    assert faults(data, shapes) == set()
    data.remove((None, URIRef("http://www.w3.org/ns/dcat#accessURL"), None))
    assert faults(data, shapes) == {"accessURL"}


def family():
    """A Telegram has a wording in place of the title, a number as its summary, and a stamp within."""
    base = letters_definition()
    wording = replace(b.value("wording", "text", "SimpleText"), parents=(b.iri("title"),))
    telegram = b.resource_class("Telegram", {"wording": "1", "stamp": "0-1"}, "Letter")
    number = Variant(value_type="integer", gui_element="Spinbox", gui_attributes={})
    varied = CardinalityDefinition(property=b.iri("summary"), max=1, variant=number)
    telegram = replace(telegram, cardinalities=(*telegram.cardinalities, varied))
    classes = (*base.classes, telegram, b.resource_class("Stamp", {"price": "1"}, embedded=True))
    return replace(base, classes=classes, properties=(*base.properties, wording, b.link("stamp", "Stamp")))


@pytest.mark.parametrize("with_model", [False, True])
def test_exported_shapes_accept_complete_records_and_reject_broken_ones(db, with_model):
    cast = Cast(family())
    cast.letter(
        text=GivenValue("<text><p>Dear</p></text>", language="en"),
        author=cast.person(born="44-03-15 BC").uid,
        source="https://example.org/",
        sent="JULIAN:1582-10",
        genre="love",
        pages=3,
        price="1.50",
        signed=False,
        received="2020-01-02T03:04:05.123456789Z",
        passage="1.5 - 3",
        seal="#ff0000",
        place="2661604",
        outline='{"type": "rectangle", "points": [{"x": 0.1, "y": 0.2}, {"x": 0.6, "y": 0.7}]}',
    )
    card = URIRef(cast.project.iri_base + cast.record("Postcard", "Card", title="Hi", sent="1900").uid)
    stamp = Embedded(Submission("Stamp", given(price="0.10"), class_key="letters:Stamp"))
    cast.record("Telegram", "Wire", wording="Stop", summary=7, stamp=stamp)
    data, shapes = published(cast), Graph().parse(data=write_shacl(family()))
    if with_model:
        data.parse(data="".join(f"{triple} .\n" for triple in model_triples(family())), format="nt")

    def changed(remove=None, add=None):
        copy = data + Graph()
        if remove:
            copy.remove((None, URIRef(b.iri(remove)), None))
        if add:
            copy.add((card, URIRef(b.iri(add[0])), add[1]))
        return faults(copy, shapes)

    assert changed() == set()
    for name in ("sent", "wording", "price"):
        assert changed(remove=name) == {name}
    assert changed(remove="title") == {"title", "None"}
    assert changed(add=("sent", Literal("1901", datatype=URIRef(XSD + "gYear")))) == {"sent"}
    assert changed(add=("author", card)) == {"author"}
    assert changed(add=("genre", card)) == {"genre"}


def test_the_public_need_not_see_a_required_private_value():
    base = letters_definition()
    hushed = replace(base, classes=(*base.classes, b.resource_class("Donor", {"contact": "1"})))
    data = Graph().parse(data=f"<urn:a> a <{b.iri('Donor')}> .")
    verdicts = [faults(data, Graph().parse(data=write_shacl(hushed, public=each))) for each in (False, True)]
    assert verdicts == [{"contact"}, set()]


@pytest.mark.parametrize("model", [family, beyond_knora])
def test_exported_shapes_load_again(model):
    reading = read({"shapes.ttl": write_shacl(model())})
    assert reading.report.errors + reading.report.warnings == []
    assert in_any_order(reading.definition) == in_any_order(model())


@pytest.mark.corpus
@pytest.mark.slow
@pytest.mark.parametrize("path", [*corpus.files("projects/*.json"), DCAT_AP], ids=lambda path: path.name)
def test_the_shapes_of_each_project_of_the_corpus_load_again(path):
    definition = read_model_paths([path]).definition
    reading = read({"shapes.ttl": write_shacl(definition)})
    assert (in_any_order(reading.definition), reading.report.errors) == (in_any_order(definition), [])


@pytest.mark.corpus
@pytest.mark.slow
@pytest.mark.parametrize("name", ["core-validation", "inheritance", "rosetta", "systematic"])
def test_records_with_every_field_filled_pass_their_projects_shapes(db, monkeypatch, name):
    monkeypatch.setitem(FILE, "internal_filename", "stored-file")
    definition = read_model_paths([corpus.FOLDER / "projects" / f"{name}.json"]).definition
    cast = Cast(definition)
    count, data = fill(cast), published(cast)
    assert len(set(data.subjects(RDF.type))) >= count
    assert faults(data, Graph().parse(data=write_shacl(definition))) == set()
