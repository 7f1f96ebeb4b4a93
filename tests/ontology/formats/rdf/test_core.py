"""Files, folders and zips in every syntax, their limits, and what the report says of them."""

import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import rdflib

from ontology.formats.project_json import write_project
from ontology.formats.rdf import limits
from ontology.formats.reading import read_model_paths
from tests.model import letters_definition
from tests.ontology.formats.rdf.sets import EX, PREFIXES, by_name, fields, loaded, read, told

SHOP = """:S sh:targetClass :Book ; sh:property [ sh:path :title ; sh:minCount 1 ; sh:name "Tür"@de ] ."""
RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"'


def spelt(syntax):
    return rdflib.Graph().parse(data=PREFIXES + SHOP).serialize(format=syntax)


def xml(body, doctype=""):
    labels = 'xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"'
    return f'<?xml version="1.0"?>\n{doctype}\n<rdf:RDF {RDF}\n{labels}>\n{body}\n</rdf:RDF>'


def zipped(files):
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def refusal(files):
    reading = read(files)
    assert reading.definition is None
    return told(reading.report.errors)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", ["a.owl", "a.xml", "a.json", "a"])
@pytest.mark.parametrize("syntax", ["turtle", "xml", "nt", "json-ld"])
def test_the_syntax_is_told_by_the_content(syntax, name, encoding):
    reading = read({name: spelt(syntax).replace("\n", "\r\n").encode(encoding)})
    cardinality, title = fields(reading.definition, "Book")["title"]
    assert (reading.report.errors, cardinality.min, title.labels) == ([], 1, {"de": "Tür"})


def test_xml_in_its_declared_encoding_with_entities_comments_and_an_empty_language():
    body = (
        '<owl:Class rdf:about="&shop;Book"><rdfs:label xml:lang="">Bü<!-- x -->cher</rdfs:label></owl:Class>'
    )
    text = xml(body, f'<!DOCTYPE rdf:RDF [<!ENTITY shop "{EX}">]>').replace("?>", ' encoding="ISO-8859-1"?>')
    (book,) = read({"a.owl": text.encode("latin-1")}).definition.classes
    assert (book.iri, book.labels) == (EX + "Book", {"": "Bücher"})


@pytest.mark.parametrize("declared", ["secret", "% secret"])
def test_an_external_entity_is_refused(tmp_path, declared):
    (secret := tmp_path / "secret.txt").write_text("marker")
    doctype = f'<!DOCTYPE rdf:RDF [<!ENTITY {declared} SYSTEM "{secret.as_uri()}">]>'
    said = refusal(
        {"a.owl": xml(f'<owl:Class rdf:about="{EX}A"><rdfs:label>&secret;</rdfs:label></owl:Class>', doctype)}
    )
    assert said.startswith("a.owl, line 2: This entity stands for another file")
    assert "marker" not in said


def test_an_entity_bomb_is_refused():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    doctype = f'<!DOCTYPE rdf:RDF [<!ENTITY e0 "ha">{entities}]>'
    assert "expand to far more" in refusal({"a.owl": xml('<owl:Class rdf:about="urn:x:&e9;"/>', doctype)})


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        (
            "a.ttl",
            PREFIXES + ":A a owl:Class .\n:B a nope:Class .",
            "a.ttl, line 6, column 6: This is not valid Turtle",
        ),
        (
            "a.ttl",
            (PREFIXES + ':A rdfs:label "é" .').encode("cp1252"),
            "a.ttl, line 5: Turtle is written in UTF-8",
        ),
        (
            "a.ttl",
            PREFIXES + ":A :b " + "[ :c " * 101,
            "a.ttl, line 5: The brackets are nested more than 100",
        ),
        ("a.rdf", xml("<owl:Class>\n</owl:Thing>"), "a.rdf, line 6: This is not valid XML"),
        (
            "a.rdf",
            xml("<owl:A><owl:b>x\n<owl:C/></owl:b></owl:A>"),
            "a.rdf, line 6: This is not valid RDF/XML",
        ),
        ("a.rdf", xml("<owl:A><owl:b>" * 200), "nested more than 256"),
        ("a.jsonld", '{"@id": "urn:a",\n"b": 1,}', "a.jsonld, line 2"),
        ("a.jsonld", '{"@id": "urn:a", "@type": 3}', "a.jsonld: This is not valid JSON-LD"),
        ("a.owl", '<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>', "Save it as RDF/XML or Turtle"),
        ("a.owl", "Prefix(:=<urn:a>)\nOntology()", "Save it as RDF/XML or Turtle"),
        ("a.owl", "<!DOCTYPE html><html><p>Not found</p></html>", 'it starts with "html"'),
        ("a.ttl", "", "nothing to make a project of"),
        ("a.zip", b"PK\x03\x04 broken", "a.zip: The file is damaged"),
        ("a.zip", zipped({"README": "Hello"}), "There is only: README."),
    ],
)
def test_a_fault_is_told_with_its_place(name, content, expected):
    assert expected in refusal({name: content})


