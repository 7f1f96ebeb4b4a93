import pytest
from hypothesis import given

from ontology.dates import Calendar, Date, InvalidDateError, Period, read_period
from tests.ontology.dates.strategies import periods

VECTORS = [
    ("JULIAN:1291-08-01 CE", 2192808, 2192808, "DAY, DAY"),
    ("JULIAN:4713-01-01 BCE", 0, 0, "DAY, DAY"),
    ("GREGORIAN:1969-03-10 CE", 2440291, 2440291, "DAY, DAY"),
    ("GREGORIAN:1291-08 CE:1969-03-10 CE", 2192801, 2440291, "MONTH, DAY"),
    ("GREGORIAN:2005-09 CE:2015-07 CE", 2453615, 2457235, "MONTH, MONTH"),
    ("ISLAMIC:1432-08-29", 2455774, 2455774, "DAY, DAY"),
    ("ISLAMIC:1432-08-29:1436-09-14", 2455774, 2457205, "DAY, DAY"),
    ("GREGORIAN:2000", 2451545, 2451910, "YEAR, YEAR"),
    ("GREGORIAN:2000-02", 2451576, 2451604, "MONTH, MONTH"),
    ("GREGORIAN:1900-02", 2415052, 2415079, "MONTH, MONTH"),
    ("JULIAN:1900-02", 2415064, 2415092, "MONTH, MONTH"),
    ("GREGORIAN:1582-10-10", 2299156, 2299156, "DAY, DAY"),
    ("GREGORIAN:1582-10-15", 2299161, 2299161, "DAY, DAY"),
    ("JULIAN:1582-10-04", 2299160, 2299160, "DAY, DAY"),
    ("GREGORIAN:1925:1927-03-22", 2424152, 2424962, "YEAR, DAY"),
    ("GREGORIAN:1-01-01", 1721426, 1721426, "DAY, DAY"),
    ("GREGORIAN:1 BCE", 1721060, 1721425, "YEAR, YEAR"),
    ("JULIAN:1 BC:1 AD", 1721058, 1721788, "YEAR, YEAR"),
    ("JULIAN:44-03-15 BC", 1705426, 1705426, "DAY, DAY"),
    ("JULIAN:5-02 BCE", 1719628, 1719656, "MONTH, MONTH"),
    ("GREGORIAN:9999-12-31", 5373484, 5373484, "DAY, DAY"),
    ("ISLAMIC:1-1-1", 1948440, 1948440, "DAY, DAY"),
    ("ISLAMIC:1441", 2458728, 2459081, "YEAR, YEAR"),
    ("ISLAMIC:1442-12", 2459407, 2459436, "MONTH, MONTH"),
    ("JULIAN:320-01-01 BCE", 1604544, 1604544, "DAY, DAY"),
    ("JULIAN:1-01-01 CE", 1721424, 1721424, "DAY, DAY"),
]


@pytest.mark.parametrize(("text", "first", "last", "precisions"), VECTORS)
def test_day_numbers_and_precisions(text, first, last, precisions):
    period = read_period(text)
    assert (period.first_day, period.last_day) == (first, last)
    assert f"{period.start.precision}, {period.end.precision}" == precisions


@pytest.mark.parametrize(
    ("text", "canonical", "display"),
    [
        ("JULIAN:44-3-15 BC", "JULIAN:0044-03-15 BCE", "15 March 44 BCE (Julian)"),
        ("JULIAN:1582-10-04", "JULIAN:1582-10-04 CE", "4 October 1582 (Julian)"),
        ("GREGORIAN:1925:1927-03-22", "GREGORIAN:1925 CE:1927-03-22 CE", "1925 to 22 March 1927"),
        ("GREGORIAN:1850-03:1850-03", "GREGORIAN:1850-03 CE", "March 1850"),
        ("GREGORIAN:44 BC", "GREGORIAN:0044 BCE", "44 BCE"),
        ("GREGORIAN:800 AD", "GREGORIAN:0800 CE", "800 CE"),
        ("GREGORIAN:27 BC:1453", "GREGORIAN:0027 BCE:1453 CE", "27 BCE to 1453 CE"),
        ("ISLAMIC:1436-9-14", "ISLAMIC:1436-09-14", "14 Ramadan 1436 AH"),
    ],
)
def test_spellings(text, canonical, display):
    period = read_period(text)
    assert (period.canonical, period.display) == (canonical, display)


@given(periods())
def test_both_spellings_read_back(period):
    assert read_period(period.canonical) == period
    assert read_period(period.display) == period


@pytest.mark.parametrize(
    ("text", "calendar", "expected"),
    [
        ("JULIAN:1582-10-05", Calendar.GREGORIAN, "GREGORIAN:1582-10-15 CE"),
        ("ISLAMIC:1-1-1", Calendar.JULIAN, "JULIAN:0622-07-16 CE"),
        ("JULIAN:622-07-16", Calendar.ISLAMIC, "ISLAMIC:0001-01-01"),
        ("JULIAN:1-01-01", Calendar.GREGORIAN, "GREGORIAN:0001-12-30 BCE"),
        ("GREGORIAN:2000", Calendar.JULIAN, "JULIAN:1999-12-19 CE:2000-12-18 CE"),
        ("GREGORIAN:2000", Calendar.GREGORIAN, "GREGORIAN:2000 CE"),
    ],
)
def test_other_calendars(text, calendar, expected):
    assert read_period(text).in_calendar(calendar).canonical == expected


def test_days_outside_a_calendar_have_no_date_in_it():
    assert read_period("JULIAN:622-07-15").in_calendar(Calendar.ISLAMIC) is None
    assert read_period("JULIAN:9999-12-31").in_calendar(Calendar.GREGORIAN) is None


@given(periods())
def test_another_calendar_covers_the_same_days(period):
    for other in filter(None, map(period.in_calendar, Calendar)):
        assert (other.first_day, other.last_day) == (period.first_day, period.last_day)


def test_a_day_needs_a_month():
    with pytest.raises(InvalidDateError, match="needs a month"):
        Period(Calendar.JULIAN, Date(1850, None, 4), Date(1851))
