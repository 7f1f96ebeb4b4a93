"""The provider that a user is working for. Side panel, grids, new records and pickers follow it."""

from contextlib import suppress

from django.http import HttpRequest

from ontology.schema import Schema, SchemaClass
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource
from sweet.resources.queries import find_resource
from workflow.access import Access


def uses_providers(schema: Schema) -> bool:
    return bool(schema.provider_ids) and any(each.provider_field for each in schema.classes.values())


def belongs_to_providers(resource_class: SchemaClass) -> bool:
    """Whether its records, or those of a subclass, can have a provider."""
    return any(each.provider_field for each in (resource_class, *resource_class.descendants))


def current_provider(request: HttpRequest, access: Access) -> Resource | None:
    """One query for each request at most, and none if no provider is chosen."""
    known: dict[int, Resource | None] = request.__dict__.setdefault("providers", {})
    if access.project.pk not in known:
        known[access.project.pk] = find_provider(access, request.session.get(_key(access), ""))
    return known[access.project.pk]


def choose_provider(request: HttpRequest, access: Access, provider: Resource | None) -> None:
    request.session[_key(access)] = provider.uid if provider else ""


def find_provider(access: Access, resource_id: str) -> Resource | None:
    with suppress(NotFoundError):
        found = find_resource(access, resource_id)
        return found if found.resource_class_id in access.schema.provider_ids else None
    return None


def _key(access: Access) -> str:
    return f"provider-{access.project.uid}"
