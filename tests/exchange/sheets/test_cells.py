"""Matching columns, and reading what people write in cells."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sweet.exchange.importing.incoming import UnreadableError
from sweet.exchange.sheets import notation
from tests.cast import Cast
from tests.exchange.sheets.files import read
from tests.model import letters_definition


def column(cast, heading, *cells, **options):
    rows = "".join(f"r{number};{cell}\n" for number, cell in enumerate(cells))
    return read(cast, f"label;{heading}\n{rows}", **options)


def relabelled(**labels):
    definition = letters_definition()
    changed = [replace(each, labels=labels.get(each.name, each.labels)) for each in definition.properties]
    return Cast(replace(definition, properties=tuple(changed)))


def test_a_heading_is_a_name_or_a_label_in_any_language(db):
    cast = relabelled(title={"en": "Main title", "de": "Überschrift"})
    for heading in ("title", "letters:title", "main_title", "UBERSCHRIFT", "Main title (as printed)"):
        assert column(cast, heading, "x").table == [{"label": "r0", "title": ["x"]}], heading


def test_a_label_that_two_properties_share_is_not_guessed(db):
    cast = relabelled(title={"en": "Heading"}, summary={"en": "Heading"})
    found = column(cast, "Heading", "x")
    assert found.table == [{"label": "r0"}]
    assert found.warnings[0].endswith("Choose one: letters:title, letters:summary.")


def test_columns_that_match_nothing_are_reported(cast):
    found = read(cast, "label,Titel,,Pages\nOne,x,y,1\nTwo,x,y,2\n")
    assert found.warnings == [
        'row 1, "Titel": This column matches no property, so it is not imported. Did you mean "Title"?',
        'row 2, "C": This column has no heading, so it is not imported.',
    ]


def test_the_user_corrects_the_matching(cast):
    columns = {"betreff": "Title", "Pages": "ignore", "Notes": "letters:summary@de", "Nr": "id"}
    found = read(cast, "Nr,Betreff,Pages,Notes\n7,Dank,1,kurz\n", columns=columns, label_column="Betreff")
    assert (found.table, found.remarks) == ([{"label": "Dank", "title": ["Dank"], "summary": ["kurz"]}], [])
    assert (found.records[0].id, found.records[0].values["letters:summary"][0].language) == ("7", "de")
    with pytest.raises(UnreadableError, match=r'no such property\. Did you mean "Title"'):
        read(cast, "label,Betreff\na,b\n", columns={"Betreff": "Titel"})


def test_a_sheet_needs_a_label_and_a_class(cast):
    with pytest.raises(UnreadableError, match='No column is headed "label"'):
        read(cast, "Title,Pages\na,1\n")
    with pytest.raises(UnreadableError, match="Choose the type of the records"):
        read(cast, "label,Title\na,b\n", "")
    assert read(cast, "label\na\n", "", name="Postcards.csv").records[0].class_key == "letters:Postcard"


def test_options_that_make_no_sense_are_refused(cast):
    for options in (
        {"dates": "x"},
        {"header_row": "1"},
        {"columns": {"a": 1}},
        {"shet": "a"},
        {"timezone": "../x"},
    ):
        with pytest.raises(UnreadableError):
            read(cast, "label\na\n", **options)


def test_a_column_gives_each_row_its_class(cast):
    found = read(cast, "label,Class,Title,Born\nOne,letter,x,\nAda,letters:Person,y,1815\nB,Persen,,\n", "")
    assert [each.class_key for each in found.records] == ["letters:Letter", "letters:Person"]
    assert found.faults == [
        'row 3, "Title": A record of the type "Person" has no such property.',
        'row 4, "Class": This project has no type "Persen". Did you mean "Person"?',
    ]


def test_bars_and_repeated_columns_give_several_values(cast):
    found = read(cast, "label,Keyword,Keyword,Keyword 3\na|b,one| two\\|three ||,four,five\n")
    assert found.table == [{"label": "a|b", "keyword": ["one", "two|three", "four", "five"]}]


@given(st.lists(st.text("a|\\ '=-").map(str.strip).filter(bool), min_size=1), st.booleans())
def test_any_values_come_back_from_their_cell(values, typed):
    cell = notation.guarded(notation.joined(values), typed=typed)
    assert notation.divided(notation.unguarded(cell)) == values


def test_a_heading_gives_the_language(cast):
    (record,) = read(
        cast, "label,Keyword,Keyword@de-CH,Keyword (fr),keyword_la\na,x,Velo,vélo,rota\n"
    ).records
    assert [each.language for each in record.values["letters:keyword"]] == [None, "de-ch", "fr", "la"]


def test_rich_text_is_plain_or_markup(cast):
    cells = ["a < b", "<sic> so", "<text><p>x</p></text>", "an <em>old</em> one"]
    plain, bracket, xml, html = column(cast, "Text", *cells).column("text")
    assert (plain, xml, html) == ("a < b", cells[2], {"html": cells[3]})
    assert "<text>&lt;sic&gt; so</text>" in bracket


def test_day_and_month_are_never_guessed(cast):
    (fault,) = column(cast, "Sent", "03/04/1850", "04/04/1850", "3.4.1850").faults
    assert fault.startswith(
        'row 2, "Sent": "03/04/1850" can be read in two ways: 3 April 1850 or 4 March 1850.'
    )
    assert column(cast, "Sent", "03/04/1850", dates="day-first").column("sent") == ["3.4.1850"]
    assert column(cast, "Sent", "03/04/1850 to 3/5/1850", dates="month-first").column("sent") == [
        "4.3.1850 to 5.3.1850"
    ]


def test_a_date_with_one_reading_settles_its_column_with_a_warning(cast):
    found = column(cast, "Sent", "03/04/1850", "05/04/1850", "04/13/1850")
    assert found.column("sent") == ["4.3.1850", "4.5.1850", "13.4.1850"]
    (warning,) = found.warnings
    assert 'the month first, because "04/13/1850" in row 4' in warning
    assert len(column(cast, "Sent", "03/04/1850", "13/04/1850", "04/13/1850").faults) == 1


def test_midnight_is_no_part_of_a_date(cast):
    found = column(cast, "Sent", "1850-03-04 00:00:00", "1850-03-05T00:00:00Z", "4.3.1850 14:30")
    assert found.column("sent") == ["1850-03-04", "1850-03-05", "4.3.1850"]
    assert [each[:39] for each in found.warnings] == ['row 4, "Sent": A date has no time of da']


def test_times_as_people_write_them(cast):
    found = column(
        cast, "Received", "2.1.2020 15:04", "1/13/2020 12:30 AM", "2020-01-02T03:04:05.5Z", timezone="UTC"
    )
    assert found.column("received") == [
        "2020-01-02T15:04:00+0000",
        "2020-01-13T00:30:00+0000",
        "2020-01-02T03:04:05.5Z",
    ]
    (fault,) = column(cast, "Received", "2020-10-25 02:30", timezone="Europe/Zurich").faults
    assert "The clocks were changed" in fault


def test_a_comma_before_three_figures_is_asked_about(cast):
    def prices(*cells, **options):
        return [
            float(each.replace(",", ".")) for each in column(cast, "Price", *cells, **options).column("price")
        ]

    assert "can be read in two ways: 1234 or 1.234" in column(cast, "Price", "1,234").faults[0]
    assert prices("1,234", "1.234", decimals="point") == [1234, 1.234]
    assert prices("1,234", "1.234", decimals="comma") == [1.234, 1234]
    assert prices("1.234", "2,5") == [1234, 2.5]
    assert 'a decimal comma, because "2,5" in row 3' in column(cast, "Price", "1.234", "2,5").warnings[0]
    assert column(cast, "Pages", "1,000", "1,234").column("pages") == ["1000", "1234"]


def test_further_ways_to_write_figures(cast):
    assert column(cast, "Price", "１２．５").column("price") == ["12.5"]
    found = column(cast, "Received", "2 Jan 2020 03:04:05", "43832.1278356482", timezone="UTC")
    assert found.column("received")[0] == "2020-01-02T03:04:05+0000"
    assert "count of days" in found.faults[0]


def test_rows_that_are_no_records_are_pointed_out(cast):
    found = read(cast, "label,Pages\n,leaves\nOne,2\nTotal:,2\n")
    assert found.faults == [
        'row 2, "label": A record needs a label. If this row holds totals, units or notes, remove it.'
    ]
    assert found.warnings == [
        'row 4, "label": This row becomes a record. If it only holds totals, remove it.'
    ]
