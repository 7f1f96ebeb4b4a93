"""List nodes from Excel: a row for each node, a column for each level, a workbook for each language."""

import re
import warnings
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import datetime, time
from io import BytesIO
from itertools import islice, zip_longest
from zipfile import ZipFile

from django.utils.translation import gettext as _

from ontology.checks.limits import LIST_DEPTH
from ontology.formats.project_json import limits
from ontology.formats.project_json.element import Element
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.project_json.sources import Source, unzip
from ontology.report import Report
from ontology.texts import fold
from standoff.characters import clean_text

_LANGUAGE_SUFFIX = re.compile(r"(?:^|[_. -])([a-z]{2,3})\.xls[xm]$")
_EXCEL_ROWS = 2**20


@dataclass
class Draft:
    """A list node before it has an IRI. With no name, it gets one from its label."""

    place: str
    name: str = ""
    labels: dict[str, str] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    children: list["Draft"] = field(default_factory=list)


@dataclass(frozen=True)
class _Row:
    place: str
    path: tuple[str, ...]


class ExcelLists:
    def __init__(self, source: Source | None) -> None:
        self._source = source
        self._workbooks = 0
        self._bytes = 0

    def read(self, element: Element, languages: Collection[str]) -> list[Draft] | None:
        """The top nodes for `{file, worksheet}` or `{folder}`. `languages` are those of the list's labels."""
        fields = element.fields("file", "worksheet", "folder")
        named = fields["folder"] if fields["folder"].given else fields["file"]
        worksheet = fields["worksheet"].text()
        if not (path := named.required_text()):
            return None
        try:
            if not self._source:
                message = _('"{path}" was not uploaded. Put it into one zip with the project file.')
                raise UnreadableError(message.format(path=path[:200]))
            files = (
                _by_language(self._source, path)
                if fields["folder"].given
                else {_language(path, languages): path}
            )
            sheets = {code: self._rows(self._source, file, worksheet, named) for code, file in files.items()}
            return _tree(sheets, element.report)
        except UnreadableError as error:
            element.report.error(error.place or named.path, str(error))
            return None

    def _rows(self, source: Source, path: str, worksheet: str, named: Element) -> list[_Row]:
        self._workbooks += 1
        if self._workbooks > limits.WORKBOOKS or self._bytes > limits.EXPANDED_BYTES:
            message = _("The lists name more than {count} workbooks, or more than {size} MB of them.")
            raise UnreadableError(message.format(count=limits.WORKBOOKS, size=limits.EXPANDED_BYTES >> 20))
        parts = unzip(source.read(path))
        self._bytes += sum(map(len, parts.values()))
        rows: list[_Row] = []
        above: tuple[str, ...] = ()
        cells_by_row = _cells(parts, worksheet, named)
        _check_top(cells_by_row, path, named)
        margin = min(
            (next(i for i, cell in enumerate(cells) if cell) for _n, cells in cells_by_row), default=0
        )
        for number, cells in cells_by_row:
            place = _("{place} ({file}, row {row})").format(
                place=named.path, file=clean_text(path), row=number
            )
            levels = cells[margin:]
            indent = next(i for i, cell in enumerate(levels) if cell)
            # Empty cells at the start of a row repeat the row above, as in an indented outline.
            if indent > len(above) or not all(levels[indent:]):
                Element(None, place, named.report).error(_("This row skips a level. Fill its empty cell."))
            else:
                above = (*above[:indent], *levels[indent:])
                rows.append(_Row(place, above))
        return rows


def _language(path: str, languages: Collection[str]) -> str:
    suffix = _LANGUAGE_SUFFIX.search(path.lower().rpartition("/")[2])
    if suffix and suffix[1] in languages:
        return suffix[1]
    return next(iter(languages)) if len(languages) == 1 else ""


def _by_language(source: Source, folder: str) -> dict[str, str]:
    """A folder's workbooks, the English one first, since the nodes' names come from the first."""
    files: dict[str, str] = {}
    for name in source.file_names(folder):
        if name.lower().endswith((".xlsx", ".xlsm")):
            suffix = _LANGUAGE_SUFFIX.search(name.lower())
            if not suffix or suffix[1] in files:
                message = _(
                    '"{name}": each workbook needs its own language in its name, as in "places_en.xlsx".'
                )
                raise UnreadableError(message.format(name=clean_text(name)))
            files[suffix[1]] = f"{folder.rstrip('/')}/{name}"
    if not files:
        raise UnreadableError(_('There is no .xlsx workbook in "{path}".').format(path=folder[:200]))
    return {code: files[code] for code in sorted(files, key=lambda code: (code != "en", code))}


