"""A text as a string with standoff tags: how one is stored, built and walked through."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple, Self

from standoff.limits import MAX_CHARACTERS, MAX_DEPTH, MAX_TAGS, LimitError, check_size
from standoff.mapping import STANDARD, TagMapping

SEPARATOR = "\n"


class Tag(NamedTuple):
    """Offsets count code points, the end exclusive. `parent` is an index into the tags; the root has -1."""

    name: str
    start: int
    end: int
    parent: int
    attributes: Mapping[str, str]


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
        tags = (Tag(row[0], row[1], row[2], row[3], row[4] if row[4:] else {}) for row in data["tags"])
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
        self._elements = mapping.elements
        self._pieces: list[str] = []
        self._length = 0
        self._attribute_length = 0
        self._tags: list[Tag] = []
        self._open = [-1]

    def open(self, name: str, attributes: Mapping[str, str]) -> None:
        if len(self._open) > MAX_DEPTH:
            raise LimitError(f"Elements are nested more than {MAX_DEPTH} deep. Use fewer levels.")
        check_size(len(self._tags) + 1, MAX_TAGS, "elements")
        if attributes:
            self._attribute_length += sum(map(len, attributes.values()))
        self._tags.append(Tag(name, self._length, self._length, self._open[-1], attributes))
        self._open.append(len(self._tags) - 1)

    def write(self, characters: str) -> None:
        self._pieces.append(characters)
        self._length += len(characters)

    def close(self) -> None:
        index = self._open.pop()
        name, start, _, parent, attributes = self._tags[index]
        self._tags[index] = Tag(name, start, self._length, parent, attributes)
        if self._elements[name].separator:
            self.write(SEPARATOR)

    def finish(self) -> Text:
        check_size(self._length + self._attribute_length, MAX_CHARACTERS, "characters")
        return Text("".join(self._pieces), tuple(self._tags))


class Step(Enum):
    OPEN = auto()
    CLOSE = auto()


def walk(text: Text, mapping: TagMapping = STANDARD) -> Iterator[tuple[Step, Tag, str]]:
    """Each opening and closing of a tag in document order, with the characters just before it.

    Separators are left out.
    """
    string, tags, elements = text.string, text.tags, mapping.elements
    position = 0
    path: list[int] = []
    for index in range(len(tags) + 1):
        following = tags[index] if index < len(tags) else None
        while path and (following is None or path[-1] != following.parent):
            tag = tags[path.pop()]
            yield Step.CLOSE, tag, string[position : tag.end]
            position = tag.end + elements[tag.name].separator
        if following is not None:
            yield Step.OPEN, following, string[position : following.start]
            position = following.start
            path.append(index)
