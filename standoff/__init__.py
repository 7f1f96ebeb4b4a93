"""Rich text as plain text plus standoff tags."""

from standoff.addresses import as_uri
from standoff.display import Footnote, Rendered, to_html
from standoff.html_reader import from_html
from standoff.limits import StandoffError
from standoff.links import link_targets, retarget
from standoff.mapping import STANDARD, Attribute, Element, Role, TagMapping
from standoff.plain import footnotes, from_plain, is_empty, plain_text, search_text, stored_plain_text
from standoff.tei import to_tei
from standoff.text import Tag, Text
from standoff.xml_reader import from_xml
from standoff.xml_writer import to_editor_html, to_xml

__all__ = [
    "STANDARD",
    "Attribute",
    "Element",
    "Footnote",
    "Rendered",
    "Role",
    "StandoffError",
    "Tag",
    "TagMapping",
    "Text",
    "as_uri",
    "footnotes",
    "from_html",
    "from_plain",
    "from_xml",
    "is_empty",
    "link_targets",
    "plain_text",
    "retarget",
    "search_text",
    "stored_plain_text",
    "to_editor_html",
    "to_html",
    "to_tei",
    "to_xml",
]
