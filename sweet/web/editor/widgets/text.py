"""Boxes for plain text."""

from typing import Any

from django.utils.html import format_html

from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page, Widget

_LINKED_SCHEMES = ("http://", "https://", "ftp://", "mailto:")


class Textarea(Widget):
    template = "editor/widgets/textarea.html"


class SimpleText(Widget):
    template = "editor/widgets/simple_text.html"

    def fitting(self, entry: Entry, page: Page) -> Widget:
        """A single-line input would strip the line breaks of an imported text."""
        return Textarea() if "\n" in entry.text else self

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {"numeric": entry.type in ("integer", "decimal")}


class UriBox(SimpleText):
    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {"inputmode": "url", "placeholder": "https://"}

    def show(self, value: Value, page: Page) -> str:
        """A URI may have any scheme, `javascript:` too, so only harmless ones become links."""
        uri = VALUE_TYPES[value.type].display(value.data, page.context)
        if uri.lower().startswith(_LINKED_SCHEMES):
            return format_html('<a href="{0}" rel="nofollow noopener">{0}</a>', uri)
        return super().show(value, page)
