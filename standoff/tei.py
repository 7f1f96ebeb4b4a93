"""Writes a text as a TEI document."""

import re

from standoff.addresses import as_uri
from standoff.mapping import BLOCKS, LINKS, STANDARD, Role, TagMapping
from standoff.text import Step, Tag, Text, walk
from standoff.xml_reader import read_footnote
from standoff.xml_writer import escape, spell_attributes

_DOCUMENT = """<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>\
<titleStmt><title>{title}</title></titleStmt><publicationStmt><p/></publicationStmt>\
<sourceDesc><p/></sourceDesc></fileDesc></teiHeader><text>{body}</text></TEI>
"""
_HEADING = re.compile(r"h([1-6])")
_NOT_IN_AN_ID = re.compile(r"^[^A-Za-z_]|[^A-Za-z0-9_-]")


def to_tei(text: Text, title: str = "", mapping: TagMapping = STANDARD) -> str:
    """Links to records keep their targets, so `retarget` them to IRIs first."""
    return _DOCUMENT.format(title=escape(title), body=_Writer(text, mapping).body())


def _xml_id(given: str) -> str:
    """An xml:id must be a name. Other characters are spelt out, so that different ids stay different."""
    return _NOT_IN_AN_ID.sub(lambda match: f"_.{ord(match[0]):x}.", given) or "_."


class _Writer:
    def __init__(self, text: Text, mapping: TagMapping) -> None:
        self.text = text
        self.mapping = mapping
        self.pieces: list[str] = []
        self.end_tags: list[str] = []
        self.path: list[str] = []
        self.divisions: list[int] = []
        """The heading level of each open `div`."""
        self.in_bare_text = False
        self.notes = 0
        self.ids: set[str] = set()
        self.text_ids = {tag.attributes.get("id") for tag in text.tags}

    def body(self) -> str:
        for step, tag, before in walk(self.text, self.mapping):
            if len(self.path) == 1:
                self.structure(step, tag, before)
            else:
                self.pieces.append(escape(before))
            self.write(step, tag)
        return "".join(self.pieces)

    def structure(self, step: Step, tag: Tag, before: str) -> None:
        """In TEI, a body holds no bare text, and a heading stands only at the start of a division."""
        if before.strip(" \t\r\n"):
            self.set_bare_text(True)
        self.pieces.append(escape(before))
        self.set_bare_text(step is Step.OPEN and self.mapping[tag.name].role not in BLOCKS)
        heading = _HEADING.fullmatch(tag.name)
        if heading or step is Step.CLOSE:
            level = int(heading[1]) if heading else 0
            while self.divisions and self.divisions[-1] >= level:
                self.divisions.pop()
                self.pieces.append("</div>")
            if heading:
                self.divisions.append(level)
                self.pieces.append("<div>")

    def set_bare_text(self, bare: bool) -> None:
        if bare != self.in_bare_text:
            self.pieces.append("<ab>" if bare else "</ab>")
            self.in_bare_text = bare

    def write(self, step: Step, tag: Tag) -> None:
        if step is Step.CLOSE:
            self.path.pop()
            self.pieces.append(self.end_tags.pop())
            return
        start, attributes = self.start_tag(tag), self.attributes(tag)
        if start:
            self.pieces.append(f"<{start}{spell_attributes(attributes)}>")
        elif attributes:
            self.pieces.append(f"<anchor{spell_attributes(attributes)}/>")
        self.end_tags.append(f"</{start.split()[0]}>" if start else "")
        self.path.append(tag.name)
        if self.mapping[tag.name].role is Role.FOOTNOTE:
            note = read_footnote(tag.attributes["content"], self.mapping)
            for note_step, note_tag, before in walk(note, self.mapping):
                self.pieces.append(escape(before))
                if note_tag.parent >= 0:
                    self.write(note_step, note_tag)

    def start_tag(self, tag: Tag) -> str:
        if _HEADING.fullmatch(tag.name) and len(self.path) > 1:
            return f'label rend="{tag.name}"'
        if tag.name == "tr" and self.path[-1] == "thead":
            return 'row role="label"'
        return self.mapping[tag.name].tei

    def attributes(self, tag: Tag) -> dict[str, str]:
        role = self.mapping[tag.name].role
        attributes = {}
        given = tag.attributes.get("id")
        in_note = "footnote" in self.path
        if given is not None and given not in self.ids and not (in_note and given in self.text_ids):
            self.ids.add(given)
            attributes["xml:id"] = _xml_id(given)
        if role in LINKS:
            href = tag.attributes["href"]
            attributes["target"] = "#" + _xml_id(href[1:]) if role is Role.INTERNAL_LINK else as_uri(href)
        elif role is Role.FOOTNOTE:
            self.notes += 1
            attributes["n"] = str(self.notes)
        return attributes
