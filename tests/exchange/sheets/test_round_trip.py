"""Export, edit in a spreadsheet, import again: only the changed cells change."""

import csv
import io
import json
from datetime import date

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from sweet.exchange.sheets import write_xlsx
from sweet.resources import operations
from sweet.resources.content import GivenValue
from sweet.resources.models import Resource
from sweet.resources.queries import Selection
from tests.cast import Cast
from tests.exchange.sheets.files import all_values, as_csv, exported_rows, imported, saved, workbook
from tests.lab import embedded, lab_definition
from tests.model import letters_definition
from tests.resources.records import change, rows, text_link, texts

NOTE = '<text><p>Dear <em>Sir</em><footnote content="A &amp;amp; B"/> a|b</p></text>'


@pytest.fixture
def letter(cast):
    ada = cast.person("Ada Łęcka")
    letter = cast.letter(
        "=To the printer",
        title=GivenValue("  007", comment="from the cover", language="en"),
        text=[NOTE, "<text><p>Plain\n</p></text>", text_link(ada.uid)],
        author=GivenValue(ada.uid, comment="probably"),
        keyword=[
            GivenValue("Druck", language="de", comment="alt"),
            GivenValue("print", language="en"),
            GivenValue("Satz", language="de", private=True),
            "a|b\\",
            "-x",
        ],
        source="https://example.org/a",
        sent="1950-03-04",
        genre="love",
        summary="First\nsecond _x000D_ 😀",
        pages=12,
        price="1.50",
        signed=False,
        received="2020-01-02T03:04:05.123456789Z",
        passage="1 - 3",
        seal="#112233",
        place={"id": "2661604", "name": "Basel"},
        outline={"type": "rectangle", "points": [{"x": 0.1, "y": 0.2}, {"x": 0.6, "y": 0.7}]},
    )
    for each in (ada, letter):
        operations.share_resource(cast.owner, each.uid)
    return letter


def exported_book(access):
    return openpyxl.load_workbook(io.BytesIO(b"".join(write_xlsx(access, Selection()))))


def letters_row(cast, **edits):
    return next(row for row in exported_rows(cast.owner) if row["class"] == "letters:Letter") | edits


def edit_in_form(cast, resource, **values):
    claimed = operations.claim_resource(cast.teammate, resource.uid)
    change(cast.teammate, claimed, **values)
    operations.share_resource(cast.teammate, resource.uid)


def test_an_untouched_export_changes_nothing(cast, letter):
    before = all_values()
    for name, content in {
        "a.csv": as_csv(exported_rows(cast.owner)),
        "ours.xlsx": b"".join(write_xlsx(cast.owner, Selection())),
        "saved again.xlsx": saved(exported_book(cast.owner)),
    }.items():
        job = imported(cast.owner, content, name=name)
        assert (job.counts, job.said) == ((0, 0, 2), []), name
    assert all_values() == before


def test_what_excel_does_to_a_csv_file_changes_nothing(cast, letter):
    before = all_values()
    respelt = {"Title@en": "7", "Price": "1,5", "Signed": "FALSCH", "Passage": "01. Mrz"}
    for sent in ("04.03.1950", "3/4/1950", "04.03.50", "04-Mar-50"):
        content = as_csv([letters_row(cast, Sent=sent, **respelt)], "cp1252", ";")
        assert b"Ada ??cka" in content
        job = imported(cast.owner, content)
        assert (job.counts, job.errors) == ((0, 0, 1), 0), job.said
    assert 'row 2, "Title@en": "7" looks like a spreadsheet\'s spelling of "007", which is kept.' in job.said
    as_workbook = letters_row(cast, Sent=date(1950, 3, 4), Price=1.5, Signed=False, **{"Title@en": 7})
    # Unlike Excel, openpyxl does not escape the _x000D_ that this text holds.
    del as_workbook["Summary"]
    assert imported(cast.owner, workbook({"a": [list(as_workbook), list(as_workbook.values())]})).counts == (
        0,
        0,
        1,
    )
    assert all_values() == before


def test_an_edit_that_resembles_a_respelling_is_an_edit(cast, letter):
    row = letters_row(cast, Sent="1950-04-03", Price="1.51", **{"Title@en": "008"})
    assert imported(cast.owner, as_csv([row])).counts == (0, 1, 0)
    assert rows(letter, "sent")[0].data["start"] == [1950, 4, 3]
    assert (rows(letter, "price")[0].data, texts(letter, "title")) == ({"decimal": "1.51"}, ["008"])


def test_a_date_in_the_chosen_order_is_an_edit_and_a_state_is_none(cast, letter):
    row = letters_row(cast, Sent="03/04/1950", **{"record state": "Published"})
    (said,) = imported(cast.owner, as_csv([row]), reader_options={"dates": "day-first"}).said
    assert "does not change a record's state" in said
    assert rows(letter, "sent")[0].data["start"] == [1950, 4, 3]


