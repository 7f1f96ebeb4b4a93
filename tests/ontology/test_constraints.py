"""Datatypes and constraints: what they refuse, and how they publish."""

from dataclasses import replace

import pytest
from pyoxigraph import Literal, NamedNode

from ontology.checks import check, prune
from ontology.definition import Variant
from ontology.iris import RDFS, XSD
from ontology.lists import Lists
from ontology.report import Report
from ontology.values import VALUE_TYPES, Context
from ontology.values.attributes import attribute_fault
from ontology.values.datatypes import plain_term
from tests.model import Builder, letters_definition
from tests.wide import wide_definition


def prop_of(type_name, **more):
    return Builder("0A01").value("p", type_name, VALUE_TYPES[type_name].gui_elements[0], **more)


def fault(type_name, typed, **more):
    prop = prop_of(type_name, **more)
    return attribute_fault(prop, type_name, VALUE_TYPES[type_name].parse(typed, prop, Context()))


@pytest.mark.parametrize(
    ("type_name", "constraints", "good", "bad"),
    [
        ("text", {"pattern": r"^\p{Lu}"}, "Émile", "émile"),
        ("text", {"pattern": "^ab", "flags": "i"}, "ABC", "cab"),
        ("text", {"pattern": "a.c", "flags": "q"}, "a.c", "abc"),
        ("text", {"min_length": "2"}, "ab", "a"),
        ("uri", {"max_length": "12"}, "urn:a:123456", "urn:a:1234567"),
        ("integer", {"min": "0.5"}, "1", "0"),
        ("integer", {"below": "10"}, "9", "10"),
        ("decimal", {"above": "0.1"}, "0.10000000000000000001", "0.10"),
        ("decimal", {"max": "2"}, "2.0", "2.01"),
        ("date", {"min": "1850", "max": "1851"}, "1850 to 1851", "1849 to 1850"),
        ("date", {"above": "1850"}, "1851-01-01", "1850-12-31"),
        ("time", {"max": "2020-01-01T00:00:00Z"}, "2020-01-01 01:00+01:00", "2020-01-01 00:01Z"),
    ],
)
def test_constraints(type_name, constraints, good, bad):
    assert fault(type_name, good, constraints=constraints) is None
    assert fault(type_name, bad, constraints=constraints)


@pytest.mark.parametrize(
    ("type_name", "datatype", "good", "bad"),
    [
        ("date", "date", "4 March 1850", "1850"),
        ("date", "gYear", "1850", "1850 to 1851"),
        ("integer", "nonNegativeInteger", "0", "-1"),
        ("integer", "byte", "127", "128"),
        ("text", "duration", "P1DT2H", "P1DT"),
        ("text", "hexBinary", "0fB7", "0fB"),
    ],
)
def test_datatypes(type_name, datatype, good, bad):
    assert fault(type_name, good, datatype=XSD + datatype) is None
    assert fault(type_name, bad, datatype=XSD + datatype)


def test_a_pattern_that_would_run_for_ever_is_given_up():
    assert "too long" in fault("text", "a" * 60 + "!", constraints={"pattern": "^(a|aa)+$"})


def xsd(text, name):
    return Literal(text, datatype=NamedNode(XSD + name))


@pytest.mark.parametrize(
    ("type_name", "datatype", "typed", "language", "expected"),
    [
        ("uri", RDFS + "Resource", "https://example.org/a", "", NamedNode("https://example.org/a")),
        ("integer", XSD + "gYear", "800", "", xsd("0800", "gYear")),
        ("integer", XSD + "positiveInteger", "-1", "", xsd("-1", "integer")),
        ("decimal", XSD + "double", "1.5", "", xsd("1.5", "double")),
        ("date", XSD + "date", "1850", "", xsd("1850", "gYear")),
        ("text", XSD + "token", "Brief", "de", Literal("Brief", language="de")),
        ("text", RDFS + "Literal", "a", "", Literal("a")),
    ],
)
def test_the_plain_profile_follows_the_datatype(type_name, datatype, typed, language, expected):
    prop, kind = prop_of(type_name, datatype=datatype), VALUE_TYPES[type_name]
    assert plain_term(prop, kind, kind.parse(typed, prop, Context()), language, Context()) == expected


def test_a_list_with_a_datatype_publishes_names():
    context, kind = Context(Lists(letters_definition().lists)), VALUE_TYPES["list"]
    prop = replace(Builder("0A01").term("p", "ink", "List"), datatype=XSD + "string")
    assert plain_term(prop, kind, kind.parse("red", prop, context), "", context) == Literal("red")


@pytest.mark.parametrize(
    "bad",
    [{"pattern": "("}, {"pattern": "((a{999}){999}){999}"}, {"min": "x"}, {"max_length": "-1"}, {"x": ""}],
)
def test_an_unusable_constraint_is_an_error_that_costs_only_itself(bad):
    prop, report = prop_of("integer", constraints={"above": "0", **bad}), Report()
    rest = prune(replace(letters_definition(), properties=(prop,), classes=()), report)
    assert len(report.errors) == 1
    assert rest.properties[0].constraints == {"above": "0"}


def test_a_variant_is_checked_like_a_property():
    model = wide_definition()
    assert not check(model).errors
    *others, sample = model.classes
    unsound = replace(sample.cardinalities[0], variant=Variant(gui_element="Slider"))
    (error,) = check(replace(model, classes=(*others, replace(sample, cardinalities=(unsound,))))).errors
    assert error.message.startswith('In "letters:Sample": The GUI element "Slider" does not fit')
