import subprocess
import sys

import pytest
from pyoxigraph import Literal, NamedNode

from ontology.iris import KB, RDF, RDFS, XSD
from ontology.values import VALUE_TYPES, ValueNode
from tests import corpus
from tests.ontology.values.samples import CONTEXT, EXAMPLES, IIIF, NODE, RECORD, parse

VALUE = ValueNode(NamedNode(RECORD + "r0/values/v"), NamedNode(RECORD + "r0"), NamedNode(KB + "isPartOf"))
SHAPE = EXAMPLES["geometry"]
UPLOAD = {
    "internal_filename": "f1",
    "mime_type": "image/png",
    "original_filename": "Scan 1.png",
    "size": 10,
    "checksum": "ab",
    "width": 40,
    "height": 30,
    "page_count": 2,
    "duration": "1.5",
    "license": "http://rdfh.ch/licenses/cc-by-4.0",
    "copyright_holder": "The archive",
    "authorship": ["A", "B"],
}
UPLOADS = [
    ("StillImageFileValue", {"medium": "StillImage"}, {"dimX", "dimY"}),
    ("StillImageVectorFileValue", {"medium": "StillImage", "mime_type": "image/svg+xml"}, set()),
    ("DocumentFileValue", {"medium": "Document"}, {"dimX", "dimY", "pageCount"}),
    ("AudioFileValue", {"medium": "Audio"}, {"duration"}),
    *(
        (f"{medium}FileValue", {"medium": medium}, set())
        for medium in ("MovingImage", "Text", "Archive", "DDD")
    ),
]


def xsd(value, datatype):
    return Literal(str(value), datatype=NamedNode(XSD + datatype))


def described(name, data):
    triples = list(VALUE_TYPES[name].knora(data, VALUE, CONTEXT))
    assert {triple.subject for triple in triples} == {VALUE.iri}
    return {t.predicate.value.replace(KB, "").replace(RDF, "rdf:"): t.object for t in triples}


