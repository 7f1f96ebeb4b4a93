"""What a workbook's number means. Only its format tells a date from a count, or 007 from 7."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Context, Decimal, InvalidOperation
from enum import Enum

from openpyxl.styles.numbers import BUILTIN_FORMATS

from sweet.exchange.sheets.tables.cells import Cell, Kind

EXCEL_DIGITS = Context(prec=15)
"""Excel shows and keeps 15 digits. What a float has beyond them is noise."""

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am/pm|a/p|e[+-]')
_ASIAN_DATES = {*range(27, 32), *range(34, 37), *range(50, 59)}
_DAY = 86_400


@dataclass(frozen=True)
class NumberFormat:
    kind: Kind = Kind.NUMBER
    shows: str = ""
    """Of a date, which of y, m and d."""
    figures: int = 0
    decimals: int = 0
    percent: bool = False


def number_format(identifier: int, code: str | None) -> NumberFormat:
    if code is None:
        code = "y-m-d" if identifier in _ASIAN_DATES else BUILTIN_FORMATS.get(identifier, "")
    code = _LITERALS.sub("", code[:255].lower()).partition(";")[0]
    if "y" in code or "d" in code or ("m" in code and "h" not in code and "s" not in code):
        return NumberFormat(Kind.DATE, "".join(part for part in "ymd" if part in code))
    if "h" in code or "s" in code:
        return NumberFormat(Kind.CLOCK)
    whole, _point, fraction = code.partition(".")
    return NumberFormat(figures=whole.count("0"), decimals=fraction.count("0"), percent="%" in code)


class Epoch(Enum):
    """How a workbook counts its days."""

    EXCEL = "excel"
    CALC = "calc"
    FROM_1904 = "1904"


def number_cell(stored: str, style: NumberFormat, epoch: Epoch) -> Cell:
    try:
        number = Decimal(stored)
        if not number.is_finite() or abs(number.adjusted()) > 400:
            raise InvalidOperation
        if style.kind is Kind.DATE:
            return Cell(_date(number, style.shows, epoch), Kind.DATE, stored)
        if style.kind is Kind.CLOCK:
            return Cell(_clock(number), Kind.CLOCK, stored)
    except (InvalidOperation, OverflowError):
        return Cell(stored, Kind.BROKEN)
    # Other programs write long whole numbers exactly.
    if not stored.lstrip("-").isdigit():
        number = number.normalize(EXCEL_DIGITS)
    if style.percent:
        return Cell(f"{number.scaleb(2):f}%", Kind.NUMBER, f"{number:f}")
    whole, _point, fraction = f"{number:f}".partition(".")
    fraction = fraction.ljust(style.decimals, "0")
    end = f".{fraction}" if fraction else ""
    return Cell(whole.zfill(style.figures) + end, Kind.NUMBER, whole + end)


def _date(serial: Decimal, shows: str, epoch: Epoch) -> str:
    # Excel believes in 29 February 1900, so the days before it count from another start. Calc does not.
    day_zero = 31 if epoch is Epoch.EXCEL and 0 < serial < 60 else 30
    start = datetime(1904, 1, 1) if epoch is Epoch.FROM_1904 else datetime(1899, 12, day_zero)  # noqa: DTZ001
    moment = start + timedelta(milliseconds=round(serial * _DAY * 1000))
    day, time = moment.isoformat(" ", "milliseconds").split()
    if time != "00:00:00.000":
        return f"{day} {time.rstrip('0').rstrip('.')}"
    # "March 1950" is stored as the first of that month, with a format that shows no day.
    if shows == "y" and day.endswith("-01-01"):
        return day[:4]
    return day[:7] if "d" not in shows and day.endswith("-01") else day


def _clock(days: Decimal) -> str:
    seconds, thousandths = divmod(round(abs(days) * _DAY * 1000), 1000)
    fraction = f".{thousandths:03}".rstrip("0").rstrip(".")
    return f"{'-' * (days < 0)}{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}{fraction}"
