import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontology.dates import InvalidDateError, read_period

SPELLINGS = {
    "GREGORIAN:1850 CE": ["1850", " 1850 ", "AD 1850", "gregorian:1850", "CE:1850", "1850 n. Chr."],
    "GREGORIAN:1850-03 CE": [
        "March 1850",
        "1850-03",
        "3.1850",
        "03/1850",
        "1850/03",
        "mars 1850",
        "Mar. 1850",
    ],
    "GREGORIAN:1850-03-04 CE": [
        *("4 March 1850", "March 4, 1850", "the 4th of March 1850", "1850-3-4", "1850/03/04", "4-Mar-1850"),
        *("4. März 1850", "4 marzo 1850", "le 4 mars 1850", "4.3.1850", "4. 3. 1850", "4.III.1850"),
        *("1850-03-04 00:00:00", "1850-03-04T00:00:00", "1850–03–04", "4\u00a0MARCH\u00a01850"),
    ],
    "GREGORIAN:1850-08-01 CE": ["1er août 1850", "1° agosto 1850", "1º agosto 1850", "1st Aug 1850"],
    "GREGORIAN:1850-04-13 CE": ["13/04/1850", "04/13/1850", "13-04-1850"],
    "GREGORIAN:1850-04-04 CE": ["04/04/1850"],
    "GREGORIAN:0044 BCE": ["44 BC", "44 B.C.E.", "44BC", "BC 44", "44 v. Chr.", "44 av. J.-C.", "44 a.C."],
    "GREGORIAN:0044-03-15 BCE": ["15 March 44 BC", "15.3.44 v. Chr.", "44-03-15 BC", "BCE:0044-03-15"],
    "GREGORIAN:0044-03 BCE": ["March 44 BC", "44-03 BC"],
    "GREGORIAN:0070-03-04 CE": ["70-03-04", "4 March AD 70", "4.3.70 CE"],
    "GREGORIAN:0800 CE": ["AD 800", "800", "0800", "800 d.C.", "800 apr. J.-C."],
    "GREGORIAN:1925 CE:1927 CE": [
        *("1925–1927", "1925-1927", "1925 - 1927", "1925/1927", "1925–27", "1925:1927", "CE:1925:CE:1927"),
        *("from 1925 to 1927", "von 1925 bis 1927", "de 1925 à 1927", "dal 1925 al 1927"),
        "between 1925 and 1927",
    ],
    "GREGORIAN:1901 CE:1902 CE": ["1901–02"],
    "GREGORIAN:1925 CE:1927-03-22 CE": ["1925 to 1927-03-22", "GREGORIAN:CE:1925:CE:1927-03-22"],
    "GREGORIAN:1850-03-04 CE:1850-03-06 CE": [
        *("4 to 6 March 1850", "4-6 March 1850", "March 4–6, 1850", "4.-6.3.1850"),
        *("1850-03-04/1850-03-06", "vom 4. März bis zum 6. März 1850", "March 4 to March 6, 1850"),
    ],
    "GREGORIAN:1850-03 CE:1850-04 CE": [
        "March to April 1850",
        "da marzo ad aprile 1850",
        "1850-03 - 1850-04",
    ],
    "GREGORIAN:0100 BCE:0044 BCE": ["100 to 44 BC", "100-44 BC", "BC 100 to 44", "GREGORIAN:BCE:0100:0044"],
    "GREGORIAN:0100 BCE:0044 CE": ["100 BC to AD 44", "GREGORIAN:100 BCE:44", "GREGORIAN:BCE:100:CE:44"],
    "GREGORIAN:0044 BCE:0800 CE": ["44 BC to 800"],
    "JULIAN:1582-10-04 CE": ["4.10.1582 Julian", "Julian 4.10.1582", "julianisch: 4. Okt. 1582"],
    "ISLAMIC:1441": ["1441 AH", "AH 1441", "1441 (Islamic)", "1441 de l’hégire"],
    "ISLAMIC:1441-03": ["Rabi' I 1441", "Rabīʿ al-awwal 1441", "1441-03 AH"],
    "ISLAMIC:1441-04": ["Rabi II 1441", "Rabi ath-Thani 1441"],
    "ISLAMIC:1442-12-30": ["30 Dhū al-Ḥijja 1442", "30 Dhu'l-Hijjah 1442 A.H."],
    "ISLAMIC:0001:0100": ["ISLAMIC:1:100", "1 to 100 AH"],
}


