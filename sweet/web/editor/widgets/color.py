"""A colour from a palette, from the browser's picker, or typed. Only the box is posted."""

from colorsys import hls_to_rgb
from functools import cache
from math import ceil
from typing import Any

from django.utils.html import format_html

from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.web.access import whole_number
from sweet.web.editor.widgets.base import Entry, Page, Widget

DEFAULT_COLORS = 12
MOST_COLORS = 60
_A_ROW = 12
_LIGHTNESS = (0.5, 0.32, 0.72, 0.2, 0.86)
_SATURATION = 0.75


class Colorpicker(Widget):
    template = "editor/widgets/color.html"

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        count = whole_number(entry.gui.get("ncolors")) or DEFAULT_COLORS
        return {"palette": _palette(min(count, MOST_COLORS))}

    def show(self, value: Value, page: Page) -> str:
        return format_html(
            '<div class="color-shown"><span class="swatch" style="background: {0}"></span> '
            "<code>{0}</code></div>",
            VALUE_TYPES[value.type].display(value.data, page.context),
        )


@cache
def _palette(count: int) -> list[list[str]]:
    """Rows of hues at even distances round the colour wheel, from the lightest row to the darkest."""
    rows = ceil(count / _A_ROW)
    lengths = [len(range(row, count, rows)) for row in range(rows)]
    return [
        [_code(index / length, lightness) for index in range(length)]
        for length, lightness in zip(lengths, sorted(_LIGHTNESS[:rows], reverse=True), strict=True)
    ]


def _code(hue: float, lightness: float) -> str:
    return "#" + bytes(round(255 * part) for part in hls_to_rgb(hue, lightness, _SATURATION)).hex()
