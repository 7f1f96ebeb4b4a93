"""One box for a date or a period, with the way it was understood beneath and a picker beside it."""

from typing import Any

from django.template.loader import render_to_string
from django.utils.dates import WEEKDAYS, WEEKDAYS_ABBR
from django.utils.translation import gettext_lazy as _

from ontology.values import VALUE_TYPES
from ontology.values.date import period_of
from sweet.resources.models import Value
from sweet.web.editor.date_notes import CALENDAR_NAMES, DateNote, note_on
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.links import project_url


class DateBox(Widget):
    template = "editor/widgets/date.html"
    strings = {
        "title": _("Pick a date"),
        "calendar": _("Calendar"),
        "calendars": CALENDAR_NAMES,
        "period": _("Period"),
        "start": _("From"),
        "end": _("To"),
        "precision": _("Precision"),
        "precisions": {"YEAR": _("Year"), "MONTH": _("Month"), "DAY": _("Day")},
        "era": _("Era"),
        "eras": {"CE": _("CE"), "BCE": _("BCE")},
        "earlier": _("Earlier"),
        "later": _("Later"),
        "weekdays": [(WEEKDAYS_ABBR[day], WEEKDAYS[day]) for day in range(7)],
        "noYear": _("Give the year in figures."),
        "cancel": _("Cancel"),
        "use": _("Use this date"),
    }

    def text(self, value: Value, page: Page) -> str:
        return VALUE_TYPES[value.type].display(value.data, page.context)

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {
            "url": project_url(page.access, "read-date"),
            "months_url": project_url(page.access, "months-of-year"),
            "note": note_on(entry.text),
        }

    def show(self, value: Value, page: Page) -> str:
        return render_to_string("editor/widgets/date_shown.html", {"note": DateNote(period_of(value.data))})
