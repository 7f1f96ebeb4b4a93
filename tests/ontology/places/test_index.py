"""The built-in index. The numbers are those of the places' pages at geonames.org."""

import pytest

from ontology.places import find_place, search_places
from ontology.places.layout import INDEX_FILE

GENEVA, MUNICH, SWITZERLAND = "2660646", "2867714", "2658434"


def names(query, limit=20):
    return [place.full_name for place in search_places(query, limit)]


@pytest.mark.parametrize(
    ("number", "queries"),
    [
        (GENEVA, ["Genf", "Genève", "geneve", "GENEVA", "Ginevra", "Женева", "Gene\u0300ve"]),
        (MUNICH, ["München", "Munchen", "Muenchen", "Munich", "munic"]),
        (SWITZERLAND, ["Switzerland", "Schweiz", "Suisse", "Svizzera", "switz"]),
    ],
)
def test_a_place_comes_first_under_each_of_its_names(number, queries):
    assert {query: search_places(query, 20)[0].id for query in queries} == dict.fromkeys(queries, number)


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("Paris", "Paris, France"),
        ("lond", "London, United Kingdom"),
        ("Rom", "Rome, Italy"),
        ("york", "York, United Kingdom"),
        ("lodz", "Łódź, Poland"),
        ("saint etienne", "Saint-Étienne, France"),
        ("Paris, Texas", "Paris, Texas, United States"),
        ("London Kanada", "London, Canada"),
        ("cambridge us", "Cambridge, Massachusetts, United States"),
    ],
)
def test_ranking(query, first):
    assert names(query)[0] == first


def test_namesakes_are_told_apart():
    assert {"Springfield, Illinois, United States", "Springfield, Oregon, United States"} < {
        *names("Springfield")
    }
    assert {"Bangor, WLS, United Kingdom", "Bangor, NIR, United Kingdom"} < {*names("Bangor")}


def test_a_later_word_of_a_name_is_found():
    assert "Rio de Janeiro, Brazil" in names("janeiro")


@pytest.mark.parametrize("query", ["", " ", "|", "=", "\t\n", "%*", "xqzzy", "Basel Japan", "a " * 100])
def test_nothing_is_found(query):
    assert names(query) == []


def test_the_limit_holds():
    assert len(names("s", 7)) == 7


def test_a_number_is_found_whole_or_not_at_all():
    assert find_place(GENEVA).full_name == "Geneva, Switzerland"
    assert [find_place(number) for number in (GENEVA[:-1], GENEVA[1:])] == [None, None]


def test_the_index_is_small():
    assert INDEX_FILE.stat().st_size < 3_000_000
