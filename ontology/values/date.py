"""A date or a period in the Gregorian, Julian or Islamic calendar."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.dates import Calendar, Date, InvalidDateError, Period, read_period
from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.given import as_line, not_understood
from ontology.values.triples import typed, value_triples

_DATATYPES = {"YEAR": "gYear", "MONTH": "gYearMonth", "DAY": "date"}


def period_of(data: Data) -> Period:
    return Period(Calendar(data["calendar"]), Date(*data["start"]), Date(*data["end"]))


class DateOrPeriod(ValueType):
    name = "date"
    knora_class = "DateValue"
    gui_elements = ("Date",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        expected = _("Give a date, such as 1850, March 1850 or 4 March 1850.")
        text = as_line(given, expected)
        if not isinstance(given, str) and "." in text:
            raise not_understood(text, expected)
        try:
            period = read_period(text)
        except InvalidDateError as fault:
            raise InvalidValueError(str(fault)) from None
        return {"calendar": period.calendar.value, "start": _parts(period.start), "end": _parts(period.end)}

    def canonical(self, data: Data, context: Context) -> str:
        return period_of(data).canonical

    def display(self, data: Data, context: Context) -> str:
        return period_of(data).display

    def bounds(self, data: Data) -> tuple[float, float]:
        period = period_of(data)
        return period.first_day, period.last_day

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        period = period_of(data)
        return value_triples(
            node,
            self.knora_class,
            period.canonical,
            valueHasCalendar=Literal(period.calendar.value),
            valueHasStartJDN=typed(period.first_day, "integer"),
            valueHasEndJDN=typed(period.last_day, "integer"),
            valueHasStartPrecision=Literal(period.start.precision),
            valueHasEndPrecision=Literal(period.end.precision),
        )

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        period = period_of(data)
        date = period.start
        # XSD has neither periods nor other calendars, and the canonical string loses nothing.
        if period.calendar is not Calendar.GREGORIAN or date != period.end:
            return Literal(period.canonical)
        year = date.astronomical_year
        figures = "-".join([f"{abs(year):04}", *(f"{part:02}" for part in _parts(date)[1:])])
        return typed(f"-{figures}" if year < 0 else figures, _DATATYPES[date.precision])


def _parts(date: Date) -> list[int]:
    return [part for part in (date.year, date.month, date.day) if part]
