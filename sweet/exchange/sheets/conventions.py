"""Settles what can be read in two ways: day and month, the decimal mark, and the time zone.

The user's choice decides. Without one, a cell in the column that has only one reading does, with a warning.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from functools import cached_property
from itertools import islice

from django.utils.translation import gettext as _

from ontology.dates import Calendar, InvalidDateError, read_period
from ontology.dates.words import MONTHS
from ontology.values import InvalidValueError
from sweet.exchange.importing.incoming import Remark
from sweet.exchange.sheets.layout import Layout
from sweet.exchange.sheets.lines import Piece
from sweet.exchange.sheets.notation import divided
from sweet.exchange.sheets.options import CHOICES, COMMA, DAY_FIRST, MONTH_FIRST, POINT
from sweet.exchange.sheets.tables.cells import Kind, Row, UnreadableSheetError

_FIGURES = re.compile(
    r"(?<![0-9:/.])(?<![0-9]{4}-)([0-9]{1,2}) ?([/.-]) ?([0-9]{1,2}) ?\2 ?([0-9]{4})(?![0-9])"
)
_CLOCK = r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})([.,][0-9]+)?)? ?([ap]m)?"
_WITH_TIME = re.compile(rf"(?i)(.*?[0-9])(?:,? |T){_CLOCK} ?(Z|UTC|[+-][0-9]{{2}}(?::?[0-9]{{2}})?)?")
_ISO_DAY = re.compile(r"([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})")
_ONE_GROUP = re.compile(r"[+\-−]?[1-9][0-9]{0,2}([.,])([0-9]{3})")
_SHOWS_MARK = {
    mark: re.compile(
        rf"[+\-−]?(?:[0-9' \u00a0\u202f’{other}]*[{own}][0-9]+"
        rf"|[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}}){{2,}})"
    )
    for mark, own, other in ((POINT, ".", ","), (COMMA, ",", "."))
}
_TYPES = {"date": "dates", "time": "dates", "integer": "decimals", "decimal": "decimals"}


class Conventions:
    """`remarks` gathers the warnings, and `asked` the names of the options that would make a difference."""

    def __init__(self, layout: Layout, keep_alive: Callable[[], None], sample: int | None = None) -> None:
        self._keep_alive = keep_alive
        self.remarks: list[Remark] = []
        self.asked: set[str] = set()
        self._layout, self._options, self._sample = layout, layout.options, sample
        self._zone = layout.options.zone()
        self._said: set[tuple[int, str]] = set()

    def rows(self) -> Iterator[Row]:
        """Those from which to learn: for a preview, only the first."""
        for row in islice(self._layout.rows(), self._sample):
            self._keep_alive()
            yield row

    def date(self, piece: Piece) -> str:
        text = piece.text
        if len(text) < 100 and (timed := _WITH_TIME.fullmatch(text)):
            text = timed[1]
            if any(int(part or 0) for part in timed.group(2, 3, 4)) and not re.search(
                "(?i)12:00(:00)? ?am", timed[0]
            ):
                message = _('A date has no time of day, so that of "{text}" and of others here is left out.')
                self._warn(piece, "time of day", message.format(text=piece.text))
        _refuse_count_of_days(text)
        return _FIGURES.sub(lambda match: "{2}.{1}.{0}".format(*self._day(piece, match)), text)

    def moment(self, piece: Piece) -> str:
        timed = _WITH_TIME.fullmatch(piece.text if len(piece.text) < 100 else "")
        written = timed[1] if timed else piece.text
        day: tuple[int, int, int] | None
        if figures := _FIGURES.fullmatch(written):
            day = self._day(piece, figures)
        elif (iso := _ISO_DAY.fullmatch(written)) and (timed or piece.cell.kind is Kind.DATE):
            day = int(iso[1]), int(iso[2]), int(iso[3])
        elif not (timed and (day := _in_words(written))):
            _refuse_count_of_days(piece.text)
            return piece.text
        hour, minute, second, fraction, half, zone = timed.groups("")[1:] if timed else [""] * 6
        hours = int(hour or 0) % 12 + 12 * (half.lower() == "pm") if half else int(hour or 0)
        try:
            local = datetime(*day, hours, int(minute or 0), int(second or 0), tzinfo=self._zone or UTC)
        except ValueError:
            return piece.text
        clock = local.replace(tzinfo=None).isoformat() + fraction
        return clock + (zone or self._offset(piece, local))

    def number(self, piece: Piece, *, whole: bool) -> str:
        text = piece.text
        if piece.cell.kind is Kind.NUMBER:
            return piece.cell.number
        group = _ONE_GROUP.fullmatch(text)
        if not group:
            return text
        self.asked.add("decimals")
        grouped, fraction = text.replace(group[1], ""), text.replace(",", ".")
        mark = self._options.decimals or self._shown(piece, "decimals")
        if mark:
            return f"{fraction}e0" if (mark == POINT) == (group[1] == ".") else grouped
        if group[1] == "." and not whole:
            message = _(
                'The point in "{text}" is read as a decimal point. If it groups thousands, '
                "choose the decimal comma (--decimals comma)."
            )
            self._warn(piece, "point", message.format(text=text))
            return text
        message = _(
            '"{text}" can be read in two ways: {grouped} or {fraction}. '
            "Choose whether this file has a decimal point or a decimal comma (--decimals)."
        )
        raise InvalidValueError(
            message.format(text=text, grouped=grouped, fraction=fraction.rstrip("0").rstrip("."))
        )

    def _day(self, piece: Piece, match: re.Match[str]) -> tuple[int, int, int]:
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        order = self._options.dates if match[2] != "." else DAY_FIRST
        if not order and 0 < first <= 12 and 0 < second <= 12 and first != second:
            self.asked.add("dates")
            order = self._shown(piece, "dates")
            if not order:
                message = _(
                    '"{text}" can be read in two ways: {one} or {other}. '
                    "Choose whether the day or the month comes first in this file (--dates)."
                )
                one, other = (f"{d} {MONTHS[m - 1]} {year}" for d, m in ((first, second), (second, first)))
                raise InvalidValueError(message.format(text=match[0], one=one, other=other))
        month_first = order == MONTH_FIRST if order else second > 12
        return (year, first, second) if month_first else (year, second, first)

    def _offset(self, piece: Piece, local: datetime) -> str:
        self.asked.add("timezone")
        if not self._zone:
            message = _(
                '"{text}" has no time zone. It and the like in this column are read as UTC. '
                "If that is wrong, choose a time zone (--timezone)."
            )
            self._warn(piece, "zone", message.format(text=piece.text))
        elif local.utcoffset() != local.replace(fold=1).utcoffset():
            message = _('The clocks were changed at "{text}". Add its offset from UTC, such as +01:00.')
            raise InvalidValueError(message.format(text=piece.text))
        return local.strftime("%z")[:5]

    def _shown(self, piece: Piece, option: str) -> str:
        """The convention of the piece's column, if its cells show one and only one."""
        shown = {
            way: each for way, each in self._evidence[piece.column.index].items() if way in CHOICES[option]
        }
        if len(shown) != 1:
            return ""
        ((way, (row, example)),) = shown.items()
        how = {
            DAY_FIRST: _("the day first"),
            MONTH_FIRST: _("the month first"),
            POINT: _("a decimal point"),
            COMMA: _("a decimal comma"),
        }[way]
        message = _(
            '"{text}" can be read in two ways. This column is read with {how}, because "{example}" '
            "in row {row} has only that reading. If that is wrong, choose otherwise (--{option})."
        )
        self._warn(
            piece, option, message.format(text=piece.text, how=how, example=example, row=row, option=option)
        )
        return way

    @cached_property
    def _evidence(self) -> dict[int, dict[str, tuple[int, str]]]:
        """For each column and convention, the first cell that shows it. This reads the sheet once more."""
        fields = self._layout.names.fields
        types = {
            column.index: name
            for column in self._layout.columns
            for key in column.meaning.keys
            if key in fields and (name := fields[key].prop.definition.value_type) in _TYPES
        }
        found: dict[int, dict[str, tuple[int, str]]] = defaultdict(dict)
        with suppress(UnreadableSheetError):
            for row in self.rows():
                for index in types.keys() & row.cells.keys():
                    cell = row.cells[index]
                    for text in divided(cell.text[:1000]) if cell.kind is Kind.TEXT else ():
                        if way := _way_of(text, types[index]):
                            found[index].setdefault(way, (row.number, text))
        return found

    def _warn(self, piece: Piece, subject: str, message: str) -> None:
        if (piece.column.index, subject) not in self._said:
            self._said.add((piece.column.index, subject))
            self.remarks.append(Remark(piece.place, message))


def _refuse_count_of_days(text: str) -> None:
    if re.fullmatch(r"[1-9][0-9]{4}([.,][0-9]{5,})?", text):
        message = _("{number} is no year. If it is a spreadsheet's count of days, format the cell as a date.")
        raise InvalidValueError(message.format(number=text))


def _in_words(text: str) -> tuple[int, int, int] | None:
    with suppress(InvalidDateError):
        period = read_period(text)
        date = period.start
        if period.calendar is Calendar.GREGORIAN and date == period.end and date.month and date.day:
            return date.year, date.month, date.day
    return None


def _way_of(text: str, value_type: str) -> str:
    if _TYPES[value_type] == "dates":
        match = _FIGURES.search(text)
        if (
            not match
            or match[2] == "."
            or not min(ends := (int(match[1]), int(match[3]))) <= 12 < max(ends) <= 31
        ):
            return ""
        return DAY_FIRST if ends[0] > 12 else MONTH_FIRST
    if group := _ONE_GROUP.fullmatch(text):
        # Only one reading of 1,234 is a whole number.
        return "" if value_type == "decimal" or group[2] == "000" else COMMA if group[1] == "." else POINT
    return next((mark for mark, pattern in _SHOWS_MARK.items() if pattern.fullmatch(text)), "")
