"""A period between two dates, each as precise as it is known, and its spellings."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.dates.calendars import Calendar
from ontology.dates.words import ISLAMIC_MONTHS, MONTHS

MAX_YEAR = 9999


class InvalidDateError(ValueError):
    """The message says what is wrong with a date and what would be right."""


class AmbiguousDateError(InvalidDateError):
    """A text that could be any of the `readings`."""

    def __init__(self, message: str, readings: "tuple[Period, ...]") -> None:
        super().__init__(message)
        self.readings = readings


@dataclass(frozen=True)
class Date:
    """A year, a month or a day. A year before the common era is negative: -44 is 44 BCE. There is no 0."""

    year: int
    month: int | None = None
    day: int | None = None

    @property
    def precision(self) -> str:
        return "DAY" if self.day else "MONTH" if self.month else "YEAR"

    @property
    def astronomical_year(self) -> int:
        return self.year + (self.year < 0)


@dataclass(frozen=True)
class Period:
    """A single date is a period whose ends are equal. One that cannot be raises `InvalidDateError`."""

    calendar: Calendar
    start: Date
    end: Date

    def __post_init__(self) -> None:
        self._check(self.start)
        self._check(self.end)
        if self.first_day > self.last_day:
            message = _("The period ends ({end}) before it starts ({start}). Put the earlier date first.")
            raise InvalidDateError(message.format(start=self._words(self.start), end=self._words(self.end)))

    @property
    def first_day(self) -> int:
        """The Julian day number of the first day of the start."""
        return self.calendar.day_number(
            self.start.astronomical_year, self.start.month or 1, self.start.day or 1
        )

    @property
    def last_day(self) -> int:
        """The Julian day number of the last day of the end."""
        year, month = self.end.astronomical_year, self.end.month or 12
        return self.calendar.day_number(year, month, self.end.day or self.calendar.month_length(year, month))

    @property
    def canonical(self) -> str:
        """Knora's spelling, such as `GREGORIAN:1925 CE:1927-03-22 CE`."""
        return ":".join([self.calendar, *map(self._figures, self._ends)])

    @property
    def display(self) -> str:
        """The period in words, such as `4 October 1582 (Julian)`. `read_period` reads it back."""
        return f"{self.words} (Julian)" if self.calendar is Calendar.JULIAN else self.words

    @property
    def words(self) -> str:
        """Like `display`, for where the calendar is named already."""
        return " to ".join(map(self._words, self._ends))

    def in_calendar(self, calendar: Calendar) -> "Period | None":
        """The same days in another calendar, or None if they lie outside its years."""
        if calendar is self.calendar:
            return self
        ends = (calendar.day(self.first_day), calendar.day(self.last_day))
        try:
            return Period(calendar, *(Date(year - (year < 1), month, day) for year, month, day in ends))
        except InvalidDateError:
            return None

    @property
    def _ends(self) -> tuple[Date, ...]:
        return (self.start,) if self.start == self.end else (self.start, self.end)

    def _figures(self, date: Date) -> str:
        figures = f"{abs(date.year):04}" + "".join(f"-{part:02}" for part in (date.month, date.day) if part)
        if self.calendar is Calendar.ISLAMIC:
            return figures
        return f"{figures} {'BCE' if date.year < 0 else 'CE'}"

    def _words(self, date: Date) -> str:
        months, era = MONTHS, ""
        if self.calendar is Calendar.ISLAMIC:
            months, era = ISLAMIC_MONTHS, "AH"
        elif date.year < 0:
            era = "BCE"
        elif date.year < 1000 or self.start.year < 0:
            era = "CE"
        parts = (date.day, date.month and months[date.month - 1], abs(date.year), era)
        return " ".join(str(part) for part in parts if part)

    def _check(self, date: Date) -> None:
        if self.calendar is Calendar.ISLAMIC and date.year < 1:
            raise InvalidDateError(_("The Islamic calendar starts with the year 1."))
        if date.year == 0:
            raise InvalidDateError(_("There is no year 0: the year before 1 CE is 1 BCE."))
        if abs(date.year) > MAX_YEAR:
            raise InvalidDateError(_("Years run from 1 to {limit}.").format(limit=MAX_YEAR))
        if date.month is None:
            if date.day is not None:
                raise InvalidDateError(_("A date with a day needs a month."))
            return
        if not 1 <= date.month <= 12:
            message = _("There is no month {month}: months run from 1 to 12.")
            raise InvalidDateError(message.format(month=date.month))
        length = self.calendar.month_length(date.astronomical_year, date.month)
        if date.day is not None and not 1 <= date.day <= length:
            message = _("There is no day {day} in {month}, which has {length} days.")
            month = self._words(Date(date.year, date.month))
            raise InvalidDateError(message.format(day=date.day, month=month, length=length))
