"""The links from a text to records, those in footnotes too. What a target names is not known here."""

from collections.abc import Iterator, Mapping

from standoff.mapping import STANDARD, Role, TagMapping
from standoff.text import Tag, Text
from standoff.xml_reader import read_footnote
from standoff.xml_writer import to_fragment


def link_targets(text: Text, mapping: TagMapping = STANDARD) -> tuple[str, ...]:
    """Each target once, in the order of the text."""
    return tuple(dict.fromkeys(_targets(text, mapping)))


def retarget(text: Text, targets: Mapping[str, str], mapping: TagMapping = STANDARD) -> Text:
    """The same text with those targets replaced that `targets` has a key for."""
    return Text(text.string, tuple(_retargeted(tag, targets, mapping) for tag in text.tags))


def _targets(text: Text, mapping: TagMapping) -> Iterator[str]:
    for tag in text.tags:
        role = mapping[tag.name].role
        if role is Role.RECORD_LINK:
            yield tag.attributes["href"]
        elif role is Role.FOOTNOTE and "<" in tag.attributes["content"]:
            yield from _targets(read_footnote(tag.attributes["content"], mapping), mapping)


def _retargeted(tag: Tag, targets: Mapping[str, str], mapping: TagMapping) -> Tag:
    role = mapping[tag.name].role
    if role is Role.RECORD_LINK and tag.attributes["href"] in targets:
        return tag._replace(attributes={**tag.attributes, "href": targets[tag.attributes["href"]]})
    if role is Role.FOOTNOTE and "<" in tag.attributes["content"]:
        note = read_footnote(tag.attributes["content"], mapping)
        # Always respelt, so that the note is stored alike whether it named an id or an IRI.
        if link_targets(note, mapping):
            content = to_fragment(retarget(note, targets, mapping), mapping)
            return tag._replace(attributes={**tag.attributes, "content": content})
    return tag
