"""A record and a model in the `plain` profile: direct triples with the ontology's own IRIs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode, Triple

from ontology.definition import Entity, ProjectDefinition
from ontology.formats.terms import LABEL, SUBCLASS_OF, SUBPROPERTY_OF, TYPE, described, owl
from ontology.iris import KB, RDF
from ontology.values import VALUE_TYPES
from ontology.values.datatypes import plain_term
from sweet.resources.models import Value
from sweet.resources.queries import Record

_SKOS = "http://www.w3.org/2004/02/skos/core#"


@dataclass(frozen=True)
class PlainWriter:
    record: Record

    def head(self, *, public: bool) -> Iterator[Triple]:
        node = NamedNode(self.record.iri)
        yield Triple(node, TYPE, NamedNode(self.record.resource_class.iri))
        yield Triple(node, LABEL, Literal(self.record.resource.label))

    def values(self, values: Sequence[Value], *, public: bool, part: str = "") -> Iterator[Triple]:
        record, node = self.record, NamedNode(self.record.iri)
        for value in values:
            prop = record.resource_class.fields_by_property[value.property_id].prop
            term = plain_term(
                prop.definition, VALUE_TYPES[value.type], value.data, value.language, record.context
            )
            yield Triple(node, NamedNode(prop.iri), term)


def model_triples(definition: ProjectDefinition) -> Iterator[Triple]:
    """What a query needs of the model: the labels and the hierarchy of classes, properties and terms."""
    for ontology in definition.ontologies:
        yield from described(NamedNode(ontology.iri), owl("Ontology"), ontology)
    for resource_class in definition.classes:
        yield from _entity(resource_class, owl("Class"), SUBCLASS_OF)
    for prop in definition.properties:
        yield from _entity(prop, NamedNode(RDF + "Property"), SUBPROPERTY_OF)
    for root in definition.lists:
        scheme = NamedNode(root.iri)
        yield from described(scheme, _skos("ConceptScheme"), root)
        for child in root.children:
            yield Triple(NamedNode(child), _skos("topConceptOf"), scheme)
        for term in root.nodes:
            node = NamedNode(term.iri)
            yield from described(node, _skos("Concept"), term)
            yield Triple(node, _skos("inScheme"), scheme)
            for child in term.children:
                yield Triple(NamedNode(child), _skos("broader"), node)


def _entity(entity: Entity, kind: NamedNode, below: NamedNode) -> Iterator[Triple]:
    node = NamedNode(entity.iri)
    yield from described(node, kind, entity)
    for parent in entity.parents:
        # Descent from knora-base would promise value nodes, which this profile does not have.
        if not parent.startswith(KB):
            yield Triple(node, below, NamedNode(parent))


def _skos(name: str) -> NamedNode:
    return NamedNode(_SKOS + name)
