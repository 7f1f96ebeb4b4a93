"""A place, chosen by searching its name, or given by its GeoNames number or address."""

import json
import re
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from ontology.values import VALUE_TYPES, Data, InvalidValueError
from ontology.values.geoname import place_name, place_number, place_url
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page
from sweet.web.editor.widgets.picker import Picker
from sweet.web.links import project_url

_CHOICE = re.compile(r'\["([1-9][0-9]{0,11})", (".*")\]')


def place_text(number: str, name: str) -> str:
    """What the hidden input holds for a chosen place. Nobody types it by chance."""
    return json.dumps([number, name])


class PlacePicker(Picker):
    template = "editor/widgets/geonames.html"

    def text(self, value: Value, page: Page) -> str:
        return place_text(value.data["id"], place_name(value.data))

    def given(self, entry: Entry) -> object | None:
        place = _place(entry.text)
        if place is None and entry.text.strip():
            raise InvalidValueError(
                _("Choose a place from the list, or give its GeoNames number or address, such as 2661604.")
            )
        return place

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        context = {"url": project_url(page.access, "find-places"), "label": entry.text}
        if _CHOICE.fullmatch(entry.text) and (place := _place(entry.text)):
            label = VALUE_TYPES[entry.type].display(place, page.context)
            context |= {"label": label, "number": place["id"], "link": place_url(place["id"])}
        return context

    def show(self, value: Value, page: Page) -> str:
        number = value.data["id"]
        context = {"name": place_name(value.data), "number": number, "link": place_url(number)}
        return render_to_string("editor/widgets/geonames_shown.html", context)


def _place(text: str) -> Data | None:
    if number := place_number(text.strip()):
        return {"id": number, "name": place_name({"id": number})}
    choice = _CHOICE.fullmatch(text)
    try:
        return choice and {"id": choice[1], "name": json.loads(choice[2])}
    except ValueError:
        return None