def test_a_faulty_address_in_a_note_does_not_cost_the_ontology():
    body = f'<owl:Class rdf:about="{EX}A">\n<rdfs:seeAlso rdf:resource="http://example.org/a b"/></owl:Class>'
    reading = read({"a.owl": xml(body)})
    assert ([each.name for each in reading.definition.classes], reading.report.errors) == (["A"], [])
    assert "a.owl, line 6: This is not quite valid" in told(reading.report.warnings)
    assert "1 statement with a faulty address is left out" in told(reading.report.warnings)


def test_a_context_is_never_fetched_but_may_be_given():
    document = json.dumps(
        {"@context": "https://example.invalid/terms.jsonld", "@id": EX + "A", "@type": "Class"}
    )
    assert "https://example.invalid/terms.jsonld is not among the files" in refusal({"a.json": document})
    context = json.dumps({"@context": {"Class": "http://www.w3.org/2002/07/owl#Class"}})
    assert read({"a.json": document, "terms.jsonld": context}).definition.classes[0].iri == EX + "A"


def test_a_context_that_would_exhaust_the_parser_is_refused():
    chain = {f"a{n}": f"a{n + 1}:x/" for n in range(30)}
    assert "over 20 steps" in refusal({"a.json": json.dumps({"@context": chain})})
    long = {"@context": {"@vocab": "http://example.org/" + "x" * 500_000}, "@type": ["a"] * 3000}
    assert "would expand to more than" in refusal({"a.json": json.dumps(long)})


def test_keys_that_the_context_does_not_define_are_named():
    label = {"@id": "http://www.w3.org/2000/01/rdf-schema#label", "@container": "@language"}
    node = {
        "@id": EX + "A",
        "@type": "http://www.w3.org/2002/07/owl#Class",
        "label": {"de": "Ah"},
        "lable": "A",
    }
    reading = read({"a.jsonld": json.dumps({"@context": {"label": label}, "@graph": [node]})})
    assert reading.definition.classes[0].labels == {"de": "Ah"}
    assert "what they hold is not read: lable." in told(reading.report.warnings)


def test_only_the_import_that_is_missing_is_named():
    first = "<urn:a> a owl:Ontology ; owl:imports <http://example.invalid/b#>, <http://example.invalid/c> ."
    said = told(loaded(first + SHOP, "<http://example.invalid/b> a owl:Ontology .").report.warnings)
    assert "0.ttl: The import http://example.invalid/c is not among the files" in said
    assert "example.invalid/b" not in said


def test_blank_nodes_of_two_files_stay_apart():
    shapes = (f":{name}S sh:targetClass :{name} ; sh:property _:p . _:p sh:path :in{name} ." for name in "AB")
    definition = loaded(*shapes).definition
    assert [list(fields(definition, name)) for name in "AB"] == [["inA"], ["inB"]]


