import pytest

from tests.ontology.values.samples import bounds, canonical, display, identity, refusal, search_text

SPELLINGS = [
    ("text", "  two  spaces\n\n\tand a tab ", ["  two  spaces\r\n\r\n\tand a tab "]),
    ("text", "a\nbé", ["a\x0bb\x00e\u0301"]),
    ("text", "12", [12]),
    ("boolean", True, [True, "true", "TRUE", " Yes ", 1, 1.0, "1", "ja", "oui", "sì", "on"]),
    ("boolean", False, [False, "false", "no", 0, "0", "Nein", "non", "FALSCH"]),
    ("date", "GREGORIAN:1850 CE", [1850, 1850.0, "\ufeff1850\n"]),
    ("time", "2020-01-02T03:04:05Z", ["2020-01-02 04:04:05+01:00", "2020-01-01T13:04:05.000-14:00"]),
    ("time", "2020-01-02T03:04:00Z", ["2020-01-02 03:04 UTC", "20200102T0834+0530", "2020-01-02t04:04+01"]),
    ("time", "0001-01-01T00:00:00.123456789Z", ["0001-01-01T00:00:00,1234567890Z"]),
    ("uri", "https://www.example.org:8080/a", [" www.example.org:8080/a "]),
    ("uri", "http://example.org/Léger", ["http://example.org/Le\u0301ger"]),
    ("uri", "urn:isbn:0451450523", ["urn:isbn:0451450523"]),
    ("uri", "mailto:a@example.org", ["mailto:a@example.org"]),
    ("color", "#ff8800", ["#F80", "#FF8800", "ff8800"]),
    (
        "geoname",
        "2661604",
        [2661604, "https://www.geonames.org/2661604/basel.html", "sws.geonames.org/2661604/"],
    ),
    (
        "external",
        '{"provider": "Musée", "id": "12", "access": ""}',
        [{"id": 12, "provider": " Musée "}, '{"provider": "Mus\\u00e9e", "id": "12", "access": null}'],
    ),
]
REFUSALS = [
    ("text", "Give a text", [True, ["a"], {"text": "a"}]),
    ("boolean", "yes or no", ["maybe", 2]),
    ("date", "Give a date", [3.185, True]),
    ("date", '"3 April 1850" or "4 March 1850"', ["03/04/1850"]),
    ("time", "no time zone", ["2020-01-02T03:04:05"]),
    ("time", "no such moment", ["2021-02-29T00:00Z", "2020-01-02T25:00Z", "0001-01-01T00:00+01:00"]),
    ("time", "-14:00 and +14:00", ["2020-01-02T03:04+14:01"]),
    ("time", "such as 2020", ["2020-01-02", "noon"]),
    ("uri", "full address", ["page", "/a/b", "https://", "http:example.org", "https://example.org/<a>"]),
    ("uri", "%20", ["https://example.org/a b"]),
    ("uri", 'Did you mean "https://example.org/a"?', ["example.org/a"]),
    ("color", "#rrggbb", ["red", "#12", "#12345g", "#11223344", 112233]),
    ("geoname", "GeoNames number", ["Basel", 0, -1, "1.5", "https://example.org/2661604", {"name": "Basel"}]),
    ("external", '"id": Give a text', [{"provider": "Archive"}]),
    ("external", 'Did you mean "access"?', [{"provider": "Archive", "id": "1", "acces": "x"}]),
    ("external", "not valid JSON", ["Archive", "[" * 50_000]),
]


@pytest.mark.parametrize(("name", "given", "expected"), [(n, g, e) for n, e, many in SPELLINGS for g in many])
def test_spellings(name, given, expected):
    assert canonical(name, given) == expected


@pytest.mark.parametrize(("name", "reason", "many"), REFUSALS)
def test_refusals(name, reason, many):
    for given in many:
        assert reason in refusal(name, given)


def test_the_limit_of_a_text_counts_a_line_break_once():
    assert canonical("text", "a\r\n" * 500_000) == "a\n" * 500_000
    assert "1,000,000" in refusal("text", "a" * 1_000_001)


@pytest.mark.parametrize("zone", ["Pacific/Kiritimati", "America/Los_Angeles"])
def test_the_servers_time_zone_changes_nothing(settings, zone):
    settings.TIME_ZONE = zone
    assert bounds("date", "10 March 1969") == (2440291, 2440291)
    assert bounds("time", "1970-01-01T01:00:01.5+01:00") == (1.5, 1.5)
    assert display("time", "2020-01-02T00:30:00+01:00") == "2020-01-01 23:30:00 UTC"


def test_booleans_are_shown_as_words():
    assert [display("boolean", given) for given in (True, False)] == ["Yes", "No"]


def test_a_places_name_is_for_display_and_search_only():
    named = {"id": "2661604", "name": "Basel"}
    assert display("geoname", named) == "Basel"
    assert search_text("geoname", named) == "Basel 2661604"
    assert canonical("geoname", named) == "2661604"
    assert identity("geoname", named) == identity("geoname", 2661604)
    assert [display("geoname", number) for number in (2661604, 7)] == ["Basel, Switzerland", "GeoNames 7"]
