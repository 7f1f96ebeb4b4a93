"""A project's model as a Turtle file of Knora OWL, which reads back to the same model."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime

from pyoxigraph import Literal, NamedNode, Triple

from ontology.definition import ProjectDefinition
from ontology.formats.knora_owl import model_triples
from ontology.formats.rdf.annotations import annotations
from ontology.formats.rdf.knora.reading import read
from ontology.formats.rdf.naming import prefixes_for
from ontology.formats.rdf.parsing import parse_own
from ontology.formats.rdf.turtle import write_turtle
from ontology.formats.terms import TYPE
from ontology.iris import DATA, KNORA_ADMIN
from ontology.report import Report


def write_owl(
    definition: ProjectDefinition, project_iri: str = "", modified: Mapping[str, datetime] | None = None
) -> str:
    """`modified` gives each ontology's last change, by its IRI; without one, that is now.

    People, groups and the workflow are no part of it.
    """
    project = NamedNode(project_iri or f"{DATA}projects/{definition.shortcode}")
    times = {each.iri: datetime.now(UTC) for each in definition.ontologies} | dict(modified or {})
    triples = [*_project(definition, project), *model_triples(definition, project.value, times)]
    prefixes = prefixes_for(definition)
    read_back = read(parse_own(write_turtle(triples, prefixes)), Report())
    return write_turtle([*triples, *annotations(definition, read_back, project)], prefixes)


def _project(definition: ProjectDefinition, project: NamedNode) -> Iterator[Triple]:
    yield Triple(project, TYPE, NamedNode(KNORA_ADMIN + "knoraProject"))
    for name, text, language in (
        ("Shortcode", definition.shortcode, ""),
        ("Shortname", definition.shortname, ""),
        ("Longname", definition.longname, ""),
        *(("Description", text, language) for language, text in definition.descriptions.items()),
        *(("Keyword", keyword, "") for keyword in definition.keywords),
    ):
        yield Triple(
            project, NamedNode(f"{KNORA_ADMIN}project{name}"), Literal(text, language=language or None)
        )
