"""Streams the children of a file's root element. No entity is expanded, and nothing is fetched."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _
from lxml import etree

from sweet.exchange.importing import limits
from sweet.exchange.importing.decoding import decoded, not_well_formed
from sweet.exchange.importing.incoming import Place, UnreadableError

Element = Any

_MAX_PROLOG = 2**20
_FIRST_TAG = re.compile(r"(?:[^<]++|<!--.*?-->|<\?.*?\?>)*+<([^\s>/?]+)[\s>/]", re.DOTALL)


def local(element: Element) -> str:
    return str(element.tag.rpartition("}")[2])


def place_of(element: Element) -> Place:
    return Place(element.sourceline or 0)


def top_elements(path: Path) -> Iterator[Element]:
    """The root first, and then each of its children, which is dropped once the next is asked for."""
    parser = etree.XMLPullParser(
        events=("start",),
        tag="{*}knora",
        encoding="utf-8",
        # No DOCTYPE gets this far. With False, the parser would not say which entity is not defined.
        resolve_entities="internal",  # type: ignore[arg-type]
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
    )
    root: Element = None
    held = 0
    try:
        with path.open("rb") as file:
            for text in _checked(decoded(file)):
                parser.feed(text.encode())
                held += len(text)
                for _event, found in parser.read_events():
                    if root is None:
                        yield (root := found)
                # The last child may not have ended yet.
                while root is not None and len(root) > 1:
                    yield root[0]
                    del root[0]
                    held = len(text)
                if held > limits.MAX_RECORD_BYTES:
                    message = _("A record can take up at most {limit} of the file.")
                    place = place_of(root[0]) if root is not None and len(root) else None
                    raise UnreadableError(
                        message.format(limit=filesizeformat(limits.MAX_RECORD_BYTES)), place
                    )
        yield from parser.close()
    except etree.XMLSyntaxError as error:
        raise not_well_formed(error) from None


def _checked(texts: Iterator[str]) -> Iterator[str]:
    """What is no data file is refused before it is parsed."""
    start = ""
    for text in texts:
        start += text
        if ((tag := _FIRST_TAG.match(start)) and not tag[1].startswith("!--")) or len(start) > _MAX_PROLOG:
            break
    tag = _FIRST_TAG.match(start)
    if tag is None or start.lstrip()[0] != "<":
        raise UnreadableError(_("This is not an XML file. A DSP data file begins with <knora>."))
    place = Place(start.count("\n", 0, tag.start(1)) + 1)
    if tag[1].upper().startswith("!DOCTYPE"):
        raise UnreadableError(_("A DOCTYPE is not allowed. Remove it, and write its entities out."), place)
    if tag[1].rpartition(":")[2] != "knora":
        message = _("The outermost element is <{name}>. A DSP data file has <knora>.")
        raise UnreadableError(message.format(name=tag[1][:80]), place)
    yield start
    yield from texts
