"""A start and an end, typed or taken from a player of the recording that the record names."""

import re
from typing import Any

from django.forms.utils import flatatt
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from ontology.values import VALUE_TYPES, InvalidValueError
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page
from sweet.web.editor.widgets.parts import Parts
from sweet.web.editor.widgets.sources import RECORDINGS, Source

_ONE_TIME = re.compile(r"[0-9:.,\s]*")


class Interval(Parts):
    template = "editor/widgets/interval.html"
    parts = ("start", "end")

    def text(self, value: Value, page: Page) -> str:
        return self.joined(*VALUE_TYPES[value.type].display(value.data, page.context).split(" – "))

    def given(self, entry: Entry) -> object | None:
        start, end = (each.strip() for each in self.split(entry).values())
        if start and end:
            return {"start": start, "end": end}
        if not (start or end):
            return None
        if _ONE_TIME.fullmatch(start):
            raise InvalidValueError(_("Give both a start and an end."))
        # A whole interval, pasted into the first box.
        return start

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {**self.split(entry), "attributes": page.once(_attributes)}

    def show(self, value: Value, page: Page) -> str:
        """The first value of a field brings a player, unless the page has one for the record's own file."""
        source = page.once(_recording)
        own = source and page.record and source.id == page.record.resource.uid
        first = page.fellows_of(value)[0]
        context = {
            "times": VALUE_TYPES[value.type].display(value.data, page.context),
            "start": value.data["start"],
            "end": value.data["end"],
            "source": source,
            "player": ".player" if own else f"#player-{first.pk}",
            "player_id": f"player-{value.pk}" if source and not own and value == first else "",
        }
        return render_to_string("editor/widgets/interval_shown.html", context)


def _attributes(page: Page) -> str:
    return flatatt(RECORDINGS.for_script(page.access, page.resource_class, page.record))


def _recording(page: Page) -> Source | None:
    return RECORDINGS.of_record(page.access, page.record) if page.record else None
