"""A rectangle, polygon or circle on an image, as Knora's JSON."""

import json
from collections.abc import Iterator, Mapping
from decimal import Decimal

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.color import read_color
from ontology.values.given import (
    as_object,
    check_keys,
)
from ontology.values.triples import value_triples

MAX_POINTS = 10_000
_MAX_LENGTH = 1_000_000
_KEYS = ("status", "lineColor", "lineWidth", "points", "type", "radius", "original_index")

Point = dict[str, float]


class Geometry(ValueType):
    name = "geometry"
    knora_class = "GeomValue"
    gui_elements = ("Geometry", "SimpleText")

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        example = '{"type": "rectangle", "points": [{"x": 0.1, "y": 0.2}, {"x": 0.6, "y": 0.7}]}'
        shape = as_object(
            given, _("Give a shape as JSON, such as {example}.").format(example=example), _MAX_LENGTH
        )
        check_keys(shape, _KEYS)
        checked = _outline(shape) | _style(shape)
        # Stored as text, because PostgreSQL's JSON type reorders keys and respells numbers.
        ordered = {key: checked[key] for key in _KEYS if key in checked}
        return {"geometry": json.dumps(ordered, separators=(",", ":"))}

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["geometry"])

    def display(self, data: Data, context: Context) -> str:
        shape = json.loads(data["geometry"])
        if shape["type"] == "polygon":
            return _("Polygon with {count} corners").format(count=len(shape["points"]))
        return _("Circle") if shape["type"] == "circle" else _("Rectangle")

    def search_text(self, data: Data, context: Context) -> str:
        return ""

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        text = data["geometry"]
        return value_triples(node, self.knora_class, text, valueHasGeometry=Literal(text))

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return Literal(data["geometry"])


def _outline(shape: Mapping[str, object]) -> dict[str, object]:
    kind, listed = shape.get("type"), shape.get("points")
    if kind not in ("rectangle", "polygon", "circle"):
        raise InvalidValueError(_('"type" must be "rectangle", "polygon" or "circle".'))
    if not isinstance(listed, list) or len(listed) > MAX_POINTS:
        raise InvalidValueError(
            _('"points" must be a list of at most {limit} points.').format(limit=MAX_POINTS)
        )
    points = [_point(point, f"points[{index}]") for index, point in enumerate(listed)]
    if kind == "circle":
        return {"type": kind, "points": points, "radius": _radius(shape.get("radius"), points)}
    if "radius" in shape:
        raise InvalidValueError(_('Only a circle has a "radius".'))
    distinct = len({(point["x"], point["y"]) for point in points})
    if kind == "rectangle" and (len(points), distinct) not in ((2, 2), (4, 4)):
        raise InvalidValueError(_("A rectangle has two different points, its opposite corners, or all four."))
    if kind == "polygon" and distinct < 3:
        raise InvalidValueError(_("A polygon has at least three different points."))
    # Other tools close a polygon by repeating its first point; Knora does not.
    while points[-1] == points[0]:
        points.pop()
    return {"type": kind, "points": points}


def _radius(given: object, points: list[Point]) -> Point:
    if len(points) != 1:
        raise InvalidValueError(_("A circle has one point: its centre."))
    radius = _point(given, "radius")
    if not any(radius.values()):
        raise InvalidValueError(_('A circle needs a "radius" greater than 0.'))
    return radius


def _point(given: object, place: str) -> Point:
    if isinstance(given, dict) and given.keys() == {"x", "y"}:
        x, y = _number(given["x"], 1), _number(given["y"], 1)
        if x is not None and y is not None:
            return {"x": x, "y": y}
    message = _('"{place}" must have "x" and "y": fractions of the image\'s width and height, from 0 to 1.')
    raise InvalidValueError(message.format(place=place))


def _style(shape: Mapping[str, object]) -> dict[str, object]:
    style: dict[str, object] = {}
    if "status" in shape:
        if shape["status"] not in ("active", "deleted"):
            raise InvalidValueError(_('"status" must be "active" or "deleted".'))
        style["status"] = shape["status"]
    if "lineColor" in shape:
        try:
            style["lineColor"] = read_color(shape["lineColor"])
        except InvalidValueError as fault:
            raise InvalidValueError(f'"lineColor": {fault}') from None
    for key, highest in (("lineWidth", 1_000), ("original_index", 1_000_000)):
        if key in shape:
            style[key] = _number(shape[key], highest)
            if style[key] is None:
                message = _('"{key}" must be a number from 0 to {highest}.')
                raise InvalidValueError(message.format(key=key, highest=highest))
    return style


def _number(given: object, highest: int) -> float | None:
    """The number, with 1.0 spelt 1, if it lies between 0 and `highest`."""
    if isinstance(given, Decimal) and given.is_finite():
        given = float(given)
    if isinstance(given, bool) or not isinstance(given, int | float) or not 0 <= given <= highest:
        return None
    return int(given) if given == int(given) else given
