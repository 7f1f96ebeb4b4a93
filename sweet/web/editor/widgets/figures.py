"""Shapes as pages draw them: outlines on an image, and the cut-out around them."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ontology.derived import fields_under, is_under
from ontology.schema import Field, SchemaClass
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.web.editor.widgets.sources import Source

DEFAULT_COLOUR = "#e5484d"
_SCALE = 1000
"""The width and the height of the view box, whatever the image's proportions."""
_MARGIN = 0.06
_LEAST = 0.005


@dataclass(frozen=True)
class Outline:
    """`path` is for SVG. The edges are fractions of the image."""

    path: str
    left: float
    top: float
    right: float
    bottom: float
    number: int = 0

    @property
    def corner_style(self) -> str:
        return f"left: {max(self.left, 0):.2%}; top: {max(self.top, 0):.2%}"


@dataclass(frozen=True)
class Figure:
    """With no source, the outlines stand on a blank sheet."""

    outlines: Sequence[Outline]
    colour: str
    source: Source | None
    cut_out: bool = False

    @property
    def style(self) -> str:
        x, width = self._span((each.left, each.right) for each in self.outlines)
        y, height = self._span((each.top, each.bottom) for each in self.outlines)
        style = f"--shape: {self.colour}; --x: {x:.5f}; --y: {y:.5f}; --w: {width:.5f}; --h: {height:.5f}"
        media = self.source.media if self.source else None
        if media and media.width and media.height:
            style += f"; --ratio: {media.width / media.height:.5f}"
        return style

    def _span(self, edges: Iterable[tuple[float, float]]) -> tuple[float, float]:
        """Where the view starts on one axis, and how long it is."""
        listed = [edge for pair in edges for edge in pair]
        if not (self.cut_out and listed):
            return 0, 1
        margin = max((max(listed) - min(listed)) * _MARGIN, _LEAST)
        start = max(min(listed) - margin, 0)
        return start, min(max(listed) + margin, 1) - start


def outlines_of(values: Iterable[Value]) -> list[Outline]:
    """Numbered as the values are, from 1. A shape that is marked as deleted is not drawn."""
    outlines = []
    for number, value in enumerate(values, 1):
        shape = json.loads(value.data["geometry"])
        if shape.get("status") == "deleted":
            continue
        points = [(point["x"], point["y"]) for point in shape["points"]]
        if shape["type"] == "circle":
            outlines.append(_ellipse(*points[0], shape["radius"]["x"], shape["radius"]["y"], number))
        else:
            outlines.append(_polygon(points, number, boxed=shape["type"] == "rectangle"))
    return outlines


def region_outlines(region: Record) -> list[Outline]:
    fields = fields_under(region.resource_class, "hasGeometry")
    values = (value for field in fields for value in region.values.get(field, ()))
    return outlines_of(value for value in values if value.type == "geometry")


def colour_fields(resource_class: SchemaClass) -> list[Field]:
    return [field for field in resource_class.fields if field.prop.definition.value_type == "color"]


def starting_values(resource_class: SchemaClass) -> dict[str, str]:
    """A new region has a colour, so that it can be saved as soon as it is drawn."""
    colours = colour_fields(resource_class) if is_under(resource_class, "Region") else []
    return {field.prop.key: DEFAULT_COLOUR for field in colours if field.required}


def colour_of(record: Record) -> str:
    values = (
        value for field in colour_fields(record.resource_class) for value in record.values.get(field, ())
    )
    return next((str(value.data["color"]) for value in values), DEFAULT_COLOUR)


def _ellipse(x: float, y: float, rx: float, ry: float, number: int) -> Outline:
    arc = f"a{_scaled(rx, ry)} 0 1 0 "
    path = f"M{_scaled(x - rx, y)}{arc}{_scaled(2 * rx, 0)}{arc}{_scaled(-2 * rx, 0)}Z"
    return Outline(path, x - rx, y - ry, x + rx, y + ry, number)


def _polygon(points: Sequence[tuple[float, float]], number: int, *, boxed: bool) -> Outline:
    xs, ys = zip(*points, strict=True)
    left, top, right, bottom = min(xs), min(ys), max(xs), max(ys)
    if boxed:
        points = [(left, top), (right, top), (right, bottom), (left, bottom)]
    return Outline(f"M{'L'.join(_scaled(*point) for point in points)}Z", left, top, right, bottom, number)


def _scaled(x: float, y: float) -> str:
    return f"{x * _SCALE:g} {y * _SCALE:g}"
