"""A text as a string with standoff tags: how one is stored, built and walked through."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial
from typing import Any, NamedTuple, Self

from standoff.limits import MAX_CHARACTERS, MAX_DEPTH, MAX_TAGS, LimitError, check_size, too_large
from standoff.mapping import STANDARD, TagMapping

SEPARATOR = "\n"


class Tag(NamedTuple):
    """Offsets count code points, the end exclusive. `parent` is an index into the tags; the root has -1."""

    name: str
    start: int
    end: int
    parent: int
    attributes: Mapping[str, str]


# Faster than Tag(*row), which counts in a text with thousands of tags.
_tag = partial(tuple.__new__, Tag)
_PAST_THE_END = Tag("", 0, 0, -1, {})


@dataclass(frozen=True)
class Text:
    """The tags are in document order, the root first."""

    string: str
    tags: tuple[Tag, ...]

    def to_json(self) -> dict[str, Any]:
        """The stored form. A tag is `[name, start, end, parent]`, and then its attributes if it has any."""
        rows = [[*tag[:4], dict(tag.attributes)] if tag.attributes else list(tag[:4]) for tag in self.tags]
        return {"string": self.string, "tags": rows}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        tags = [_tag(row if len(row) > 4 else (*row, {})) for row in data["tags"]]
        return cls(data["string"], tuple(tags))

    def utf16_spans(self) -> list[tuple[int, int]]:
        """Each tag's start and end in UTF-16 units, as RDF has them."""
        units: dict[int, int] = {}
        previous = total = 0
        for offset in sorted({offset for tag in self.tags for offset in (tag.start, tag.end)}):
            total += len(self.string[previous:offset].encode("utf-16-le")) // 2
            units[offset], previous = total, offset
        return [(units[tag.start], units[tag.end]) for tag in self.tags]


class Builder:
    """Makes a text from elements and characters in document order, within the limits."""

    def __init__(self, mapping: TagMapping) -> None:
        self._separated = mapping.separated
        self._pieces: list[str] = []
        self._length = 0
        self._in_attributes = 0
        self._rows: list[list[Any]] = []
        self._open = [-1]

    def open(self, name: str, attributes: Mapping[str, str]) -> None:
        index, path = len(self._rows), self._open
        if len(path) > MAX_DEPTH:
            raise LimitError(f"Elements are nested more than {MAX_DEPTH} deep. Use fewer levels.")
        if index >= MAX_TAGS:
            raise too_large(MAX_TAGS, "elements")
        if attributes:
            self._in_attributes += sum(map(len, attributes.values()))
            check_size(self._in_attributes, MAX_CHARACTERS, "characters")
        self._rows.append([name, self._length, 0, path[-1], attributes])
        path.append(index)

    def write(self, characters: str) -> None:
        self._pieces.append(characters)
        self._length += len(characters)

    def close(self) -> None:
        row = self._rows[self._open.pop()]
        row[2] = self._length
        if row[0] in self._separated:
            self._pieces.append(SEPARATOR)
            self._length += 1

    def finish(self) -> Text:
        check_size(self._length + self._in_attributes, MAX_CHARACTERS, "characters")
        return Text("".join(self._pieces), tuple(map(_tag, self._rows)))


class Step(Enum):
    OPEN = auto()
    CLOSE = auto()


def walk(text: Text, mapping: TagMapping = STANDARD) -> Iterator[tuple[Step, Tag, str]]:
    """Each opening and closing of a tag in document order, with the characters just before it.

    Separators are left out.
    """
    string, tags, separated = text.string, text.tags, mapping.separated
    opening, closing = Step.OPEN, Step.CLOSE
    position = 0
    path = [-1]
    for index, following in enumerate((*tags, _PAST_THE_END)):
        parent = following.parent
        while path[-1] != parent:
            tag = tags[path.pop()]
            end = tag.end
            yield closing, tag, string[position:end]
            position = end + (tag.name in separated)
        if following is not _PAST_THE_END:
            yield opening, following, string[position : following.start]
            position = following.start
            path.append(index)
