"""Finds places in the index, by number or by name."""

import gzip
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice

from ontology.places.layout import INDEX_FILE, key

# What a place's population counts for, by how one of its names matches.
_WEIGHTS = {"={}|": 60, "|{}|": 15, "={}": 1, "|{}": 0.05, " {}": 0.02}
_MOST_QUALIFYING_WORDS = 4


@dataclass(frozen=True)
class Place:
    """A country has no `country`. `kind` is GeoNames' word for the place, where it is known."""

    id: str
    name: str
    region: str = ""
    country: str = ""
    population: int = 0
    kind: str = ""

    @property
    def whereabouts(self) -> str:
        return ", ".join(filter(None, [self.region, self.country]))

    @property
    def full_name(self) -> str:
        return ", ".join(filter(None, [self.name, self.whereabouts]))


@lru_cache(maxsize=4096)
def find_place(number: str) -> Place | None:
    return next(map(_place, _lines(f"\n{number}\t")), None)


def search_places(query: str, limit: int) -> list[Place]:
    """The best matches first. A country or region may follow the name: "Paris, Texas", "Basel Schweiz"."""
    words = key(query).split()
    for length in range(len(words), max(len(words) - _MOST_QUALIFYING_WORDS - 1, 0), -1):
        if found := _ranked(" ".join(words[:length]), words[length:], limit):
            return found
    return []


def _ranked(name: str, within: list[str], limit: int) -> list[Place]:
    scores: dict[Place, float] = {}
    for pattern, weight in _WEIGHTS.items():
        # The lines are in order of population, so the first of each kind of match are its best.
        named = (cells for cells in _lines(pattern.format(name), in_keys=True) if _lies_in(cells, within))
        for place in map(_place, islice(named, limit)):
            scores.setdefault(place, weight * (place.population + 1))
    return sorted(scores, key=lambda place: -scores[place])[:limit]


def _lies_in(cells: list[str], words: list[str]) -> bool:
    return all(f" {word}" in _surroundings(cells[2], cells[4]) for word in words)


@cache
def _surroundings(region: str, code: str) -> str:
    return f" {key(region)} {code.lower()} {_country_keys()[code]}"


@cache
def _country_keys() -> dict[str, str]:
    return {cells[4]: cells[6][1:].replace("|", " ") for cells in _lines("\t\t\t")}


def _lines(text: str, *, in_keys: bool = False) -> Iterator[list[str]]:
    """The cells of each line that holds the text."""
    index, wanted = _index(), text.encode()
    position = index.find(wanted)
    while position >= 0:
        start, end = index.rfind(b"\n", 0, position + 1) + 1, index.index(b"\n", position + 1)
        cells = index[start:end].decode().split("\t")
        if not in_keys or text in cells[6]:
            yield cells
        position = index.find(wanted, end)


def _place(cells: list[str]) -> Place:
    number, name, region, country, _code, population, _keys = cells
    return Place(number, name, region, country, int(population))


@cache
def _index() -> bytes:
    return gzip.decompress(INDEX_FILE.read_bytes())
