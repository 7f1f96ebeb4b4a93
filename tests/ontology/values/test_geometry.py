import json
from decimal import Decimal

import pytest

from tests.ontology.values.samples import canonical, display, refusal

A, B, C = {"x": 0.1, "y": 0.2}, {"x": 0.6, "y": 0.7}, {"x": 0, "y": 1}
RECTANGLE = {
    "status": "active",
    "lineColor": "#ff0000",
    "lineWidth": 2,
    "points": [A, B],
    "type": "rectangle",
}
CIRCLE = {"type": "circle", "points": [A], "radius": {"x": 0.2, "y": 0.1}, "original_index": 0}
POLYGON = {"type": "polygon", "points": [A, B, C]}


@pytest.mark.parametrize(
    ("shape", "words"),
    [
        (RECTANGLE, "Rectangle"),
        (RECTANGLE | {"points": [A, {"x": 0.6, "y": 0.2}, B, {"x": 0.1, "y": 0.7}]}, "Rectangle"),
        (CIRCLE, "Circle"),
        (POLYGON, "Polygon with 3 corners"),
    ],
)
def test_a_shape_is_kept_whole_however_its_json_is_laid_out(shape, words):
    assert json.loads(canonical("geometry", shape)) == shape
    assert canonical("geometry", json.dumps(shape, indent=2, sort_keys=True)) == canonical("geometry", shape)
    assert display("geometry", shape) == words


def test_a_closed_polygon_loses_its_repeated_point():
    closed = POLYGON | {"points": [A, B, C, {"x": Decimal("0.1"), "y": 0.2}]}
    assert canonical("geometry", closed) == canonical("geometry", POLYGON)


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ("{'type': 'circle'}", "not valid JSON"),
        ("[]", "Give a shape"),
        (RECTANGLE | {"type": ["oval"]}, '"type" must be'),
        (RECTANGLE | {"points": None}, '"points" must be a list'),
        (RECTANGLE | {"points": [A, A]}, "two different points"),
        (RECTANGLE | {"points": [A, B, C]}, "two different points"),
        *(
            (RECTANGLE | {"points": [A, {"x": x, "y": 0}]}, '"points[1]"')
            for x in (1.1, -1, "0", True, float("nan"))
        ),
        (RECTANGLE | {"radius": A}, "Only a circle"),
        (RECTANGLE | {"status": "new"}, '"status"'),
        (RECTANGLE | {"lineColor": "url(x)"}, '"lineColor"'),
        (RECTANGLE | {"lineWidth": -1}, '"lineWidth"'),
        (RECTANGLE | {"lineColour": "#000"}, 'Did you mean "lineColor"?'),
        (POLYGON | {"points": [A, B, A]}, "at least three"),
        (POLYGON | {"points": [A, B, C] * 4000}, "at most 10000"),
        (CIRCLE | {"points": [A, B]}, "its centre"),
        (CIRCLE | {"radius": 0.1}, '"radius" must have'),
        (CIRCLE | {"radius": {"x": 0, "y": 0}}, "greater than 0"),
    ],
)
def test_refusals(given, reason):
    assert reason in refusal("geometry", given)
