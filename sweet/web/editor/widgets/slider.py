"""A number to slide or type. Only the box is posted, so a slider that nobody touched gives no value."""

from django.utils.html import format_html

from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.editor.widgets.spinbox import Spinbox


class Slider(Widget):
    template = "editor/widgets/slider.html"

    def fitting(self, entry: Entry, page: Page) -> Widget:
        return self if "min" in entry.gui and "max" in entry.gui else Spinbox()

    def show(self, value: Value, page: Page) -> str:
        gui = page.access.schema.properties_by_id[value.property_id].definition.gui_attributes
        if "min" not in gui or "max" not in gui:
            return super().show(value, page)
        return format_html(
            '<div class="slider-shown">{number} <span class="aside">{min} '
            '<meter min="{min}" max="{max}" value="{number}" aria-hidden="true"></meter> {max}</span></div>',
            number=VALUE_TYPES[value.type].display(value.data, page.context),
            min=gui["min"],
            max=gui["max"],
        )
