"""Reads exact numbers, with a decimal point or comma and with or without grouped thousands."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from ontology.values.base import InvalidValueError
from ontology.values.given import as_line, not_understood

MAX_DIGITS = 100
"""On either side of the decimal point."""

_SIGNS = str.maketrans({"−": "-", "’": "'", "\u00a0": " ", "\u2009": " ", "\u202f": " "})
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?(?P<exponent>[0-9]+))?")
_GROUPED = re.compile(
    r"[+-]?[1-9][0-9]{0,2}(?P<mark>[ '.,])[0-9]{3}(?:(?P=mark)[0-9]{3})*(?:(?!(?P=mark))[.,][0-9]+)?"
)
_ONE_GROUP = re.compile(r"[+-]?[1-9][0-9]{0,2}(?P<mark>[.,])[0-9]{3}")


def read_number(given: object, expected: str, *, doubtful_marks: str = ",") -> Decimal:
    """One of `doubtful_marks` before exactly three digits could group them or start a fraction."""
    text = as_line(repr(given) if isinstance(given, float) else given, expected).translate(_SIGNS)
    group = _ONE_GROUP.fullmatch(text)
    if isinstance(given, str) and group and group["mark"] in doubtful_marks:
        message = _('"{text}" can be read in two ways. Do you mean {grouped} or {fraction}?')
        fraction = text.replace(",", ".").rstrip("0").rstrip(".")
        raise InvalidValueError(
            message.format(text=text, grouped=text.replace(group["mark"], ""), fraction=fraction)
        )
    if plain := _PLAIN.fullmatch(text):
        if int(plain["exponent"] or 0) > 100 * MAX_DIGITS:
            raise _too_many_digits()
    elif grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped["mark"], "")
    else:
        raise not_understood(text, expected)
    number = Decimal(text.replace(",", "."))
    if number.adjusted() >= MAX_DIGITS or int(number.as_tuple().exponent) < -MAX_DIGITS:
        raise _too_many_digits()
    return number or number.copy_abs()


def spell(number: Decimal) -> str:
    """As xsd:decimal has it: no exponent, and every digit that was given."""
    return f"{number:f}"


def _too_many_digits() -> InvalidValueError:
    message = _("A number has at most {limit} digits before the decimal point and {limit} after it.")
    return InvalidValueError(message.format(limit=MAX_DIGITS))
