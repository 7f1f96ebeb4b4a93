"""Renders a text as HTML that is safe to put into a page."""

from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import quote

from standoff.addresses import web_address
from standoff.mapping import LINKS, STANDARD, Role, TagMapping
from standoff.text import Step, Tag, Text, walk
from standoff.xml_reader import read_footnote
from standoff.xml_writer import escape, spell_attributes

_PARENTS = {
    "li": {"ol", "ul"},
    "thead": {"table"},
    "tbody": {"table"},
    "tr": {"table", "thead", "tbody"},
    "th": {"tr"},
    "td": {"tr"},
}
_TABLE_FRAME = {"table", "thead", "tbody", "tr"}
_VOID = {"br", "hr"}


@dataclass(frozen=True)
class Footnote:
    """`id` is for the element that shows the note; `mark_id` is the id of its number in the text."""

    number: int
    html: str
    id: str
    mark_id: str


@dataclass(frozen=True)
class Rendered:
    html: str
    footnotes: tuple[Footnote, ...]


def to_html(
    text: Text,
    link_url: Callable[[str], str | None],
    first_footnote: int = 1,
    id_prefix: str = "",
    mapping: TagMapping = STANDARD,
) -> Rendered:
    """A link to a record for which `link_url` gives None is shown as bare text."""
    renderer = _Renderer(link_url, first_footnote, id_prefix, mapping)
    html = renderer.render(text)
    notes = (
        Footnote(number, renderer.render(read_footnote(content, mapping)), *renderer.note_ids(number))
        for number, content in enumerate(renderer.notes, first_footnote)
    )
    return Rendered(html, tuple(notes))


@dataclass(frozen=True)
class _Open:
    name: str
    """The HTML element that was written, if any."""
    in_link: bool
    in_table_frame: bool


class _Renderer:
    def __init__(
        self, link_url: Callable[[str], str | None], first_footnote: int, prefix: str, mapping: TagMapping
    ) -> None:
        self.link_url = link_url
        self.first_footnote = first_footnote
        self.prefix = prefix
        self.mapping = mapping
        self.notes: list[str] = []
        self.ids: set[str] = set()

    def note_ids(self, number: int) -> tuple[str, str]:
        return f"{self.prefix}note-{number}", f"{self.prefix}mark-{number}"

    def place_id(self, given: str) -> str:
        return f"{self.prefix}place-{quote(given, safe='')}"

    def render(self, text: Text) -> str:
        pieces: list[str] = []
        marks: list[str] = []
        path = [_Open("", in_link=False, in_table_frame=False)]
        for step, tag, before in walk(text, self.mapping):
            pieces.append(escape(before))
            if step is Step.OPEN:
                name, attributes = self.start(tag, path[-1])
                if name:
                    pieces.append(f"<{name}{spell_attributes(attributes)}>")
                if self.mapping[tag.name].role is Role.FOOTNOTE:
                    marks.append(self.footnote_mark(tag))
                in_frame = name in _TABLE_FRAME or (path[-1].in_table_frame and name not in ("td", "th"))
                path.append(_Open(name, path[-1].in_link or name == "a", in_frame))
                continue
            name = path.pop().name
            if name and name not in _VOID:
                pieces.append(f"</{name}>")
            # A footnote's number is a link, and HTML has no link inside a link.
            if marks and not path[-1].in_link:
                pieces += marks
                marks.clear()
        return "".join(pieces)

    def start(self, tag: Tag, parent: _Open) -> tuple[str, dict[str, str]]:
        element = self.mapping[tag.name]
        attributes = {}
        if (given := tag.attributes.get("id")) is not None and given not in self.ids:
            self.ids.add(given)
            attributes["id"] = self.place_id(given)
        if element.role in LINKS and not parent.in_link and (link := self.link(element.role, tag)):
            return "a", attributes | link
        if element.role in LINKS or element.role in (Role.ROOT, Role.FOOTNOTE):
            wrapper = "div" if element.role is Role.ROOT else "span"
            return wrapper if attributes else "", attributes
        # Nesting is free in the mapping, but a stray cell or item would end one of the page's own.
        stray = element.xml in _PARENTS and parent.name not in _PARENTS[element.xml]
        if stray or (element.xml == "table" and parent.in_table_frame):
            return "div", attributes
        return "s" if element.xml == "strike" else element.xml, attributes

    def link(self, role: Role, tag: Tag) -> dict[str, str] | None:
        href = tag.attributes["href"]
        if role is Role.INTERNAL_LINK:
            return {"class": "place-link", "href": "#" + self.place_id(href[1:])}
        if role is Role.RECORD_LINK:
            url = self.link_url(href)
            return None if url is None else {"class": "record-link", "href": url}
        address = web_address(href)
        return {"href": address, "rel": "nofollow noopener"} if address else None

    def footnote_mark(self, tag: Tag) -> str:
        number = self.first_footnote + len(self.notes)
        self.notes.append(tag.attributes["content"])
        note_id, mark_id = self.note_ids(number)
        link = spell_attributes({"href": f"#{note_id}", "id": mark_id, "role": "doc-noteref"})
        return f'<sup class="footnote-mark"><a{link}>{number}</a></sup>'
