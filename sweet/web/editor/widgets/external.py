"""Something that another institution holds: the provider, its id there, and how to get at it."""

import re

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from ontology.values import InvalidValueError
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page
from sweet.web.editor.widgets.parts import Parts

_WEB_ADDRESS = re.compile(r"https?://\S+", re.IGNORECASE)


class ExternalBoxes(Parts):
    template = "editor/widgets/external.html"
    parts = ("provider", "id", "access")

    def text(self, value: Value, page: Page) -> str:
        return self.joined(*(value.data[part] for part in self.parts))

    def given(self, entry: Entry) -> object | None:
        parts = {part: text.strip() for part, text in self.split(entry).items()}
        if not any(parts.values()):
            return None
        if not parts["provider"]:
            raise InvalidValueError(_("Give the provider: who holds this, such as an archive."))
        if not parts["id"]:
            raise InvalidValueError(_("Give the id that the provider uses, such as a shelf mark."))
        return parts

    def show(self, value: Value, page: Page) -> str:
        context = {"parts": value.data, "linked": _WEB_ADDRESS.fullmatch(value.data["access"])}
        return render_to_string("editor/widgets/external_shown.html", context)
