"""Parses any HTML into a small tree, without its scripts and styles."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from standoff.limits import MAX_TAGS, LimitError, check_size

MAX_HTML_DEPTH = 250
MAX_HTML_TAGS = 5 * MAX_TAGS
"""Pasted HTML wraps its words in many elements that mean nothing and are dropped."""

BLOCK_NAMES = frozenset(
    {
        *("address", "article", "aside", "blockquote", "caption", "center", "dd", "details", "dialog", "div"),
        *(
            "dl",
            "dt",
            "fieldset",
            "figcaption",
            "figure",
            "footer",
            "form",
            "h1",
            "h2",
            "h3",
            "h4",
            "h5",
            "h6",
        ),
        *("header", "hgroup", "hr", "legend", "li", "main", "menu", "nav", "ol", "option", "p", "pre"),
        *("section", "summary", "table", "tbody", "td", "tfoot", "th", "thead", "tr", "ul"),
    }
)
_WORDLESS = frozenset({"script", "style", "title", "template", "iframe", "noembed", "noframes", "xml"})
_MAX_SPAN = 100


@dataclass(eq=False)
class Node:
    name: str
    attributes: Mapping[str, str] = field(default_factory=dict)
    children: list["Node | str"] = field(default_factory=list)
    holds_blocks: bool = False

    def elements(self, *names: str) -> Iterator["Node"]:
        return (child for child in self.children if isinstance(child, Node) and child.name in names)


def parse_html(html: str, *, fill_spans: bool = False) -> Node:
    """lxml's own tree would silently lose what follows `</html>` or lies very deep, so this builds one.

    `fill_spans` can make much of little, so it is for a whole text and not for each of its footnotes.
    """
    target = _TreeBuilder(fill_spans)
    if html.strip():
        options: dict[str, Any] = {
            "encoding": "utf-8",
            "no_network": True,
            "huge_tree": True,
            "target": target,
        }
        etree.fromstring(html.encode(), etree.HTMLParser(**options))
    return target.path[0]


class _TreeBuilder:
    def __init__(self, fill_spans: bool) -> None:
        self.fill_spans = fill_spans
        self.path = [Node("")]
        self.characters: list[str] = []
        self.count = 0

    def start(self, name: str, attributes: Mapping[str, str]) -> None:
        if len(self.path) > MAX_HTML_DEPTH:
            raise LimitError(f"The HTML is nested more than {MAX_HTML_DEPTH} deep. Use fewer levels.")
        self.flush()
        self.path.append(self.new_node(name, attributes))

    def new_node(self, name: str, attributes: Mapping[str, str]) -> Node:
        self.count += 1
        check_size(self.count, MAX_HTML_TAGS, "HTML elements")
        return Node(name, attributes)

    def data(self, characters: str) -> None:
        self.characters.append(characters)

    def end(self, name: str) -> None:
        self.flush()
        if len(self.path) == 1:
            return
        node = self.path.pop()
        parent = self.path[-1]
        if node.name in _WORDLESS:
            return
        if node.name == "table":
            captions = list(node.elements("caption"))
            parent.children += captions
            node.children = [c for c in node.children if isinstance(c, str) or c.name != "caption"]
            if self.fill_spans:
                self.split_merged_cells(node)
        parent.children.append(node)
        parent.holds_blocks |= node.holds_blocks or node.name in BLOCK_NAMES

    def close(self) -> None:
        self.flush()
        while len(self.path) > 1:
            self.end("")

    def flush(self) -> None:
        if self.characters:
            self.path[-1].children.append("".join(self.characters))
            self.characters.clear()

    def split_merged_cells(self, table: Node) -> None:
        """The mapping has no merged cells. Empty ones fill their room, so that the columns stay in line."""
        for section in (table, *table.elements("thead", "tbody", "tfoot")):
            covered: set[tuple[int, int]] = set()
            for number, row in enumerate(section.elements("tr")):
                row.children = list(self.unmerged(row, number, covered))

    def unmerged(self, row: Node, number: int, covered: set[tuple[int, int]]) -> Iterator[Node | str]:
        column, name = 0, "td"
        for child in [*row.children, ""]:
            while (number, column) in covered:
                yield self.new_node(name, {})
                column += 1
            if child:
                yield child
            if isinstance(child, Node) and child.name in ("td", "th"):
                rows, columns = _span(child, "rowspan"), _span(child, "colspan")
                self.count += rows * columns - 1
                check_size(self.count, MAX_HTML_TAGS, "HTML elements")
                covered.update((number + r, column + c) for r in range(rows) for c in range(columns))
                column, name = column + 1, child.name


def _span(cell: Node, attribute: str) -> int:
    given = cell.attributes.get(attribute, "").strip()[:6]
    return min(max(int(given), 1), _MAX_SPAN) if given.isdecimal() else 1
