"""Workbooks: their worksheets, and cells as Excel stores them."""

from datetime import date, datetime

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from sweet.exchange.importing.incoming import UnreadableError
from tests.exchange.sheets.files import read, rewritten, workbook, zipped

SHEET = "xl/worksheets/sheet1.xml"
LETTERS, PEOPLE = [["label", "Title"], ["One", "x"]], [["label", "Born"], ["Ada", 1815]]


def formatted(heading, *cells):
    def prepare(book):
        for row, (_value, code) in enumerate(cells, 2):
            book.active.cell(row, 2).number_format = code

    rows = [["label", heading], *([f"r{n}", value] for n, (value, _code) in enumerate(cells))]
    return workbook({"Data": rows}, prepare)


def test_numbers_are_exact(cast):
    content = formatted(
        "Price", (7, "General"), (1.5, "0.00"), (1234.5, "#,##0"), (1e-7, "General"), (0.25, "0%")
    )
    content = rewritten(content, SHEET, b"<v>7</v>", b"<v>0.30000000000000004</v>")
    assert read(cast, content).column("price") == ["0.3", "1.50", "1234.5", "0.0000001", "0.25"]


def test_a_number_in_a_text_column_is_what_the_cell_shows(cast):
    content = formatted("Title", (7, "000"), (12.0, "General"), (0.25, "0%"), (True, "General"))
    assert read(cast, content).column("title") == ["007", "12", "25%", "TRUE"]


def test_dates_are_as_precise_as_their_format(cast):
    cells = [(date(1950, 3, 4), "m/d/yy"), (date(1950, 3, 1), "mmm-yy"), (date(1900, 2, 28), "d.m.yyyy")]
    found = read(cast, formatted("Sent", *cells, (1850, "General"), (18326, "General")))
    assert found.column("sent")[:4] == ["1950-03-04", "1950-03", "1900-02-28", "1850"]
    assert found.faults[0].startswith('row 6, "Sent": 18326 is no year.')


def test_a_workbook_that_counts_from_1904(cast):
    rows = [["label", "Sent"], ["One", date(1950, 3, 4)]]
    content = workbook({"Data": rows}, lambda book: setattr(book, "epoch", CALENDAR_MAC_1904))
    assert read(cast, content).column("sent") == ["1950-03-04"]


def test_a_time_is_in_the_chosen_zone_or_else_in_utc_with_a_warning(cast):
    content = workbook(
        {"Data": [["label", "Received"], ["One", datetime.fromisoformat("2020-07-02 15:04:05")]]}
    )
    found = read(cast, content)
    assert found.column("received") == ["2020-07-02T15:04:05+0000"]
    assert "read as UTC" in found.warnings[0]
    found = read(cast, content, timezone="Europe/Zurich")
    assert (found.column("received"), found.remarks) == (["2020-07-02T15:04:05+0200"], [])


def test_a_number_that_excel_has_made_a_date_is_refused(cast):
    (fault,) = read(cast, formatted("Price", (date(2020, 5, 1), "d-mmm"))).faults
    assert 'has made the date "2020-05-01" of this number' in fault


def test_a_formula_gives_its_result_and_an_error_is_reported(cast):
    content = workbook({"Data": [["label", "Pages"], ["a", "=1+1"], ["b", "=2+2"], ["c", "#DIV/0!"]]})
    with_result = rewritten(content, SHEET, b"<f>1+1</f><v></v>", b"<f>1+1</f><v>2</v>")
    found = read(cast, with_result)
    assert found.column("pages")[0] == "2"
    assert [fault[:46] for fault in found.faults] == [
        'row 3, "Pages": This formula has no result yet',
        'row 4, "Pages": The spreadsheet shows the erro',
    ]


