"""Searching and sorting, which must be the same on every database."""

import pytest

from sweet.resources.content import GivenValue
from sweet.resources.operations import delete_resource
from sweet.resources.queries import Selection, select
from tests.resources.records import change


def found(cast, query="", **more):
    return [each.label for each in select(cast.reader, Selection(query=query, **more))]


def test_a_label_is_found_as_people_type_it(cast):
    queries = {
        "Müller": ["muller", "MÜLL", "Mu\u0308ller"],
        "Straße": ["strasse", "Straß"],
        "MS_12-3/a (v)": ["MS_12-3/a (v)", "ms 12", "(v)"],
        "Black AND white": ["AND", "white black", '"black', "whi*", "black & !white"],
        "100%": ["%", "100"],
        'A "*" sign': ['"', "*"],
        "O'Brien": ["o'brien", "brien", "'"],
        "Λόγος": ["λογος", "ΛΟΓΟΣ"],
        "Письмо": ["пись"],
        "東京の手紙": ["手紙"],
        "हिन्दी": ["हिन्दी"],
        "4e5x 0x1F": ["4e5x", "4e5", "4e", "0x1"],
    }
    for label in queries:
        cast.person(label)
    for label, typed in queries.items():
        assert {query: found(cast, query) for query in typed} == {query: [label] for query in typed}


@pytest.mark.parametrize(
    "query",
    [
        "ada OR bea",
        "NOT ada",
        "NEAR(ada)",
        "label_words:ada",
        "\\",
        "_",
        "\u0488",
        "²",
        "%" * 60_000,
        "x" * 60_000,
    ],
    ids=lambda query: ascii(query[:12]),
)
def test_operators_are_plain_text(cast, query):
    cast.person("Ada")
    assert found(cast, query) == []


def test_words_are_found_in_values_across_paragraphs_and_in_footnotes(cast):
    text = '<text><p>first</p><p>second<footnote content="aside"/></p></text>'
    cast.letter("Letter", text=text, genre="invoice", keyword=GivenValue("k", comment="remark"))
    for query in ("first", "second", "aside", "invoice", "remark", "letter first"):
        assert found(cast, query) == ["Letter"], query
    for query in ("firstsecond", "footnote", "first missing"):
        assert found(cast, query) == [], query


def test_the_last_word_of_a_long_text_is_found(cast):
    cast.letter("Long", summary=" ".join(f"word{n}" for n in range(15_000)) + " finis")
    assert found(cast, "finis") == found(cast, "word0 word14999") == ["Long"]


def test_more_words_than_the_index_takes_do_not_stop_a_save(cast):
    many = " ".join(f"w{n}" for n in range(130_000))
    cast.letter("Endless", summary=many, text=GivenValue(many.replace("w", "v"), private=True))
    assert found(cast, "w0 v0") == ["Endless"]


def test_the_index_follows_changes(cast):
    letter = change(cast.owner, cast.letter("Old", title="before"), "New", title="after")
    assert [found(cast, query) for query in ("old", "before", "new after")] == [[], [], ["New"]]
    delete_resource(cast.owner, letter.uid)
    assert found(cast, "new") == []


def test_labels_sort_as_a_person_expects(cast):
    labels = ["adam", "Émile", "Eve", "“Fox”", "Page 2", "Page 10", "van Dyck", "Vanbrugh", "Zoe"]
    for label in sorted(labels, reverse=True):
        cast.person(label)
    assert found(cast) == labels
    assert found(cast, sort="-label") == labels[::-1]


def test_sorting_by_time(cast):
    first, _second = cast.person("B"), cast.person("A")
    change(cast.owner, first, born="1900")
    assert found(cast, sort="created") == found(cast, sort="-modified") == ["B", "A"]
    assert found(cast, sort="-created") == found(cast, sort="modified") == ["A", "B"]
