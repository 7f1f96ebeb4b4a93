import pytest

from ontology.gui import GUI_ELEMENTS, AttributeDefinition, GuiError, parse_attribute, parse_definition
from ontology.values import VALUE_TYPES


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("size:integer", AttributeDefinition("size", "integer")),
        ("hlist(required):iri", AttributeDefinition("hlist", "iri", required=True)),
        ("wrap:string(soft|hard)", AttributeDefinition("wrap", "string", choices=("soft", "hard"))),
        ("mode(required):string(a)", AttributeDefinition("mode", "string", True, ("a",))),
    ],
)
def test_a_definition_is_read_and_spelt_again(text, expected):
    assert parse_definition(text) == expected
    assert str(expected) == text


@pytest.mark.parametrize(
    "text",
    ["", "size", "size:float", "s1:integer", "n:integer(a|b)", "w:string()", "w:string(a|)", "a(needed):iri"],
)
def test_a_malformed_definition_is_refused(text):
    with pytest.raises(GuiError):
        parse_definition(text)


def test_an_attribute_splits_at_its_first_equals_sign():
    assert parse_attribute("hlist=<http://example.org/?a=b>") == ("hlist", "<http://example.org/?a=b>")


@pytest.mark.parametrize("text", ["size", "=3", "size=", "max_length=3"])
def test_a_malformed_attribute_is_refused(text):
    with pytest.raises(GuiError, match="size=32"):
        parse_attribute(text)


@pytest.mark.parametrize(
    ("element", "attributes", "faulty"),
    [
        ("Textarea", {"rows": "4", "width": "80%", "wrap": "hard"}, []),
        ("Textarea", {"rows": "4.5", "width": "80", "wrap": "never"}, ["rows", "width", "wrap"]),
        ("SimpleText", {"sise": "3"}, ["sise"]),
        ("Slider", {"min": "-1.5", "max": "2"}, []),
        ("Slider", {}, ["min", "max"]),
        ("Spinbox", {"min": "10", "max": "9"}, ["max"]),
        ("List", {"hlist": "<http://example.org/list>"}, []),
        ("List", {"hlist": "genres"}, ["hlist"]),
    ],
)
def test_attributes_are_checked_against_their_definitions(element, attributes, faulty):
    assert [name for name, _message in GUI_ELEMENTS[element].faults(attributes)] == faulty


def test_each_of_the_eighteen_elements_serves_a_value_type():
    assert len(GUI_ELEMENTS) == 18
    assert {name for each in VALUE_TYPES.values() for name in each.gui_elements} == set(GUI_ELEMENTS)
