"""The constraints that each value of a field meets in the `plain` profile."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ontology.builtins import RESOURCE
from ontology.definition import ProjectDefinition, PropertyDefinition
from ontology.formats.rdf.datatypes import ADDRESS
from ontology.formats.rdf.naming import Names, safe_name
from ontology.formats.rdf.shacl.values import BOUNDS, LENGTHS
from ontology.formats.rdf.turtle import collection
from ontology.formats.rdf.vocabulary import SH
from ontology.formats.terms import TYPE, Term
from ontology.hierarchy import Hierarchy
from ontology.iris import RDF, RDFS, XSD
from ontology.values.triples import typed

Statements = Sequence[tuple[str, Term]]

_UNTYPED = ("", RDFS + "Literal", RDF + "PlainLiteral", RDF + "langString", ADDRESS.datatype)
_DATATYPES = {"integer": "integer", "decimal": "decimal", "time": "dateTime", "uri": "anyURI"}
_DATES = tuple(XSD + name for name in ("date", "gYearMonth", "gYear"))
_SPELT = ("text", "richtext", "uri", "integer", "decimal")
# Validators that hold a date as the programming language does take these years for malformed.
_FAR_YEARS = "^(-[0-9]|0000|[0-9]{5})"


def sh(name: str) -> NamedNode:
    return NamedNode(SH + name)


def said(subject: NamedNode | BlankNode, statements: Statements) -> Iterator[Triple]:
    return (Triple(subject, sh(name), term) for name, term in statements)


def any_of(subject: NamedNode | BlankNode, alternatives: Iterable[Statements]) -> Iterator[Triple]:
    nodes = {BlankNode(): each for each in alternatives}
    yield from collection(subject, sh("or"), nodes)
    for node, statements in nodes.items():
        yield from said(node, statements)


class ValueShapes:
    """The shapes for a list or a linked class are written once, into `shared`."""

    def __init__(self, definition: ProjectDefinition, hierarchy: Hierarchy) -> None:
        self.namespace = f"urn:sweet:shapes:{definition.shortcode}:"
        self.shared: dict[NamedNode, list[Triple]] = {}
        self.below: dict[str, list[str]] = {iri: [] for iri in hierarchy.classes}
        for iri in hierarchy.classes:
            for above in hierarchy.ancestors(iri):
                self.below.get(above, []).append(iri)
        self._hierarchy = hierarchy
        self._names = Names()
        self._named: dict[tuple[str, ...], NamedNode] = {}
        self._lists = {root.iri: root for root in definition.lists}

    def name(self, *steps: str) -> NamedNode:
        """The same shape for the same steps, and another for any others."""
        if steps not in self._named:
            self._named[steps] = NamedNode(self.namespace + self._names.unique(safe_name("-".join(steps))))
        return self._named[steps]

    def triples(self, shape: NamedNode | BlankNode, prop: PropertyDefinition) -> Iterator[Triple]:
        alternatives = self._ranges(prop) or _types(prop)
        if len(alternatives) > 1:
            yield from any_of(shape, alternatives)
        yield from said(shape, [*(alternatives[0] if len(alternatives) == 1 else ()), *_rules(prop)])

    def _ranges(self, prop: PropertyDefinition) -> list[Statements]:
        shapes = [
            *map(self._link, prop.range_classes),
            *(self._list(iri, prop.datatype) for iri in prop.range_lists),
        ]
        return [[("node", each)] for each in shapes]

    def _link(self, iri: str) -> NamedNode:
        """Holds without the class hierarchy in the data, and for a target that the data only mentions."""
        key = self._hierarchy.classes[iri].key
        if (shape := self.name("link", "to", key)) not in self.shared:
            family = [iri] if iri == RESOURCE else [iri, *self.below[iri]]
            alternatives: list[Statements] = [[("class", NamedNode(each))] for each in family]
            untyped: Statements = [
                ("path", TYPE),
                ("minCount" if iri == RESOURCE else "maxCount", typed(0, "integer")),
            ]
            self.shared[shape] = [
                *said(shape, [("nodeKind", sh("IRI"))]),
                *any_of(shape, [*alternatives, untyped]),
            ]
        return shape

    def _list(self, iri: str, datatype: str) -> NamedNode:
        root, is_literal = self._lists[iri], datatype not in ("", ADDRESS.datatype)
        if (shape := self.name("list", root.name, *[datatype] * is_literal)) not in self.shared:
            kind = NamedNode(XSD + "string" if datatype in _UNTYPED else datatype)
            members = (Literal(n.name, datatype=kind) if is_literal else NamedNode(n.iri) for n in root.nodes)
            self.shared[shape] = list(collection(shape, sh("in"), members))
        return shape


def _datatypes(*iris: str) -> list[Statements]:
    return [[("datatype", NamedNode(iri))] for iri in iris]


def _types(prop: PropertyDefinition) -> list[Statements]:
    """A file is published as its address, or as its name if it has none, so nothing is asked of it."""
    kind, own = prop.value_type, "" if prop.datatype in _UNTYPED else prop.datatype
    if kind in ("geoname", "region-preview") or (kind == "uri" and prop.datatype == ADDRESS.datatype):
        return [[("nodeKind", sh("IRI"))]]
    if kind in ("text", "richtext"):
        return _datatypes(own or XSD + "string", RDF + "langString")
    if kind == "date":
        # Periods and other calendars are strings.
        dates = _datatypes(own) if own in _DATES else _datatypes(*_DATES, XSD + "string")
        return [*dates, [("pattern", Literal(_FAR_YEARS))]]
    if kind in _DATATYPES:
        return _datatypes(own or XSD + _DATATYPES[kind])
    return [] if kind == "file" else _datatypes(XSD + ("boolean" if kind == "boolean" else "string"))


def _rules(prop: PropertyDefinition) -> Iterator[tuple[str, Term]]:
    rules = prop.constraints
    if prop.value_type in _SPELT:
        yield from (
            (name, Literal(rules[name]))
            for name in ("pattern", "flags")
            if name in rules and "pattern" in rules
        )
        yield from ((name, typed(rules[key], "integer")) for name, key in LENGTHS.items() if key in rules)
    for name, key in BOUNDS.items():
        if key in rules and (bound := _bound(prop, rules[key])) is not None:
            yield name, bound


def _bound(prop: PropertyDefinition, spelt: str) -> Literal | None:
    """None where SHACL could not compare it with every value."""
    if prop.value_type in ("integer", "decimal") and prop.datatype != XSD + "gYear":
        with suppress(InvalidOperation):
            if abs(Decimal(spelt).adjusted()) < 100:
                digits = f"{Decimal(spelt):f}"
                return typed(digits, "decimal" if "." in digits else "integer")
    if (
        prop.value_type == "date"
        and prop.datatype == XSD + "date"
        and re.fullmatch(r"\d{4}-\d\d-\d\d", spelt)
    ):
        return typed(spelt, "date")
    if prop.value_type == "time" and re.fullmatch(
        r"\d{4}-\d\d-\d\dT\d\d:\d\d:[\d.]+(Z|[+-]\d\d:\d\d)", spelt
    ):
        return typed(spelt, "dateTime")
    return None
