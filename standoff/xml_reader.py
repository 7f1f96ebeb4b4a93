"""Reads XML that keeps to a mapping, and refuses any other with the element and its position."""

import re
from itertools import islice
from typing import Any

from lxml import etree

from standoff.addresses import web_address
from standoff.characters import clean_text
from standoff.limits import MAX_DEPTH, MAX_SOURCE, StandoffError, check_size
from standoff.mapping import STANDARD, Element, Role, TagMapping
from standoff.text import Builder, Text

_START_TAGS = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?]]>|<\?xml\s|(<)(?!/)", re.DOTALL)
_STRAY_MARKS = re.compile(r"&(?!#?\w+;)|<(?![A-Za-z/!?])")
_INSTEAD = {"b": "strong", "i": "em", "s": "strike", "del": "strike", "div": "p"}


def from_xml(xml: str, mapping: TagMapping = STANDARD, *, clean: bool = False) -> Text:
    """Convert XML exactly. With `clean`, characters are first mended as `clean_text` does."""
    check_size(len(xml), MAX_SOURCE, "characters of markup")
    reader = _Reader(clean_markup(xml) if clean else xml, mapping, clean=clean)
    text = reader.read()
    reader.check_internal_links()
    return text


def read_footnote(content: str, mapping: TagMapping = STANDARD) -> Text:
    """A footnote's content as a text of its own."""
    return _footnote_reader(content, mapping).read()


def clean_markup(markup: str) -> str:
    """`clean_text` for markup, where a combining stroke must not turn the `>` before it into `≯`."""
    return ">".join(map(clean_text, markup.split(">"))) if "\u0338" in markup else clean_text(markup)


def _footnote_reader(content: str, mapping: TagMapping) -> "_Reader":
    # Knora never parses a footnote, so files hold some in which `&` and `<` stand for themselves.
    content = _STRAY_MARKS.sub(lambda mark: "&amp;" if mark[0] == "&" else "&lt;", content)
    root = mapping.root.xml
    return _Reader(f"<{root}>{content}</{root}>", mapping, in_footnote=True)


