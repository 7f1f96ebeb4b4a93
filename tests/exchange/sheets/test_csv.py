"""A CSV file gives the same records however it was saved."""

import codecs

import pytest

from sweet.exchange.importing.incoming import UnreadableError
from sweet.exchange.sheets.tables import cells
from tests.exchange.sheets.files import read

PLAIN = 'label,Title,Keyword\nMüller,"Café, à Zürich",Öl|Straße\nÉmile,"Two\nlines; ""quoted""",\n'
EXPECTED = [
    {"label": "Müller", "title": ["Café, à Zürich"], "keyword": ["Öl", "Straße"]},
    {"label": "Émile", "title": ['Two\nlines; "quoted"']},
]
SEMICOLONS = 'label;Title;Keyword\nMüller;Café, à Zürich;Öl|Straße\nÉmile;"Two\nlines; ""quoted""";\n'
SAME = {
    "plain": PLAIN.encode(),
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16": PLAIN.encode("utf-16"),
    "UTF-16 BE": codecs.BOM_UTF16_BE + PLAIN.encode("utf-16-be"),
    "UTF-16 LE without a mark": PLAIN.encode("utf-16-le"),
    "UTF-16 BE without a mark": PLAIN.encode("utf-16-be"),
    "semicolons": SEMICOLONS,
    "tabs": SEMICOLONS.replace(";", "\t").replace("lines\t", "lines;"),
    "sep line": "sep=;\r\n" + SEMICOLONS,
    "CR LF": PLAIN.replace("\n", "\r\n"),
    "CR": PLAIN.replace("\n", "\r"),
    "no last line end": PLAIN.rstrip(),
    "code fence": f"```csv\n{PLAIN}```\n",
    "Ctrl+Z": PLAIN + "\x1a",
    "letter case": PLAIN.replace("label,Title,Keyword", " LABEL ,title *,KEYWORD"),
    "blank rows": "\n,,\n" + PLAIN.replace("\nÉ", "\n , ,\n\nÉ") + ",,\n\n",
    "blank columns": ',label,,Title,Keyword,\n,Müller,,"Café, à Zürich",Öl|Straße,\n'
    ',Émile,,"Two\nlines; ""quoted""",,\n',
    "title": "Letters of the printer\n\n" + PLAIN,
    "title that is a heading": "Title;;\n" + SEMICOLONS,
    "joined files": PLAIN.replace("\nÉ", "\n\ufefflabel,Title,Keyword\nÉ"),
    "decomposed accents": PLAIN.replace("ü", "u\u0308"),
    "spaces after commas": PLAIN.replace(',"', ', "').replace(",Öl|", ", Öl | "),
}


def test_the_same_records_come_of_every_spelling(cast):
    for name, content in SAME.items():
        found = read(cast, content)
        assert (found.table, found.remarks) == (EXPECTED, []), name


def test_a_code_page_is_guessed_and_named(cast):
    for codec, name in {"cp1252": "Windows-1252", "mac-roman": "Mac Roman", "cp850": "DOS 850"}.items():
        found = read(cast, SEMICOLONS.encode(codec))
        assert found.table == EXPECTED
        (warning,) = found.warnings
        assert f'read as {name}, which gives "Müller' in warning


def test_other_scripts_and_single_words_are_told_apart(cast):
    for codec, label in [
        ("cp1252", "It’s “so” – 5 €"),
        ("cp1252", "Größe"),
        ("cp1252", "São João"),
        ("mac-roman", "Zürich"),
        ("mac-roman", "Genève"),
        ("cp1250", "Dvořák píše Łukaszowi"),
        ("cp1251", "Письмо издателю о новой книге"),
        ("cp932", "これは出版社への手紙です"),
    ]:
        assert read(cast, f"label\n{label}\n".encode(codec)).table == [{"label": label}]


def test_the_user_can_name_the_encoding(cast):
    found = read(cast, "label\nΩ\n".encode("iso8859-7"), encoding="ISO-8859-7")
    assert (found.table, found.remarks) == ([{"label": "Ω"}], [])
    with pytest.raises(UnreadableError, match="not in the encoding"):
        read(cast, PLAIN.encode("utf-16-le") + b"\x00\xdc\x00", encoding="utf-16")
    with pytest.raises(UnreadableError, match='no encoding "rot13"'):
        read(cast, PLAIN, encoding="rot13")


def test_a_stray_byte_in_utf8_is_refused_with_its_row(cast):
    with pytest.raises(UnreadableError, match="not in the encoding UTF-8") as refusal:
        read(cast, PLAIN.encode() + b"caf\xe9,x,\n")
    assert refusal.value.place.row == 4


def test_rows_are_counted_as_a_spreadsheet_counts_them(cast):
    found = read(cast, "sep=,\nA title\n\n" + PLAIN + "\nLast,x,\n")
    assert [record.place.row for record in found.records] == [4, 5, 7]


def test_a_single_column_is_not_cut_at_its_punctuation(cast):
    assert [each["label"] for each in read(cast, "label\nMüller, Hans\nMeier, Eva\n").table] == [
        "Müller, Hans",
        "Meier, Eva",
    ]


def test_an_open_quotation_mark_does_not_swallow_the_rest(cast):
    with pytest.raises(UnreadableError, match="none closes it") as refusal:
        read(cast, 'label,Title\nOne,fine\nTwo,"open\nThree,lost\n')
    assert refusal.value.place.row == 3


def test_a_row_with_a_cell_too_many_is_an_error(cast):
    (fault,) = read(cast, "label,Title\nOne,fine\nTwo,Dear Sir, thank you\n").faults
    assert fault.startswith('row 3, "C": This row has more cells than there are headings: "thank you"')


def test_rows_above_the_headings_are_named_if_they_could_be_data(cast):
    content = "Exported,2020\nlabel,Title\nOne,x\n"
    assert read(cast, content).warnings[0].startswith("row 2: This row is taken for the headings")
    assert read(cast, content, header_row=2).remarks == []


def test_what_is_no_table_is_refused(cast):
    for content, words in [(bytes(range(256)) * 9, "neither a CSV file"), ("\n \n", "no rows")]:
        with pytest.raises(UnreadableError, match=words):
            read(cast, content)


def test_the_limits_hold(cast, monkeypatch):
    for content, words in [
        ("label\n" + "x" * 2_000_001, "at most 2,000,000 characters"),
        ("label" + "," * 2000 + "x\n", "at most 2,000 columns"),
    ]:
        with pytest.raises(UnreadableError, match=words):
            read(cast, content)
    monkeypatch.setattr(cells, "MAX_ROWS", 3)
    with pytest.raises(UnreadableError, match="at most 3 rows"):
        read(cast, "label\na\nb\nc\n")
