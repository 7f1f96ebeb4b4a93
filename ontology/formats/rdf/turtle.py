"""Writes triples as Turtle that people can read: with prefixes, nested blank nodes and collections."""

import re
from collections.abc import Iterable, Iterator, Mapping

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ontology.formats.terms import TYPE, Term
from ontology.iris import RDF, XSD

_FIRST, _REST, _NIL = (NamedNode(RDF + name) for name in ("first", "rest", "nil"))
_PREFIX = re.compile(r"[A-Za-z]([\w-]*\w)?", re.ASCII)
_LOCAL = re.compile(r"\w([\w-]*\w)?", re.ASCII)
_BARE = (XSD + "boolean", XSD + "integer")
_INDENT = "    "


def collection(owner: NamedNode | BlankNode, predicate: NamedNode, items: Iterable[Term]) -> Iterator[Triple]:
    for item in items:
        yield Triple(owner, predicate, cell := BlankNode())
        yield Triple(cell, _FIRST, item)
        owner, predicate = cell, _REST
    yield Triple(owner, predicate, _NIL)


def write_turtle(triples: Iterable[Triple], prefixes: Mapping[str, str]) -> str:
    """Each blank node must be the object of exactly one triple. Subjects and objects keep their order."""
    return _Writer(triples, prefixes).text()


class _Writer:
    def __init__(self, triples: Iterable[Triple], prefixes: Mapping[str, str]) -> None:
        self._prefixes = {each: name for name, each in prefixes.items() if _PREFIX.fullmatch(name)}
        self._used: dict[str, str] = {}
        self._about: dict[object, dict[NamedNode, dict[object, None]]] = {}
        for triple in triples:
            self._about.setdefault(triple.subject, {}).setdefault(triple.predicate, {})[triple.object] = None

    def text(self) -> str:
        blocks = [
            f"{self._iri(subject.value)}\n{_INDENT}" + f" ;\n{_INDENT}".join(self._lines(subject, 1)) + " .\n"
            for subject in self._about
            if isinstance(subject, NamedNode)
        ]
        head = "".join(f"@prefix {name}: <{namespace}> .\n" for name, namespace in sorted(self._used.items()))
        return "\n".join([head, *blocks])

    def _lines(self, subject: object, depth: int) -> Iterator[str]:
        for predicate, objects in self._about.get(subject, {}).items():
            verb = "a" if predicate == TYPE else self._iri(predicate.value)
            yield f"{verb} " + f",\n{_INDENT * (depth + 1)}".join(
                self._term(each, depth + 1) for each in objects
            )

    def _term(self, term: object, depth: int) -> str:
        if isinstance(term, NamedNode):
            return "()" if term == _NIL else self._iri(term.value)
        if isinstance(term, Literal):
            if term.language or term.datatype.value == XSD + "string":
                return str(term)
            if term.datatype.value in _BARE and re.fullmatch("true|false|-?[0-9]+", term.value):
                return term.value
            return f"{Literal(term.value)}^^{self._iri(term.datatype.value)}"
        if _FIRST not in self._about.get(term, {}):
            return _bracketed("[]", " ;", list(self._lines(term, depth + 1)), depth)
        items = []
        while term != _NIL:
            (item,), (term,) = self._about[term][_FIRST], self._about[term][_REST]
            items.append(self._term(item, depth + 1))
        return _bracketed("()", "", items, depth)

    def _iri(self, iri: str) -> str:
        cut = max(map(iri.rfind, "#/:")) + 1
        if (name := self._prefixes.get(iri[:cut])) and _LOCAL.fullmatch(iri, cut):
            self._used[name] = iri[:cut]
            return f"{name}:{iri[cut:]}"
        return f"<{iri}>"


def _bracketed(brackets: str, separator: str, parts: list[str], depth: int) -> str:
    line = f"{separator} ".join(parts)
    if len(line) <= 90 and "\n" not in line:
        return f"{brackets[0]} {line} {brackets[1]}"
    inner = f"\n{_INDENT * (depth + 1)}"
    return f"{brackets[0]}{inner}{(separator + inner).join(parts)}\n{_INDENT * depth}{brackets[1]}"
