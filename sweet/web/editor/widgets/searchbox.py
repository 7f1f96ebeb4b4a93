"""A link to a record, chosen by searching its label."""

from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext as _

from ontology.iris import is_id
from ontology.values import VALUE_TYPES, InvalidValueError
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page
from sweet.web.editor.widgets.picker import Picker
from sweet.web.links import project_url


class Searchbox(Picker):
    def given(self, entry: Entry) -> object | None:
        text = entry.text.strip()
        if text and not is_id(text) and "://" not in text:
            raise InvalidValueError(_("Choose a record from the list, or empty the box."))
        return text or None

    def referred(self, entry: Entry) -> tuple[str, ...]:
        return (entry.text,) if is_id(entry.text) else ()

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        prop, schema = entry.field.prop, page.access.schema
        classes = VALUE_TYPES[entry.type].target_classes(prop.definition)
        chosen = entry.text in page.context.targets
        return {
            "url": project_url(page.access, "find-records", property=prop.key),
            "chosen": entry.text if chosen else "",
            "label": (page.label_of(entry.text) or _("A record that is not available"))
            if chosen
            else entry.text,
            "placeholder": _("Search: {types}").format(
                types=", ".join(schema.classes_by_iri[iri].label for iri in classes)
            ),
            "searches_records": True,
        }

    def show(self, value: Value, page: Page) -> str:
        kind = VALUE_TYPES[value.type]
        label = kind.display(value.data, page.context)
        if url := page.url_of(kind.link_target(value.data) or ""):
            return format_html('<a href="{}" dir="auto">{}</a>', url, label)
        return format_html('<span class="muted">{}</span>', label)
