"""The annotations that turn a model as it was read back into the model as it is."""

import json
from collections.abc import Iterator
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    NodeDefinition,
    ProjectDefinition,
    Variant,
)
from ontology.formats.rdf.annotations import terms
from ontology.formats.rdf.turtle import collection
from ontology.iris import RDF
from ontology.values.triples import typed

_JSON = NamedNode(RDF + "JSON")


def annotations(model: ProjectDefinition, read: ProjectDefinition, project: NamedNode) -> Iterator[Triple]:
    yield Triple(project, NamedNode(terms.VERSION), typed(1, "integer"))
    yield from _differences(project, model, read)
    for name, kind in terms.PARTS.items():
        found = {part.iri: part for part in getattr(read, name)}
        for part in getattr(model, name):
            subject = NamedNode(part.iri)
            if (counterpart := found.pop(part.iri, None)) is None:
                counterpart = kind(iri=part.iri, name="")
                yield Triple(subject, NamedNode(terms.ADDS), Literal(name))
            yield from _differences(subject, part, counterpart)
            if isinstance(part, ClassDefinition):
                yield from _fields(subject, part, counterpart)
            elif isinstance(part, ListDefinition):
                yield from _nodes(part, counterpart)
        if found:
            yield from collection(project, NamedNode(terms.DROPS), map(Literal, (name, *found)))


def _fields(subject: NamedNode, owner: ClassDefinition, read: ClassDefinition) -> Iterator[Triple]:
    found = {each.property: each for each in read.cardinalities}
    properties = [each.property for each in owner.cardinalities]
    if inherited := [each for each in found if each not in properties]:
        yield Triple(subject, NamedNode(terms.INHERITS), _literal(inherited))
    if properties != [each for each in found if each in properties]:
        yield Triple(subject, NamedNode(terms.FIELDS), _literal(properties))
    for each in owner.cardinalities:
        node = BlankNode()
        counterpart = found.get(each.property) or CardinalityDefinition(property=each.property)
        if differences := list(_differences(node, each, counterpart)):
            yield Triple(subject, NamedNode(terms.FIELD), node)
            yield Triple(node, NamedNode(terms.FIELD_OF), NamedNode(each.property))
            yield from differences


def _nodes(root: ListDefinition, read: ListDefinition) -> Iterator[Triple]:
    found = {node.iri: node for node in read.nodes}
    for node in root.nodes:
        yield from _differences(
            NamedNode(node.iri), node, found.get(node.iri) or NodeDefinition(iri="", name="")
        )


def _differences(subject: NamedNode | BlankNode, part: object, read: object) -> Iterator[Triple]:
    for term, name in terms.ATTRIBUTES[type(part)].items():
        if (value := getattr(part, name)) != getattr(read, name):
            yield Triple(subject, NamedNode(term), _literal(value))


def _literal(value: Any) -> Literal:
    if isinstance(value, str):
        return Literal(value)
    if isinstance(value, int):
        return typed(json.dumps(value), "boolean" if isinstance(value, bool) else "integer")
    plain = value.parts() if isinstance(value, Variant) else value
    return Literal(json.dumps(plain, ensure_ascii=False), datatype=_JSON)
