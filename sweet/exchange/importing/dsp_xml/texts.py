"""The content of a text element, without the indentation of the file."""

import base64
import binascii
import re
import textwrap
from collections.abc import Iterator

from django.utils.translation import gettext as _

from ontology.values import InvalidValueError
from standoff.xml_writer import escape, spell_attributes
from sweet.exchange.importing.dsp_xml.header import XML
from sweet.exchange.importing.dsp_xml.parsing import Element, local

_LINK = re.compile(r"""(href=(?:["']|&quot;|&apos;))\s*IRI:(.+?):IRI\s*(?=["'&])""")
_BLANKS = " \t\r\n"


def plain_text(element: Element) -> str:
    return _tidied(element, element.text or "")


def markup(element: Element) -> str:
    """Its content as XML with no namespace."""
    return _tidied(element, "".join(_inside(element)))


def from_base64(element: Element) -> str:
    try:
        return base64.b64decode("".join((element.text or "").split()), validate=True).decode()
    except (binascii.Error, ValueError):
        raise InvalidValueError(_('With encoding="hex64", the text must be UTF-8 in base64.')) from None


def as_rich_text(fragment: str) -> str:
    """As the value type reads it, with the file's ids in its links."""
    if "IRI:" in fragment:
        fragment = _LINK.sub(r"\1\2", fragment)
    return fragment if re.match(r"<\?xml\s|<text[\s>]", fragment) else f"<text>{fragment}</text>"


def _inside(element: Element) -> Iterator[str]:
    yield escape(element.text or "")
    for child in element:
        name, attributes = local(child), spell_attributes(dict(child.attrib))
        if child.text or len(child):
            yield f"<{name}{attributes}>"
            yield from _inside(child)
            yield f"</{name}>"
        else:
            yield f"<{name}{attributes}/>"
        yield escape(child.tail or "")


def _tidied(element: Element, text: str) -> str:
    """Lines keep what they are indented by beyond the others, as in verse."""
    if element.get(XML + "space") == "preserve":
        return text
    if "\n" not in text:
        return text.strip(_BLANKS)
    first, rest = text.rstrip(_BLANKS).partition("\n")[::2]
    lines = [first.lstrip(_BLANKS), *textwrap.dedent(rest).split("\n")]
    return "\n".join(line.rstrip(" \t") for line in lines).strip("\n")
