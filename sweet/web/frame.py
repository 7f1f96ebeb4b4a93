"""The frame around a project's pages: top bar, side panel and breadcrumb."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ontology.schema import SchemaClass
from sweet.resources.models import Resource
from sweet.resources.queries import count_by_class
from sweet.web import links
from workflow import rules
from workflow.access import Access


@dataclass(frozen=True)
class Crumb:
    label: str
    url: str = ""


@dataclass(frozen=True)
class TypeEntry:
    resource_class: SchemaClass
    count: int
    url: str
    new_url: str


@dataclass(frozen=True)
class Frame:
    """Counts are taken only if the template shows them, so a fragment costs no more than itself."""

    access: Access
    current: SchemaClass | None

    @cached_property
    def may_create(self) -> bool:
        return rules.why_not_create(self.access) is None

    @cached_property
    def types(self) -> list[TypeEntry]:
        return [
            TypeEntry(
                each,
                sum(self._counts.get(pk, 0) for pk in each.family_ids),
                links.grid_url(self.access, each),
                links.new_record_url(self.access, each) if self.may_create else "",
            )
            for each in self.access.schema.primary_classes()
        ]

    @property
    def total(self) -> int:
        return sum(self._counts.values())

    @cached_property
    def _counts(self) -> Mapping[int, int]:
        return count_by_class(self.access)


def class_crumb(access: Access, resource_class: SchemaClass) -> Crumb:
    return Crumb(resource_class.label, links.grid_url(access, resource_class))


def record_crumbs(access: Access, resource: Resource) -> list[Crumb]:
    resource_class = access.schema.classes_by_id[resource.resource_class_id]
    return [
        class_crumb(access, resource_class),
        Crumb(resource.label, links.record_url(access, resource.uid)),
    ]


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
    shared = {
        "access": access,
        "project": access.project,
        "code": access.project.shortcode,
        "frame": Frame(access, current),
        "crumbs": crumbs,
    }
    return render(request, template, {**shared, **context}, status=status)
