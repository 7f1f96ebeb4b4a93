"""Streams the children of a file's root element. No entity is expanded, and nothing is fetched."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _
from lxml import etree

from sweet.exchange.importing import limits
from sweet.exchange.importing.incoming import Place, UnreadableError

Element = Any

_CHUNK = 2**16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\x00", "utf-16-le"),
    (b"\x00<", "utf-16-be"),
)
_DECLARED = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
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
        resolve_entities=False,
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
            for text in _after_prolog(_decoded(file)):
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
        raise _not_well_formed(error) from None


def _not_well_formed(error: Any) -> UnreadableError:
    cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip().rstrip(".")
    message = _("The XML is not well-formed: {cause}.").format(cause=cause)
    if cause.startswith("Excessive depth"):
        message = _("Elements can be nested at most {limit} deep.").format(limit=limits.MAX_XML_DEPTH)
    elif "limit exceeded" in cause or "too long" in cause.lower():
        message = _("A single text or attribute can take up at most 10 MB of the file.")
    elif "entity" in cause.lower():
        message += " " + _("Write the character itself, or &amp; for an ampersand.")
    return UnreadableError(message, Place(error.lineno or 0))


def _after_prolog(texts: Iterator[str]) -> Iterator[str]:
    """Without the declaration, which has done its work. What is no data file is refused before it is parsed."""
    start = ""
    for text in texts:
        start += text
        if ((tag := _FIRST_TAG.match(start)) and not tag[1].startswith("!--")) or len(start) > 16 * _CHUNK:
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
    if declaration := _DECLARATION.match(start):
        start = "\n" * declaration[0].count("\n") + start[declaration.end() :]
    yield start
    yield from texts


def _decoded(file: IO[bytes]) -> Iterator[str]:
    """A byte-order mark counts for more than the declaration, which editors leave as it was."""
    chunk = file.read(_CHUNK)
    name = next((name for mark, name in _MARKS if chunk.startswith(mark)), "") or _declared(chunk)
    decoder = codecs.getincrementaldecoder(name)()
    line = 1
    while True:
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            message = _(
                "The file is not in the encoding {encoding}. Save it as UTF-8, or name its encoding in the "
                'first line, as in <?xml version="1.0" encoding="windows-1252"?>.'
            )
            place = Place(line + error.object.count(b"\n", 0, error.start))
            raise UnreadableError(message.format(encoding=name.removesuffix("-sig").upper()), place) from None
        line += text.count("\n")
        yield text
        if not chunk:
            return
        chunk = file.read(_CHUNK)


def _declared(start: bytes) -> str:
    match = _DECLARED.match(start)
    name = match[1].decode() if match else "utf-8"
    try:
        # The declaration could be read, so it is wrong if it names an encoding in which it could not.
        if b"<?xml ".decode(name, "replace") != "<?xml ":
            return "utf-8"
    except (LookupError, ValueError):
        raise UnreadableError(
            _('The encoding "{name}" is not known.').format(name=name[:40]), Place(1)
        ) from None
    # Files that claim Latin-1 hold Windows' quotation marks, where Latin-1 has only control characters.
    return "cp1252" if codecs.lookup(name).name == "iso8859-1" else name
