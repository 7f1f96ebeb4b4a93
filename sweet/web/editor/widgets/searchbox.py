"""A link to a record, chosen by searching its label, or to a stub that is made for it."""

from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext as _

from ontology.iris import is_id
from ontology.values import VALUE_TYPES, InvalidValueError
from sweet.resources.content import NewStub
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page
from sweet.web.editor.widgets.picker import Picker
from sweet.web.links import project_url


class Searchbox(Picker):
    template = "editor/widgets/searchbox.html"

    def given(self, entry: Entry) -> object | None:
        text = entry.text.strip()
        if text and entry.stub:
            return NewStub(entry.stub, text)
        if text and not is_id(text) and "://" not in text:
            raise InvalidValueError(_("Choose a record from the list, or empty the box."))
        return text or None

    def referred(self, entry: Entry) -> tuple[str, ...]:
        return (entry.text,) if is_id(entry.text) else ()

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        prop, schema = entry.field.prop, page.access.schema
        iris = VALUE_TYPES[entry.type].target_classes(prop.definition)
        narrowed = entry.range.resource_class if entry.range else None
        classes = [narrowed] if narrowed else [schema.classes_by_iri[iri] for iri in iris]
        chosen = entry.text in page.context.targets and not entry.stub
        label = page.label_of(entry.text) or _("A record that is not available")
        return {
            "url": project_url(page.access, "find-records", **entry.question),
            "types_url": project_url(page.access, "find-types", **entry.question),
            "chosen": entry.text if chosen else "",
            "label": label if chosen else entry.text,
            "stub": schema.classes.get(entry.stub),
            "placeholder": _("Search: {types}").format(types=", ".join(each.label for each in classes)),
        }

    def show(self, value: Value, page: Page) -> str:
        kind = VALUE_TYPES[value.type]
        label = kind.display(value.data, page.context)
        if url := page.url_of(kind.link_target(value.data) or ""):
            return format_html('<a href="{}" dir="auto">{}</a>', url, label)
        return format_html('<span class="muted">{}</span>', label)
