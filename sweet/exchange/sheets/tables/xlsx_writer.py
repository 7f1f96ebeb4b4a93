"""Writes rows as an XLSX workbook, piece by piece. The libraries give nothing until the last row is in."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, zip_longest
from typing import IO, cast
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile

from sweet.exchange.sheets.notation import guarded
from sweet.exchange.sheets.tables.cells import MAX_ROWS, column_letter
from sweet.exchange.sheets.tables.output import Heading, Number

HELP_SHEET, CHOICES_SHEET = "Sweet help", "Sweet lists"

_MAX_SHEET_BYTES = 1900 * 1024**2
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_FORMATS = "http://schemas.openxmlformats.org"
_MAIN, _RELATED = f"{_FORMATS}/spreadsheetml/2006/main", f"{_FORMATS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_UNWRITABLE = re.compile("_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_EXACT = re.compile(r"-?(?=[0-9.]{1,15}$)[0-9]+(?:\.([0-9]+))?")
# The numbers of the styles. One for each count of decimals follows them.
_TEXT, _WRAPPED, _HEADING, _REQUIRED, _DECIMALS = range(1, 6)


class _Pipe:
    def __init__(self) -> None:
        self.held = bytearray()

    def write(self, data: bytes) -> int:
        self.held += data
        return len(data)

    def flush(self) -> None:
        """`taken` empties it."""

    def taken(self) -> bytes:
        data, self.held = bytes(self.held), bytearray()
        return data


def xlsx_chunks(
    title: str, headings: Sequence[Heading], rows: Iterable[Sequence[str]], help_rows: Sequence[Sequence[str]]
) -> Iterator[bytes]:
    """Rows that one worksheet cannot hold go on in the next. The first of `help_rows` is their heading."""
    pipe, names = _Pipe(), list[str]()
    with ZipFile(cast(IO[bytes], pipe), "w", ZIP_DEFLATED) as archive:
        for name, parts in _sheets(title, headings, iter(rows), help_rows):
            names.append(name)
            with archive.open(f"xl/worksheets/sheet{len(names)}.xml", "w") as part:
                for text in chain([f'{_XML}<worksheet xmlns="{_MAIN}">'], parts, ["</worksheet>"]):
                    part.write(text.encode())
                    if len(pipe.held) > 2**16:
                        yield pipe.taken()
        for name, text in _frame(names).items():
            archive.writestr(name, _XML + text)
    yield pipe.taken()


def _sheets(
    title: str, headings: Sequence[Heading], rows: Iterator[Sequence[str]], help_rows: Sequence[Sequence[str]]
) -> Iterator[tuple[str, Iterator[str]]]:
    title = re.sub(r"[\\/?*:\[\]\x00-\x1f\U00010000-\U0010ffff]", " ", title)[:31].strip(" '")
    title = (
        "Records" if title.lower() in ("", "history", HELP_SHEET.lower(), CHOICES_SHEET.lower()) else title
    )
    yield title, _table(headings, rows)
    for number, first in enumerate(rows, 2):
        yield f"{title[:26]} {number}", _table(headings, chain([first], rows))
    widths = zip(help_rows[0], (28, 100), strict=True)
    yield HELP_SHEET, _table([Heading(*each) for each in widths], iter(help_rows[1:]), _WRAPPED)
    if lists := [heading.choices for heading in headings if heading.choices]:
        lines = (_row(number, row, _TEXT) for number, row in enumerate(zip_longest(*lists, fillvalue=""), 1))
        yield CHOICES_SHEET, chain(["<sheetData>"], lines, ["</sheetData>"])


def _table(headings: Sequence[Heading], rows: Iterator[Sequence[str]], style: int = _TEXT) -> Iterator[str]:
    yield '<sheetViews><sheetView workbookViewId="0">'
    yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    yield "</sheetView></sheetViews>"
    # In a column of text, Excel leaves alone what is typed: 007, 1-2, =, and dates before 1900.
    yield "<cols>"
    for number, heading in enumerate(headings, 1):
        look = f'width="{heading.width}" customWidth="1" style="{0 if heading.numeric else _TEXT}"'
        yield f'<col min="{number}" max="{number}" {look}/>'
    yield '</cols><sheetData><row r="1">'
    for index, heading in enumerate(headings):
        yield _cell(f"{column_letter(index)}1", heading.text, _REQUIRED if heading.required else _HEADING)
    yield "</row>"
    size = 0
    for number, row in enumerate(rows, 2):
        yield (line := _row(number, row, style))
        size += len(line.encode())
        if number == MAX_ROWS or size > _MAX_SHEET_BYTES:
            break
    yield "</sheetData>"
    if rules := "".join(_validations(headings)):
        yield f"<dataValidations>{rules}</dataValidations>"
    yield f'<ignoredErrors><ignoredError sqref="A1:XFD{MAX_ROWS}" numberStoredAsText="1"/></ignoredErrors>'


def _row(number: int, row: Sequence[str], style: int) -> str:
    cells = (_cell(f"{column_letter(index)}{number}", text, style) for index, text in enumerate(row) if text)
    return f'<row r="{number}">{"".join(cells)}</row>'


def _cell(address: str, text: str, style: int) -> str:
    # A number with more digits than Excel keeps stays text.
    if isinstance(text, Number) and (exact := _EXACT.fullmatch(text)):
        return f'<c r="{address}" s="{_DECIMALS + len(exact[1] or "")}"><v>{text}</v></c>'
    written = escape(_writable(guarded(text, typed=True)))
    return f'<c r="{address}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{written}</t></is></c>'


def _writable(text: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def _validations(headings: Sequence[Heading]) -> Iterator[str]:
    """Choices stand on a sheet of their own: written here, they could have no commas and 255 characters."""
    listed = 0
    for index, heading in enumerate(headings):
        column, rule, formula = column_letter(index), "", ""
        if heading.help:
            title, text = (quoteattr(_cut(*each)) for each in ((heading.text, 32), (heading.help, 255)))
            rule = f' showInputMessage="1" promptTitle={title} prompt={text}'
        if heading.choices:
            source, listed = column_letter(listed), listed + 1
            rule += f' type="list" errorStyle="warning" showErrorMessage="{heading.only_choices:d}"'
            formula = f"<formula1>'{CHOICES_SHEET}'!${source}$1:${source}${len(heading.choices)}</formula1>"
        if rule:
            cells = f"{column}2:{column}{MAX_ROWS}"
            yield f'<dataValidation allowBlank="1" sqref="{cells}"{rule}>{formula}</dataValidation>'


def _cut(text: str, limit: int) -> str:
    """Excel counts in UTF-16, and refuses the whole file if one of these texts is too long."""
    units = _writable(" ".join(text.split())).encode("utf-16-le")
    cut = units[: 2 * limit - 2].decode("utf-16-le", "ignore") + "…"
    return cut if len(units) > 2 * limit else units.decode("utf-16-le")


def _frame(names: Sequence[str]) -> dict[str, str]:
    sheets = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(names) + 1)]
    parts = [*sheets, ("styles", "styles.xml")]
    types = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_TYPE}.{kind}+xml"/>'
        for kind, name in [("sheet.main", "workbook.xml"), *parts]
    )
    listed = "".join(
        f'<sheet name={quoteattr(name)} sheetId="{number}" r:id="rId{number}" '
        f'state="{"hidden" if name == CHOICES_SHEET else "visible"}"/>'
        for number, name in enumerate(names, 1)
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_FORMATS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATED}">'
        f"<bookViews><workbookView/></bookViews><sheets>{listed}</sheets></workbook>",
        "xl/styles.xml": _styles(),
    }


def _relationships(parts: Sequence[tuple[str, str]]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATED}/{kind}" Target="{name}"/>'
        for number, (kind, name) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_FORMATS}/package/2006/relationships">{listed}</Relationships>'


def _styles() -> str:
    def style(number_format: int, font: int = 0, fill: int = 0, wrap: int = 0) -> str:
        return (
            f'<xf numFmtId="{number_format}" fontId="{font}" fillId="{fill}" borderId="0" xfId="0" '
            'applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">'
            f'<alignment vertical="top" wrapText="{wrap}"/></xf>'
        )

    def listed(tag: str, elements: Sequence[str]) -> str:
        return f'<{tag} count="{len(elements)}">{"".join(elements)}</{tag}>'

    formats = [f'<numFmt numFmtId="{164 + n}" formatCode="0.{"0" * n}"/>' for n in range(1, 15)]
    fonts = [f'<font>{bold}<sz val="11"/><name val="Calibri"/></font>' for bold in ("", "<b/>")]
    fills = [f'<fill><patternFill patternType="{kind}"/></fill>' for kind in ("none", "gray125")]
    fills += [
        f'<fill><patternFill patternType="solid"><fgColor rgb="{colour}"/></patternFill></fill>'
        for colour in ("FFEEEEF2", "FFFDF3DC")
    ]
    # A whole number has the general format, since the one without decimals would hide a typed fraction.
    styles = [style(0), style(49), style(49, wrap=1), style(49, 1, 2), style(49, 1, 3), style(0)]
    styles += [style(164 + n) for n in range(1, 15)]
    return "".join(
        [
            f'<styleSheet xmlns="{_MAIN}">',
            listed("numFmts", formats),
            listed("fonts", fonts),
            listed("fills", fills),
            listed("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
            listed("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
            listed("cellXfs", styles),
            listed("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
            "</styleSheet>",
        ]
    )
