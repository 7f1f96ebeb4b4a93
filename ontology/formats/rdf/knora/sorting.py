"""Sorts the terms of a Knora set: the project's classes and properties, and what is neither."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.formats.rdf.graph import SUBCLASS_OF, SUBPROPERTY_OF, TYPE, Graph, is_blank, namespace_of
from ontology.formats.rdf.knora.spelling import KNORA
from ontology.formats.rdf.vocabulary import KNORA_NAMESPACES
from ontology.iris import KB, OWL, RDF, RDFS, STANDOFF

OBJECT = KB + "objectClassConstraint"
SUBJECT = KB + "subjectClassConstraint"

_CLASSES = (OWL + "Class", RDFS + "Class")
_PROPERTIES = (OWL + "ObjectProperty", OWL + "DatatypeProperty", RDF + "Property")
_STANDOFF = (STANDOFF, KB + "Standoff")
_RECORDS = frozenset(each.iri for each in builtins.CLASSES)
_API_FLAGS = (
    *("isResourceClass", "canBeInstantiated", "isShared"),
    *("isResourceProperty", "isEditable", "isLinkProperty"),
)


@dataclass(frozen=True)
class Terms:
    ontologies: list[str]
    classes: list[str]
    properties: list[str]
    no_fields: frozenset[str]
    """The twins of links, and the properties of standoff tags."""


def ontology_of(iri: str) -> str:
    return namespace_of(iri).removesuffix("#")


def is_built_in(iri: str) -> bool:
    return f"{iri}#".startswith(KNORA_NAMESPACES)


def sort_terms(graph: Graph) -> Terms:
    """Terms of other vocabularies in the set are not taken: a Knora class may only derive from them."""
    ontologies = _ontologies(graph)
    own = set(ontologies)
    classes, properties, no_fields = [], [], set()
    parents = (each for _class, each in graph.pairs(SUBCLASS_OF) if isinstance(each, str))
    tags = _below(graph, (each for each in parents if each.startswith(_STANDOFF))) - _below(graph, _RECORDS)
    for iri in _own(graph.instances(*_CLASSES), own):
        if iri in tags:
            _leave_out(graph, iri, _("classes of standoff tags, which are no records"))
        else:
            classes.append(iri)
    candidates = dict.fromkeys(_own([*graph.instances(*_PROPERTIES), *graph.subjects(OBJECT)], own))
    for iri in candidates:
        is_twin = graph.has(iri, OBJECT, KB + "LinkValue")
        if is_twin and iri.endswith("Value") and iri.removesuffix("Value") in candidates:
            graph.settle(iri)
        elif is_twin:
            graph.leave_out(iri, _("twins of link properties that are not there"))
        elif _is_for_tags(graph, iri, tags):
            graph.leave_out(iri, _("datatype properties and those of standoff tags, which are no fields"))
        else:
            properties.append(iri)
            continue
        no_fields.add(iri)
    for iri in (*ontologies, *classes, *properties):
        for flag in _API_FLAGS:
            graph.objects(iri, KB + flag)
    for iri in filter(is_built_in, graph.subjects(TYPE)):
        _leave_out(graph, iri, _("terms of Knora itself, which Sweet has built in"))
    return Terms(ontologies, classes, properties, frozenset(no_fields))


def _ontologies(graph: Graph) -> list[str]:
    """Those that belong to a project, or of which some term builds on knora-base."""
    headers = [
        each
        for each in graph.instances(OWL + "Ontology")
        if each.startswith(KNORA) or graph.has(each, KB + "attachedToProject")
    ]
    terms = [
        *graph.subjects(OBJECT),
        *(s for each in sorted(_RECORDS) for s in graph.subjects(SUBCLASS_OF, each)),
    ]
    terms += (each for each in graph.instances(*_CLASSES) if each.startswith(KNORA))
    found = [*(each.removesuffix("#") for each in headers), *map(ontology_of, terms)]
    return [each for each in dict.fromkeys(found) if not (is_blank(each) or is_built_in(each))]


def _own(subjects: Iterable[str], ontologies: set[str]) -> list[str]:
    return [each for each in subjects if not is_blank(each) and ontology_of(each) in ontologies]


def _below(graph: Graph, classes: Iterable[str]) -> set[str]:
    """With the classes themselves."""
    found = set(classes)
    waiting = list(found)
    while waiting:
        new = set(graph.subjects(SUBCLASS_OF, waiting.pop())) - found
        found |= new
        waiting.extend(new)
    return found


def _is_for_tags(graph: Graph, iri: str, tags: set[str]) -> bool:
    return (
        graph.has(iri, TYPE, OWL + "DatatypeProperty")
        or graph.has(iri, KB + "objectDatatypeConstraint")
        or any(each in tags or each.startswith(_STANDOFF) for each in graph.iris(iri, SUBJECT))
        or any(each.startswith(KB + "standoff") for each in graph.iris(iri, SUBPROPERTY_OF))
    )


def _leave_out(graph: Graph, iri: str, kind: str) -> None:
    graph.leave_out(iri, kind)
    graph.settle(*filter(is_blank, graph.nodes(iri, SUBCLASS_OF)))