def test_only_the_edited_values_change(cast, letter):
    before, book = all_values(), exported_book(cast.owner)
    cells = {head.value: book.active.cell(3, head.column) for head in book.active[1]}
    assert cells["Keyword@de"].value == "Druck|Satz"
    cells["Keyword@de"].value = "Druck|Sätze|neu"
    cells["Pages"].value = None
    job = imported(cast.owner, saved(book), name="a.xlsx")

    assert (job.counts, job.said) == ((0, 1, 1), [])
    keywords = rows(letter, "keyword")
    assert [(each.data["text"], each.language, each.private) for each in keywords] == [
        ("Druck", "de", False),
        ("print", "en", False),
        ("Sätze", "de", True),
        ("a|b\\", "", False),
        ("-x", "", False),
        ("neu", "de", False),
    ]
    after = all_values()
    assert len(before.keys() - after.keys()) == 1
    assert rows(letter, "pages") == []
    assert {uuid for uuid in after if after[uuid] != before.get(uuid)} == {keywords[2].uuid, keywords[5].uuid}


def test_an_edited_value_keeps_its_comment_and_other_columns_can_be_left_out(cast, letter):
    row = letters_row(cast)
    kept = {name: row[name] for name in ("id", "record version")} | {"Keyword@de": "Drucke|Satz"}
    assert imported(cast.owner, as_csv([kept]), "letters:Letter").counts == (0, 1, 0)
    assert texts(letter, "keyword") == ["Drucke", "print", "Satz", "a|b\\", "-x"]
    assert rows(letter, "keyword")[0].comment == "alt"


def test_an_edited_row_whose_record_has_changed_is_an_error(cast, letter):
    content = as_csv([letters_row(cast, Pages="13")])
    edit_in_form(cast, letter, price="2")
    job = imported(cast.owner, content, skip_invalid=True)
    assert (job.errors, job.skipped) == (1, 1)
    assert job.said[0].startswith(
        'row 2: "=To the printer" has changed since the export (Price), so this row'
    )
    assert (rows(letter, "price")[0].data, rows(letter, "pages")[0].data) == (
        {"decimal": "2"},
        {"integer": 12},
    )


def test_an_unedited_row_whose_record_has_changed_is_a_warning(cast, letter):
    content = as_csv([letters_row(cast)])
    edit_in_form(cast, letter, price="2")
    job = imported(cast.owner, content)
    assert (job.counts, job.errors, job.warnings) == ((0, 0, 1), 0, 1)
    assert rows(letter, "price")[0].data == {"decimal": "2"}


def test_a_sheet_can_be_imported_again_and_edited_further(cast, letter):
    row = letters_row(cast, Pages="13")
    operations.transition_resource(cast.owner, letter.uid, "in-curation")
    jobs = [imported(cast.curator, as_csv([each])) for each in (row, row, row | {"Price": "3"})]
    assert [(job.counts, job.said) for job in jobs] == [((0, 1, 0), []), ((0, 0, 1), []), ((0, 1, 0), [])]


def test_a_deleted_record_does_not_come_back(cast, letter):
    content = as_csv([letters_row(cast)])
    operations.claim_resource(cast.owner, letter.uid)
    operations.delete_resource(cast.owner, letter.uid)
    assert "deleted since it was exported" in imported(cast.owner, content).said[0]
    assert Resource.objects.get(pk=letter.pk).deleted_at


def test_a_link_outlasts_the_renaming_of_its_target_but_not_a_wrong_label(cast, letter):
    row, ada = letters_row(cast), rows(letter, "author")[0].target
    edit_in_form(cast, ada, label="Countess")
    assert imported(cast.owner, as_csv([row])).counts == (0, 0, 1)
    job = imported(cast.owner, as_csv([row | {"Author": f"Bob [{ada.uid}]"}]))
    assert 'The id in brackets is that of "Countess", not of "Bob"' in job.said[0]


def test_a_public_export_removes_no_private_value(cast, letter):
    for state in ("in-curation", "published"):
        operations.transition_resource(cast.curator, letter.uid, state)
    (row,) = exported_rows(cast.outsider)
    assert imported(cast.curator, as_csv([row | {"Keyword@de": "Drucke"}])).counts == (0, 1, 0)
    assert texts(letter, "keyword") == ["Drucke", "print", "Satz", "a|b\\", "-x"]
    assert len(rows(letter, "author")) == 1


