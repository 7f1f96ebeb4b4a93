"""Reads a period from text: Knora's and DSP XML's spellings exactly, anything else as people write."""

import re

from django.utils.translation import gettext as _

from ontology.dates.calendars import Calendar
from ontology.dates.informal import read_informal
from ontology.dates.period import Date, InvalidDateError, Period

MAX_LENGTH = 200

_ERA = "BCE|BC|CE|AD"
_END = re.compile(
    rf"(?:(?P<before>{_ERA}):)?(?P<figures>[0-9]+(?:-[0-9]{{1,2}}){{0,2}})(?(before)|(?: (?P<after>{_ERA}))?)"
)
_PLAIN_END = rf"(?:(?:{_ERA}):[0-9-]+|[0-9-]+(?: (?:{_ERA}))?)"
_FORMAL = re.compile(rf"(?:({'|'.join(Calendar)}):)?({_PLAIN_END})(?::({_PLAIN_END}))?")


def read_period(text: str) -> Period:
    """Raises `InvalidDateError` for what is no date, and for what could be read as two different ones."""
    if len(text) > MAX_LENGTH:
        raise InvalidDateError(_("A date has at most {limit} characters.").format(limit=MAX_LENGTH))
    text = " ".join(text.split())
    return (":" in text and _read_formal(text)) or read_informal(text)


def _read_formal(text: str) -> Period | None:
    match = _FORMAL.fullmatch(re.sub(" ?: ?", ":", text.upper()))
    if not match:
        return None
    start, end = _END.fullmatch(match[2]), _END.fullmatch(match[3] or match[2])
    if not (start and end):
        return None
    calendar = Calendar(match[1] or Calendar.GREGORIAN)
    start_era = start["before"] or start["after"]
    # In DSP XML, which puts the era first, the end takes the start's. In Knora's spelling it is CE.
    end_era = end["before"] or end["after"] or start["before"]
    if calendar is Calendar.ISLAMIC and (start_era or end_era):
        raise InvalidDateError(_("An Islamic date has no era. Write it like ISLAMIC:1436-09-14."))
    return Period(calendar, _date(start["figures"], start_era), _date(end["figures"], end_era))


def _date(figures: str, era: str | None) -> Date:
    year, *rest = map(int, figures.split("-"))
    return Date(-year if era in ("BC", "BCE") else year, *rest)
