"""A rectangle, circle or polygon, drawn on the image that the record names."""

import json
from typing import Any

from django.forms.utils import flatatt
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.editor.widgets.figures import DEFAULT_COLOUR, Figure, colour_fields, colour_of, outlines_of
from sweet.web.editor.widgets.sources import IMAGES, Source


class Geometry(Widget):
    template = "editor/widgets/geometry.html"
    strings = {
        "rectangle": _("Rectangle"),
        "circle": _("Circle"),
        "polygon": _("Polygon with {count} corners"),
        "empty": _("Not drawn yet"),
        "unreadable": _("Not a shape"),
        "corner": _("Corner {number}"),
        "width": _("Width"),
        "height": _("Height"),
        "size": _("Size"),
        "add": _("Drag to add a corner"),
        "delete": _("Delete"),
        "deleteCorner": _("Delete corner"),
        "deleted": _("The shape is deleted."),
    }

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {"attributes": page.once(_attributes)}

    def show(self, value: Value, page: Page) -> str:
        """The first value of a field brings the image, with the shapes of all."""
        fellows = page.fellows_of(value)
        context = {
            "name": VALUE_TYPES[value.type].display(value.data, page.context),
            "number": fellows.index(value) + 1 if len(fellows) > 1 else 0,
        }
        if value == fellows[0]:
            colour = colour_of(page.record) if page.record else DEFAULT_COLOUR
            context["figure"] = Figure(outlines_of(fellows), colour, page.once(_image))
        return render_to_string("editor/widgets/geometry_shown.html", context)


def _attributes(page: Page) -> str:
    colours = colour_fields(page.resource_class) if page.resource_class else []
    return flatatt(
        IMAGES.for_script(page.access, page.resource_class, page.record)
        | {
            "data-colours": json.dumps([field.prop.key for field in colours]),
            "data-default-colour": DEFAULT_COLOUR,
        }
    )


def _image(page: Page) -> Source | None:
    return IMAGES.of_record(page.access, page.record) if page.record else None
