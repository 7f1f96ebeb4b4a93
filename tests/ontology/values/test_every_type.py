"""What holds for all value types."""

import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from pyoxigraph import NamedNode

from ontology.builtins import PROPERTIES
from ontology.values import VALUE_TYPES, InvalidValueError, ValueNode
from standoff.characters import clean_text
from tests import corpus
from tests.ontology.dates.strategies import periods
from tests.ontology.values.samples import CONTEXT, EXAMPLES, GENRES, IIIF, parse, refusal

every_type = pytest.mark.parametrize("name", EXAMPLES)

KEYS = st.sampled_from(["id", "name", "provider", "access", "start", "end", "type", "points", "x", "y", "?"])
TEXT = st.text(st.characters(exclude_categories=()), max_size=20) | st.text("0123456789.,:-e #/", max_size=12)
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.decimals() | TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=5,
)
WORDS = st.builds("{}a{}".format, TEXT, TEXT)
NUMBERS = st.decimals(-(10**30), 10**30, places=3) | st.integers(-(10**30), 10**30) | st.floats(1e-9, 1e20)
POINTS = st.tuples(st.floats(0, 1), st.floats(0, 1))
VALID = {
    "text": WORDS,
    "integer": st.integers(-(2**63), 2**63 - 1),
    "decimal": NUMBERS,
    "boolean": st.booleans(),
    "date": periods().map(lambda period: period.display),
    "time": st.datetimes().map(lambda moment: f"{moment.isoformat()}Z"),
    "interval": st.lists(NUMBERS, min_size=2, max_size=2).map(
        lambda ends: dict(zip(("start", "end"), sorted(ends, key=lambda end: Decimal(str(end))), strict=True))
    ),
    "uri": st.text("aé/.~-", max_size=9).map("www.example.org/{}".format),
    "color": st.integers(0, 0xFFF).map("#{:03X}".format) | st.integers(0, 0xFFFFFF).map("#{:06x}".format),
    "geometry": st.lists(POINTS, min_size=3, max_size=6, unique=True).map(
        lambda points: {"type": "polygon", "points": [{"x": x, "y": y} for x, y in points]}
    ),
    "geoname": st.integers(1, 10**9),
    "list": st.sampled_from([node.iri for node in GENRES.nodes]),
    "link": st.text("aZ0_-", min_size=1, max_size=22),
    "region-preview": st.text("aZ0_-", max_size=22).map("http://rdfh.ch/0ABC/{}".format),
    "external": st.fixed_dictionaries({"provider": WORDS, "id": WORDS}, optional={"access": WORDS}),
    "file": st.sampled_from([IIIF, IIIF.replace("max", "^max"), "https://example.org/iiif/a/info.json"]),
}


def assert_reads_back(name, data):
    value_type = VALUE_TYPES[name]
    stored = json.loads(json.dumps(data, sort_keys=True, allow_nan=False))
    spelt = value_type.canonical(stored, CONTEXT)
    assert type(spelt) is {"integer": int, "boolean": bool}.get(name, str)
    assert parse(name, spelt) == stored == data
    assert {value_type.identity(stored)} == {value_type.identity(data)}
    assert value_type.display(stored, CONTEXT).strip()
    if not value_type.references(data):
        node = ValueNode(*(NamedNode(f"urn:x:{part}") for part in "vrp"))
        assert len(list(value_type.knora(stored, node, CONTEXT))) > 2


def test_the_table_has_every_type():
    assert set(VALUE_TYPES) == {*EXAMPLES, "richtext"}


def test_built_in_properties_have_an_element_that_fits_their_type():
    for prop in PROPERTIES:
        assert all(prop.gui_element in VALUE_TYPES[name].gui_elements for name in prop.value_types)


@every_type
@given(source=st.data())
def test_the_canonical_spelling_reads_back(name, source):
    assert_reads_back(name, parse(name, source.draw(VALID[name])))


@every_type
@given(anything=ANYTHING)
def test_anything_is_read_or_refused_with_a_clean_message(name, anything):
    try:
        data = parse(name, anything)
    except InvalidValueError as fault:
        message = str(fault)
    else:
        message = "Read"
        assert_reads_back(name, {key: part for key, part in data.items() if key != "name"})
    assert message
    assert message == clean_text(message)


@every_type
def test_blanks_are_refused(name):
    for blank in (None, "", " \n\t", "\u00a0\u200b", "\x00", [], {}):
        assert refusal(name, blank)


@every_type
def test_huge_input_gets_a_short_refusal(name):
    for huge in ("9" * 2_000_001, 10**5000, Decimal("sNaN"), float("inf")):
        assert len(refusal(name, huge)) < 300


@pytest.mark.corpus
@pytest.mark.parametrize("path", corpus.files("data/*.xml"), ids=lambda path: path.name)
def test_the_values_of_real_data_files(path):
    names = (
        "integer",
        "decimal",
        "boolean",
        "date",
        "time",
        "interval",
        "uri",
        "color",
        "geometry",
        "geoname",
    )
    types = {name: name for name in names} | {"iiif-uri": "file", "resptr": "link"}
    for element in etree.parse(path).iter(*(f"{{*}}{tag}" for tag in types)):
        name = types[etree.QName(element).localname]
        assert_reads_back(name, parse(name, element.text))
