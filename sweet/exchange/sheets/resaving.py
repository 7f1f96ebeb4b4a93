"""Recognises a cell that nobody has edited, but that a spreadsheet program has spelt in its own way.

Excel does that to CSV files: 007 becomes 7, 1950-03 becomes Mar-50, and what its code page lacks becomes ?.
"""

import re
from decimal import Decimal, InvalidOperation

from ontology.dates.words import MONTHS
from ontology.texts import fold
from sweet.exchange.sheets.tables.cells import Cell, Kind

_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]{1,3})?")
_DATE = re.compile(r"[0-9]{1,4}(?: ?[-/.] ?[0-9]{1,4}){1,2}")
_MONTHS = {name[:3].lower(): number for number, name in enumerate(MONTHS, 1)}
_MONTHS |= {"mrz": 3, "mai": 5, "okt": 10, "dez": 12, "fev": 2, "avr": 4, "aou": 8, "gen": 1, "mag": 5}
_MONTHS |= {"giu": 6, "lug": 7, "ago": 8, "set": 9, "ott": 10, "dic": 12}
_TRUTHS = {"true": {"TRUE", "WAHR", "VRAI", "VERO"}, "false": {"FALSE", "FALSCH", "FAUX", "FALSO"}}
_SHOWN_DIGITS = 9


def is_respelt(cell: Cell, exported: str, value_type: str, codec: str) -> bool:
    """`codec` is that of a CSV file. A workbook has none, and its cells of text stay as they were."""
    text = cell.text
    if not codec and cell.kind is Kind.TEXT:
        return False
    if codec and not codec.startswith("utf") and _lost_letters(text, exported, codec):
        return True
    if len(exported) > 250 or len(text) > 250:
        return False
    if cell.kind is Kind.BROKEN:
        return text == exported
    if _NUMBER.fullmatch(exported):
        return _same_number(cell.number if cell.kind is Kind.NUMBER else text, exported)
    if _DATE.fullmatch(exported):
        return _same_date(cell, exported, is_date=value_type == "date")
    return text in _TRUTHS.get(exported.lower(), ())


def _lost_letters(text: str, exported: str, codec: str) -> bool:
    """A letter that the encoding lacks becomes the nearest one, or a mark for each of its UTF-16 units."""
    if exported.isascii():
        return False
    at = 0
    for character in exported:
        if text.startswith(character, at):
            at += 1
        elif character.encode(codec, "ignore") or text[at : at + 1].lower() not in (
            "?",
            "_",
            fold(character),
        ):
            return False
        else:
            at += 2 if ord(character) > 0xFFFF and text.startswith("??", at) else 1
    return at == len(text)


def _same_number(text: str, exported: str) -> bool:
    if not _NUMBER.fullmatch(text) or re.match("[+]|-?0[0-9]", text):
        return False
    given, stored = (Decimal(each.replace(",", ".")) for each in (text, exported))
    if given == stored:
        return len(text) <= len(exported) or "e" in (text + exported).lower()
    # A long number is rounded to what its column shows, and never has more than 15 digits.
    digits = len(given.as_tuple().digits)
    if digits < _SHOWN_DIGITS and "E" not in text:
        return False
    try:
        step = Decimal(1).scaleb(stored.adjusted() + 1 - min(digits, 15))
        return len(stored.as_tuple().digits) > min(digits, 15) and abs(given - stored) < step
    except InvalidOperation:
        return False


def _same_date(cell: Cell, exported: str, *, is_date: bool) -> bool:
    stored = [int(part) for part in re.findall("[0-9]+", exported)]
    figures = [int(part) for part in re.findall("[0-9]+", cell.text)]
    months = [_MONTHS.get(word[:3], 0) for word in re.findall("[a-z]+", fold(cell.text))]
    if cell.kind is Kind.DATE:
        # Of 3/4, Excel makes a day of the current year.
        return not is_date and {part % 100 for part in stored} <= {part % 100 for part in figures}
    if not months and re.sub("[0-9]", "", cell.text) == re.sub("[0-9]", "", exported):
        return False
    if not is_date:
        return sorted(part % 100 for part in figures + months) == sorted(part % 100 for part in stored)
    year, month, *day = stored
    orders = [[*day, month], *([] if "." in cell.text else [[month, *day]])] if not months else [day]
    return months in ([], [month]) and any(
        figures == [*each, last] for each in orders for last in (year, year % 100)
    )
