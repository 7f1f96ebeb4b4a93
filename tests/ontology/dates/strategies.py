"""Hypothesis strategies for periods."""

from hypothesis import strategies as st

from ontology.dates import Calendar, Date, Period


@st.composite
def dates(draw, calendar):
    year = draw(st.integers(1, 40) | st.integers(1, 9999))
    if calendar is not Calendar.ISLAMIC and draw(st.booleans()):
        year = -year
    month = draw(st.none() | st.integers(1, 12))
    length = month and calendar.month_length(Date(year).astronomical_year, month)
    return Date(year, month, month and draw(st.none() | st.integers(1, length)))


@st.composite
def periods(draw):
    calendar = draw(st.sampled_from(Calendar))
    ends = draw(st.lists(dates(calendar), min_size=1, max_size=2))
    ends.sort(key=lambda date: Period(calendar, date, date).first_day)
    return Period(calendar, ends[0], ends[-1])
