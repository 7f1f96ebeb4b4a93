"""Reduces a date in any of the known languages to its calendar and a line of symbols.

"du 1er mars au 4 mai 44 av. J.-C." becomes `1 m3 to 4 m5 44 bce`.
"""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from ontology.dates.calendars import Calendar
from ontology.dates.period import InvalidDateError
from ontology.dates.words import SYMBOLS
from ontology.texts import fold

_LONGEST_PHRASE = 7
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"['’‘ʼʿʾ`]", ""),
        (r"[‐‑]", "-"),
        (r"[‒—−]|--| - |\.\.+", "–"),
        # A spreadsheet gives a day as its first moment.
        (r"(?<=[0-9])[t ]00:00(:00(\.0+)?)?z?$", ""),
        (r"(?<=[0-9])(st|nd|rd|th|er|o|°)(?![a-z])", " "),
        (r"(?<=[a-z]):|[,()]", " "),
    ]
]
_PIECE = re.compile(r"[0-9]+|[a-z]+|\S")


def unreadable(text: str) -> InvalidDateError:
    message = _(
        '"{text}" is not a date. Write it like 1850, March 1850, 4 March 1850, 1850-03-04, 44 BC '
        "or 1925 to 1927."
    )
    return InvalidDateError(message.format(text=text))


def to_symbols(text: str) -> tuple[Calendar, str]:
    folded = fold(text)
    for pattern, replacement in _REWRITES:
        folded = pattern.sub(replacement, folded)
    symbols = list(_look_up(_PIECE.findall(folded), text))
    calendar = _calendar(symbols)
    line = " ".join(symbol for symbol in symbols if symbol and symbol not in Calendar.__members__)
    line = re.sub(r"\bh(?=[0-9])", "m", line).replace("ah", "ce")
    line = re.sub(r"^between (.+) and ", r"\1 to ", line)
    # Before a vowel, Italian's "a" is "ad": "da marzo ad aprile".
    line = re.sub(r"^(from (?!.* to ).+?) ce (?=m)", r"\1 to ", line)
    line = re.sub(r"^from (?=.+ (to|-|–) )", "", line)
    return calendar, line


def _look_up(pieces: list[str], text: str) -> Iterator[str]:
    position = 0
    while position < len(pieces):
        if pieces[position].isalpha():
            symbol, position = _phrase(pieces, position, text)
            yield symbol
        else:
            yield pieces[position]
            position += 1


def _phrase(pieces: list[str], start: int, text: str) -> tuple[str, int]:
    """The symbol of the longest phrase that begins at `start`, and where it ends, full stop included."""
    for end in range(min(start + _LONGEST_PHRASE, len(pieces)), start, -1):
        if pieces[end - 1].isalpha():
            key = "".join(piece for piece in pieces[start:end] if piece not in ".-")
            if key in SYMBOLS:
                return SYMBOLS[key], end + (pieces[end : end + 1] == ["."])
    raise unreadable(text)


def _calendar(symbols: list[str]) -> Calendar:
    named = {Calendar(symbol) for symbol in symbols if symbol in Calendar.__members__}
    if any(symbol == "ah" or symbol.startswith("h") for symbol in symbols):
        named.add(Calendar.ISLAMIC)
    if len(named) > 1:
        raise InvalidDateError(_("A date or period has one calendar. Write all of it in the same one."))
    calendar = named.pop() if named else Calendar.GREGORIAN
    if calendar is Calendar.ISLAMIC and any(s in ("ce", "bce") or s.startswith("m") for s in symbols):
        raise InvalidDateError(
            _("An Islamic date has its own months and no CE or BCE. Write it like 14 Ramadan 1436 AH.")
        )
    return calendar
