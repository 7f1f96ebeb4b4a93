"""Matches a sheet's columns to what they hold: by their headings, unless the user says otherwise."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.texts import did_you_mean, fold
from ontology.values.given import excerpt
from standoff.characters import clean_text
from sweet.exchange.importing.incoming import Place, Remark
from sweet.exchange.sheets.names import OWN, Meaning, Names, Own
from sweet.exchange.sheets.notation import unguarded
from sweet.exchange.sheets.options import IGNORE, SheetOptions
from sweet.exchange.sheets.tables.cells import EMPTY, Kind, Row, column_letter


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    """Its heading, with its letter where that is missing or not the first of its kind."""
    found: Meaning
    """What the heading says."""
    meaning: Meaning
    ignored: bool = False
    fault: str = ""
    """Why it stands for nothing, though nobody asked for that."""

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def own(self) -> Own | None:
        return next((Own(key) for key in self.meaning.keys if key in OWN), None)


def match_columns(header: Row, sample: Sequence[Row], names: Names, options: SheetOptions) -> list[Column]:
    """`sample` shows the columns that have cells and no heading."""
    chosen = {name_key(name): target for name, target in options.columns.items()}
    columns: list[Column] = []
    seen: Counter[str] = Counter()
    heading = ""
    for index in sorted({*header.cells, *(index for row in sample for index in row.cells)}):
        cell = header.cells.get(index, EMPTY)
        if cell.kind is not Kind.SPANNED:
            heading = " ".join(clean_text(unguarded(cell.text[:300])).split())
        seen[name_key(heading)] += 1
        name = f"{heading} ({column_letter(index)})" if seen[name_key(heading)] > 1 else heading
        name = name if heading else column_letter(index)
        found = names.meaning(heading)
        target = chosen.get(name_key(name))
        column = Column(index, name, found, found if target is None else names.meaning(target))
        if target == IGNORE:
            column = replace(column, meaning=Meaning(), ignored=True)
        elif fault := _fault(column, heading if target is None else target, names):
            column = replace(column, meaning=Meaning(), fault=fault)
        columns.append(column)
    return _each_own_once(columns)


def name_key(name: str) -> str:
    return " ".join(fold(name).split()).strip(" *")


def choice_faults(columns: Sequence[Column], names: Names, options: SheetOptions) -> Iterator[Remark]:
    """What the options say of columns or properties that are not there."""
    present = {name_key(column.name) for column in columns}
    for name in dict.fromkeys(filter(None, (*options.columns, options.label_column))):
        if name_key(name) not in present:
            message = _('The matching names a column "{name}", which this sheet does not have.')
            hint = did_you_mean(name, (column.name for column in columns))
            yield Remark(Place(), message.format(name=excerpt(name)) + hint)
    for name, target in options.columns.items():
        if name_key(name) in present and target != IGNORE and not names.meaning(target).keys:
            message = _('The column is matched to "{name}", but these records have no such property.')
            hint = did_you_mean(target, names.spellings())
            yield Remark(Place(column=name), message.format(name=excerpt(target)) + hint, error=True)


def _fault(column: Column, heading: str, names: Names) -> str:
    keys = column.meaning.keys
    if not heading:
        return _("This column has no heading, so it is not imported.")
    if not keys:
        return _("This column matches no property, so it is not imported.") + did_you_mean(
            heading, names.spellings()
        )
    if len(keys) > 1 and any(
        sum(field.prop.key in keys for field in each.fields) > 1 for each in names.classes
    ):
        message = _(
            "This heading fits several properties, so the column is not imported. Choose one: {names}."
        )
        return message.format(names=", ".join(keys))
    return ""


def _each_own_once(columns: list[Column]) -> list[Column]:
    """The user's choice goes first, and then the column that is furthest left."""
    taken: dict[Own, Column] = {}
    for column in sorted(columns, key=lambda each: each.meaning == each.found):
        if column.own and column.own is not Own.AUTHORSHIP:
            taken.setdefault(column.own, column)
    message = _('The column "{name}" is used for this already, so this one is not imported.')
    return [
        replace(each, meaning=Meaning(), fault=message.format(name=taken[each.own].name))
        if each.own and taken.get(each.own, each) is not each
        else each
        for each in columns
    ]
