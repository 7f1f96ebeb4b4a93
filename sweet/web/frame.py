"""The frame around a project's pages: top bar, side panel and breadcrumb."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ontology.schema import SchemaClass
from sweet.resources.models import Resource
from sweet.web import links
from sweet.web.panel import Panel
from sweet.web.providers import belongs_to_providers
from workflow.access import Access


@dataclass(frozen=True)
class Crumb:
    label: str
    url: str = ""
    definition: str = ""
    resource: Resource | None = None


def class_crumb(access: Access, resource_class: SchemaClass) -> Crumb:
    return Crumb(resource_class.label, links.grid_url(access, resource_class), resource_class.comment)


def record_crumbs(access: Access, resource: Resource) -> list[Crumb]:
    resource_class = access.schema.classes_by_id[resource.resource_class_id]
    return [
        class_crumb(access, resource_class),
        Crumb(resource.label, links.record_url(access, resource.uid), resource=resource),
    ]


def provider_crumbs(access: Access, provider: Resource | None) -> list[Crumb]:
    return [Crumb(provider.label, links.record_url(access, provider.uid))] if provider else []


def render_page(
    request: HttpRequest,
    access: Access,
    template: str,
    context: Mapping[str, Any],
    *,
    crumbs: Sequence[Crumb] = (),
    current: SchemaClass | None = None,
    status: int = 200,
) -> HttpResponse:
    """A grid puts its `Selection` into the context as "selection"."""
    record = next((crumb.resource for crumb in crumbs if crumb.resource), None)
    panel = Panel(request, access, current, context.get("selection"), record)
    shared = {
        "access": access,
        "project": access.project,
        "code": access.project.shortcode,
        "frame": panel,
        "is_visitor": access.user_id is None,
        # For the pages that visitors and users share.
        "layout": "project.html" if access.user_id else "public/base.html",
        # Templates call it, so a fragment does not look the provider up.
        "crumbs": lambda: [*provider_crumbs(access, _provider_of_page(panel)), *crumbs],
    }
    return render(request, template, {**shared, **context}, status=status)


def _provider_of_page(panel: Panel) -> Resource | None:
    """The breadcrumb names a provider only above what belongs to it."""
    if panel.selection:
        return panel.selection.provider
    if panel.record:
        # The link may be private, so outsiders are not told of it here.
        belongs = panel.access.is_member and panel.provider and panel.record.provider_id == panel.provider.pk
        return panel.provider if belongs else None
    return panel.provider if panel.current and belongs_to_providers(panel.current) else None
