"""Remembers the last file that was loaded, so that the next can be told from edits made in the browser."""

from ontology.definition import ProjectDefinition
from ontology.models import Project
from sweet.projects.models import Source
from sweet.projects.remodel.coding import decoded, encoded


def remember_source(project: Project, definition: ProjectDefinition) -> None:
    Source.objects.update_or_create(project=project, defaults={"definition": encoded(definition)})


def source_of(project: Project) -> ProjectDefinition | None:
    """As it was given, but without passwords and places."""
    stored = Source.objects.filter(project=project).values_list("definition", flat=True).first()
    found: ProjectDefinition | None = decoded(stored)
    return found
