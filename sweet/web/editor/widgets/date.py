"""One box for a date or a period, with the way it was understood beneath."""

from typing import Any

from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.links import project_url


class DateBox(Widget):
    template = "editor/widgets/date.html"

    def text(self, value: Value, page: Page) -> str:
        return VALUE_TYPES[value.type].display(value.data, page.context)

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {"url": project_url(page.access, "read-date")}
