"""What the engine does for records that come as a spreadsheet's rows, whichever reader yields them."""

import pytest

from sweet.exchange.importing import running
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Place
from sweet.resources.content import GivenValue, Submission
from sweet.resources.models import Resource
from sweet.resources.operations import share_resource, update_resource
from tests.cast import given
from tests.exchange.importing.files import content, counts, errors, labels, row, values, warnings

CELL = Place(row=2, column="Cell")


def line(class_name, label, own_id="", version=None, **cells):
    def incoming(cell):
        return cell if isinstance(cell, IncomingValue) else IncomingValue(CELL, cell, by_label=True)

    listed = {name: each if isinstance(each, list) else [each] for name, each in cells.items()}
    found = {f"letters:{name}": list(map(incoming, each)) for name, each in listed.items()}
    return IncomingRecord(
        Place(row=2), f"letters:{class_name}", label, found, own_id, partial=True, version=version
    )


@pytest.fixture
def sheet(cast, bring, monkeypatch):
    def run(*lines, name="rows.csv", **options):
        monkeypatch.setattr(running, "reader_for", lambda _format: lambda _source: iter(lines))
        return bring.file(cast.owner, "read by the test", name, **options)

    return run


def test_a_row_changes_only_what_it_names(cast, sheet):
    title = GivenValue("Titel", language="de", comment="on the cover", private=True)
    letter = cast.letter("A", title=title, pages=3, price="2", text="<text><em>Sir</em></text>")
    text = content(cast.owner, "A").values[1]
    kept = IncomingValue(CELL, None, uuid=text.uuid, unchanged=True)
    job = sheet(line("Letter", None, letter.uid, 1, title="Neu", price=[], text=[kept, "Madam"]))
    assert counts(job) == (0, 1, 0)
    assert values(cast.owner, "A") == {
        "title": ["Neu"],
        "text": ["<text><em>Sir</em></text>", "<text>Madam</text>"],
        "pages": [3],
    }
    first = content(cast.owner, "A").values[0]
    assert (first.language, first.comment, first.private) == ("de", "on the cover", True)
    assert row("A").owner == cast.users["owner"]


def test_a_row_whose_record_has_changed_is_reported_and_not_applied(cast, sheet):
    first, second = cast.letter("A"), cast.letter("B")
    update_resource(cast.owner, first.uid, 1, Submission(values=given(title="By hand")))
    rows = [line("Letter", None, each.uid, 1, title="From the sheet") for each in (first, second)]
    job = sheet(*rows)
    assert (
        "row 2: This record is left as it is. The record has changed since it was exported"
        in warnings(job)[0]
    )
    assert [values(cast.owner, label)["title"] for label in "AB"] == [["By hand"], ["From the sheet"]]
    again = sheet(*rows)
    assert (counts(again), again.warnings) == ((0, 0, 1), 1)


def test_a_row_of_a_parent_class_keeps_the_records_own(cast, sheet):
    ada = cast.person()
    sheet(line("Agent", "Ada L.", ada.uid, 1))
    assert row("Ada L.").resource_class.name == "Person"


def test_an_incomplete_record_may_stay_so(cast, sheet):
    draft = cast.record("Letter", "A", incomplete=True)
    assert counts(sheet(line("Letter", None, draft.uid, 1, pages="3"))) == (0, 1, 0)


def test_rows_without_ids_are_not_doubled(cast, sheet):
    rows = [line("Person", "Smith", born="1800"), line("Person", "Smith", born="1800"), line("Person", "Ada")]
    assert counts(sheet(*rows)) == (3, 0, 0)
    assert counts(sheet(*reversed(rows), name="copy.csv")) == (0, 0, 3)
    corrected = sheet(*rows[:2], line("Person", "Ada", born="1815"))
    assert (counts(corrected), corrected.warnings) == ((0, 1, 2), 1)
    assert counts(sheet(line("Person", "Ada", born="1990"), name="others.csv")) == (1, 0, 0)


def test_sheets_of_two_classes_can_both_number_their_rows(cast, sheet):
    sheet(line("Person", "Ada", "1"))
    assert counts(sheet(line("Letter", "A", "1", title="T", author=1.0))) == (1, 0, 0)
    assert values(cast.owner, "A")["author"] == ["Ada"]


def test_a_link_may_be_a_label_that_only_one_record_of_the_range_has(cast, sheet):
    for label in ("Émile Zola", "Smith", "Smith"):
        cast.person(label)
    cast.letter("Later")
    job = sheet(
        line("Letter", "A", title="T", author=["emile  zola", "Later", "Smith", "Nobody"]),
        line("Person", "Later"),
        skip_invalid=True,
    )
    assert values(cast.owner, "A")["author"] == ["Émile Zola", "Later"]
    assert errors(job)[0].startswith('row 2, "Cell": "Smith" fits 2 records. Give the id of one: ')
    assert "let the import create stubs" in errors(job)[1]


def test_stubs_are_made_once_and_filled_by_a_later_sheet(cast, sheet):
    rows = [line("Letter", label, title="T", keeper="City archive") for label in "AB"]
    assert (sheet(*rows, create_stubs=True, dry_run=True).stubs, labels()) == (1, [])
    assert sheet(*rows, create_stubs=True).stubs == 1
    stub = row("City archive")
    assert (stub.stub, stub.version, stub.owner, stub.revisions.count(), row("B").provider) == (
        True,
        1,
        None,
        1,
        stub,
    )
    assert sheet(*rows, create_stubs=True).stubs == 0
    assert counts(sheet(line("Archive", "City archive", keyword="town"), name="archives.csv")) == (0, 1, 0)
    assert not Resource.objects.get(pk=stub.pk).stub


def test_a_stub_needs_one_class_to_be_of(cast, sheet):
    job = sheet(line("Letter", "A", title="T", author="Nobody"), create_stubs=True)
    assert "Choose one of the types" in errors(job)[0]


def test_what_the_reader_could_not_read_is_an_error_and_then_a_stray_value(cast, sheet):
    letter = share_resource(cast.owner, cast.letter("A").uid)
    unread = IncomingValue(CELL, "03/04/1850", fault="Day or month first?")
    assert errors(sheet(line("Letter", None, letter.uid, sent=unread))) == [
        'row 2, "Cell": Day or month first?'
    ]
    sheet(line("Letter", None, letter.uid, sent=unread), skip_invalid=True)
    sheet(line("Letter", None, letter.uid, sent=[], pages="2"))
    assert values(cast.owner, "A", strays=True) == {"sent": ["03/04/1850"]}
    sheet(line("Letter", None, letter.uid, sent="1850-04-03"))
    assert values(cast.owner, "A", strays=True) == {}
