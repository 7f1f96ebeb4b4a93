from dataclasses import replace

import pytest
from django.utils import translation

from ontology.values import VALUE_TYPES
from tests.ontology.values.samples import (
    CONTEXT,
    GENRES,
    NODE,
    PROPERTY,
    SIGNS,
    canonical,
    display,
    parse,
    refusal,
    search_text,
)


@pytest.mark.parametrize(
    ("given", "key"),
    [
        *((given, "letter") for given in ("letter", " letter ", NODE + "letter", "BRIEF", "Prosa > Brief")),
        *((given, "other-verse") for given in ("Verse › Other", "verse/other", "Verse>Other")),
        *((given, "song") for given in ("song ", "Song/hymn, sacred", "Verse › Song/hymn, sacred")),
        (1, "1"),
        ("epopee", "1"),
    ],
)
def test_a_term_by_name_iri_label_or_path(given, key):
    data = parse("list", given)
    assert data == {"node": NODE + key}
    assert VALUE_TYPES["list"].list_node(data) == NODE + key


def test_a_shared_label_gets_the_names_and_paths():
    assert '"other-prose" (Prose › Other), "other-verse" (Verse › Other)' in refusal("list", "Other")


def test_a_misspelt_term_gets_the_nearest_match():
    assert refusal("list", "Leter") == 'There is no term "Leter" in "genres". Did you mean "Letter"?'


@pytest.mark.parametrize(
    "given", ["digit", NODE + "digit", GENRES.iri, "Verse › Letter", "A › Prose › Letter"]
)
def test_only_the_terms_of_the_propertys_lists_count(given):
    assert "There is no term" in refusal("list", given)


def test_a_name_in_two_of_the_propertys_lists_needs_the_iri():
    both = replace(PROPERTY, range_lists=(GENRES.iri, SIGNS.iri))
    assert NODE + "sign-letter" in refusal("list", "letter", both)
    assert parse("list", NODE + "sign-letter", both) == {"node": NODE + "sign-letter"}


def test_the_label_follows_the_reader_and_the_index_does_not():
    with translation.override("de"):
        assert (canonical("list", "Letter"), display("list", "Letter")) == ("letter", "Brief")
        assert search_text("list", "letter").split() == ["Letter", "Brief"]


def test_a_term_that_is_gone_keeps_its_iri():
    data = {"node": NODE + "gone"}
    assert VALUE_TYPES["list"].canonical(data, CONTEXT) == NODE + "gone"
    assert "no longer" in VALUE_TYPES["list"].display(data, CONTEXT)
