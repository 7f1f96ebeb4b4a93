"""Remembers the files that came in and went out, so that the next can be told from edits in the browser."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ontology.definition import ProjectDefinition
from ontology.models import Baseline, ListNode, Ontology, Project, Property, ResourceClass
from sweet.projects.remodel import remember_source, source_of
from sweet.projects.remodel.coding import decoded, encoded

_TABLES = {"ontologies": Ontology, "classes": ResourceClass, "properties": Property, "nodes": ListNode}


@dataclass(frozen=True)
class Earlier:
    definition: ProjectDefinition
    iris: Mapping[str, str]
    """What each of its IRIs is in the stored model today."""


def remember_file(
    project: Project, definition: ProjectDefinition, *, exported: bool, iris: Mapping[str, str] | None = None
) -> None:
    """`iris` goes from those in the file to the stored ones, where they differ."""
    definition = replace(definition, users=(), groups=())
    in_file = {stored: given for given, stored in (iris or {}).items()}
    rows = {
        kind: {
            in_file.get(iri, iri): pk
            for iri, pk in table._default_manager.filter(project=project).values_list("iri", "pk")
            if iris is None or iri in in_file
        }
        for kind, table in _TABLES.items()
    }
    if not exported:
        remember_source(project, definition)
    kept = {"rows": rows, "definition": encoded(definition) if exported else None}
    Baseline.objects.update_or_create(project=project, exported=exported, defaults=kept)


def earlier_file(project: Project, *, exported: bool) -> Earlier | None:
    baseline = Baseline.objects.filter(project=project, exported=exported).first()
    definition = decoded(baseline and baseline.definition) if exported else source_of(project)
    if definition is None:
        return None
    iris: dict[str, str] = {}
    for kind, rows in baseline.rows.items() if baseline else ():
        today = dict(_TABLES[kind]._default_manager.filter(project=project).values_list("pk", "iri"))
        iris |= {iri: today[pk] for iri, pk in rows.items() if pk in today}
    return Earlier(definition, iris)