def test_a_folder_and_its_zip_give_the_same_and_name_their_strays(tmp_path):
    files = {
        "README.md": "# Shop\nBase ontology of the shop.",
        "catalog-v001.xml": '<?xml version="1.0"?><catalog xmlns="urn:oasis"/>',
        "package.json": '{"name": "shop"}',
        "src/shop.ttl": PREFIXES + SHOP,
        ".git/broken.ttl": "@prefix",
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(content)
    reading = read_model_paths([tmp_path])
    assert reading == read({"shop.zip": zipped(files)})
    assert (reading.definition.shortname, reading.report.errors) == ("shop", [])
    assert "no RDF: README.md, catalog-v001.xml, package.json." in told(reading.report.warnings)


def test_a_broken_file_is_an_error_and_leaves_the_rest():
    reading = read({"good.ttl": PREFIXES + SHOP, "bad.ttl": PREFIXES + ":B a owl:Class . :C"})
    assert list(by_name(reading.definition.classes)) == ["Book"]
    assert told(reading.report.errors).startswith("bad.ttl, line 5")


def test_the_limits_of_a_set(monkeypatch, tmp_path):
    assert "more than 1,000 files" in refusal({f"{n}.ttl": "" for n in range(1001)})
    assert "expands to more than 64 MB" in refusal({"a.zip": zipped({"a.ttl": b" " * (2**26 + 1)})})
    (tmp_path / "/".join("a" * 22)).mkdir(parents=True)
    assert "nested more than 20" in told(read_model_paths([tmp_path]).report.errors)
    assert "cannot be read" in told(read_model_paths([tmp_path / "none.ttl"]).report.errors)
    monkeypatch.setattr(limits, "CHARACTERS", 2**20)
    assert "expand to more than 1 MB" in refusal(
        {"a.ttl": f"@prefix : <urn:{'x' * 9000}> ." + ":a :b :c ." * 99}
    )
    monkeypatch.setattr(limits, "TRIPLES", 3)
    assert "more than 3 statements" in refusal({"a.ttl": PREFIXES + SHOP})


def test_names_come_from_the_options_or_are_derived():
    header = '<urn:shop> a owl:Ontology ; rdfs:label "The shop"@en ; rdfs:comment "Books"@en .'
    files = {"Book-Shop-v2.1-shapes.ttl": PREFIXES + header + SHOP}
    derived, given = read(files).definition, read(files, shortcode="0a1b", shortname="mine").definition
    assert (derived.shortname, derived.longname, derived.descriptions) == (
        "book-shop",
        "The shop",
        {"en": "Books"},
    )
    assert (
        derived.shortcode == read({"later.ttl": PREFIXES + header + ":A a owl:Class ."}).definition.shortcode
    )
    assert (given.shortcode, given.shortname) == ("0A1B", "mine")
    assert "four hexadecimal digits" in told(read(files, shortcode="shop").report.errors)


def test_what_no_reader_used_is_counted():
    more = ":S :madeBy 'a', 'b' . :x a :Book . :y a :Book . :Shelf a owl:Class . :isbn a rdf:Property ."
    said = told(loaded(SHOP + more).report.warnings)
    assert "2 statements that a form has no place for: madeBy (2)." in said
    assert "2 other things, by type: Book (2)." in said
    assert "nor a term (1): Shelf." in said
    assert "gave no field (1): isbn." in said


def test_lists_alone_need_a_shortcode():
    scheme = {"a.ttl": PREFIXES + SHOP + ":s a skos:ConceptScheme . :c a skos:Concept ; skos:inScheme :s ."}
    assert "Give its shortcode" in told(read(scheme, lists_only=True).report.errors)
    definition = read(scheme, lists_only=True, shortcode="0A01").definition
    assert (definition.classes, [node.iri for node in definition.lists[0].nodes]) == ((), [EX + "c"])


def test_a_project_file_goes_the_same_way():
    text = json.dumps(write_project(letters_definition(), "https://example.org/schema.json"))
    alone = read({"letters.json": text})
    assert len(alone.definition.classes) == 5
    beside = read({"a.zip": zipped({"p/letters.json": text, "p/a.ttl": PREFIXES + SHOP})})
    assert beside.definition == alone.definition
    assert "these were not read: p/a.ttl" in told(beside.report.warnings)
    assert "exactly one project file" in refusal({"a.json": text, "b.json": text})
