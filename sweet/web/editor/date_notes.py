"""What is said about a date: how it was understood, and the same days in the other calendars."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ontology.dates import AmbiguousDateError, Calendar, InvalidDateError, Period, read_period
from ontology.values import InvalidValueError
from ontology.values.given import as_line

CALENDAR_NAMES = {
    Calendar.GREGORIAN: gettext_lazy("Gregorian"),
    Calendar.JULIAN: gettext_lazy("Julian"),
    Calendar.ISLAMIC: gettext_lazy("Islamic"),
}


@dataclass(frozen=True)
class DateNote:
    """A period, or else why there is none, with the `choices` if the text has several readings."""

    period: Period | None = None
    error: str = ""
    choices: tuple[Period, ...] = ()

    @property
    def kind(self) -> str:
        """The calendar and the precision."""
        assert self.period
        units = {"YEAR": _("a whole year"), "MONTH": _("a whole month"), "DAY": _("a day")}
        start, end = self.period.start, self.period.end
        ends = {"YEAR": _("a year"), "MONTH": _("a month"), "DAY": _("a day")}
        extent = _("from {start} to {end}").format(start=ends[start.precision], end=ends[end.precision])
        return _("{extent} in the {calendar} calendar").format(
            extent=units[start.precision] if start == end else extent,
            calendar=CALENDAR_NAMES[self.period.calendar],
        )

    @property
    def others(self) -> list[tuple[str, str]]:
        """Each other calendar that has these days: its name, and the days in words."""
        assert self.period
        periods = (self.period.in_calendar(each) for each in Calendar if each is not self.period.calendar)
        return [(str(CALENDAR_NAMES[each.calendar]), each.words) for each in periods if each]


def note_on(text: str) -> DateNote:
    """Reads a text as a save would."""
    if not text.strip():
        return DateNote()
    try:
        return DateNote(read_period(as_line(text, "")))
    except AmbiguousDateError as fault:
        return DateNote(error=str(fault), choices=fault.readings)
    except (InvalidDateError, InvalidValueError) as fault:
        return DateNote(error=str(fault))
