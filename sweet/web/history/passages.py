"""A text as the words that a reader sees, with the formatting of each stretch of them."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from standoff import STANDARD, Role, Tag, Text
from standoff.mapping import BLOCKS, LINKS
from standoff.text import Step, walk
from standoff.xml_reader import read_footnote

# No stored text holds these characters, so they can stand for what is not a word.
NOTE_START, NOTE_END, RULE = "\x01", "\x02", "\x03"

# A list or a table is told by its items and cells, and a paragraph is what text is anyway.
_UNMARKED = frozenset({"text", "p", "li", "table", "thead", "tbody", "tr", "br", "hr", "footnote"})


class Mark(NamedTuple):
    """An element that words stand in. `target` is where a link leads."""

    name: str
    target: str = ""


Marks = frozenset[Mark]
_CELLS = frozenset({Mark("th"), Mark("td")})


@dataclass(frozen=True)
class Passage:
    """`marks[n]` holds from `starts[n]` up to the next start."""

    string: str
    starts: tuple[int, ...] = (0,)
    marks: tuple[Marks, ...] = (frozenset(),)

    def marks_at(self, offset: int) -> Marks:
        return self.marks[bisect_right(self.starts, offset) - 1]

    def edges(self, start: int, end: int) -> tuple[int, ...]:
        """Where the formatting changes within a stretch."""
        return self.starts[bisect_right(self.starts, start) : bisect_right(self.starts, end - 1)]


def passage_of(text: Text) -> Passage:
    """Each block ends its line, and a footnote's words stand where its number would."""
    pieces: list[str] = []
    starts, marks = [0], [Marks()]
    length = 0
    for words, held in _stretches(text):
        if not pieces or pieces[-1].endswith("\n"):
            words = words if Mark("pre") in held else words.lstrip()
        if not words:
            continue
        if held != marks[-1] and words != "\n":
            starts.append(length)
            marks.append(held)
        pieces.append(words)
        length += len(words)
    return Passage("".join(pieces).rstrip("\n"), tuple(starts), tuple(marks))


def _stretches(text: Text) -> Iterator[tuple[str, Marks]]:
    path = [Marks()]
    for step, tag, before in walk(text):
        held, role = path[-1], STANDARD[tag.name].role
        yield before if Mark("pre") in held else before.replace("\n", " "), held
        if role in BLOCKS:
            yield _block_edge(step, tag, held), held - {Mark("pre")}
        elif role is Role.LINE_BREAK and step is Step.OPEN:
            yield "\n", held
        if step is Step.CLOSE:
            path.pop()
            continue
        path.append(held if tag.name in _UNMARKED else held | {_mark(tag, role)})
        if role is Role.RULE:
            yield RULE, held
        elif role is Role.FOOTNOTE:
            note = passage_of(read_footnote(tag.attributes["content"]))
            yield NOTE_START, Marks()
            for start, end, marks in zip(note.starts, (*note.starts[1:], None), note.marks, strict=True):
                yield note.string[start:end].replace("\n", " "), marks
            yield NOTE_END, Marks()


def _block_edge(step: Step, tag: Tag, held: Marks) -> str:
    """A table's row is one line."""
    if Mark(tag.name) in _CELLS:
        return " | " if step is Step.CLOSE else ""
    if held & _CELLS:
        return " " if step is Step.CLOSE else ""
    return "\n"


def _mark(tag: Tag, role: Role) -> Mark:
    return Mark(tag.name, tag.attributes["href"] if role in LINKS else "")