def test_text_beyond_the_length_of_a_cell_comes_back_whole(cast):
    long = "word 😀 " * 5_000 + "=" * 40_000 + " end"
    letter = cast.letter(summary=long)
    book = exported_book(cast.owner)
    cells = [cell for cell in book.active[2] if book.active.cell(1, cell.column).value.startswith("Summary")]
    assert len(cells) > 2
    assert all(len(cell.value.encode("utf-16-le")) // 2 <= 32_767 for cell in cells)
    cells[0].value = f"New {cells[0].value}"
    assert imported(cast.owner, saved(book), name="a.xlsx").counts == (0, 1, 0)
    assert texts(letter, "summary") == [f"New {long}"]


def test_a_long_text_is_not_cut_by_the_removal_of_a_column(cast):
    cast.letter(summary="word " * 7_000)
    row = letters_row(cast)
    del row["Summary (continued 2)"]
    assert imported(cast.owner, as_csv([row])).said == [
        'row 2: "Summary" is too long for one cell. Keep all its columns, or remove them all.'
    ]


def test_an_export_makes_the_same_records_in_another_project(cast, letter):
    other = Cast(letters_definition("0A02"))
    row = letters_row(cast, Text=NOTE.replace("|", "\\|"))
    job = imported(other.owner, as_csv([row, exported_rows(cast.owner)[0]]))
    assert (job.counts, job.said) == ((2, 0, 0), [])
    copy = letters_row(other)
    differing = {name for name in row if row[name].strip() != copy[name]}
    assert differing == {"id", "Author"}
    assert copy["Author"].startswith("Ada Łęcka [")


@settings(max_examples=6, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text("=+-@'a1|\\\"_x;,", min_size=1, max_size=6))
def test_what_looks_like_a_formula_stays_text_and_comes_back(cast, text):
    letter = cast.letter(text, summary=text)
    row = next(each for each in exported_rows(cast.owner) if each["id"].lstrip("'") == letter.uid)
    assert row["label"][0] not in "=+-@"
    assert row["Summary"][0] not in "=+-@"
    content = b"".join(write_xlsx(cast.owner, Selection(among=Resource.objects.filter(pk=letter.pk))))
    assert {cell.data_type for cell in openpyxl.load_workbook(io.BytesIO(content)).active[2][:4]} == {"s"}
    head, cells = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    new = {"id": "", "record version": ""}
    for copy in (as_csv([row | new]), as_csv([dict(zip(head, cells, strict=True)) | new])):
        made = imported(cast.owner, copy, name=f"{letter.uid}.csv").records.first()
        assert made is None or (made.resource.label, texts(made.resource, "summary")) == (text, [text])
    assert Resource.objects.filter(label=text).count() > 1


def test_embedded_records_are_edited_as_json(db):
    cast = Cast(lab_definition())
    inserts = [
        embedded("First", gene=GivenValue("a", comment="sure"), tag=embedded(size=3)),
        embedded(gene="b"),
    ]
    cast.record("Construct", "Plasmid", insert=inserts)
    (row,) = exported_rows(cast.owner)
    first, second = map(json.loads, row["Insert"].split("|"))
    assert (first["letters:gene"], first["letters:tag"]["letters:size"]) == ("a", "3")
    before = all_values()
    assert imported(cast.owner, as_csv([row])).counts == (0, 0, 1)

    edited = [{"Gene": "new"}, first | {"letters:gene": "ab"}, second]
    job = imported(cast.owner, as_csv([row | {"Insert": "|".join(map(json.dumps, edited))}]))
    assert (job.counts, job.said) == ((0, 1, 0), [])
    after = all_values()
    assert before.keys() < after.keys()
    assert [
        (after[uuid]["data"], after[uuid]["comment"])
        for uuid in before
        if after[uuid]["data"] != before[uuid]["data"]
    ] == [({"text": "ab"}, "sure")]


@pytest.mark.parametrize("saved_as", ["csv", "xlsx"])
def test_an_export_that_was_opened_with_the_wrong_encoding_is_read_as_it_was_meant(cast, saved_as):
    operations.share_resource(cast.owner, cast.letter("Grüße aus Łódź 😀", title="Voilà à").uid)
    written = as_csv(exported_rows(cast.admin), "utf-8-sig")
    seen = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in written)
    seen = seen.replace("Voil", "Müde: Voil")
    content = seen if saved_as == "csv" else workbook({"Sheet1": list(csv.reader(io.StringIO(seen)))})
    job = imported(cast.admin, content, name=f"data.{saved_as}")
    assert (job.counts, ["wrong encoding" in each for each in job.said]) == ((0, 1, 0), [True])
    letter = Resource.objects.get()
    assert (letter.label, rows(letter, "title")[0].data["text"]) == ("Grüße aus Łódź 😀", "Müde: Voilà à")


def test_an_export_without_its_ids_warns_that_it_doubles_the_records(cast):
    cast.letter()
    (row,) = exported_rows(cast.admin)
    del row["id"]
    job = imported(cast.admin, as_csv([row]))
    assert (job.created, ['without its column "id"' in each for each in job.said]) == (1, [True])


def test_a_shelf_mark_that_a_spreadsheet_has_taken_for_a_power_of_ten_is_kept(cast):
    letter = cast.letter(title="12E3")
    (row,) = exported_rows(cast.owner)
    row["Title"] = 12000
    assert imported(cast.owner, workbook({"a": [list(row), list(row.values())]})).counts == (0, 0, 1)
    assert texts(letter, "title") == ["12E3"]
