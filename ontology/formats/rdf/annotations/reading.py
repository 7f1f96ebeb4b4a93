"""Applies the annotations to what the standard terms have given."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    NodeDefinition,
    ProjectDefinition,
)
from ontology.formats.rdf.annotations import terms
from ontology.formats.rdf.graph import Graph, Text, local_name
from ontology.formats.rdf.vocabulary import SWEET
from ontology.iris import XSD
from ontology.report import Report

P = TypeVar("P", bound=Any)
_FAULTY = object()


def is_annotated(graph: Graph, subject: str) -> bool:
    """Where this holds, what a reader misses in the standard terms may yet be said."""
    return any(predicate.startswith(SWEET) for predicate in graph.predicates(subject))


def with_annotations(definition: ProjectDefinition, graph: Graph, report: Report) -> ProjectDefinition:
    """The model as it is, if the files are no export of Sweet's."""
    projects = [subject for subject, _version in graph.pairs(terms.VERSION)]
    if not projects:
        return definition
    reader = _Reader(graph, report)
    dropped = {
        (items[0], iri)
        for _project, head in graph.pairs(terms.DROPS)
        for items in [[each.value for each in graph.items(head) if isinstance(each, Text)]]
        for iri in items[1:]
    }
    changes: dict[str, Any] = {}
    for name, kind in terms.PARTS.items():
        parts = {each.iri: each for each in getattr(definition, name) if (name, each.iri) not in dropped}
        for iri in graph.subjects(terms.ADDS):
            if any(each.value == name for each in graph.literals(iri, terms.ADDS)):
                parts.setdefault(iri, kind(iri=iri, name="", place=graph.place(iri)))
                graph.settle(iri)
        changes[name] = tuple(map(reader.part, parts.values()))
    return replace(reader.changed(definition, projects[0]), **changes)


class _Reader:
    def __init__(self, graph: Graph, report: Report) -> None:
        self._graph = graph
        self._report = report

    def part(self, part: Any) -> Any:
        part = self.changed(part, part.iri)
        if isinstance(part, ClassDefinition):
            return replace(part, cardinalities=self._cardinalities(part))
        return replace(part, nodes=self._nodes(part)) if isinstance(part, ListDefinition) else part

    def changed(self, part: P, subject: str, owner: str = "") -> P:
        names = terms.ATTRIBUTES[type(part)]
        values = {
            names[term]: self._value(subject, term, terms.FORMS[names[term]], owner or subject)
            for term in self._graph.predicates(subject)
            if term in names
        }
        return replace(part, **{name: value for name, value in values.items() if value is not _FAULTY})

    def _cardinalities(self, owner: ClassDefinition) -> tuple[CardinalityDefinition, ...]:
        graph, inherited = self._graph, self._properties(owner, terms.INHERITS)
        listed = self._properties(owner, terms.FIELDS)
        found = {iri: CardinalityDefinition(property=iri, place=owner.place) for iri in listed}
        found |= {each.property: each for each in owner.cardinalities if each.property not in inherited}
        for node in graph.nodes(owner.iri, terms.FIELD):
            if (prop := graph.node(node, terms.FIELD_OF) or "") in found:
                found[prop] = self.changed(found[prop], node, owner.iri)
        return tuple(found.values())

    def _properties(self, owner: ClassDefinition, term: str) -> tuple[str, ...]:
        if not self._graph.has(owner.iri, term):
            return ()
        listed = self._value(owner.iri, term, terms.texts_in_order, owner.iri)
        return () if listed is _FAULTY else tuple(listed)

    def _nodes(self, root: ListDefinition) -> tuple[NodeDefinition, ...]:
        """In the order of the tree, which the annotations may have changed."""
        read = {node.iri: node for node in root.nodes}
        found: dict[str, NodeDefinition] = {}
        waiting = list(reversed(root.children))
        while waiting:
            if (iri := waiting.pop()) not in found and iri != root.iri:
                found[iri] = self.changed(read.get(iri) or NodeDefinition(iri=iri, name=""), iri)
                waiting.extend(reversed(found[iri].children))
        return tuple(found.values())

    def _value(self, subject: str, term: str, form: Callable[[object], object], owner: str) -> Any:
        try:
            (literal,) = self._graph.literals(subject, term)
            return form(literal.value if literal.datatype == XSD + "string" else json.loads(literal.value))
        except (TypeError, ValueError, RecursionError):
            message = _('The annotation "sweet:{name}" is not as Sweet writes it. Mend or remove it.')
            self._report.error(self._graph.place(owner), message.format(name=local_name(term)))
            return _FAULTY