def test_merged_cells(cast):
    rows = [
        ["Letters of 1850"],
        ["label", "Title", "Keyword", None],
        ["One", "Shared", "a", "b"],
        ["Two", None, "c"],
        [None, None, "d"],
        ["Three", "Wide"],
    ]

    def prepare(book):
        for cells in ("A1:D1", "C2:D2", "B3:B5", "A4:A5", "B6:C6"):
            book.active.merge_cells(cells)

    found = read(cast, workbook({"Data": rows}, prepare))
    assert found.remarks == []
    assert found.table == [
        {"label": "One", "title": ["Shared"], "keyword": ["a", "b"]},
        {"label": "Two", "title": ["Shared"], "keyword": ["c", "d"]},
        {"label": "Three", "title": ["Wide"]},
    ]


def test_a_worksheet_named_for_a_class_suggests_it(cast):
    found = read(cast, workbook({"Persons": PEOPLE, "Empty": []}), "")
    assert ([each.class_key for each in found.records], found.remarks) == (["letters:Person"], [])


def test_the_user_chooses_among_worksheets(cast):
    content = workbook({"Letters": LETTERS, "Persons": PEOPLE})
    with pytest.raises(UnreadableError, match='several worksheets: "Letters", "Persons"'):
        read(cast, content, "")
    with pytest.raises(UnreadableError, match='Did you mean "Persons"'):
        read(cast, content, "", sheet="Persens")
    (record,) = read(cast, content, "", sheet="persons").records
    assert (record.label, str(record.place)) == ("Ada", "Persons, row 2")
    by_class = read(cast, content, "Person")
    assert by_class.table == [{"label": "Ada", "born": ["1815"]}]
    assert by_class.warnings == [': Only the worksheet "Persons" is read, and not "Letters".']


def test_a_cover_sheet_is_passed_over(cast):
    content = workbook({"Read me": [["Compiled in spring"]], "Sheet2": LETTERS})
    assert read(cast, content).table == [{"label": "One", "title": ["x"]}]


def test_what_is_no_sound_workbook_is_refused(cast):
    good = workbook({"Data": LETTERS})
    for content, words in [
        (good[:-200], "damaged"),
        (rewritten(good, SHEET, b"</sheetData>", b""), "damaged"),
        (rewritten(good, SHEET, b'r="B2"', b'r="2B"'), "damaged"),
        (rewritten(good, SHEET, b'r="B2"', b'r="XFD2"'), "at most 2,000 columns"),
        (rewritten(good, SHEET, b"<sheetData>", b"<sheetData>" + b" " * 11 * 2**20), "300 times its size"),
        (zipped({"word/document.xml": "<a/>"}), "no XLSX workbook"),
    ]:
        with pytest.raises(UnreadableError, match=words):
            read(cast, content)


def test_an_entity_brings_no_file_in(cast, tmp_path):
    (secret := tmp_path / "secret").write_text("marker")
    content = workbook({"Data": LETTERS})
    cell = b'<c r="C2" t="inlineStr"><is><t>a&e;</t></is></c></row></sheetData>'
    content = rewritten(content, SHEET, b"</row></sheetData>", cell)
    doctype = f'<!DOCTYPE worksheet [<!ENTITY e SYSTEM "{secret.as_uri()}">]><worksheet'.encode()
    found = read(cast, rewritten(content, SHEET, b"<worksheet", doctype), columns={"C": "Summary"})
    assert found.column("summary") == ["a"]


@pytest.mark.slow
def test_one_long_text_in_many_cells_is_refused(cast):
    def prepare(book):
        book.active.merge_cells("B2:B2000")

    rows = [["label", "Title"], ["a", "x" * 30_000], *[["a"]] * 1998]
    with pytest.raises(UnreadableError, match="300 times its size"):
        read(cast, workbook({"Data": rows}, prepare))


def test_libreoffice_counts_the_first_days_of_1900_without_excels_leap_day(cast):
    def as_date(book):
        book["Data"]["B2"].number_format = "yyyy-mm-dd"

    excel = workbook({"Data": [["label", "Sent"], ["a", 2]]}, as_date)
    calc = rewritten(excel, "xl/workbook.xml", b"<workbookPr", b'<fileVersion appName="Calc"/><workbookPr')
    assert [read(cast, each).column("sent") for each in (excel, calc)] == [["1900-01-02"], ["1900-01-01"]]
