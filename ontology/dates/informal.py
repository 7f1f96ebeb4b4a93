"""Reads dates as people write them: finds every reading, and accepts the text only if just one can be."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.dates.period import AmbiguousDateError, Date, InvalidDateError, Period
from ontology.dates.shapes import Written, starts, whole_dates
from ontology.dates.symbols import to_symbols, unreadable

_DAYS_OF_ONE_MONTH = re.compile(r"^(m[0-9]+) ([0-9]{1,2}) (?:to|-|–) (?=[0-9]{1,2} [0-9])")
_YEAR_FIRST = re.compile(r"(3[2-9]|[4-9][0-9])( - [0-9]{1,2}){1,2}")


@dataclass(frozen=True)
class _Reading:
    start: Written
    end: Written
    joint: str = ""


def read_informal(text: str) -> Period:
    calendar, line = to_symbols(text)
    periods, faults = [], []
    for reading in _readings(line):
        try:
            if _year_in_doubt(reading, line):
                raise _short_year(text)
            periods.append(Period(calendar, _date(reading.start), _date(reading.end)))
        except InvalidDateError as fault:
            faults.append(fault)
    distinct = list(dict.fromkeys(periods))
    if len(distinct) > 1:
        choices = _(" or ").join(f'"{period.display}"' for period in distinct)
        message = _('"{text}" can be read in more than one way. Do you mean {choices}?')
        raise AmbiguousDateError(message.format(text=text, choices=choices), tuple(distinct))
    if distinct:
        return distinct[0]
    raise InvalidDateError(f"{faults[0]}{_period_hint(line)}") if faults else unreadable(text)


def _readings(line: str) -> Iterator[_Reading]:
    # A word processor may have turned the hyphens of 1850-03-04 into dashes. A single dash makes a period.
    singles = whole_dates(line.replace("–", "-") if line.count("–") == 2 else line)
    yield from (_Reading(date, date) for date in singles)
    if any(date.day is not None for date in singles):
        return
    symbols = _DAYS_OF_ONE_MONTH.sub(r"\1 \2 to \1 ", line).split()
    joints = ("to",) if "to" in symbols else ("–",) if "–" in symbols else ("-", "/")
    for position, joint in enumerate(symbols):
        if joint in joints:
            for end in whole_dates(" ".join(symbols[position + 1 :])):
                for start in starts(" ".join(symbols[:position]), end):
                    yield from _completed(start, end, joint)


def _completed(start: Written, end: Written, joint: str) -> Iterator[_Reading]:
    """Fill in what one end leaves to the other: the century in "1925–27", the era in "100 to 44 BC"."""
    bare_years = start.month is None and end.month is None
    if bare_years and (len(start.year), len(end.year)) == (4, 2) and "bce" not in (start.era, end.era):
        # After a hyphen, two figures are a month.
        if joint == "-":
            return
        end = replace(end, year=start.year[:-2] + end.year)
    # The 03 of "44-03 BC" is no year.
    if joint in ("-", "/") and any(date.short and date.year.startswith("0") for date in (start, end)):
        return
    if start.era == "bce" and not end.era:
        yield _Reading(start, replace(end, era="bce"), joint)
        if not start.era_first:
            yield _Reading(start, replace(end, era="ce"), joint)
    else:
        yield _Reading(
            replace(start, era=start.era or end.era), replace(end, era=end.era or start.era), joint
        )


def _year_in_doubt(reading: _Reading, line: str) -> bool:
    """Without an era, the 82 of "4.10.82" and the 12 of "March 12" are hardly years of the first century."""
    if not any(date.short and not date.era for date in (reading.start, reading.end)):
        return False
    if _YEAR_FIRST.fullmatch(line) and not reading.joint:
        return int(reading.start.year) < 32
    return reading.joint in ("-", "/") or reading.start.month is not None or reading.end.month is not None


def _short_year(text: str) -> InvalidDateError:
    message = _(
        'The year of "{text}" is not clear. Write it in full, as in 4 March 1982, or with its era, '
        "as in 4 March 82 CE."
    )
    return InvalidDateError(message.format(text=text))


def _period_hint(line: str) -> str:
    match = re.fullmatch("([0-9]{1,2})([0-9]{2}) - ([0-9]{2})", line)
    if not match or match[3] <= match[2]:
        return ""
    hint = _('For a period, write "{start} to {end}".')
    return " " + hint.format(start=match[1] + match[2], end=match[1] + match[3])


def _date(written: Written) -> Date:
    year = int(written.year)
    return Date(-year if written.era == "bce" else year, written.month, written.day)
