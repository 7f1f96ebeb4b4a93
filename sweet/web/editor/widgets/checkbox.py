"""Yes or no. A checkbox cannot say that there is no answer, so an optional field has three choices."""

from ontology.schema import Field
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Page, Widget


class Checkbox(Widget):
    template = "editor/widgets/checkbox.html"

    def default_text(self, field: Field) -> str:
        return "false" if field.required else ""

    def text(self, value: Value, page: Page) -> str:
        return super().text(value, page).lower()
