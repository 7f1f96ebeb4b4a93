"""Formatted text, edited in CKEditor."""

from typing import Any

from django.utils.html import format_html
from django.utils.safestring import mark_safe

import standoff
from ontology.values import InvalidValueError
from sweet.resources.models import Value
from sweet.web.editor.richtext_strings import STRINGS
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.links import project_url


class RichtextEditor(Widget):
    template = "editor/widgets/richtext.html"
    stylesheet = "richtext.css"
    strings = STRINGS

    def text(self, value: Value, page: Page) -> str:
        return standoff.to_editor_html(standoff.Text.from_json(value.data))

    def given(self, entry: Entry) -> object | None:
        try:
            return None if standoff.is_empty(standoff.from_html(entry.text)) else {"html": entry.text}
        except standoff.StandoffError as error:
            raise InvalidValueError(str(error)) from None

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {"url": project_url(page.access, "find-records")}

    def show(self, value: Value, page: Page) -> str:
        text = standoff.Text.from_json(value.data)
        rendered = standoff.to_html(text, page.url_of, len(page.footnotes) + 1, f"v{value.uuid}-")
        page.footnotes.extend(rendered.footnotes)
        return format_html('<div class="prose" dir="auto">{}</div>', mark_safe(rendered.html))
