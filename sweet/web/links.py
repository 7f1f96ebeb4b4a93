"""The addresses of a project's pages."""

from urllib.parse import urlencode

from django.urls import reverse

from ontology.schema import SchemaClass
from workflow.access import Access


def project_url(access: Access, name: str = "project", *args: str, **query: str | int) -> str:
    path = reverse(name, args=[access.project.shortcode, *args])
    return f"{path}?{urlencode(query)}" if query else path


def record_url(access: Access, resource_id: str) -> str:
    return project_url(access, "record", resource_id)


def grid_url(access: Access, resource_class: SchemaClass) -> str:
    return project_url(access, "grid", **{"class": resource_class.key})


def new_record_url(access: Access, resource_class: SchemaClass) -> str:
    return project_url(access, "new-record", resource_class.key)
