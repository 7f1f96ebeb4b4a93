"""Makes RDF/XML safe to parse: decoded, with its own entities expanded and no others."""

import json
import re
from dataclasses import dataclass
from io import RawIOBase
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _
from lxml import etree
from pyoxigraph import RdfFormat, parse

from ontology.formats.given import GivenFile
from ontology.formats.project_json.limits import UnreadableError
from ontology.iris import OWL, RDF

_EXTERNAL_ENTITY = re.compile(r"<!ENTITY\s+(%\s+)?\S{1,200}\s+(SYSTEM|PUBLIC)\s")
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


@dataclass(frozen=True)
class Document:
    root: etree._Element
    content: bytes
    """UTF-8, without DTD, comments and entities."""

    @property
    def prefixes(self) -> dict[str, str]:
        return {prefix or "": namespace for prefix, namespace in self.root.nsmap.items()}

    def place_of_fault(self, base: str, *, lenient: bool = False) -> str:
        """The RDF parser names no line, so it is fed tag by tag until it fails again."""
        feed = _TagByTag(self.content)
        try:
            for _quad in parse(feed, RdfFormat.RDF_XML, base_iri=base, lenient=lenient):  # type: ignore[arg-type]
                pass
        except SyntaxError:
            read = self.content[: feed.position]
            opened = read.count(b"<") - read.count(b"</")
            for element in islice(self.root.iter(), max(opened - 1, 0), None):
                return _("line {line}").format(line=element.sourceline)
        return ""


class _TagByTag(RawIOBase):
    def __init__(self, content: bytes) -> None:
        self._content = content
        self.position = 0

    def readinto(self, buffer: Any) -> int:
        start = self.position
        end = self._content.find(b">", start, start + len(buffer)) + 1 or start + len(buffer)
        piece = self._content[start:end]
        buffer[: len(piece)] = piece
        self.position += len(piece)
        return len(piece)


def other_owl_syntax() -> str:
    return _(
        "This is OWL/XML, or the functional or Manchester syntax of OWL. "
        "Save it as RDF/XML or Turtle, for instance with Protégé."
    )


def read(file: GivenFile) -> Document | None:
    """None for XML that is not RDF, such as Protégé's catalogue. Raises `UnreadableError`."""
    root = _root(file.content)
    if root.tag == f"{{{OWL}}}Ontology" and f"{{{RDF}}}about" not in root.attrib:
        raise UnreadableError(other_owl_syntax())
    if root.tag != f"{{{RDF}}}RDF" and not any(str(name).startswith(f"{{{RDF}}}") for name in root.attrib):
        if file.suffix == ".xml":
            return None
        message = _('This is XML or HTML, but not RDF: it starts with "{tag}" instead of "rdf:RDF".')
        raise UnreadableError(message.format(tag=root.tag.rpartition("}")[2][:80]))
    # XML allows an empty language, which the RDF parser refuses.
    for element in root.iterfind(f".//*[@{_LANG}='']"):
        element.set(_LANG, "und")
    return Document(root, etree.tostring(root, encoding="utf-8"))


def _root(content: bytes) -> etree._Element:
    encoding = json.detect_encoding(content)
    text = content.decode(encoding, "replace")
    if external := _EXTERNAL_ENTITY.search(text):
        message = _(
            "This entity stands for another file, and Sweet fetches nothing. Put its text in its place."
        )
        raise UnreadableError(
            message, _("line {line}").format(line=text.count("\n", 0, external.start()) + 1)
        )
    # An editor that saves in another encoding leaves the declaration as it was.
    if encoding != "utf-8" or re.match(r"\s*<\?xml[^>]*(?i:utf-?(16|32))", text):
        content = _DECLARATION.sub("", text.lstrip("\ufeff")).encode()
    parser = etree.XMLParser(
        resolve_entities="internal",  # type: ignore[arg-type]
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        return etree.fromstring(content.strip(b" \t\r\n\x1a\x00"), parser)
    except etree.XMLSyntaxError as error:
        raise UnreadableError(_fault(error), _("line {line}").format(line=error.lineno)) from error


def _fault(error: etree.XMLSyntaxError) -> str:
    cause = re.sub(r"\s*, line \d+, column \d+$", "", error.msg or "").strip()
    if re.search("(?i)amplification|entity (reference )?loop|entity nesting", cause):
        return _("The entities of this file expand to far more than its own size.")
    if "Excessive depth" in cause:
        return _("The XML is nested more than 256 levels deep.")
    return _("This is not valid XML: {cause}.").format(cause=cause[:300].rstrip("."))
