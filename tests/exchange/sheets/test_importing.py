"""Sheets all the way into a project."""

import io
import json
from dataclasses import replace

import pytest
from django.core.management import call_command

from sweet.exchange.importing.running import Writer
from sweet.resources.models import Resource, Value
from tests import samples
from tests.cast import Cast
from tests.collection import BY, UNKNOWN, Collection
from tests.exchange.sheets.files import as_csv, exported_rows, imported, workbook, zipped
from tests.lab import lab_definition
from tests.model import letters_definition
from tests.resources.records import rows

LETTER = "letters:Letter"


def record(label):
    return Resource.objects.get(label=label)


def test_each_kind_of_value_as_people_write_it(cast):
    content = (
        "label;Title;Sent;Genre;Pages;Price;Signed;Text\n"
        "a;x;4. März 1850;LOVE;12,0;1'234.50;Ja;a <em>b</em>\n"
        "b;x;1850-03-04;Private > Love;12;1.234,50;x;\n"
        "c;x;March 4, 1850;love;+12;1 234,50;VERDADERO;\n"
    )
    job = imported(cast.owner, content, LETTER)
    assert (job.counts, job.said) == ((3, 0, 0), [])
    love = (
        cast.owner.schema.classes[LETTER]
        .schema.lists.by_iri[cast.owner.schema.definition.lists[0].iri]
        .by_name["love"]
    )
    for label in "abc":
        assert [
            rows(record(label), name)[0].data for name in ("sent", "genre", "pages", "price", "signed")
        ] == [
            {"calendar": "GREGORIAN", "start": [1850, 3, 4], "end": [1850, 3, 4]},
            {"node": love.iri},
            {"integer": 12},
            {"decimal": "1234.50"},
            {"boolean": True},
        ]
    assert "em" in [tag[0] for tag in rows(record("a"), "text")[0].data["tags"]]


def test_a_misspelt_term_gets_row_column_and_the_nearest_match(cast):
    job = imported(cast.owner, "Letters\n\nlabel,Title,Genre\na,x,Love\nb,x,Invoise\n", LETTER)
    assert job.said == ['row 5, "Genre": There is no term "Invoise" in "Genre". Did you mean "Invoice"?']
    assert not Resource.objects.exists()


def test_a_bar_in_a_field_for_one_value_is_explained(cast):
    (said,) = imported(cast.owner, "label,Title\na,x|y\n", LETTER).said
    assert "At most 1 value" in said
    assert "write \\|" in said


def test_links_by_id_by_label_and_to_new_stubs(cast):
    cast.person("Twin"), cast.person("Twin")
    imported(cast.owner, "id,label\np1,Ada\np2,Bob [the elder]\n", "letters:Person")
    content = "label,Title,Author,Keeper\na,x,p1|bob [the elder],City archive\n"
    assert "let the import create stubs" in imported(cast.owner, content, LETTER).said[0]
    assert imported(cast.owner, content, LETTER, create_stubs=True).stubs == 1
    assert [each.target.label for each in rows(record("a"), "author")] == ["Ada", "Bob [the elder]"]
    assert rows(record("a"), "keeper")[0].target.stub
    assert "fits 2 records" in imported(cast.owner, "label,Title,Author\nb,x,Twin\n", LETTER).said[0]


def test_a_field_that_takes_terms_and_links(db):
    cast = Cast(lab_definition())
    content = "label,class,Topic\nMouse,Organism,\nAssay,Protocol,Malaria|Mouse\n"
    assert imported(cast.owner, content).said == []
    assert [each.type for each in rows(record("Assay"), "topic")] == ["list", "link"]


@pytest.mark.parametrize("ids", [True, False])
def test_an_interrupted_import_is_run_again_and_doubles_nothing(cast, monkeypatch, ids):
    content = "id,label\n" + "".join(f"{n if ids else ''},Person {n // 2}\n" for n in range(6))
    write = Writer.write

    def interrupted(self, plans):
        write(self, plans[:3])
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Writer, "write", interrupted)
        with pytest.raises(KeyboardInterrupt):
            imported(cast.owner, content, "letters:Person")
    assert imported(cast.owner, content, "letters:Person").counts == (3, 0, 3)
    assert Resource.objects.count() == 6


def test_files_by_path_in_a_zip_and_their_credit(db):
    cast = Collection()
    sheet = "label,File,Licence,Authorship\nScan,images/one.png,CC BY 4.0,Ann|Ben\n"
    content = zipped({"Photo.csv": sheet, "images/one.png": samples.picture()})
    assert imported(cast.owner, content, name="all.zip").said == []
    before = Value.objects.get().data
    assert (before["original_filename"], before["license"], before["authorship"]) == (
        "one.png",
        BY,
        ["Ann", "Ben"],
    )

    (row,) = exported_rows(cast.owner)
    assert imported(cast.owner, as_csv([row])).counts == (0, 0, 1)
    assert imported(cast.owner, as_csv([row | {"file license": "unknown"}])).counts == (0, 1, 0)
    assert Value.objects.get().data == before | {"license": UNKNOWN}


def test_the_command_takes_the_choices_as_flags(cast, tmp_path):
    sheets = {
        "Old": [["label"], ["no"]],
        "New": [["Betreff", "Datum", "Price"], ["Dank", "03/04/1850", "1,234"]],
    }
    (path := tmp_path / "letters.xlsx").write_bytes(workbook(sheets))
    flags = ["--sheet=New", "--label-column=Betreff", "--column=Betreff=Title", "--column=Datum=sent"]
    flags += ["--class=Letter", "--dates=month-first", "--decimals=comma", "--json"]
    call_command(
        "import_data", "0A01", str(path), *flags, stdout=(output := io.StringIO()), stderr=io.StringIO()
    )
    assert json.loads(output.getvalue())["created"] == 1
    assert rows(record("Dank"), "sent")[0].data["start"] == [1850, 3, 4]
    assert rows(record("Dank"), "price")[0].data == {"decimal": "1.234"}


def test_values_that_are_separated_by_something_else_get_a_word_about_the_bar(db):
    own = letters_definition()
    classes = tuple(
        replace(each, cardinalities=tuple(replace(field, max=None) for field in each.cardinalities))
        for each in own.classes
    )
    cast = Cast(replace(own, classes=classes))
    content = 'label,Title,Genre,Author\na,x,"Love, Private",\nb,x,Love; Gossip,\nc,x,,Ada; Bob\n'
    said = imported(cast.owner, content, LETTER).said
    assert said[0] == 'row 2, "Genre": Separate several terms with a bar: "Love|Private".'
    assert said[1].startswith('row 3, "Genre": There is no term "Love; Gossip"')
    assert said[2].startswith('row 4, "Author": This is read as one label. Separate several links with |.')


def test_with_no_type_chosen_the_one_that_fits_the_headings_is_named(cast):
    assert imported(cast.owner, "label,Sent,Genre\na,1850,Love\n").said[0].endswith('fit "Letter" best.')
    assert imported(cast.owner, "label\na\n").said[0].endswith('add a column "class".')
