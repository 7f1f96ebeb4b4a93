"""The date box, and the reckoning behind its picker."""

import calendar

import pytest

from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from tests.ontology.dates.test_period import VECTORS
from tests.web.pages import Form, record_url, text_of, url


def new_letter(cast, owner):
    return Form.at(owner, url(cast, "new/letters:Letter/")).fill("A letter", title="T")


def said(form):
    return " ".join(form.field("sent").xpath(".//*[@class='date-note']")[0].text_content().split())


def months(cast, owner, name, year):
    return owner.get(url(cast, "lookup/months/"), {"calendar": name, "year": year}).json()


def test_a_stored_date_comes_with_its_reading_and_the_other_calendars(cast, owner):
    letter = cast.letter(sent="JULIAN:1582-10-04")
    others = "Gregorian: 14 October 1582 Islamic: 16 Ramadan 990 AH"
    form = Form.at(owner, record_url(cast, letter, "edit/"))
    assert said(form) == f"4 October 1582 · a day in the Julian calendar {others}"
    assert others in text_of(owner.get(record_url(cast, letter)))


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("1850", "a whole year in the Gregorian"),
        ("Ramadan 1436", "a whole month in the Islamic"),
        ("1925 to 1927-03-22", "from a year to a day in the Gregorian"),
    ],
)
def test_the_calendar_and_the_precision_are_named(cast, owner, text, kind):
    assert kind in owner.get(url(cast, "lookup/date/"), {"q": text}).json()["html"]


def test_what_the_box_is_told_reads_back_to_the_same_days(cast, owner):
    for text, first, last, _precisions in VECTORS:
        reading = owner.get(url(cast, "lookup/date/"), {"q": text}).json()["reading"]
        value = cast.letter(sent=reading).values.get(type="date")
        assert VALUE_TYPES["date"].bounds(value.data) == (first, last)


def test_an_ambiguous_date_is_refused_once_and_offers_both_readings(cast, owner):
    again = new_letter(cast, owner).fill(sent="03/04/1850").refused()
    assert (again.get("sent"), len(again.errors("sent"))) == ("03/04/1850", 1)
    assert again.field("sent").xpath(".//*[@class='date-note']//button/@value") == [
        "3 April 1850",
        "4 March 1850",
    ]


def test_a_reversed_period_gets_one_error_everywhere(cast, owner):
    text = "1927 to 1925"
    [error] = new_letter(cast, owner).fill(sent=text).refused().errors("sent")
    body = {"class": "letters:Letter", "label": "L", "values": {"letters:sent": [{"value": text}]}}
    api = owner.post(f"/api/v1/projects/{cast.project.shortcode}/resources/", body, "application/json")
    assert "ends (1925) before it starts (1927)" in error
    assert error == owner.get(url(cast, "lookup/date/"), {"q": text}).json()["error"]
    assert error in api.content.decode()


def test_typed_text_stays_text_and_is_read_whole(cast, owner):
    address = url(cast, "lookup/date/")
    assert "<img" not in owner.get(address, {"q": "<img src=x>"}).json()["html"]
    assert "200 characters" in owner.get(address, {"q": "1850" + " " * 200 + "BC"}).json()["error"]


@pytest.mark.parametrize("zone", ["Pacific/Kiritimati", "America/Anchorage"])
def test_the_servers_time_zone_changes_nothing(cast, owner, settings, zone):
    settings.TIME_ZONE = zone
    form = new_letter(cast, owner).fill(sent="1 January 2000", received="2000-01-01")
    form.set("received", "00:30", part="time")
    form.set("received", "+01:00", part="offset")
    shown = text_of(owner.get(form.post().url))
    assert Value.objects.get(type="date").data["start"] == [2000, 1, 1]
    assert "1 January 2000" in shown
    assert "1999-12-31 23:30:00 UTC" in shown


@pytest.mark.parametrize("year", [1, 1582, 1900, 2000, 9999])
def test_gregorian_months(cast, owner, year):
    found = [(each["weekday"], each["length"]) for each in months(cast, owner, "GREGORIAN", year)["months"]]
    assert found == [calendar.monthrange(year, month) for month in range(1, 13)]


def test_julian_and_islamic_months(cast, owner):
    # 4 October 1582 was a Thursday, and the Islamic calendar began on a Friday.
    assert months(cast, owner, "JULIAN", 1582)["months"][9] == {"name": "October", "length": 31, "weekday": 0}
    assert months(cast, owner, "ISLAMIC", 1)["months"][0] == {"name": "Muharram", "length": 30, "weekday": 4}
    assert [months(cast, owner, "JULIAN", y)["months"][1]["length"] for y in (1900, -5, -4)] == [29, 29, 28]
    assert [months(cast, owner, "ISLAMIC", y)["months"][11]["length"] for y in (1441, 1442)] == [29, 30]


@pytest.mark.parametrize(
    ("name", "year", "error"),
    [("JULIAN", 0, "no year 0"), ("ISLAMIC", -1, "year 1"), ("JULIAN", 10000, "9999"), ("?", "x", "year")],
)
def test_years_that_do_not_exist(cast, owner, name, year, error):
    assert error in months(cast, owner, name, year)["error"]