def _check_top(rows: list[tuple[int, list[str]]], path: str, named: Element) -> None:
    """The format has no header, so a first row that looks like one is pointed out but not dropped."""
    if not rows:
        named.warn(_('The worksheet in "{file}" is empty.').format(file=clean_text(path)[:200]))
    elif len(rows) > 1 and (rows[1][0] > rows[0][0] + 1 or len(rows[0][1]) > len(rows[1][1])):
        message = _('The first row of "{file}" is read as a node, "{label}". If it is a heading, remove it.')
        named.warn(message.format(file=clean_text(path)[:200], label=rows[0][1][-1][:200]))


def _cells(parts: dict[str, bytes], worksheet: str, named: Element) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, with their numbers, and without empty cells at the end."""
    try:
        with warnings.catch_warnings(action="ignore"):
            rows = list(islice(_filled_rows(parts, worksheet, named), limits.LIST_NODES + 1))
    except UnreadableError:
        raise
    except Exception as error:
        # openpyxl has no error type of its own: a damaged workbook raises whatever its parsers meet.
        raise UnreadableError(_("The file is damaged, or is not an .xlsx workbook.")) from error
    if len(rows) > limits.LIST_NODES:
        raise UnreadableError(
            _("The worksheet has more than {limit:,} rows.").format(limit=limits.LIST_NODES)
        )
    return rows


def _filled_rows(parts: dict[str, bytes], worksheet: str, named: Element) -> Iterator[tuple[int, list[str]]]:
    # Imported here because it is slow to import and few projects need it. Unlike calamine it streams,
    # so one cell in a far corner does not allocate the whole sheet.
    from openpyxl import load_workbook

    # Packed anew from the measured parts, so that the library cannot expand more than was allowed.
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    sheets = load_workbook(packed, read_only=True, data_only=True, keep_links=False).worksheets
    sheet = next(
        (each for each in sheets if worksheet.casefold() in ("", each.title.strip().casefold())), None
    )
    if sheet is None:
        titles = clean_text(", ".join(each.title for each in sheets))[:200]
        message = _('The workbook has no worksheet "{name}", only: {titles}.')
        raise UnreadableError(message.format(name=worksheet[:80], titles=titles))
    if not worksheet and len(sheets) > 1:
        message = _('Only the first worksheet, "{name}", is read. Name another as "worksheet".')
        named.warn(message.format(name=clean_text(sheet.title)[:80]))
    rows = sheet.iter_rows(
        min_row=1, max_row=_EXCEL_ROWS, min_col=1, max_col=2 * LIST_DEPTH, values_only=True
    )
    for number, row in enumerate(rows, 1):
        if row.count(None) < len(row) and any(cells := [_shown(cell) for cell in row]):
            yield number, cells[: max(i for i, cell in enumerate(cells) if cell) + 1]


def _shown(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return "" if cell is None else clean_text(str(cell)).strip()


def _tree(sheets: dict[str, list[_Row]], report: Report) -> list[Draft]:
    """The workbooks are matched row by row; the first one decides which rows name the same node."""
    root = Draft("")
    drafts: dict[tuple[int, str], Draft] = {}
    spellings: dict[tuple[int, str], str] = {}
    for rows in zip_longest(*sheets.values()):
        if len({row and len(row.path) for row in rows}) > 1:
            message = _("The workbooks differ from this row on. Each must have the same rows and levels.")
            raise UnreadableError(message, next(row.place for row in reversed(rows) if row))
        parent = root
        for level, label in enumerate(rows[0].path):
            if (id(parent), label) not in drafts:
                if (near := spellings.setdefault((id(parent), fold(label).rstrip(" .")), label)) != label:
                    message = _(
                        '"{label}" becomes a node beside "{near}". If they are one, spell them alike.'
                    )
                    report.warn(rows[0].place, message.format(label=label[:200], near=near[:200]))
                labels = {code: row.path[level] for code, row in zip(sheets, rows, strict=True)}
                drafts[id(parent), label] = Draft(rows[0].place, labels=labels)
                parent.children.append(drafts[id(parent), label])
            parent = drafts[id(parent), label]
        if len(drafts) > limits.LIST_NODES:
            raise UnreadableError(
                _("The lists have more than {limit:,} nodes.").format(limit=limits.LIST_NODES)
            )
    return root.children
