"""The rich-text value type."""

import pytest
from pyoxigraph import Literal, NamedNode
from pyoxigraph import parse as parse_rdf

from ontology.definition import PropertyDefinition
from ontology.iris import KB, STANDOFF
from ontology.values import VALUE_TYPES, Context, InvalidValueError, Target, ValueNode
from standoff import STANDARD
from tests import corpus

RICH = VALUE_TYPES["richtext"]
PROPERTY = PropertyDefinition(iri=KB + "hasComment", name="hasComment", value_type="richtext")
RECORD = "http://rdfh.ch/0ABC/r1"
VALUE = f"{RECORD}/values/v"
NODE = ValueNode(NamedNode(VALUE), NamedNode(RECORD), NamedNode(PROPERTY.iri))
CONTEXT = Context(targets={"r1": Target("r1", RECORD, "One")})
LINKS = (
    '<text><p id="n">😀<a class="salsah-link" href="{0}">Al</a>'
    '<footnote content="&lt;a class=&quot;salsah-link&quot; href=&quot;{0}&quot;&gt;see&lt;/a&gt;"/></p>'
    '<a class="internal-link" href="#n">up</a><a href="http://x.org/a b|é%">web</a></text>'
)


def parse(given):
    return RICH.parse(given, PROPERTY, CONTEXT)


def described(data, context=CONTEXT):
    nodes = {}
    for triple in RICH.knora(data, NODE, context):
        name = triple.subject.value.rpartition("/")[2]
        nodes.setdefault(name, {})[triple.predicate.value.partition("#")[2]] = triple.object.value
    return nodes


@pytest.mark.parametrize(
    ("given", "xml"),
    [
        ('\ufeff\n<?xml version="1.0"?><text><p>a</p></text>', "<text><p>a</p></text>"),
        ({"html": "<p><i>a</i></p>"}, "<text><p><em>a</em></p></text>"),
        ("a < b\nc", "<text>a &lt; b<br/>c</text>"),
        ("<text>a\0\x0be\u0301<em>\u0338</em></text>", "<text>a\né<em>\u0338</em></text>"),
    ],
)
def test_xml_html_and_plain_text_are_read(given, xml):
    assert RICH.canonical(parse(given), CONTEXT) == xml
    assert parse(xml) == parse(given)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (" ", "empty"),
        ({"html": "<p>&nbsp;</p>"}, "empty"),
        ("<text><b>a</b></text>", "Line 1, column 7: <b>"),
        *((given, "Give plain text") for given in (None, 1, ["a"], {"html": 1}, {"html": "a", "xml": "b"})),
    ],
)
def test_refusals(given, message):
    with pytest.raises(InvalidValueError, match=message):
        parse(given)


def test_links_are_stored_as_ids_and_written_as_iris():
    given = parse(LINKS.format(RECORD))
    assert RICH.references(given) == (RECORD,)
    stored = RICH.retarget(given, {RECORD: "r1"})
    assert stored == parse(LINKS.format("r1"))
    assert RICH.canonical(stored, CONTEXT) == LINKS.format(RECORD)


def test_identity_ignores_the_order_of_stored_keys():
    data = parse('<text><a id="x" href="http://x.org">a</a></text>')
    reordered = {
        "tags": [data["tags"][0], ["a", 0, 1, 0, {"id": "x", "href": "http://x.org"}]],
        "string": "a",
    }
    assert RICH.identity(reordered) == RICH.identity(data) != RICH.identity(parse("a"))


def test_plain_forms():
    data = parse('<text><p>one<footnote content="note"/>.</p><p>two</p></text>')
    assert RICH.display(data, CONTEXT) == "one.\ntwo"
    assert RICH.search_text(data, CONTEXT).split() == ["one.", "two", "note"]
    assert RICH.plain(data, "en", CONTEXT) == Literal("one.\ntwo\n[1] note", language="en")


def test_knora_triples():
    nodes = described(parse(LINKS.format("r1")))
    assert nodes["v"]["valueHasString"] == "😀Al\n\nupweb"
    assert nodes["v"]["valueHasMaxStandoffStartIndex"] == "5"
    assert nodes["v"]["valueHasMapping"] == "http://rdfh.ch/standoff/mappings/StandardMapping"
    assert len({nodes[str(index)].pop("standoffTagHasUUID") for index in range(6)}) == 6
    assert nodes["0"] == {
        "type": STANDOFF + "StandoffRootTag",
        "standoffTagHasStart": "0",
        "standoffTagHasEnd": "11",
        "standoffTagHasStartIndex": "0",
    }
    assert nodes["1"]["standoffTagHasOriginalXMLID"] == "n"
    assert nodes["2"] == {
        "type": KB + "StandoffLinkTag",
        "standoffTagHasStart": "2",
        "standoffTagHasEnd": "4",
        "standoffTagHasStartIndex": "2",
        "standoffTagHasStartParent": f"{VALUE}/standoff/1",
        "standoffTagHasLink": RECORD,
    }
    assert nodes["3"]["standoffFootnoteTagHasContent"] == f'<a class="salsah-link" href="{RECORD}">see</a>'
    assert nodes["4"]["standoffTagHasInternalReference"] == f"{VALUE}/standoff/1"
    assert nodes["5"]["valueHasUri"] == "http://x.org/a%20b%7Cé%25"


def test_a_link_to_a_record_outside_the_context_names_no_record():
    tag = described(parse(LINKS.format("r1")), Context())["2"]
    assert tag["type"] == KB + "StandoffTag"
    assert "standoffTagHasLink" not in tag


@pytest.mark.corpus
def test_every_class_and_property_is_one_that_knora_defines():
    elements = [
        element for element in STANDARD.elements.values() if element.xml not in ("text", "a", "footnote")
    ]
    xml = LINKS.format("r1").replace(
        "<text>", '<text documentType="d">' + "".join(f"<{e.xml}/>" for e in elements)
    )
    files = corpus.files("turtle/base/*.ttl")
    defined = {quad.subject for file in files for quad in parse_rdf(path=file)}
    used = {
        term for triple in RICH.knora(parse(xml), NODE, CONTEXT) for term in (triple.predicate, triple.object)
    }
    assert {term for term in used if term.value.startswith((KB, STANDOFF))} <= defined