KNORA = {
    "text": ("TextValue", "Dear Sir", {"hasTextValueType": NamedNode(KB + "UnformattedText")}),
    "integer": ("IntValue", "42", {"valueHasInteger": xsd(42, "integer")}),
    "decimal": ("DecimalValue", "1.50", {"valueHasDecimal": xsd("1.50", "decimal")}),
    "boolean": ("BooleanValue", "true", {"valueHasBoolean": xsd("true", "boolean")}),
    "date": (
        "DateValue",
        "GREGORIAN:1925 CE:1927-03-22 CE",
        {
            "valueHasCalendar": Literal("GREGORIAN"),
            "valueHasStartJDN": xsd(2424152, "integer"),
            "valueHasEndJDN": xsd(2424962, "integer"),
            "valueHasStartPrecision": Literal("YEAR"),
            "valueHasEndPrecision": Literal("DAY"),
        },
    ),
    "time": (
        "TimeValue",
        "2020-01-02T03:04:05Z",
        {"valueHasTimeStamp": xsd("2020-01-02T03:04:05Z", "dateTime")},
    ),
    "interval": (
        "IntervalValue",
        "1.5 - 3",
        {"valueHasIntervalStart": xsd("1.5", "decimal"), "valueHasIntervalEnd": xsd(3, "decimal")},
    ),
    "uri": ("UriValue", "https://example.org/a", {"valueHasUri": xsd("https://example.org/a", "anyURI")}),
    "color": ("ColorValue", "#ff8800", {"valueHasColor": Literal("#ff8800")}),
    "geometry": ("GeomValue", SHAPE, {"valueHasGeometry": Literal(SHAPE)}),
    "geoname": ("GeonameValue", "2661604", {"valueHasGeonameCode": Literal("2661604")}),
    "list": ("ListValue", NODE + "letter", {"valueHasListNode": NamedNode(NODE + "letter")}),
    "link": (
        "LinkValue",
        RECORD + "r1",
        {
            "rdf:subject": VALUE.resource,
            "rdf:predicate": VALUE.property,
            "rdf:object": NamedNode(RECORD + "r1"),
            "valueHasRefCount": xsd(1, "integer"),
        },
    ),
    "region-preview": ("RegionPreviewValue", RECORD + "r2", {"isRegionPreviewOf": NamedNode(RECORD + "r2")}),
    "external": (
        "ExternalResValue",
        "Archive: B 12 (On request)",
        {
            "extResProvider": Literal("Archive"),
            "extResId": Literal("B 12"),
            "extResAccessInfo": Literal("On request"),
        },
    ),
    "file": (
        "StillImageExternalFileValue",
        IIIF,
        {
            "externalUrl": xsd(IIIF, "anyURI"),
            "internalFilename": Literal(IIIF),
            "internalMimeType": Literal("image/jpeg"),
        },
    ),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_knora_profile(name):
    knora_class, string, own = KNORA[name]
    expected = {"rdf:type": NamedNode(KB + knora_class), "valueHasString": Literal(string), **own}
    assert described(name, parse(name, EXAMPLES[name])) == expected


@pytest.mark.parametrize(("knora_class", "data", "measures"), UPLOADS)
def test_a_files_class_and_measures_follow_from_its_medium(knora_class, data, measures):
    found = described("file", UPLOAD | data)
    assert found["rdf:type"] == NamedNode(KB + knora_class)
    assert found["valueHasString"] == found["internalFilename"] == Literal("f1")
    assert found["originalFilename"] == Literal("Scan 1.png")
    assert found.keys() & {"dimX", "dimY", "pageCount", "duration"} == measures


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("text", "Brief", Literal("Brief", language="de")),
        ("integer", "42", xsd(42, "integer")),
        ("decimal", "1,50", xsd("1.50", "decimal")),
        ("boolean", "no", xsd("false", "boolean")),
        ("date", "4 March 1850", xsd("1850-03-04", "date")),
        ("date", "March 1850", xsd("1850-03", "gYearMonth")),
        ("date", "AD 800", xsd("0800", "gYear")),
        ("date", "1 BC", xsd("0000", "gYear")),
        ("date", "15 March 44 BC", xsd("-0043-03-15", "date")),
        ("date", "1925 to 1927", Literal("GREGORIAN:1925 CE:1927 CE")),
        ("date", "4.10.1582 Julian", Literal("JULIAN:1582-10-04 CE")),
        ("time", "2020-01-02 03:04Z", xsd("2020-01-02T03:04:00Z", "dateTime")),
        ("interval", "1.5:3", Literal("1.5 - 3")),
        ("uri", "urn:a:b", xsd("urn:a:b", "anyURI")),
        ("color", "#F80", Literal("#ff8800")),
        ("geometry", SHAPE, Literal(SHAPE)),
        ("geoname", 2661604, NamedNode("https://sws.geonames.org/2661604/")),
        ("list", "letter", NamedNode(NODE + "letter")),
        ("link", "r1", NamedNode(RECORD + "r1")),
        ("external", {"provider": "A", "id": "1"}, Literal('{"provider": "A", "id": "1", "access": ""}')),
        ("file", IIIF, NamedNode(IIIF)),
    ],
)
def test_plain_profile(name, given, expected):
    assert VALUE_TYPES[name].plain(parse(name, given), "de", CONTEXT) == expected


@pytest.mark.corpus
def test_every_value_conforms_to_knora_base(tmp_path):
    made = '"2020-01-01T00:00:00Z"^^xsd:dateTime ; :attachedToUser <urn:x:user> ; :isDeleted false'
    lines = [
        f"@prefix : <{KB}> . @prefix xsd: <{XSD}> .",
        f'{VALUE.resource} a :Resource ; <{RDFS}label> "A" ; :attachedToProject <urn:x:project> ;',
        f':hasPermissions "V knora-admin:UnknownUser" ; :creationDate {made} .',
    ]
    values = [(name, parse(name, given)) for name, given in EXAMPLES.items()]
    values += [("file", UPLOAD | data) for _, data, _ in UPLOADS]
    for number, (name, data) in enumerate(values):
        node = ValueNode(NamedNode(f"{VALUE.iri.value}{number}"), VALUE.resource, VALUE.property)
        lines += [f"{triple} ." for triple in VALUE_TYPES[name].knora(data, node, CONTEXT)]
        lines.append(f"{node.iri} :valueCreationDate {made} .")
    path = tmp_path / "values.ttl"
    path.write_text("\n".join(lines), encoding="utf-8")
    checker = corpus.FOLDER.parent / "tools" / "check-knora-rdf"
    result = subprocess.run([sys.executable, checker, path], capture_output=True, text=True, check=False)
    assert result.stdout.strip() == f"1 resources, {len(values) + 1} nodes, 0 faults"
