"""A Knora text value's standoff tags, back as XML."""

from dataclasses import dataclass, field

from ontology.iris import KB
from standoff import STANDARD, Element, Role
from standoff.xml_writer import escape, spell_attributes
from sweet.exchange.importing.rdf.store import Node, Store

_ELEMENTS = {element.rdf_class: element for element in STANDARD.elements.values()}
_SEPARATOR = "\x1e"


@dataclass
class Markup:
    xml: str = ""
    formatted: bool = False
    """Whether it has any tag but the root."""
    dropped: set[str] = field(default_factory=set)
    """The names of the tags that the standard mapping has no element for. Their text stays."""


def markup_of(store: Store, value: Node) -> Markup:
    """Raises `ValueError` where the offsets are no numbers, or cut a character in two."""
    tags = {term.value: store.node(term.value) for term in value.get(KB + "valueHasStandoff", ())}
    string = value.kb("valueHasString")
    # Sweet writes a line feed where Knora has U+001E.
    separator = (_SEPARATOR if _SEPARATOR in string else "\n").encode("utf-16-le")
    writer = _Writer(string.encode("utf-16-le"), separator, tags)
    for name in sorted(tags, key=lambda name: int(tags[name].kb("standoffTagHasStartIndex"))):
        writer.add(name)
    return writer.finish()


class _Writer:
    """Offsets count UTF-16 units, so the text is kept in those."""

    def __init__(self, units: bytes, separator: bytes, tags: dict[str, Node]) -> None:
        self._units, self._separator, self._tags = units, separator, tags
        self._referred = {tag.kb("standoffTagHasInternalReference") for tag in tags.values()}
        self._markup = Markup()
        self._pieces: list[str] = []
        self._root_attributes = ""
        self._open: list[tuple[str, Element | None, int]] = []
        self._position = 0

    def add(self, name: str) -> None:
        tag = self._tags[name]
        start, end = (2 * int(tag.kb(f"standoffTagHas{side}")) for side in ("Start", "End"))
        parent = tag.kb("standoffTagHasStartParent")
        while self._open and self._open[-1][0] != parent:
            self._close()
        element = next((_ELEMENTS[each] for each in tag.types if each in _ELEMENTS), None)
        overlaps = bool(tag.kb("standoffTagHasEndIndex")) or start < self._position
        if element is STANDARD.root:
            self._root_attributes, element = self._attributes(name, element), None
        elif element is None or overlaps:
            self._markup.dropped.update(
                each.rpartition("#")[2] for each in tag.types if each != KB + "StandoffTag"
            )
            element = None
        if element:
            self._write(start)
            self._pieces.append(f"<{element.xml}{self._attributes(name, element)}>")
            self._markup.formatted = True
        self._open.append((name, element, end))

    def finish(self) -> Markup:
        while self._open:
            self._close()
        self._write(len(self._units))
        self._markup.xml = f"<text{self._root_attributes}>{''.join(self._pieces)}</text>"
        return self._markup

    def _close(self) -> None:
        _name, element, end = self._open.pop()
        if element:
            self._write(end)
            self._pieces.append(f"</{element.xml}>")
            if element.separator and self._units.startswith(self._separator, self._position):
                self._position += 2

    def _write(self, until: int) -> None:
        """A separator that is left stood after a tag that is dropped, and still keeps words apart."""
        if until > self._position:
            text = self._units[self._position : until].decode("utf-16-le")
            self._pieces.append(escape(text.replace(_SEPARATOR, "\n")))
            self._position = until

    def _attributes(self, name: str, element: Element) -> str:
        attributes = {"class": element.xml_class, "id": self._id(name)}
        if element.attribute:
            given = self._tags[name].text(element.attribute.rdf_property)
            attributes[element.attribute.name] = (
                f"#{self._id(given)}" if element.role is Role.INTERNAL_LINK else given
            )
        return spell_attributes({key: text for key, text in attributes.items() if text or key == "content"})

    def _id(self, name: str) -> str:
        """A tag that another refers to needs one."""
        tag = self._tags.get(name, Node())
        made_up = f"tag-{tag.kb('standoffTagHasStartIndex')}" if name in self._referred else ""
        return tag.kb("standoffTagHasOriginalXMLID") or made_up
