from decimal import Decimal

import pytest

from tests.ontology.values.samples import bounds, canonical, display, identity, refusal


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        *((given, 42) for given in (42, "42", " +042 ", 42.0, "42.0", Decimal("42.000"), "4.2e1")),
        *((given, 1234567) for given in ("1,234,567", "1.234.567", "1'234'567", "1\u202f234\u202f567")),
        ("−7", -7),
        (2**63 - 1, 2**63 - 1),
        ("-9223372036854775808", -(2**63)),
    ],
)
def test_integers(given, expected):
    assert canonical("integer", given) == expected


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        *((given, "whole number, such as") for given in (True, "1.5", 1.5, "ten", "1_000", "4²", "12 34")),
        (2**63, "lies between"),
        ("1.000", "Do you mean 1000 or 1?"),
        ("1e999999999999999999999", "at most 100 digits"),
    ],
)
def test_refused_integers(given, reason):
    assert reason in refusal("integer", given)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        *((given, "1.50") for given in ("1.50", "1,50", "+01.50", Decimal("1.50"))),
        *((given, "1234.5") for given in ("1,234.5", "1.234,5", "1 234,5", "1’234.5")),
        (0.1, "0.1"),
        (2.0, "2.0"),
        (1e-7, "0.0000001"),
        (1e23, "100000000000000000000000"),
        ("1e3", "1000"),
        (".5", "0.5"),
        ("-0.0", "0.0"),
        ("1.234", "1.234"),
        ("0,234", "0.234"),
        ("1234,567", "1234.567"),
        ("0." + "123456789" * 9, "0." + "123456789" * 9),
    ],
)
def test_decimals(given, expected):
    assert canonical("decimal", given) == expected


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ("1,234", "Do you mean 1234 or 1.234?"),
        *((given, "such as 1.5") for given in ("NaN", "Infinity", "1.2.3", "1,23,4", "1,234,5", "1.5 kg")),
        *((given, "at most 100 digits") for given in ("1e100", "1e-101", "9" * 101, Decimal("1e999999"))),
    ],
)
def test_refused_decimals(given, reason):
    assert reason in refusal("decimal", given)


def test_decimals_are_equal_by_their_exact_value():
    assert identity("decimal", "1.5") == identity("decimal", "1.50")
    assert identity("decimal", "0.1") != identity("decimal", "0.1" + "0" * 50 + "1")


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        *(
            (given, "1.5 - 3")
            for given in ("1.5:3", "1.5 - 3", "1,5–3", "1.5 to 3", {"start": 1.5, "end": 3})
        ),
        ("1:02:03.5 - 1:05:00", "3723.5 - 3900"),
        ("0:10,250-90", "10.250 - 90"),
        ("2:2", "2 - 2"),
        ("-10.0:-5", "-10.0 - -5"),
    ],
)
def test_intervals(given, expected):
    assert canonical("interval", given) == expected


@pytest.mark.parametrize("given", ["3", "1:02:03", "1:75 - 2:00", "1 -", "1 - 2 - 3", "a:b", {"start": 1}])
def test_refused_intervals(given):
    assert "a start and an end" in refusal("interval", given)


def test_an_interval_does_not_end_before_it_starts():
    assert "ends (0:02) before it starts (0:10)" in refusal("interval", "10:2")


def test_an_interval_is_shown_as_times_that_read_back():
    assert display("interval", "61.5:3723") == "1:01.5 – 1:02:03"
    assert canonical("interval", "1:01.5 – 1:02:03") == "61.5 - 3723"
    assert identity("interval", "1.50:3.0") == identity("interval", "1.5:3")


def test_bounds():
    assert bounds("integer", -3) == (-3, -3)
    assert bounds("decimal", "1,50") == (1.5, 1.5)
    assert bounds("interval", "1.5:3") == (1.5, 3)
