"""A small model, and short ways to parse and show values in it."""

import pytest

from ontology.definition import ListDefinition, NodeDefinition, PropertyDefinition
from ontology.iris import KB
from ontology.lists import Lists
from ontology.values import VALUE_TYPES, Context, InvalidValueError, Target

NODE = "http://rdfh.ch/lists/0ABC/"
RECORD = "http://rdfh.ch/0ABC/"
IIIF = "https://example.org/iiif/page1/full/max/0/default.jpg"


def node(name, labels, *children, key=""):
    return NodeDefinition(
        iri=NODE + (key or name), name=name, labels=labels, children=tuple(NODE + c for c in children)
    )


def term_list(name, top, *nodes):
    return ListDefinition(
        iri=NODE + name, name=name, children=tuple(NODE + each for each in top), nodes=nodes
    )


GENRES = term_list(
    "genres",
    ["prose", "verse", "1"],
    node("prose", {"en": "Prose", "de": "Prosa"}, "letter", "other-prose"),
    node("letter", {"en": "Letter", "de": "Brief"}),
    node("other-prose", {"en": "Other"}),
    node("verse", {"en": "Verse"}, "other-verse", "song"),
    node("other-verse", {"en": "Other"}),
    node("song ", {"en": "Song/hymn, sacred"}, key="song"),
    node("1", {"fr": "Épopée"}),
)
SIGNS = term_list("signs", ["sign-letter", "digit"], node("letter", {}, key="sign-letter"), node("digit", {}))
CONTEXT = Context(
    lists=Lists([GENRES, SIGNS]),
    targets={"r1": Target("r1", RECORD + "r1", "The printer"), "r2": Target("r2", RECORD + "r2", None)},
)
PROPERTY = PropertyDefinition(iri=KB + "hasStillImageFileValue", name="any", range_lists=(GENRES.iri,))

EXAMPLES = {
    "text": "Dear Sir",
    "integer": 42,
    "decimal": "1.50",
    "boolean": True,
    "date": "GREGORIAN:1925:1927-03-22",
    "time": "2020-01-02T04:04:05+01:00",
    "interval": "1.5:3",
    "uri": "https://example.org/a",
    "color": "#ff8800",
    "geometry": '{"points":[{"x":0.1,"y":0.2},{"x":0.6,"y":0.7}],"type":"rectangle"}',
    "geoname": "2661604",
    "list": "letter",
    "link": "r1",
    "region-preview": "r2",
    "external": {"provider": "Archive", "id": "B 12", "access": "On request"},
    "file": IIIF,
}


def parse(name, given, prop=PROPERTY):
    return VALUE_TYPES[name].parse(given, prop, CONTEXT)


def canonical(name, given):
    return VALUE_TYPES[name].canonical(parse(name, given), CONTEXT)


def display(name, given):
    return VALUE_TYPES[name].display(parse(name, given), CONTEXT)


def search_text(name, given):
    return VALUE_TYPES[name].search_text(parse(name, given), CONTEXT)


def identity(name, given):
    return VALUE_TYPES[name].identity(parse(name, given))


def bounds(name, given):
    return VALUE_TYPES[name].bounds(parse(name, given))


def refusal(name, given, prop=PROPERTY):
    with pytest.raises(InvalidValueError) as caught:
        parse(name, given, prop)
    return str(caught.value)
