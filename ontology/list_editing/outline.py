"""Reads a pasted list: indented by tabs or spaces, with bullets or numbers, or in a spreadsheet's columns."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.definition import NodeDefinition
from ontology.list_editing.markers import Markers
from ontology.list_editing.wording import ListEditError, Wording, reworded
from ontology.report import Finding
from standoff.characters import clean_text

MAX_LINES = 20_000
MAX_CHARACTERS = 2_000_000
MAX_FAULTS = 50

_TAB = 8
_QUOTED_CELL = re.compile(r'(?m)(?:^|(?<=\t))"((?:[^"]|"")*+)"(?=\t|$)')
_BREAK_IN_CELL = "\x00"


@dataclass(frozen=True)
class Item:
    line: int
    depth: int
    wording: Wording


@dataclass(frozen=True)
class Outline:
    items: tuple[Item, ...] = ()
    faults: tuple[Finding, ...] = ()


def read_outline(
    text: str, language: str, *, describing_columns: bool = False, keep_markers: bool = False
) -> Outline:
    """Further columns are narrower terms, or with `describing_columns` a definition and then aliases."""
    if len(text) > MAX_CHARACTERS or text.count("\n") > MAX_LINES:
        message = _("Paste at most {lines:,} lines and {characters:,} characters at a time.")
        return Outline(faults=(Finding("", message.format(lines=MAX_LINES, characters=MAX_CHARACTERS)),))
    lines = list(_lines(text))
    markers, levels = Markers([line for _number, line in lines]), _Levels()
    items: list[Item] = []
    faults: list[Finding] = []
    for number, line in lines:
        rest = line.lstrip()
        indent = len(line[: len(line) - len(rest)].expandtabs(_TAB))
        style, rest = ("", rest) if keep_markers else markers.split(rest)
        cells = [cell.replace(_BREAK_IN_CELL, "\n").strip() for cell in rest.rstrip().split("\t")]
        try:
            for column, wording in enumerate(_wordings(cells, language, describing_columns)):
                depth = levels.place(indent + column * _TAB, "" if column else style, wording.label)
                items.append(Item(number, depth, wording))
        except ListEditError as error:
            faults.append(Finding(_("Line {number}").format(number=number), str(error)))
        if len(faults) >= MAX_FAULTS or len(items) > MAX_LINES * limits.LIST_DEPTH:
            break
    if not (items or faults):
        faults.append(Finding("", _("Paste or type the terms first, one on each line.")))
    return Outline(tuple(items), tuple(faults))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Those that are not blank. A spreadsheet puts quotes around a cell that has several lines."""

    def unquoted(cell: re.Match[str]) -> str:
        return cell[1].replace('""', '"').replace("\n", _BREAK_IN_CELL) if "\n" in cell[1] else cell[0]

    text = clean_text(re.sub("\r\n?", "\n", text)).lstrip("\ufeff")
    number = 1
    for line in (_QUOTED_CELL.sub(unquoted, text) if "\t" in text else text).split("\n"):
        if line.strip():
            yield number, line
        number += 1 + line.count(_BREAK_IN_CELL)


def _wordings(cells: list[str], language: str, describing_columns: bool) -> list[Wording]:
    if not cells[0]:
        raise ListEditError(_("There is a bullet or a number, but no label. Add one, or remove the line."))
    if describing_columns:
        wordings = [Wording(language, cells[0], "".join(cells[1:2]), tuple(cells[2:]))]
    elif all(cells):
        wordings = [Wording(language, cell) for cell in cells]
    else:
        message = _('An empty column stands before "{label}". Fill it in, or move the term to the left.')
        raise ListEditError(message.format(label=next(filter(None, cells[cells.index("") :]))[:80]))
    return [Wording.of(reworded(NodeDefinition(iri="", name=""), [each]), language) for each in wordings]


class _Levels:
    """The open levels, each known by its indent and the style of its markers."""

    def __init__(self) -> None:
        self._open: list[tuple[int, str]] = []

    def place(self, indent: int, style: str, label: str) -> int:
        key, opened = (indent, style), self._open
        alike = [depth for depth, (each, _style) in enumerate(opened) if each == indent]
        if key in opened:
            depth = opened.index(key)
        elif not opened or indent > opened[-1][0] or (style and indent == opened[-1][0]):
            depth = len(opened)
        elif alike or indent < opened[0][0]:
            depth = alike[0] if alike else 0
        else:
            message = _('"{label}" is indented like none of the lines above it. Line it up with one of them.')
            raise ListEditError(message.format(label=label[:80]))
        if depth >= limits.LIST_DEPTH:
            raise ListEditError(_("A list can have at most {limit} levels.").format(limit=limits.LIST_DEPTH))
        opened[depth:] = [key]
        return depth
