"""Reading a set of Knora ontologies, with their lists and what is said of their project."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.definition import ClassDefinition, OntologyDefinition, ProjectDefinition, PropertyDefinition
from ontology.formats.rdf.graph import COMMENT, LABEL, SUBCLASS_OF, Graph, local_name
from ontology.formats.rdf.knora.classes import read_class
from ontology.formats.rdf.knora.lists import read_lists
from ontology.formats.rdf.knora.properties import Properties
from ontology.formats.rdf.knora.sorting import OBJECT, ontology_of, sort_terms
from ontology.formats.rdf.knora.spelling import KNORA
from ontology.formats.rdf.leftovers import some_of
from ontology.formats.rdf.naming import Names, safe_name
from ontology.iris import DATA, KB, KNORA_ADMIN, OWL
from ontology.report import Report

_SHORTCODE = re.compile(rf"(?:{re.escape(KNORA)}|{re.escape(DATA)}lists/)([0-9A-Fa-f]{{4}})/")


def has_fields(graph: Graph) -> bool:
    return bool(graph.subjects(OBJECT))


def recognises(graph: Graph) -> bool:
    return bool(
        has_fields(graph)
        or graph.instances(KB + "ListNode")
        or any(graph.has(each, KB + "attachedToProject") for each in graph.instances(OWL + "Ontology"))
        or any(graph.subjects(SUBCLASS_OF, each.iri) for each in builtins.CLASSES)
    )


def read(graph: Graph, report: Report) -> ProjectDefinition:
    terms, lists = sort_terms(graph), read_lists(graph, report)
    names = Names()
    ontologies = {iri: _ontology(graph, iri, names) for iri in terms.ontologies}

    def named(iri: str) -> dict[str, Any]:
        name = local_name(iri)
        return {
            "iri": iri,
            "name": name,
            "ontology": ontologies[ontology_of(iri)].name,
            "labels": graph.texts(iri, LABEL) or {"": name},
            "comments": graph.texts(iri, COMMENT),
            "place": graph.place(iri),
        }

    reader, own = Properties(graph, report, terms.properties, lists), set(terms.classes)
    properties = [reader.read(PropertyDefinition(**named(iri))) for iri in terms.properties]
    graph.settle(*reader.refused)
    no_fields = terms.no_fields | reader.refused
    definition = ProjectDefinition(
        shortcode=_shortcode_in([*ontologies, *(root.iri for root in lists)], report),
        shortname=next((each.name for each in ontologies.values()), ""),
        ontologies=tuple(ontologies.values()),
        classes=tuple(
            read_class(ClassDefinition(**named(iri)), graph, report, own, no_fields) for iri in terms.classes
        ),
        properties=tuple(each for each in properties if each.iri not in reader.refused),
        lists=lists,
    )
    if reader.plain:
        message = _("Without a GUI element, and so with the usual one of their type ({n}): {names}.")
        report.warn("", message.format(n=len(reader.plain), names=some_of(reader.plain)))
    _tell_missing_ontologies(definition, report)
    return _with_project(definition, graph)


def read_only_lists(graph: Graph, report: Report) -> ProjectDefinition:
    lists = read_lists(graph, report)
    return ProjectDefinition(
        shortcode=_shortcode_in([root.iri for root in lists], report), shortname="", lists=lists
    )


def _shortcode_in(iris: Sequence[str], report: Report) -> str:
    """The shortcode that the IRIs of ontologies or lists hold; empty if none does."""
    codes = list(dict.fromkeys(match[1].upper() for iri in iris if (match := _SHORTCODE.match(iri))))
    if len(codes) > 1:
        message = _("The files are of several projects ({codes}), and are loaded as one.")
        report.warn("", message.format(codes=some_of(codes)))
    return codes[0] if codes else ""


def _ontology(graph: Graph, iri: str, names: Names) -> OntologyDefinition:
    header = iri if iri in graph else f"{iri}#"
    name = names.unique(safe_name(local_name(iri)) or "model")
    graph.objects(header, KB + "attachedToProject")
    graph.objects(header, KB + "lastModificationDate")
    return OntologyDefinition(
        iri=iri,
        name=name,
        labels=graph.texts(header, LABEL) or {"": name},
        comments=graph.texts(header, COMMENT),
        place=graph.file_of(header),
    )


def _tell_missing_ontologies(definition: ProjectDefinition, report: Report) -> None:
    there = {KB.removesuffix("#"), *(each.iri for each in definition.ontologies)}
    named = [
        iri for prop in definition.properties for iri in (*prop.parents, *prop.range_classes, prop.subject)
    ]
    named += (each.property for owner in definition.classes for each in owner.cardinalities)
    for iri in dict.fromkeys(map(ontology_of, named)):
        if iri.startswith(KNORA) and iri not in there:
            message = _(
                "The ontology {iri} is used, but is not among the files, and was not fetched. Give it too."
            )
            report.warn("", message.format(iri=iri[:200]))


def _with_project(definition: ProjectDefinition, graph: Graph) -> ProjectDefinition:
    """Knora keeps a project's names in its admin data, which may be among the files."""
    code = KNORA_ADMIN + "projectShortcode"
    owners = {
        each
        for ontology in definition.ontologies
        for each in graph.nodes(ontology.iri, KB + "attachedToProject")
    }
    projects = [each for each in graph.subjects(code) if each in owners]
    if not projects:
        return definition
    project = projects[0]
    keywords = graph.all_texts(project, KNORA_ADMIN + "projectKeyword").values()
    name = graph.string(project, KNORA_ADMIN + "projectShortname") or definition.shortname
    return replace(
        definition,
        shortcode=graph.string(project, code),
        shortname=name,
        longname=graph.string(project, KNORA_ADMIN + "projectLongname") or name,
        descriptions=graph.texts(project, KNORA_ADMIN + "projectDescription"),
        keywords=tuple(each for texts in keywords for each in texts),
    )
