"""A moment: day, time and offset. They are text inputs, because a time input drops what is half filled."""

import re

from django.utils.html import format_html
from django.utils.translation import gettext as _

from ontology.values import VALUE_TYPES, InvalidValueError
from sweet.resources.models import Value
from sweet.web.editor.widgets.base import Entry, Page
from sweet.web.editor.widgets.parts import Parts

_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_TIME = re.compile(r"[0-9]{2}:[0-9]{2}(:[0-9]{2}([.,][0-9]{1,12})?)?")
_OFFSET = re.compile(r"Z|UTC|[+−-][0-9]{2}(:?[0-5][0-9])?", re.IGNORECASE)
_LONE_DIGIT = re.compile(r"(?<![0-9.,])[0-9](?![0-9])")


class TimeStamp(Parts):
    template = "editor/widgets/timestamp.html"
    parts = ("day", "time", "offset")

    def text(self, value: Value, page: Page) -> str:
        day, time = super().text(value, page).removesuffix("Z").split("T")
        return self.joined(day, time, "+00:00")

    def given(self, entry: Entry) -> object | None:
        day, time, offset = (_LONE_DIGIT.sub(r"0\g<0>", text.strip()) for text in self.split(entry).values())
        # The script fills in the offset, so that alone is nobody's input.
        if not day and not time:
            return None
        if not time and ":" in day:
            return day
        if not _DAY.fullmatch(day):
            raise InvalidValueError(_("Give the day as year-month-day, such as 2020-01-31."))
        if not _TIME.fullmatch(time):
            raise InvalidValueError(_("Give the time of day, such as 15:04 or 15:04:05."))
        if not _OFFSET.fullmatch(offset):
            raise InvalidValueError(_("Give the offset from UTC, such as +01:00, or +00:00 for UTC itself."))
        return f"{day} {time}{offset}"

    def show(self, value: Value, page: Page) -> str:
        kind = VALUE_TYPES[value.type]
        return format_html(
            '<time datetime="{0}" title="{1}" data-module="moment">{1}</time>',
            kind.canonical(value.data, page.context),
            kind.display(value.data, page.context),
        )
