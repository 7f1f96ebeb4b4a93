"""Works out a file's layout: which worksheet, which class, where the headings are and what they mean."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import PurePath

from django.utils.translation import gettext as _

from ontology.schema import SchemaClass
from ontology.texts import did_you_mean, fold
from ontology.values.given import excerpt
from sweet.exchange.importing.incoming import Place, Remark, Source
from sweet.exchange.sheets.matching import Column, choice_faults, match_columns, name_key
from sweet.exchange.sheets.names import ClassNames, Names, Own
from sweet.exchange.sheets.opening import Opened, find_header, open_tables, top_rows, width
from sweet.exchange.sheets.options import SheetOptions
from sweet.exchange.sheets.tables.cells import Row, Table, UnreadableSheetError
from sweet.exchange.sheets.tables.garbling import is_garbled, mended
from sweet.exchange.sheets.tables.xlsx_writer import CHOICES_SHEET, HELP_SHEET

MAX_WORKSHEETS = 250


@dataclass
class Layout:
    """With an error among its `remarks`, the user has yet to choose, and the rest is the best guess."""

    options: SheetOptions
    opened: Opened
    worksheets: list[Table]
    """Those that hold anything."""
    table: Table
    header: Row
    resource_class: SchemaClass | None
    class_names: ClassNames
    names: Names
    columns: list[Column]
    remarks: list[Remark]
    sheet_in_doubt: bool

    @cached_property
    def own(self) -> dict[Own, Column]:
        found = {column.own: column for column in self.columns if column.own}
        wanted = name_key(self.options.label_column)
        label = next((each for each in self.columns if name_key(each.name) == wanted), None)
        return found | {Own.LABEL: label} if label else found

    def rows(self) -> Iterator[Row]:
        """Those below the headings. In files that were joined, the headings come again."""
        headings = {index: cell.text for index, cell in self.header.cells.items()}
        for row in self.table.rows():
            again = len(row.cells) == len(headings) > 1
            again = again and all(headings.get(index) == cell.text for index, cell in row.cells.items())
            if row.number > self.header.number and not again:
                yield row

    def place(self, row: int = 0, column: Column | None = None) -> Place:
        within = self.table.name if len(self.worksheets) > 1 else ""
        return Place(row=row, column=column.name if column else "", within=within)


def find_layout(source: Source) -> Layout:
    """Raises `UnreadableSheetError` where there is not even a guess."""
    options = SheetOptions.read(source.options)
    class_names = ClassNames(source.access.schema)
    everything = Names(class_names.classes)

    @cache
    def is_heading(text: str) -> bool:
        return len(text) < 300 and (bool(everything.meaning(text).keys) or text in options.columns)

    opened = open_tables(source.path, options, is_heading)
    if len(opened.tables) > MAX_WORKSHEETS:
        message = _("A workbook can have at most {limit} worksheets.")
        raise UnreadableSheetError(message.format(limit=MAX_WORKSHEETS))
    ours = (HELP_SHEET, CHOICES_SHEET)
    tops = {each: rows for each in opened.tables if each.name not in ours and (rows := top_rows(each))}
    garbled = [mended(each) for each, rows in tops.items() if is_garbled(rows[0])]
    tops = {each: rows for each, rows in tops.items() if not is_garbled(rows[0])}
    tops |= {each: top_rows(each) for each in garbled}
    if not tops:
        raise UnreadableSheetError(_("This file holds no rows."))
    remarks: list[Remark] = []
    chosen = source.access.schema.classes.get(source.class_key)
    table = _worksheet(tops, options.sheet, chosen, class_names, is_heading, remarks)
    in_doubt = any(each.error for each in remarks)
    if table in garbled:
        message = _(
            'This file was once opened with the wrong encoding, so that "ü" became "Ã¼". '
            "Such letters are read as they were meant."
        )
        remarks.append(Remark(Place(), message))
    header = _header(table, options.header_row) or find_header(tops[table], is_heading)
    sample = [row for row in tops[table] if row.number > header.number]

    if not (chosen or any(each.own is Own.CLASS for each in match_columns(header, (), everything, options))):
        chosen = _suggested_class(source.name, table, header, class_names, remarks)
    names = Names([chosen]) if chosen else everything
    columns = match_columns(header, sample, names, options)
    if any(each.own is Own.CLASS for each in columns):
        # Rows may then be of any class, but the chosen one has the first say in what a heading means.
        wider = match_columns(header, sample, everything, options)
        columns = [each if each.meaning.keys else other for each, other in zip(columns, wider, strict=True)]
        names = everything
    layout = Layout(
        options, opened, list(tops), table, header, chosen, class_names, names, columns, remarks, in_doubt
    )
    remarks += [*_file_remarks(layout, tops[table]), *choice_faults(columns, names, options)]
    return layout


def _worksheet(
    tops: dict[Table, list[Row]],
    wanted: str,
    chosen: SchemaClass | None,
    class_names: ClassNames,
    is_heading: Callable[[str], bool],
    remarks: list[Remark],
) -> Table:
    listed = ", ".join(f'"{each.name}"' for each in tops)
    if wanted and listed != '""':
        if found := next((each for each in tops if fold(each.name).strip() == fold(wanted).strip()), None):
            return found
        message = _('There is no worksheet "{name}" with rows in it. This workbook has: {names}.')
        hint = did_you_mean(wanted, (each.name for each in tops))
        remarks.append(Remark(Place(), message.format(name=excerpt(wanted), names=listed) + hint, error=True))
        return next(iter(tops))

    def has_headings(table: Table) -> bool:
        known = [is_heading(cell.text) for cell in find_header(tops[table], is_heading).cells.values()]
        return sum(known) > 1 or all(known)

    visible = [each for each in tops if not each.hidden] or list(tops)
    named = [each for each in visible if chosen and class_names.suggested_by(each.name) is chosen]
    likely = named or [each for each in visible if has_headings(each)] or visible
    if len(likely) > 1:
        message = _("This workbook has several worksheets: {names}. Choose one (--sheet).")
        remarks.append(Remark(Place(), message.format(names=listed), error=True))
    elif others := ", ".join(f'"{each.name}"' for each in visible if each is not likely[0]):
        message = _('Only the worksheet "{name}" is read, and not {others}.')
        remarks.append(Remark(Place(), message.format(name=likely[0].name, others=others)))
    return likely[0]


def _header(table: Table, number: int) -> Row | None:
    if not number:
        return None
    row = next((each for each in table.rows() if each.number >= number), None)
    if row is None or row.number != number:
        raise UnreadableSheetError(
            _("Row {number} is empty, so it cannot hold the headings.").format(number=number)
        )
    return row


def _suggested_class(
    file_name: str, table: Table, header: Row, class_names: ClassNames, remarks: list[Remark]
) -> SchemaClass | None:
    own = [each for each in class_names.classes if not each.definition.builtin]
    found = class_names.suggested_by(table.name) or class_names.suggested_by(PurePath(file_name).stem)
    if found or len(own) == 1:
        return found or own[0]
    message = _('Choose the type of the records (--class), or add a column "class".')
    if likely := _best_fit(own, header):
        message += " " + _('The headings fit "{type}" best.').format(type=likely.label)
    remarks.append(Remark(Place(), message, error=True))
    return None


def _best_fit(classes: list[SchemaClass], header: Row) -> SchemaClass | None:
    """The class that has fields for the most headings, if only its own subclasses have as many."""
    everything = Names(classes)
    meanings = [set(everything.meaning(cell.text).keys) for cell in header.cells.values()]
    keys = {each: {field.prop.key for field in each.fields} for each in classes}
    fits = {each: sum(bool(meant & keys[each]) for meant in meanings) for each in classes}
    most = max(fits.values(), default=0)
    best = [each for each in classes if fits[each] == most]
    general = (each for each in best if all(other.id in each.family_ids for other in best))
    return next(general, None) if most else None


def _file_remarks(layout: Layout, top: list[Row]) -> Iterator[Remark]:
    encoding, number = layout.opened.encoding, layout.header.number
    if encoding and encoding.example:
        message = _(
            'The file does not say how its text is encoded. It is read as {name}, which gives "{example}". '
            "If that is wrong, choose another encoding (--encoding)."
        )
        yield Remark(Place(), message.format(name=encoding.name, example=excerpt(encoding.example)))
    # A single cell above the headings is a title. More might be data.
    if not layout.options.header_row and any(width(row) > 1 for row in top if row.number < number):
        message = _(
            "This row is taken for the headings, and those above it are not imported. "
            "If that is wrong, choose another row (--header-row)."
        )
        yield Remark(layout.place(number), message)
    for column in layout.columns:
        if column.own is Own.LABEL and column is not layout.own[Own.LABEL]:
            message = _("The labels come from another column, so this one is not imported.")
            yield Remark(layout.place(number, column), message)
    if Own.VERSION in layout.own and Own.ID not in layout.own:
        message = _(
            'This is an export without its column "id", so its rows become new records beside the exported '
            "ones. To change those instead, put the column back."
        )
        yield Remark(layout.place(number), message)
    if Own.LABEL not in layout.own and Own.ID not in layout.own:
        message = _('No column is headed "label". Choose the one that names the records (--label-column).')
        yield Remark(layout.place(number), message, error=True)
