from dataclasses import replace

import pytest

from ontology.values.attributes import attribute_fault
from tests.ontology.values.samples import PROPERTY, parse


def fault(element, attributes, name, given):
    prop = replace(PROPERTY, gui_element=element, gui_attributes=attributes)
    return attribute_fault(prop, name, parse(name, given, prop))


@pytest.mark.parametrize(
    ("element", "attributes", "name", "fits", "exceeds", "reason"),
    [
        ("SimpleText", {}, "text", "a b", "a\nb", "single line"),
        (
            "SimpleText",
            {"maxlength": "3"},
            "text",
            "😀😀😀",
            "abcd",
            "has 4 characters. The field takes at most 3",
        ),
        ("SimpleText", {"maxlength": "3"}, "integer", 999, 1000, "at most 3"),
        ("SimpleText", {"maxlength": "7"}, "uri", "urn:a:b", "urn:a:bc", "at most 7"),
        ("Spinbox", {"min": "0.0", "max": "-1.0"}, "integer", 10**9, -1, "at least 0"),
        ("Spinbox", {"min": "-5", "max": "-1"}, "integer", -1, 0, "at most -1"),
        ("Slider", {"min": "0.1", "max": "0.3"}, "decimal", "0.30", "0.30000000000000001", "at most 0.3"),
    ],
)
def test_limits(element, attributes, name, fits, exceeds, reason):
    assert fault(element, attributes, name, fits) is None
    assert reason in fault(element, attributes, name, exceeds)


@pytest.mark.parametrize(
    ("element", "attributes", "name", "given"),
    [
        ("Textarea", {"maxlength": "1"}, "text", "a\nb"),
        ("SimpleText", {"size": "1", "maxlength": "-1"}, "text", "abc"),
        ("SimpleText", {"maxlength": "1"}, "interval", "1:2"),
        ("Spinbox", {"max": "-1"}, "integer", 5),
        ("Spinbox", {"min": "NaN", "max": "many"}, "integer", 5),
    ],
)
def test_what_does_not_bind(element, attributes, name, given):
    assert fault(element, attributes, name, given) is None
