"""Which XML elements a text may hold, and what each becomes in RDF, HTML and TEI."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

_KB = "http://www.knora.org/ontology/knora-base#"
_STANDOFF = "http://www.knora.org/ontology/standoff#"


class Role(Enum):
    """What the converters need to know of an element's meaning."""

    ROOT = auto()
    INLINE = auto()
    BLOCK = auto()
    PREFORMATTED = auto()
    RULE = auto()
    LINE_BREAK = auto()
    FOOTNOTE = auto()
    WEB_LINK = auto()
    RECORD_LINK = auto()
    INTERNAL_LINK = auto()


BLOCKS = frozenset({Role.BLOCK, Role.PREFORMATTED, Role.RULE})
LINKS = frozenset({Role.WEB_LINK, Role.RECORD_LINK, Role.INTERNAL_LINK})


@dataclass(frozen=True)
class Attribute:
    name: str
    rdf_property: str
    required: bool = True


@dataclass(frozen=True)
class Element:
    """One row of a mapping. Any element may also have an `id`."""

    xml: str
    rdf_class: str
    role: Role
    tei: str
    """The TEI start tag without its angle brackets, or nothing where TEI keeps only the content."""
    separator: bool = False
    """A line feed follows the element in the text's string."""
    attribute: Attribute | None = None
    xml_class: str = ""

    @property
    def name(self) -> str:
        """What a stored tag calls the element: `p`, `a`, `a.salsah-link`."""
        return f"{self.xml}.{self.xml_class}" if self.xml_class else self.xml


class TagMapping:
    """A table of elements, of which the first is the root."""

    def __init__(self, iri: str, elements: Iterable[Element]) -> None:
        self.iri = iri
        self.elements = {element.name: element for element in elements}
        self.root = next(iter(self.elements.values()))
        self.separated = frozenset(name for name, element in self.elements.items() if element.separator)
        self.bare = frozenset(
            e.name for e in self.elements.values() if not e.attribute and e is not self.root
        )
        """The inner elements that need no attribute."""

    def __getitem__(self, name: str) -> Element:
        return self.elements[name]

    def names(self, *roles: Role) -> frozenset[str]:
        return frozenset(name for name, element in self.elements.items() if element.role in roles)


def _row(
    xml: str, name: str, role: Role, tei: str, *, separator: bool = True, attribute: Attribute | None = None
) -> Element:
    return Element(xml, f"{_STANDOFF}Standoff{name}Tag", role, tei, separator, attribute)


def _link(xml_class: str, name: str, role: Role, rdf_property: str) -> Element:
    href = Attribute("href", _KB + rdf_property)
    return Element("a", f"{_KB}Standoff{name}Tag", role, "ref", attribute=href, xml_class=xml_class)


_DOCUMENT_TYPE = Attribute("documentType", _STANDOFF + "standoffRootTagHasDocumentType", required=False)
_CONTENT = Attribute("content", _STANDOFF + "standoffFootnoteTagHasContent")

STANDARD = TagMapping(
    "http://rdfh.ch/standoff/mappings/StandardMapping",
    [
        _row("text", "Root", Role.ROOT, "body", separator=False, attribute=_DOCUMENT_TYPE),
        _row("em", "Italic", Role.INLINE, 'hi rend="italic"', separator=False),
        _row("strong", "Bold", Role.INLINE, 'hi rend="bold"', separator=False),
        _row("u", "Underline", Role.INLINE, 'hi rend="underline"', separator=False),
        _row("strike", "Strikethrough", Role.INLINE, "del", separator=False),
        _row("sub", "Subscript", Role.INLINE, 'hi rend="sub"', separator=False),
        _row("sup", "Superscript", Role.INLINE, 'hi rend="sup"', separator=False),
        _row("cite", "Cite", Role.INLINE, "bibl"),
        _row("code", "Code", Role.INLINE, "code"),
        _link("", "Uri", Role.WEB_LINK, "valueHasUri"),
        _link("salsah-link", "Link", Role.RECORD_LINK, "standoffTagHasLink"),
        _link("internal-link", "InternalReference", Role.INTERNAL_LINK, "standoffTagHasInternalReference"),
        _row("p", "Paragraph", Role.BLOCK, "p"),
        *(_row(f"h{n}", f"Header{n}", Role.BLOCK, f'head rend="h{n}"') for n in range(1, 7)),
        _row("ol", "OrderedList", Role.BLOCK, 'list rend="numbered"'),
        _row("ul", "UnorderedList", Role.BLOCK, 'list rend="bulleted"'),
        _row("li", "ListElement", Role.BLOCK, "item"),
        _row("table", "Table", Role.BLOCK, "table"),
        _row("thead", "TableHeader", Role.BLOCK, ""),
        _row("tbody", "TableBody", Role.BLOCK, ""),
        _row("tr", "TableRow", Role.BLOCK, "row"),
        _row("th", "TableHeaderCell", Role.BLOCK, 'cell role="label"'),
        _row("td", "TableCell", Role.BLOCK, "cell"),
        _row("blockquote", "Blockquote", Role.BLOCK, "quote"),
        _row("pre", "Pre", Role.PREFORMATTED, 'ab rend="pre" xml:space="preserve"'),
        _row("br", "Br", Role.LINE_BREAK, "lb"),
        _row("hr", "Line", Role.RULE, 'milestone unit="section" rend="rule"'),
        _row("footnote", "Footnote", Role.FOOTNOTE, 'note place="foot"', attribute=_CONTENT),
    ],
)
