from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontology.dates import Calendar

DAY_BEFORE_YEAR_ONE = 1721425


@given(st.dates())
def test_gregorian_days_agree_with_the_standard_library(day: date):
    number = day.toordinal() + DAY_BEFORE_YEAR_ONE
    assert Calendar.GREGORIAN.day_number(day.year, day.month, day.day) == number
    assert Calendar.GREGORIAN.day(number) == (day.year, day.month, day.day)


@given(st.sampled_from(Calendar), st.integers(-2_000_000, 5_500_000))
def test_every_day_number_is_one_real_day(calendar, number):
    year, month, day = calendar.day(number)
    assert 1 <= day <= calendar.month_length(year, month)
    assert calendar.day_number(year, month, day) == number


@pytest.mark.parametrize(
    ("year", "gregorian", "julian"), [(1900, 28, 29), (2000, 29, 29), (0, 29, 29), (-1, 28, 28)]
)
def test_february(year, gregorian, julian):
    assert Calendar.GREGORIAN.month_length(year, 2) == gregorian
    assert Calendar.JULIAN.month_length(year, 2) == julian


def test_islamic_months_and_the_leap_years_of_a_cycle():
    assert [Calendar.ISLAMIC.month_length(1, month) for month in range(1, 13)] == [30, 29] * 6
    leap_years = [year for year in range(1, 31) if Calendar.ISLAMIC.month_length(year, 12) == 30]
    assert leap_years == [2, 5, 7, 10, 13, 16, 18, 21, 24, 26, 29]
