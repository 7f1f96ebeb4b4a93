"""What the readers of XML and RDF share: a file's bytes as text, and the words for faulty XML."""

import codecs
import re
from collections.abc import Iterator
from typing import IO, Any

from django.utils.translation import gettext as _

from sweet.exchange.importing import limits
from sweet.exchange.importing.incoming import Place, UnreadableError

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


def decoded(file: IO[bytes]) -> Iterator[str]:
    """In pieces, and without an XML declaration, which has then done its work.

    A byte-order mark counts for more than the declaration, which editors leave as it was.
    """
    chunk = file.read(_CHUNK)
    name = next((name for mark, name in _MARKS if chunk.startswith(mark)), "") or _declared(chunk)
    decoder = codecs.getincrementaldecoder(name)()
    line, is_first = 1, True
    while True:
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            message = _("This line is not in the encoding {encoding}. Save the file as UTF-8.")
            place = Place(line + error.object.count(b"\n", 0, error.start))
            raise UnreadableError(message.format(encoding=name.removesuffix("-sig").upper()), place) from None
        line += text.count("\n")
        if is_first and (declaration := _DECLARATION.match(text)):
            text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
        is_first = False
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


def not_well_formed(error: Any) -> UnreadableError:
    cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip().rstrip(".")
    message = _("The XML is not well-formed: {cause}.").format(cause=cause)
    if cause.startswith("Excessive depth"):
        message = _("Elements can be nested at most {limit} deep.").format(limit=limits.MAX_XML_DEPTH)
    elif "amplification" in cause:
        message = _("The entities of this file expand to far more than its own size.")
    elif "limit exceeded" in cause or "too long" in cause.lower():
        message = _("A single text or attribute can take up at most 10 MB of the file.")
    elif "entity" in cause.lower():
        message += " " + _("Write the character itself, or &amp; for an ampersand.")
    return UnreadableError(message, Place(error.lineno or 0))
