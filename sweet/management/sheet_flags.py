"""The flags with which `sweet import-data` is told how to read a spreadsheet."""

from argparse import ArgumentTypeError
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from django.core.management import CommandParser
from django.utils.translation import gettext as _

from standoff.characters import clean_text
from sweet.exchange.sheets.options import CHOICES, SheetOptions


def add_sheet_flags(parser: CommandParser) -> None:
    add = parser.add_argument_group(_("for CSV and XLSX")).add_argument
    add("--sheet", metavar="NAME", type=clean_text, help=_("the worksheet to read"))
    add(
        "--column",
        dest="columns",
        action="append",
        type=_matching,
        metavar="HEADING=PROPERTY",
        help=_('what a column holds: a property, "id", "label", "class", or "ignore"'),
    )
    add(
        "--label-column", metavar="HEADING", type=clean_text, help=_("a column that gives the labels as well")
    )
    add("--header-row", metavar="NUMBER", type=int, help=_("the row of the headings"))
    add("--dates", choices=CHOICES["dates"], help=_("how to read 03/04/1850"))
    add("--decimals", choices=CHOICES["decimals"], help=_("the decimal mark, which decides what 1,234 is"))
    add("--timezone", metavar="ZONE", type=clean_text, help=_("of times without one, such as Europe/Zurich"))
    add("--encoding", metavar="NAME", type=clean_text, help=_("of a CSV file, such as cp1252"))
    add("--separator", choices=CHOICES["separator"], help=_("of a CSV file"))


def sheet_options(flags: Mapping[str, Any]) -> dict[str, Any]:
    given = {each.name: flags[each.name] for each in fields(SheetOptions)}
    given["columns"] = dict(given["columns"] or ())
    return {name: chosen for name, chosen in given.items() if chosen}


def _matching(given: str) -> tuple[str, str]:
    heading, _equals, target = clean_text(given).rpartition("=")
    if not (heading and target):
        raise ArgumentTypeError(_("Write it as HEADING=PROPERTY."))
    return heading, target
