"""Between a text and its bare words."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from standoff.characters import clean_text
from standoff.limits import MAX_CHARACTERS, check_size
from standoff.mapping import BLOCKS, STANDARD, Role, TagMapping
from standoff.text import Builder, Text
from standoff.xml_reader import read_footnote

# No text holds these characters, so they can stand for its layout while whitespace is tidied.
_BLOCK_EDGE, _LINE_BREAK, _PRE_START, _PRE_END = "\x01", "\x02", "\x03", "\x04"
_MARKS = _BLOCK_EDGE + _LINE_BREAK + _PRE_START + _PRE_END
_LAYOUT = re.compile(f"[ \t\r\n{_MARKS}]{{2,}}|[\r\n{_MARKS}]")
_INVISIBLE = re.compile(r"[\s\u200b\u2060\ufeff]*")


def from_plain(string: str, mapping: TagMapping = STANDARD) -> Text:
    """A text without formatting, in which each line feed becomes a line break."""
    check_size(len(string), MAX_CHARACTERS, "characters")
    (line_break,) = mapping.names(Role.LINE_BREAK)
    builder = Builder(mapping)
    builder.open(mapping.root.name, {})
    for number, line in enumerate(clean_text(string).split("\n")):
        if number:
            builder.open(line_break, {})
            builder.close()
        builder.write(line)
    builder.close()
    return builder.finish()


def plain_text(text: Text, mapping: TagMapping = STANDARD) -> str:
    """The words as a reader sees them: a line for each block, without the XML's indentation or footnotes."""
    return _plain(text.string, text.tags, mapping)


def stored_plain_text(data: Mapping[str, Any], mapping: TagMapping = STANDARD) -> str:
    """`plain_text` straight from the stored form."""
    return _plain(data["string"], data["tags"], mapping)


def footnotes(text: Text, mapping: TagMapping = STANDARD) -> Iterator[Text]:
    """The content of each footnote, in order."""
    names = mapping.names(Role.FOOTNOTE)
    return (read_footnote(tag.attributes["content"], mapping) for tag in text.tags if tag.name in names)


def search_text(text: Text, mapping: TagMapping = STANDARD) -> str:
    """All words, those of the footnotes last."""
    return "\n".join(plain_text(part, mapping) for part in (text, *footnotes(text, mapping)))


def is_empty(text: Text, mapping: TagMapping = STANDARD) -> bool:
    """Whether there is nothing to see or follow: no word, footnote, rule, table or link to a record."""
    content = mapping.names(Role.RULE, Role.RECORD_LINK) | {"table"}
    return all(
        _INVISIBLE.fullmatch(part.string) and not any(tag.name in content for tag in part.tags)
        for part in (text, *footnotes(text, mapping))
    )


def _plain(string: str, tags: Sequence[Sequence[Any]], mapping: TagMapping) -> str:
    pieces: list[str] = []
    position = preformatted = 0
    for offset, replaces, mark in sorted(_layout_marks(tags, mapping)):
        piece = string[position:offset]
        pieces += (piece.replace("\n", _LINE_BREAK).replace(" ", "\0") if preformatted else piece, mark)
        position = offset + replaces
        preformatted += (mark == _PRE_START) - (mark == _PRE_END)
    pieces.append(string[position:])
    return _LAYOUT.sub(_tidy, "".join(pieces)).strip(" \t\n").replace("\0", " ")


def _layout_marks(tags: Sequence[Sequence[Any]], mapping: TagMapping) -> Iterator[tuple[int, bool, str]]:
    """Each mark with its offset, and whether it takes the place of a separator."""
    for tag in tags:
        element = mapping[tag[0]]
        if element.role in BLOCKS:
            preformatted = element.role is Role.PREFORMATTED
            yield tag[1], False, _PRE_START if preformatted else _BLOCK_EDGE
            yield tag[2], element.separator, _PRE_END if preformatted else _BLOCK_EDGE
        elif element.role is Role.LINE_BREAK:
            yield tag[2], element.separator, _LINE_BREAK
        elif element.separator:
            yield tag[2], True, ""


def _tidy(match: re.Match[str]) -> str:
    run = match[0]
    if any(mark in run for mark in _MARKS):
        return "\n" * max(run.count(_LINE_BREAK), 1)
    return " " if "\n" in run or "\r" in run else run
