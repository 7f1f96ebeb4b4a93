"""From files to one graph. Nothing is fetched, and a fault is told with its file and line."""

import json
import posixpath
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, parse

from ontology.formats.given import GivenFile, Syntax
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf import json_ld, limits, rdf_xml
from ontology.formats.rdf.graph import Graph, Object, Text
from ontology.report import Report
from standoff.characters import clean_text

NO_BASE = "file:///"
"""Where the IRIs of a file begin that has relative ones and names no base."""

_FORMATS = {".nq": RdfFormat.N_QUADS, ".trig": RdfFormat.TRIG}
_TURTLE_TOKEN = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"{0,3}|"(?:[^"\\\n]++|\\.)*+"?|'''
    r"""'''(?:[^'\\]++|\\.|'(?!''))*+'{0,3}|'(?:[^'\\\n]++|\\.)*+'?|"""
    r"(?P<open><<|[\[(])|(?P<close>>>|[\])])|<[^<>\s]*+>|#[^\n]*+|\\.",
    re.DOTALL,
)
Triples = list[tuple[str, str, Object]]


class TooMuchError(UnreadableError):
    """The set as a whole is past a limit, so no further file is read."""


@dataclass(frozen=True)
class Parsed:
    graph: Graph
    strays: list[str]
    """The names of the files that are no RDF."""


def parse_files(files: Sequence[GivenFile], report: Report) -> Parsed:
    """A file that cannot be read is an error, and adds nothing. Raises `TooMuchError`."""
    parser = _Parser(files)
    strays: list[str] = []
    for file in files:
        own = Report()
        try:
            if not parser.add(file, own):
                strays.append(file.name)
        except TooMuchError:
            raise
        except UnreadableError as error:
            own.error(error.place, str(error))
        for findings, tell in ((own.errors, report.error), (own.warnings, report.warn)):
            for each in findings:
                tell(", ".join(filter(None, (file.name, each.place))), clean_text(each.message))
    return Parsed(parser.graph, strays)


def parse_own(turtle: str) -> Graph:
    """For what a writer has just written, which no limit binds."""
    parser = _Parser([], is_limited=False)
    parser.add(GivenFile("export.ttl", turtle.encode()), Report())
    return parser.graph


class _Parser:
    def __init__(self, files: Sequence[GivenFile], *, is_limited: bool = True) -> None:
        self._is_limited = is_limited
        self.graph = Graph()
        self._files = files
        self._iris: dict[str, str] = {}
        self._triples = self._characters = 0
        self._seen: set[bytes] = set()

    def add(self, file: GivenFile, report: Report) -> bool:
        """Whether the file is RDF."""
        base = NO_BASE + quote(posixpath.basename(file.name))
        if file.content in self._seen:
            return True
        if file.syntax is Syntax.TURTLE:
            triples, prefixes = self._turtle(file, base)
        elif file.syntax is Syntax.JSON_LD:
            document = json_ld.self_contained(file, self._files, report)
            triples, prefixes = self._json_ld(document, base)
        elif file.syntax is Syntax.RDF_XML and (xml := rdf_xml.read(file)):
            triples, prefixes = self._xml(xml, base, report), xml.prefixes
        elif file.syntax is Syntax.OTHER_OWL:
            raise UnreadableError(rdf_xml.other_owl_syntax())
        else:
            return False
        self._seen.add(file.content)
        self.graph.add_file(file.name, triples)
        for prefix, namespace in sorted(prefixes.items()):
            self.graph.prefixes.setdefault(prefix, namespace)
        return True

    def _turtle(self, file: GivenFile, base: str) -> tuple[Triples, dict[str, str]]:
        text = _decoded(file.content)
        _check_nesting(text)
        quads = parse(text, _FORMATS.get(file.suffix, RdfFormat.TURTLE), base_iri=base)
        try:
            return self._converted(quads), quads.prefixes
        except SyntaxError as error:
            place = _("line {line}, column {column}").format(line=error.lineno, column=error.offset)
            cause = _cause(error)
            raise UnreadableError(
                _("This is not valid Turtle: {cause}.").format(cause=cause), place
            ) from error

    def _json_ld(self, document: str, base: str) -> tuple[Triples, dict[str, str]]:
        quads = parse(document, RdfFormat.JSON_LD, base_iri=base)
        try:
            return self._converted(quads), quads.prefixes
        except SyntaxError as error:
            message = _("This is not valid JSON-LD: {cause}.").format(cause=_cause(error))
            raise UnreadableError(message) from error

    def _xml(self, xml: rdf_xml.Document, base: str, report: Report) -> Triples:
        try:
            return self._converted(parse(xml.content, RdfFormat.RDF_XML, base_iri=base))
        except SyntaxError as error:
            place, cause = xml.place_of_fault(base), error.msg[:300]
        # Published ontologies often have a space in an address, in some note that no reader needs.
        try:
            triples = self._converted(parse(xml.content, RdfFormat.RDF_XML, base_iri=base, lenient=True))
        except SyntaxError as error:
            message = _("This is not valid RDF/XML: {cause}.").format(cause=error.msg[:300])
            raise UnreadableError(message, xml.place_of_fault(base, lenient=True)) from error
        sound = [triple for triple in triples if all(map(_is_sound, triple))]
        message = _("This is not quite valid RDF/XML: {cause}.").format(cause=cause)
        if lost := len(triples) - len(sound):
            loss = ngettext(
                "{n} statement with a faulty address is left out.",
                "{n} statements with a faulty address are left out.",
                lost,
            )
            message += " " + loss.format(n=lost)
        report.warn(place, message)
        return sound

    def _converted(self, quads: Iterable[Quad]) -> Triples:
        """Blank nodes are numbered by file, so that those of two files stay apart."""
        iris, blanks, file = self._iris, dict[object, str](), len(self.graph.files)

        def node(term: object) -> str:
            if isinstance(term, NamedNode):
                return iris.setdefault(iri := term.value, iri)
            # A quoted triple is no part of any model: it stands as a blank node about which nothing is said.
            key = term.value if isinstance(term, BlankNode) else len(blanks)
            return blanks.get(key) or blanks.setdefault(key, f"_:{file}.{len(blanks)}")

        triples: Triples = []
        for quad in quads:
            subject, predicate, term = node(quad.subject), node(quad.predicate), quad.object
            obj: Object
            if isinstance(term, Literal):
                language = (term.language or "").lower()
                obj = Text(term.value, "" if language == "und" else language, node(term.datatype))
                self._characters += len(obj.value) + len(obj.datatype)
            else:
                obj = node(term)
                self._characters += len(obj)
            triples.append((subject, predicate, obj))
            self._triples += 1
            self._characters += len(subject) + len(predicate)
            if self._is_limited and (self._triples > limits.TRIPLES or self._characters > limits.CHARACTERS):
                message = _(
                    "The files hold more than {count:,} statements, or expand to more than {size} MB."
                )
                raise TooMuchError(message.format(count=limits.TRIPLES, size=limits.CHARACTERS >> 20))
        return triples


def _cause(error: SyntaxError) -> str:
    return re.sub(r"^Parser error [^:]*: ", "", error.msg)[:300]


def _is_sound(term: Object) -> bool:
    iri = term.datatype if isinstance(term, Text) else term
    try:
        return iri.startswith("_:") or bool(NamedNode(iri))
    except ValueError:
        return False


def _decoded(content: bytes) -> str:
    encoding = json.detect_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(encoding, "replace").count("\n") + 1
        message = _("Turtle is written in UTF-8, and this line is not. Save the file as UTF-8.")
        raise UnreadableError(message, _("line {line}").format(line=line)) from error
    return re.sub("\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a\x00"))


def _check_nesting(text: str) -> None:
    depth = 0
    for token in _TURTLE_TOKEN.finditer(text):
        if token.lastgroup and (depth := depth + (1 if token.lastgroup == "open" else -1)) > limits.NESTING:
            message = _("The brackets are nested more than {limit} levels deep.").format(limit=limits.NESTING)
            raise UnreadableError(
                message, _("line {line}").format(line=text.count("\n", 0, token.start()) + 1)
            )
