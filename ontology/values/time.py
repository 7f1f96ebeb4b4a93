"""A moment in time, stored as UTC."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.given import as_line, not_understood
from ontology.values.triples import typed, value_triples

_MOMENT = re.compile(
    r"(?P<year>[0-9]{4})(-?)(?P<month>[0-9]{2})\2(?P<day>[0-9]{2})[T ]"
    r"(?P<hour>[0-9]{2}):?(?P<minute>[0-9]{2})(?::?(?P<second>[0-9]{2})(?:[.,](?P<fraction>[0-9]{1,12}))?)?"
    r" ?(?P<zone>Z|UTC|(?P<sign>[+-])(?P<hours>[0-9]{2})(?::?(?P<minutes>[0-5][0-9]))?)?"
)
_MAX_OFFSET = timedelta(hours=14)


class Time(ValueType):
    name = "time"
    knora_class = "TimeValue"
    gui_elements = ("TimeStamp",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        expected = _("Give a day, a time and its offset from UTC, such as 2020-01-02 15:04:05+01:00.")
        text = as_line(given, expected)
        match = _MOMENT.fullmatch(text.upper().replace("−", "-"))
        if not match:
            raise not_understood(text, expected)
        if not match["zone"]:
            message = _('"{text}" has no time zone. Add Z for UTC, or an offset such as +01:00.')
            raise InvalidValueError(message.format(text=text))
        # The fraction stays text, because datetime would cut it after six digits.
        fraction = f".{match['fraction'] or ''}".rstrip("0").rstrip(".")
        return {"time": f"{_in_utc(match).isoformat().removesuffix('+00:00')}{fraction}Z"}

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["time"])

    def display(self, data: Data, context: Context) -> str:
        return str(data["time"]).replace("T", " ").replace("Z", " UTC")

    def bounds(self, data: Data) -> tuple[float, float]:
        seconds = datetime.fromisoformat(data["time"]).timestamp()
        return seconds, seconds

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        moment = data["time"]
        return value_triples(node, self.knora_class, moment, valueHasTimeStamp=typed(moment, "dateTime"))

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return typed(data["time"], "dateTime")


def _in_utc(match: re.Match[str]) -> datetime:
    offset = timedelta(hours=int(match["hours"] or 0), minutes=int(match["minutes"] or 0))
    if offset > _MAX_OFFSET:
        raise InvalidValueError(_("An offset from UTC lies between -14:00 and +14:00."))
    year, month, day, hour, minute, second = (
        int(part or 0) for part in match.group("year", "month", "day", "hour", "minute", "second")
    )
    try:
        local = datetime(year, month, day, hour, minute, second, tzinfo=UTC)
        return local + offset if match["sign"] == "-" else local - offset
    except (ValueError, OverflowError):
        message = _(
            'There is no such moment as "{text}". Give a day of the years 1 to 9999 and a time '
            "from 00:00:00 to 23:59:59."
        )
        raise InvalidValueError(message.format(text=match[0])) from None
