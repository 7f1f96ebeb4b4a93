"""The language in which a visitor reads a model's labels. Users choose theirs in their profile."""

from django.http import HttpRequest
from django.utils.translation.trans_real import parse_accept_lang_header

from ontology.cache import per_model_version
from ontology.models import Project
from ontology.schema import schema_for


def visitors_language(request: HttpRequest, project: Project) -> str:
    """The first of the browser's languages that the project has texts in; empty if there is none."""
    wishes = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    languages = (tag.partition("-")[0] for tag, quality in wishes if quality)
    return next((each for each in languages if each in _languages_of(project)), "")


@per_model_version
def _languages_of(project: Project) -> frozenset[str]:
    definition = schema_for(project).definition
    labels = (each.labels for each in (*definition.classes, *definition.properties, *definition.lists))
    return frozenset(project.descriptions).union(*labels)
