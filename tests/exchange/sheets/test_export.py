"""What exports and templates hold."""

import io
from dataclasses import replace

import openpyxl
from python_calamine import CalamineWorkbook

from sweet.exchange.sheets import csv_template, write_csv, write_xlsx, xlsx_template
from sweet.exchange.sheets.tables import xlsx_writer
from sweet.resources.content import GivenValue
from sweet.resources.queries import Selection
from tests.cast import Cast
from tests.exchange.sheets.files import exported_rows, imported, saved
from tests.model import Builder, letters_definition
from tests.resources.records import rows


def book_of(chunks):
    return openpyxl.load_workbook(io.BytesIO(b"".join(chunks)))


def test_cells_are_spelt_for_people(cast):
    ada = cast.person()
    cast.letter(author=ada.uid, genre="love", sent="4.10.1582 Julian", text="<text><p>Dear Sir</p></text>")
    cast.record("Postcard", "Zoo", title="x", sent="March 1850 to 1851", price="-1.50", keyword=["a", "b"])
    letter, postcard = exported_rows(cast.reader, Selection(cast.owner.schema.classes["letters:Letter"]))
    assert [letter[name] for name in ("label", "Author", "Genre", "Sent", "Text")] == [
        "To the printer",
        f"Ada [{ada.uid}]",
        "Love",
        "4 October 1582 (Julian)",
        "Dear Sir",
    ]
    assert [postcard[name] for name in ("class", "Sent", "Price", "Keyword")] == [
        "letters:Postcard",
        "1850-03 to 1851",
        "-1.50",
        "a|b",
    ]
    assert "Born" not in letter


def test_a_workbook_has_numbers_where_excel_keeps_them_exactly(cast):
    cast.letter("a", price="1.50")
    cast.letter("b", price="0.12345678901234567890")
    sheet = book_of(write_xlsx(cast.owner, Selection())).active
    _head, short, long = next(column for column in sheet.columns if column[0].value == "Price")
    assert (short.value, short.number_format, long.value) == (1.5, "0.00", "0.12345678901234567890")


def test_an_outsider_gets_only_what_is_public(cast):
    hidden = cast.person("marker draft")
    secret = GivenValue("marker " * 9000, language="la", private=True)
    cast.letter("Public", state="published", author=hidden.uid, contact="marker", keyword=["open", secret])
    cast.letter("marker restricted", state="published", restricted=True)
    (row,) = exported_rows(cast.outsider)
    assert (row["label"], row["Keyword"], row["Author"]) == ("Public", "open", f"[{hidden.uid}]")
    assert not {"Contact", "Keyword@la", "Born", "record state"} & row.keys()
    assert "marker" not in repr(
        [row, *(list(each.values) for each in book_of(write_xlsx(cast.outsider, Selection())))]
    )


def test_the_queries_do_not_grow_with_the_records(cast, django_assert_max_num_queries):
    ada = cast.person()
    for number in range(12):
        cast.letter(f"Letter {number}", author=ada.uid)
    with django_assert_max_num_queries(8):
        assert b"".join(write_csv(cast.owner, Selection())).count(b"\r\n") == 14


def test_rows_that_a_worksheet_cannot_hold_go_on_in_the_next(cast, monkeypatch):
    monkeypatch.setattr(xlsx_writer, "MAX_ROWS", 3)
    for label in "abcde":
        cast.person(label)
    book = CalamineWorkbook.from_filelike(io.BytesIO(b"".join(write_xlsx(cast.owner, Selection()))))
    labels = [[row[1] for row in book.get_sheet_by_index(number).to_python()] for number in range(3)]
    assert labels == [["label", "a", "b"], ["label", "c", "d"], ["label", "e"]]


def test_a_template_has_drop_downs_for_long_lists_and_awkward_labels(db):
    definition = letters_definition()
    tree = {"ink, black": {"other": {}}, "=red|brown": {"other ": {}}} | {
        f"shade {n}": {} for n in range(400)
    }
    ink = Builder("0A01").term_list("ink", tree)
    nodes = tuple(replace(node, labels={"en": node.labels["en"].strip()}) for node in ink.nodes)
    cast = Cast(replace(definition, lists=(*definition.lists[:2], replace(ink, nodes=nodes))))
    book = book_of(xlsx_template(cast.owner.schema.classes["letters:Letter"]))
    sheet = book["Letter"]
    columns = {cell.value: cell.column_letter for cell in sheet[1]}
    assert list(columns)[:3] == ["id", "label", "Title *"]
    rules = {str(rule.sqref).partition("2:")[0]: rule for rule in sheet.data_validations.dataValidation}
    assert rules[columns["Title *"]].prompt == "Required. Text."
    source, _mark, cells = rules[columns["Ink"]].formula1.partition("!")
    choices = [cell.value for (cell,) in book[source.strip("'")][cells.replace("$", "")]]
    assert len(choices) == 404
    assert choices[:4] == ["Ink, black", "Ink, black › Other", "=red\\|brown", "=red\\|brown › Other"]

    for number, choice in enumerate(choices[:4], 2):
        for name in ("label", "Title *", "Ink"):
            cell = sheet[f"{columns[name]}{number}"]
            cell.value, cell.data_type = choice, "s"
    job = imported(cast.owner, saved(book), name="filled.xlsx")
    assert (job.counts, job.said) == ((4, 0, 0), [])
    chosen = [rows(each.resource, "ink")[0].data["node"] for each in job.records.order_by("pk")]
    assert chosen == [node.iri for node in nodes[:4]]


def test_a_csv_template_is_its_headings(cast):
    template = b"".join(csv_template(cast.owner.schema.classes["letters:Person"]))
    assert template.decode() == "\ufeffid,label,Keyword,Born\r\n"
    assert imported(cast.owner, template + b"p1,Ada,,1815\r\n", name="Person.csv").counts == (1, 0, 0)
