"""Writes a text as XML."""

from collections.abc import Collection, Mapping

from standoff.mapping import STANDARD, Role, TagMapping
from standoff.text import Step, Tag, Text, walk


def escape(characters: str) -> str:
    return characters.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


def spell_attributes(attributes: Mapping[str, str]) -> str:
    """Sorted, because a database may hand the keys of stored JSON back in any order."""
    return "".join(f' {name}="{_escape_attribute(value)}"' for name, value in sorted(attributes.items()))


def _escape_attribute(value: str) -> str:
    return escape(value).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")


def to_xml(text: Text, mapping: TagMapping = STANDARD) -> str:
    """`<text>…</text>`, without a declaration."""
    return "".join(_pieces(text, mapping, mapping.elements.keys() - {mapping.root.name}))


def to_editor_html(text: Text, mapping: TagMapping = STANDARD) -> str:
    """Markup that is both HTML and XML, and that `from_html` reads back to exactly this text.

    An HTML parser takes `<footnote/>` for a start tag, so only its own void elements close themselves.
    """
    return "".join(_pieces(text, mapping, mapping.names(Role.LINE_BREAK, Role.RULE)))


def to_fragment(text: Text, mapping: TagMapping) -> str:
    """The XML inside the root, which is how a footnote holds its content."""
    return "".join(_pieces(text, mapping, mapping.elements.keys() - {mapping.root.name})[1:-1])


def _pieces(text: Text, mapping: TagMapping, self_closing: Collection[str]) -> list[str]:
    end_tags = {name: f"</{element.xml}>" for name, element in mapping.elements.items()}
    needs_escaping = any(character in text.string for character in "&<>\r")
    opening = Step.OPEN
    pieces: list[str] = []
    previous = None
    for step, tag, before in walk(text, mapping):
        if before:
            pieces.append(escape(before) if needs_escaping else before)
        if step is opening:
            pieces.append(_start_tag(tag, mapping) if tag.attributes or "." in tag.name else f"<{tag.name}>")
        elif tag is previous and not before and tag.name in self_closing:
            pieces[-1] = pieces[-1][:-1] + "/>"
        else:
            pieces.append(end_tags[tag.name])
        previous = tag
    return pieces


def _start_tag(tag: Tag, mapping: TagMapping) -> str:
    element = mapping[tag.name]
    attributes = {**tag.attributes, "class": element.xml_class} if element.xml_class else tag.attributes
    return f"<{element.xml}{spell_attributes(attributes)}>"
