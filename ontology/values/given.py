"""Turns what a form, a request or a file gives into text or an object that a value type can read."""

import json
from collections.abc import Collection, Mapping
from decimal import Decimal

from django.utils.translation import gettext as _
from pyoxigraph import NamedNode

from ontology.texts import did_you_mean
from ontology.values.base import InvalidValueError
from standoff.characters import clean_text

MAX_LINE = 1_000
MAX_IRI = 8_000

# White space, and the invisible characters that come along with copied text.
_BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\u200b\u200e\u200f\ufeff"


def as_text(given: object, expected: str, limit: int = MAX_LINE) -> str:
    """Clean text that is not blank. `expected` is a sentence that says what would be right."""
    if isinstance(given, bool) or not isinstance(given, str | int | float | Decimal):
        raise InvalidValueError(expected)
    if isinstance(given, float | Decimal) and not Decimal(given).is_finite():
        raise InvalidValueError(expected)
    if isinstance(given, int) and given.bit_length() > MAX_LINE:
        raise InvalidValueError(expected)
    # A form sends each line break as two characters, so the exact length is known only after cleaning.
    text = _within(clean_text(_within(str(given), 2 * limit, limit)), limit, limit)
    if not text.strip(_BLANKS):
        raise InvalidValueError(f"{_('This is empty.')} {expected}")
    return text


def _within(text: str, length: int, limit: int) -> str:
    if len(text) > length:
        message = _("This is too long: the limit is {limit} characters.")
        raise InvalidValueError(message.format(limit=f"{limit:,}"))
    return text


def as_line(given: object, expected: str, limit: int = MAX_LINE) -> str:
    """Like `as_text`, without the white space around it. A spreadsheet's 12.0 is 12."""
    if isinstance(given, float) and given.is_integer():
        given = int(given)
    return as_text(given, expected, limit).strip(_BLANKS)


def as_object(given: object, expected: str, limit: int) -> Mapping[str, object]:
    """A JSON object, given as such or as its text."""
    if isinstance(given, str):
        text = as_text(given, expected, limit)
        try:
            given = json.loads(text)
        except (ValueError, RecursionError):
            raise InvalidValueError(f"{_('This is not valid JSON.')} {expected}") from None
    if not isinstance(given, dict):
        raise InvalidValueError(expected)
    return given


def check_keys(given: Mapping[str, object], known: Collection[str]) -> None:
    """Refuse a key that would otherwise be dropped without a word."""
    for key in given:
        if key not in known:
            message = _('The key "{key}" is not known here. Use {known}.')
            raise InvalidValueError(
                message.format(key=excerpt(str(key)), known=", ".join(known)) + did_you_mean(str(key), known)
            )


def is_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return True


def excerpt(text: str) -> str:
    """As much of a text as a message can quote."""
    return clean_text(text if len(text) <= 60 else text[:59] + "…")


def not_understood(text: str, expected: str) -> InvalidValueError:
    return InvalidValueError(_('"{text}" does not fit here.').format(text=excerpt(text)) + " " + expected)
