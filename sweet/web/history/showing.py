"""Shows values that may have no rows: those of earlier versions, proposals and unsaved forms."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.html import format_html
from django.utils.translation import gettext as _

from standoff import Footnote
from sweet.resources.content import Content, ValueContent
from sweet.resources.models import Resource, StoredFile
from sweet.resources.queries import record_holding
from sweet.resources.queries.versions import context_of_versions
from sweet.resources.stored import value_row
from sweet.web.editor.widgets import Page, widget_for
from sweet.web.files.cards import shown_file
from workflow.access import Access


@dataclass(frozen=True)
class Shown:
    html: str
    language: str = ""
    footnotes: Sequence[Footnote] = ()


class Shower:
    """For any number of values of these contents, with the same few queries. For members only."""

    def __init__(self, access: Access, resource: Resource, contents: Sequence[Content]) -> None:
        record = record_holding(access, resource, contents[-1])
        self.page = Page(access, context_of_versions(access, contents), record=record)
        self._resource = resource
        values = (value for content in contents for value, _hidden in content.walk())
        files = {value.value_type.stored_file(value.data) for value in values} - {None}
        self._files = StoredFile.objects.filter(project=access.project).in_bulk(files, field_name="uid")
        self._count = 0

    def show(self, value: ValueContent) -> Shown:
        access = self.page.access
        if value.stub:
            return Shown(format_html("{} ({})", value.stub.label, _("a new record")))
        if file_id := value.value_type.stored_file(value.data):
            return Shown(shown_file(access, value.data, self._files.get(file_id)))
        # The ids within a text start with its UUID, and a page may show a value more than once.
        self._count += 1
        row = value_row(self._resource, replace(value, uuid=f"{value.uuid}-{self._count}"))
        html = widget_for(access.schema.properties_by_id[value.property_id], value.type).show(row, self.page)
        footnotes = tuple(self.page.footnotes)
        self.page.footnotes.clear()
        return Shown(html, value.language, footnotes)
