"""Reads HTML from anywhere: keeps all its words, and what formatting the mapping has."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from standoff.addresses import web_address
from standoff.characters import clean_text
from standoff.html_tree import BLOCK_NAMES, Node, parse_html
from standoff.limits import MAX_SOURCE, LimitError, StandoffError, check_size
from standoff.mapping import BLOCKS, LINKS, STANDARD, Role, TagMapping
from standoff.places import without_dangling_links
from standoff.text import Builder, Text
from standoff.xml_reader import clean_markup, from_xml, read_footnote
from standoff.xml_writer import to_fragment

_SYNONYMS = {
    "b": "strong",
    "i": "em",
    "var": "em",
    "dfn": "em",
    "s": "strike",
    "del": "strike",
    "ins": "u",
    "tt": "code",
    "kbd": "code",
    "samp": "code",
    "tfoot": "tbody",
    "menu": "ul",
}
_STYLES = {
    "strong": re.compile(r"(?<![\w-])font-weight\s*:\s*(bold|[6-9]00)"),
    "em": re.compile(r"(?<![\w-])font-style\s*:\s*(italic|oblique)"),
    "u": re.compile(r"text-decoration(-line)?\s*:[\w\s-]{0,40}underline"),
    "strike": re.compile(r"text-decoration(-line)?\s*:[\w\s-]{0,40}line-through"),
    "sub": re.compile(r"vertical-align\s*:\s*sub"),
    "sup": re.compile(r"vertical-align\s*:\s*super"),
}
# Google Docs wraps whatever is copied in a <b> that is not bold.
_NOT_BOLD = re.compile(r"(?<![\w-])font-weight\s*:\s*(normal|[1-4]00)")
_HOLD_NO_WORDS = frozenset({"ol", "ul", "table", "thead", "tbody", "tr"})
_HOLD_NO_PARAGRAPHS = _HOLD_NO_WORDS | {"p", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_SPACE = " \t\n"


def from_html(html: str, mapping: TagMapping = STANDARD) -> Text:
    """Refuses nothing but what is past a limit. Characters are mended as `clean_text` does."""
    check_size(len(html), MAX_SOURCE, "characters of markup")
    try:
        # The editor's HTML is also XML. Read as such it is exact, where an HTML parser would rearrange it.
        return from_xml(html, mapping, clean=True)
    except LimitError:
        raise
    except StandoffError:
        text = _Converter(mapping).convert(parse_html(clean_markup(html), fill_spans=True))
    return without_dangling_links(text, mapping)


@dataclass
class _Frame:
    node: Node
    children: Iterator[Node | str]
    opened: int
    """How many tags were opened for the node."""


class _Converter:
    def __init__(self, mapping: TagMapping, *, in_footnote: bool = False) -> None:
        self.mapping = mapping
        self.in_footnote = in_footnote
        self.builder = Builder(mapping)
        self.path: list[str] = []
        self.ids: set[str] = set()
        self.characters: list[str] = []
        self.line_has_words = False
        self.break_due = False
        """A block that the mapping lacks began or ended, so the next words need a line of their own."""

    def convert(self, tree: Node) -> Text:
        self.open(self.mapping.root.name, self.root_attributes(tree))
        frames = [_Frame(tree, iter(tree.children), 1)]
        while frames:
            frame = frames[-1]
            child = next(frame.children, None)
            if child is None:
                frames.pop()
                for _ in range(frame.opened):
                    self.close()
                self.break_due |= frame.node.name in BLOCK_NAMES
            elif isinstance(child, str):
                self.write(child, frame.node)
            else:
                self.break_due |= child.name in BLOCK_NAMES
                frames.append(_Frame(child, iter(_content(child)), self.enter(child)))
        return self.builder.finish()

    def root_attributes(self, tree: Node) -> dict[str, str]:
        root = self.mapping.root
        bodies = (body for html in tree.elements("html") for body in html.elements("body"))
        node = next((node for body in bodies for node in body.elements(root.xml)), tree)
        attributes = self.own_id(node)
        if root.attribute and root.attribute.name.lower() in node.attributes:
            attributes[root.attribute.name] = clean_text(node.attributes[root.attribute.name.lower()])
        return attributes

    def enter(self, node: Node) -> int:
        """Open the tags that stand for the node, and say how many they are."""
        depth = len(self.path)
        name, attributes = self.translate(node)
        if name:
            self.open(name, attributes | self.own_id(node))
            role = self.mapping[name].role
            if role is Role.FOOTNOTE:
                self.close()
            if role in LINKS:
                return 1
        if not node.holds_blocks and node.children and (style := node.attributes.get("style", "").lower()):
            in_link = any(self.mapping[name].role in LINKS for name in self.path)
            for name, pattern in _STYLES.items():
                wanted = name in self.mapping.elements and not (name == "u" and in_link)
                if wanted and name not in self.path and pattern.search(style):
                    self.open(name, {})
        return len(self.path) - depth

    def translate(self, node: Node) -> tuple[str, dict[str, str]]:
        name = _SYNONYMS.get(node.name, node.name)
        element = self.mapping.elements.get(name)
        if element is None or element.xml != name:
            paragraph = name in BLOCK_NAMES and not node.holds_blocks and bool(node.children)
            return "p" if paragraph and self.path[-1] not in _HOLD_NO_PARAGRAPHS else "", {}
        if element.role in LINKS:
            return self.link(node)
        if element.role is Role.FOOTNOTE:
            return self.footnote(node)
        if element.role is Role.INLINE and name in self.path and name not in ("sub", "sup"):
            return "", {}
        not_bold = name == "strong" and _NOT_BOLD.search(node.attributes.get("style", "").lower())
        return "" if not_bold or element.role is Role.ROOT else name, {}

    def link(self, node: Node) -> tuple[str, dict[str, str]]:
        href = clean_text(node.attributes.get("href", "")).strip()
        if href and "salsah-link" in node.attributes.get("class", "").split():
            role = Role.RECORD_LINK
        elif href.startswith("#"):
            role = Role.INTERNAL_LINK
        elif address := web_address(href):
            role, href = Role.WEB_LINK, address
        else:
            return "", {}
        return next(iter(self.mapping.names(role)), ""), {"href": href}

    def footnote(self, node: Node) -> tuple[str, dict[str, str]]:
        content = clean_markup(node.attributes.get("content", ""))
        if self.in_footnote:
            self.write(f" ({' '.join(_words(parse_html(content)))})", node)
        if self.in_footnote or "content" not in node.attributes:
            return "", {}
        try:
            read_footnote(content, self.mapping)
        except StandoffError:
            note = _Converter(self.mapping, in_footnote=True).convert(parse_html(content))
            content = to_fragment(note, self.mapping)
        return node.name, {"content": content}

    def own_id(self, node: Node) -> dict[str, str]:
        given = clean_text(node.attributes.get("id", ""))
        if not given or given in self.ids or given.startswith("docs-internal-guid"):
            return {}
        self.ids.add(given)
        return {"id": given}

    def write(self, characters: str, parent: Node) -> None:
        if characters.strip(_SPACE):
            self.break_line()
            self.line_has_words = True
        elif "pre" not in self.path and (
            self.path[-1] in _HOLD_NO_WORDS
            or not self.line_has_words
            or (parent.holds_blocks and self.break_due)
        ):
            return
        self.characters.append(characters)

    def break_line(self) -> None:
        due, self.break_due = self.break_due and self.line_has_words, False
        if due:
            self.open("br", {})
            self.close()

    def open(self, name: str, attributes: dict[str, str]) -> None:
        if not self.ends_line(name):
            self.break_line()
        self.flush(name)
        self.builder.open(name, dict(sorted(attributes.items())))
        self.path.append(name)

    def close(self) -> None:
        self.flush(self.path.pop())
        self.builder.close()

    def ends_line(self, name: str) -> bool:
        return self.mapping[name].role in BLOCKS or self.mapping[name].role is Role.LINE_BREAK

    def flush(self, at: str) -> None:
        self.builder.write(clean_text("".join(self.characters)))
        self.characters.clear()
        if self.ends_line(at):
            self.line_has_words = False
        elif self.mapping[at].role is Role.FOOTNOTE:
            self.line_has_words = True


def _content(node: Node) -> list[Node | str]:
    """A node's children, without what editors and HTML's syntax put there only to fill it."""
    children = node.children
    if children == ["\xa0"] and node.name in BLOCK_NAMES:
        return []
    if children == ["[Footnote]"] and node.name == "footnote":
        return []
    if node.name == "pre" and children:
        first = children[0]
        if isinstance(first, str):
            return [first.removeprefix("\n"), *children[1:]]
        if len(children) == 1 and first.attributes.get("class", "").startswith("language-"):
            return first.children
    return children


def _words(tree: Node) -> Iterator[str]:
    pending: list[Node | str] = [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, str):
            yield from node.split()
        else:
            pending += reversed(node.children)
