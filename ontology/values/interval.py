"""A stretch of a recording: its start and end in seconds."""

import re
from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _
from pyoxigraph import Literal, Triple

from ontology.definition import PropertyDefinition
from ontology.values.base import Context, Data, InvalidValueError, ValueNode, ValueType
from ontology.values.given import as_line, check_keys, not_understood
from ontology.values.numbers import read_number, spell
from ontology.values.triples import typed, value_triples

_JOINT = re.compile(r"(?<=[0-9]) ?(?:[-–—]|to|bis|à|a) ?")
_CLOCK = re.compile(r"(-?)([0-9]{1,100}(?::[0-5][0-9]){1,2})([.,][0-9]+)?")


class Interval(ValueType):
    name = "interval"
    knora_class = "IntervalValue"
    gui_elements = ("Interval", "SimpleText")

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        expected = _("Give a start and an end, in seconds (1.5 - 3) or as times (1:02:03.5 - 1:05:00).")
        start, end = (_seconds(each, expected) for each in _ends(given, expected))
        if end < start:
            message = _("The interval ends ({end}) before it starts ({start}). Put the earlier time first.")
            raise InvalidValueError(message.format(start=_clock(spell(start)), end=_clock(spell(end))))
        return {"start": spell(start), "end": spell(end)}

    def canonical(self, data: Data, context: Context) -> str:
        return f"{data['start']} - {data['end']}"

    def display(self, data: Data, context: Context) -> str:
        return f"{_clock(data['start'])} – {_clock(data['end'])}"

    def search_text(self, data: Data, context: Context) -> str:
        return ""

    def identity(self, data: Data) -> object:
        return Decimal(data["start"]), Decimal(data["end"])

    def bounds(self, data: Data) -> tuple[float, float]:
        return float(data["start"]), float(data["end"])

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        return value_triples(
            node,
            self.knora_class,
            self.canonical(data, context),
            valueHasIntervalStart=typed(data["start"], "decimal"),
            valueHasIntervalEnd=typed(data["end"], "decimal"),
        )

    def plain(self, data: Data, language: str, context: Context) -> Literal:
        return Literal(self.canonical(data, context))


def _ends(given: object, expected: str) -> tuple[object, object]:
    if isinstance(given, dict):
        check_keys(given, ("start", "end"))
        return given.get("start"), given.get("end")
    text = " ".join(as_line(given, expected).split())
    ends = _JOINT.split(text, maxsplit=1)
    if len(ends) == 1:
        ends = text.split(":")
    if len(ends) != 2 or not all(ends):
        raise not_understood(text, expected)
    return ends[0], ends[1]


def _seconds(given: object, expected: str) -> Decimal:
    if isinstance(given, str) and (clock := _CLOCK.fullmatch(as_line(given, expected))):
        whole = sum(int(part) * 60**place for place, part in enumerate(reversed(clock[2].split(":"))))
        given = f"{clock[1]}{whole}{clock[3] or ''}".replace(",", ".")
    return read_number(given, expected)


def _clock(seconds: str) -> str:
    sign = "-" if seconds.startswith("-") else ""
    whole, point, fraction = seconds.removeprefix("-").partition(".")
    minutes, second = divmod(int(whole), 60)
    hour, minute = divmod(minutes, 60)
    start = f"{hour}:{minute:02}" if hour else str(minute)
    return f"{sign}{start}:{second:02}{point}{fraction}"
