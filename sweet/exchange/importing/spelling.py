"""Texts and dates as the readers hand them on."""

from collections.abc import Sequence
from datetime import UTC, datetime

from django.utils.translation import gettext as _

import standoff
from ontology.values import InvalidValueError


def unformatted(text: str, types: Sequence[str]) -> str:
    """As a rich text, what starts with "<" would be read as XML."""
    if "richtext" not in types or not text.lstrip("\ufeff \t\r\n").startswith("<"):
        return text
    try:
        return standoff.to_xml(standoff.from_plain(text))
    except standoff.StandoffError as error:
        raise InvalidValueError(str(error)) from None


def moment_of(text: str) -> datetime:
    """A record's creation date. With no time zone, it is taken as UTC."""
    try:
        moment = datetime.fromisoformat(text.strip().upper())
        return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).astimezone(UTC)
    except (ValueError, OverflowError):
        message = _('"{text}" is not a creation date. Write it like 2019-01-09T15:45:54Z.')
        raise InvalidValueError(message.format(text=text[:80])) from None


def no_formatting() -> str:
    return _("This holds markup, but the property takes no formatted text.")
