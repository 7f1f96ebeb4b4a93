"""Dates and periods in three calendars, read as people and files write them."""

from ontology.dates.calendars import Calendar
from ontology.dates.period import AmbiguousDateError, Date, InvalidDateError, Period
from ontology.dates.reading import read_period

__all__ = ["AmbiguousDateError", "Calendar", "Date", "InvalidDateError", "Period", "read_period"]
