"""Streams a file's statements with their lines. Nothing is fetched."""

import re
from collections.abc import Iterator
from io import RawIOBase
from pathlib import Path
from typing import IO, Any

from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _
from lxml import etree
from pyoxigraph import Quad, RdfFormat, parse

from ontology.iris import RDF
from standoff.xml_writer import spell_attributes
from sweet.exchange.importing import limits
from sweet.exchange.importing.decoding import decoded, not_well_formed
from sweet.exchange.importing.incoming import Place, UnreadableError

_XML = "{http://www.w3.org/XML/1998/namespace}"
_LINE_FORMATS = {".nq": RdfFormat.N_QUADS, ".trig": RdfFormat.TRIG}
# A token that is not closed runs to the end of the text in hand.
_TOKEN = re.compile(
    r"(?P<open><<|[\[({])|(?P<close>>>|[\])}])|<[^<>\s]*+>?|#[^\n]*+|\\.|"
    + "|".join(
        rf"{q * 3}(?:[^{q}\\]++|\\.|{q}(?!{q * 2}))*+{q}{{0,3}}|{q}(?:[^{q}\\\n]++|\\.)*+{q}?" for q in "\"'"
    ),
    re.DOTALL,
)


def statements(path: Path, name: str, scratch: Path) -> Iterator[tuple[Quad, int]]:
    """The line is 0 where it is not known."""
    ending = Path(name).suffix.lower()
    with path.open("rb") as file:
        if ending in (".rdf", ".owl"):
            yield from _from_xml(file)
            return
        with scratch.open("w", encoding="utf-8") as copy:
            copy.writelines(_within_depth(decoded(file)))
    with scratch.open("rb") as file:
        try:
            if ending in (".jsonld", ".json"):
                yield from ((quad, 0) for quad in parse(file, _json_format(scratch)))
            else:
                lines: Any = _LineByLine(file)
                yield from (
                    (quad, lines.line) for quad in parse(lines, _LINE_FORMATS.get(ending, RdfFormat.TURTLE))
                )
        except SyntaxError as error:
            raise _not_rdf(error, error.lineno or 0) from None
        except MemoryError:
            raise _too_long(0) from None


def _not_rdf(error: SyntaxError, line: int) -> UnreadableError:
    cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)[:300].rstrip(".")
    if "LoadDocumentCallback" in cause or "remote context" in cause:
        return UnreadableError(
            _("The JSON-LD context is elsewhere, and nothing is fetched. Write it into the file.")
        )
    return UnreadableError(_("This is not valid RDF: {cause}.").format(cause=cause), Place(line))


def _too_long(line: int) -> UnreadableError:
    message = _("A single text can take up at most {limit} of the file.")
    return UnreadableError(message.format(limit=filesizeformat(limits.MAX_RDF_TEXT)), Place(line))


def _json_format(path: Path) -> RdfFormat:
    """The parser holds each outermost object in memory, unless it may count on the order of the keys."""
    with path.open("rb") as file:
        is_array = file.read(1000).lstrip().startswith(b"[")
    small = path.stat().st_size <= limits.MAX_JSON_IN_MEMORY
    return RdfFormat.JSON_LD if is_array or small else RdfFormat.STREAMING_JSON_LD


class _LineByLine(RawIOBase):
    """The parser tells no lines, but it asks for no more than it needs."""

    def __init__(self, file: IO[bytes]) -> None:
        self.line = 0
        self._file = file
        self._at_start = True

    def read(self, size: int = -1, /) -> bytes:
        piece = self._file.readline(size)
        self.line += self._at_start and bool(piece)
        self._at_start = piece.endswith(b"\n")
        return piece


def _within_depth(texts: Iterator[str]) -> Iterator[str]:
    """Passes the text on. Deep brackets would overflow the parser's stack."""
    depth, line, held = 0, 1, ""
    for text in texts:
        yield text
        held += text
        done = len(held)
        for token in _TOKEN.finditer(held):
            if text and token.end() > len(held) - 3:
                done = token.start()
                break
            if (
                token.lastgroup
                and (depth := depth + (1 if token.lastgroup == "open" else -1)) > limits.MAX_RDF_DEPTH
            ):
                message = _("Brackets can be nested at most {limit} deep.").format(limit=limits.MAX_RDF_DEPTH)
                raise UnreadableError(message, Place(line + held.count("\n", 0, token.start())))
        line, held = line + held.count("\n", 0, done), held[done:]
        if len(held) > limits.MAX_RDF_TEXT:
            raise _too_long(line)


def _from_xml(file: IO[bytes]) -> Iterator[tuple[Quad, int]]:
    """The XML parser expands the file's own entities within bounds, and gives one description at a time."""
    for element in _descriptions(file):
        root = element.getparent()
        inherited = {
            f"xml:{name}": root.get(_XML + name) for name in ("base", "lang") if root.get(_XML + name)
        }
        written = etree.tostring(element, encoding="unicode", with_tail=False)
        document = f'<rdf:RDF xmlns:rdf="{RDF}"{spell_attributes(inherited)}>{written}</rdf:RDF>'
        try:
            yield from ((quad, element.sourceline) for quad in parse(document, RdfFormat.RDF_XML))
        except SyntaxError as error:
            raise _not_rdf(error, element.sourceline) from None


def _descriptions(file: IO[bytes]) -> Iterator[Any]:
    safely: dict[str, Any] = {"resolve_entities": "internal", "load_dtd": False, "no_network": True}
    parser = etree.XMLPullParser(
        ("start",), encoding="utf-8", remove_comments=True, remove_pis=True, **safely
    )
    root: Any = None
    held = 0
    try:
        for text in decoded(file):
            parser.feed(text.encode())
            held += len(text)
            for _event, element in parser.read_events():
                root = element if root is None else root
            if root is not None and root.tag != f"{{{RDF}}}RDF":
                raise UnreadableError(_("This is not RDF/XML, whose outermost element is <rdf:RDF>."))
            while root is not None and len(root) > 1:
                yield root[0]
                del root[0]
                held = len(text)
            if held > limits.MAX_RECORD_BYTES:
                message = _("A record can take up at most {limit} of the file.")
                raise UnreadableError(message.format(limit=filesizeformat(limits.MAX_RECORD_BYTES)))
        yield from parser.close()
    except etree.XMLSyntaxError as error:
        raise not_well_formed(error) from None