@pytest.mark.parametrize(("text", "canonical"), [(t, c) for c, texts in SPELLINGS.items() for t in texts])
def test_spellings(text, canonical):
    assert read_period(text).canonical == canonical


@pytest.mark.parametrize(
    "names",
    [
        "Jan Feb Mar Apr May Jun Jul Aug Sept Oct Nov Dec",
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    ],
)
def test_month_names(names):
    assert [read_period(f"{name} 1850").start.month for name in names.split()] == list(range(1, 13))


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("03/04/1850", ["3 April 1850", "4 March 1850"]),
        ("03-04-1850", ["3 April 1850", "4 March 1850"]),
        ("1901/02", ["February 1901", "1901 to 1902"]),
        ("20-10 BC", ["October 20 BCE", "20 BCE to 10 BCE"]),
        ("44 BC to 14", ["44 BCE to 14 BCE", "44 BCE to 14 CE"]),
    ],
)
def test_an_ambiguous_date_gets_a_question_with_each_reading(text, readings):
    with pytest.raises(InvalidDateError, match="Do you mean") as caught:
        read_period(text)
    assert re.findall('"(.+?)"', str(caught.value)) == [text, *readings]


REFUSALS = {
    "no year 0": ["0", "GREGORIAN:0", "JULIAN:0 BCE", "0000-01-01"],
    "1 to 9999": ["10000", "GREGORIAN:10000 BC"],
    "no month 13": ["GREGORIAN:2017-13", "2000-13"],
    "no month 0": ["GREGORIAN:2017-00"],
    "no day 29 in February 2017, which has 28": ["GREGORIAN:2017-02-29", "29.2.2017"],
    "no day 0": ["GREGORIAN:2017-02-00"],
    "no day 30 in Dhu al-Hijja 1441": ["ISLAMIC:1441-12-30"],
    r"ends \(1925\) before it starts \(1927\)": ["GREGORIAN:1927:1925", "CE:1927:CE:1925", "1927 to 1925"],
    "before it starts": ["44 to 100 BC", "GREGORIAN:100:44 BC", "AD 100 to 44 BC", "100 to 20 AD"],
    "with its era": ["4.10.82", "March 12", "04-03-12", "4/10", "12 to March 1850"],
    'write "1925 to 1927"': ["1925-27"],
    "Islamic": ["ISLAMIC:1441 CE", "ISLAMIC:CE:1441", "March 1441 AH", "ISLAMIC:0"],
    "one calendar": ["4.10.1582 Julian to 15.10.1582 Gregorian", "Ramadan 1441 Julian"],
    "is not a date": [
        *("", "soon", "ca. 1850", "1850?", "-44", "4 March", "from 1850", "until 1850", "1850 and 1860"),
        *("1850 1860", "1 to 2 to 3", "HEBREW:5780", "1850-03-04 12:30", "jui 1850", "BC 44 AD"),
    ],
    "at most 200": ["1" * 5000],
}


@pytest.mark.parametrize(
    ("text", "reason"), [(t, r) for r, texts in REFUSALS.items() for t in texts], ids=lambda x: x[:30]
)
def test_refusals(text, reason):
    with pytest.raises(InvalidDateError, match=reason):
        read_period(text)


PIECES = [
    *"-/.:,– ",
    "0",
    "3",
    "04",
    "44",
    "1850",
    "March",
    "Rajab",
    "X",
    "BC",
    "AD",
    "AH",
    "to",
    "from",
    "JULIAN",
]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=8), st.sampled_from(["", " "]))
def test_any_jumble_is_refused_or_reads_back(pieces, joint):
    period = None
    with suppress(InvalidDateError):
        period = read_period(joint.join(pieces))
    assert period is None or read_period(period.display) == period