class _Reader:
    def __init__(
        self, source: str, mapping: TagMapping, *, clean: bool = False, in_footnote: bool = False
    ) -> None:
        self.source = source
        self.mapping = mapping
        self.clean = clean
        self.in_footnote = in_footnote
        self.index = -1
        """Of the element being read, in document order."""
        self.ids: set[str] = set()
        self.internal_links: list[tuple[int, str]] = []

    def read(self) -> Text:
        root, builder = self.parse(), Builder(self.mapping)
        bare, clean = self.mapping.bare, self.clean
        try:
            for event, node in etree.iterwalk(root, events=("start", "end", "pi")):
                if event == "end":
                    builder.close()
                    characters = node.tail
                else:
                    self.index += 1
                    name = node.tag
                    if name in bare and not node.keys() and self.index:
                        builder.open(name, {})
                    else:
                        builder.open(*self.start(node))
                    characters = node.text
                if characters:
                    builder.write(clean_text(characters) if clean else characters)
        except StandoffError as error:
            raise type(error)(self.place(self.index) + str(error)) from None
        return builder.finish()

    def parse(self) -> Any:
        parser = etree.XMLParser(
            encoding="utf-8", resolve_entities=False, load_dtd=False, no_network=True, remove_comments=True
        )
        try:
            root: Any = etree.fromstring(self.source.encode(errors="surrogatepass"), parser)
        except etree.XMLSyntaxError as error:
            raise self.syntax_error(error) from None
        if root.getroottree().docinfo.doctype:
            raise StandoffError(f"A DOCTYPE is not allowed. Begin with <{self.mapping.root.xml}>.")
        return root

    def syntax_error(self, error: Any) -> StandoffError:
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip().rstrip(".")
        place = "" if self.in_footnote else "Line {}, column {}: ".format(*error.position)
        if cause.startswith("Excessive depth"):
            return StandoffError(f"{place}Elements are nested more than {MAX_DEPTH} deep. Use fewer levels.")
        advice = (
            " Write the character itself, or &amp; for an ampersand." if "entity" in cause.lower() else ""
        )
        return StandoffError(f"{place}The XML is not well-formed: {cause}.{advice}")

    def place(self, index: int) -> str:
        """Where an element begins. The parser knows only the line on which its start tag ends."""
        if self.in_footnote:
            return ""
        starts = (match.start() for match in _START_TAGS.finditer(self.source) if match[1])
        offset = next(islice(starts, index, None))
        line = self.source.count("\n", 0, offset) + 1
        column = offset - self.source.rfind("\n", 0, offset)
        return f"Line {line}, column {column}: "

    def start(self, node: Any) -> tuple[str, dict[str, str]]:
        if not isinstance(node.tag, str):
            raise StandoffError("A processing instruction is not allowed. Remove it.")
        element = self.element(node)
        attributes = self.attributes(node, element)
        if element.role is Role.FOOTNOTE:
            self.check_footnote(node, attributes["content"])
        return element.name, attributes

    def element(self, node: Any) -> Element:
        name, xml_class, root = node.tag, node.get("class"), self.mapping.root.xml
        if name.startswith("{"):
            raise StandoffError(f"<{name.partition('}')[2]}> is in a namespace. Remove the xmlns attribute.")
        if self.index == 0 and name != root:
            raise StandoffError(f"The outermost element is <{name}>. Put <{root}>…</{root}> around the text.")
        if self.index > 0 and name == root:
            raise StandoffError(f"<{root}> is allowed only as the outermost element.")
        element = self.mapping.elements.get(name if xml_class is None else f"{name}.{xml_class}")
        if element is None or element.xml != name:
            raise StandoffError(self.not_mapped(name, xml_class))
        return element

    def not_mapped(self, name: str, xml_class: str | None) -> str:
        elements = self.mapping.elements.values()
        if any(element.xml == name for element in elements):
            classes = [f'"{e.xml_class}"' for e in elements if e.xml == name and e.xml_class]
            advice = f"Use {', '.join(classes)} or no class." if classes else "Remove it."
            return f'<{name}> cannot have class="{xml_class}". {advice}'
        if _INSTEAD.get(name) in self.mapping.elements:
            return f"<{name}> is not in the mapping. Use <{_INSTEAD[name]}>."
        names = dict.fromkeys(element.xml for element in elements if element is not self.mapping.root)
        return f"<{name}> is not in the mapping, which has: {', '.join(names)}."

    def attributes(self, node: Any, element: Element) -> dict[str, str]:
        own = element.attribute
        attributes: dict[str, str] = {}
        for name in node.attrib:
            if name == "id" or (own and name == own.name):
                value = node.get(name)
                tidy = clean_markup if element.role is Role.FOOTNOTE and name != "id" else clean_text
                attributes[name] = tidy(value) if self.clean else value
            elif name != "class":
                raise StandoffError(f'<{element.xml}> cannot have the attribute "{name}". Remove it.')
        if own and own.required and own.name not in attributes:
            raise StandoffError(f'<{element.xml}> needs the attribute "{own.name}".')
        if "id" in attributes:
            if attributes["id"] in self.ids:
                raise StandoffError(f'<{element.xml}> repeats the id "{attributes["id"]}". Use another.')
            self.ids.add(attributes["id"])
        if "href" in attributes:
            attributes["href"] = self.href(element, attributes["href"])
        return dict(sorted(attributes.items()))

    def href(self, element: Element, href: str) -> str:
        if element.role is Role.WEB_LINK:
            if address := web_address(href):
                return address
            raise StandoffError(
                f'<{element.xml}> links to "{href[:80]}". Use an http://, https:// or mailto: address, or the'
                ' class "salsah-link" for a record or "internal-link" for a place in the text.'
            )
        if element.role is Role.INTERNAL_LINK:
            if not href.startswith("#"):
                raise StandoffError(f'<{element.xml}> links to "{href[:80]}". Write "#" and then an id.')
            self.internal_links.append((self.index, href[1:]))
        elif not href.strip():
            raise StandoffError(f"<{element.xml}> has an empty href. Name the record that it links to.")
        return href

    def check_footnote(self, node: Any, content: str) -> None:
        if self.in_footnote:
            raise StandoffError("A footnote cannot hold another footnote.")
        if node.text or len(node):
            raise StandoffError(f'<{node.tag}> must be empty. Put its words into the attribute "content".')
        note = _footnote_reader(content, self.mapping)
        try:
            note.read()
        except StandoffError as error:
            raise type(error)(f"In the content of <{node.tag}>: {error}") from None
        self.internal_links += [(self.index, to) for _, to in note.internal_links if to not in note.ids]

    def check_internal_links(self) -> None:
        for index, target in self.internal_links:
            if target not in self.ids:
                raise StandoffError(
                    f'{self.place(index)}<a> links to "#{target[:80]}", but no element has that id.'
                )
