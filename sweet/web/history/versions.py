"""A record's history, one version of it, and any two compared. Those of a deleted record are here too."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from sweet.resources.content import Content
from sweet.resources.models import Resource
from sweet.resources.queries import record_holding, revisions_of
from sweet.resources.queries.bin import find_even_deleted
from sweet.resources.queries.versions import (
    Version,
    context_of_versions,
    no_such_version,
    read_version,
    read_versions,
)
from sweet.web.access import project_view, whole_number
from sweet.web.editor.widgets import Page
from sweet.web.frame import Crumb, record_crumbs, render_page
from sweet.web.history.diffs import Diff, compare, compare_each
from sweet.web.links import project_url
from sweet.web.workbench.values import ShownField, shown_fields, shown_strays
from workflow import rules
from workflow.access import Access

VERSIONS_A_PAGE = 20


@dataclass(frozen=True)
class Step:
    version: Version
    previous: Version | None
    diff: Diff

    @property
    def changes_state(self) -> bool:
        return self.previous is not None and self.previous.revision.state != self.version.revision.state


@require_safe
@project_view
def history(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_even_deleted(access, resource_id)
    numbers = revisions_of(access, resource).values_list("version", flat=True)
    page = Paginator(numbers, VERSIONS_A_PAGE).get_page(request.GET.get("page"))
    read = read_versions(access, resource, {each for number in page for each in (number, number - 1)})
    pairs = [(read.get(number - 1), read[number]) for number in page]
    diffs = compare_each(
        access, resource, [(old.content if old else None, new.content) for old, new in pairs]
    )
    steps = [Step(new, old, diff) for (old, new), diff in zip(pairs, diffs, strict=True)]
    context = {
        "page": page,
        "steps": steps,
        "first": max(resource.version - 1, 1),
        "second": resource.version,
    }
    return history_page(request, access, resource, "history/history.html", context)


@require_safe
@project_view
def version(request: HttpRequest, access: Access, resource_id: str, number: int) -> HttpResponse:
    resource = find_even_deleted(access, resource_id)
    found = read_version(access, resource, number)
    context = {"version": found, **as_on_its_page(access, resource, found.content)}
    title = _("Version {number}").format(number=number)
    return history_page(request, access, resource, "history/version.html", context, title)


@require_safe
@project_view
def comparison(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_even_deleted(access, resource_id)
    second = whole_number(request.GET.get("to") or str(resource.version)) or 0
    first = whole_number(request.GET.get("from") or str(max(second - 1, 1))) or 0
    read = read_versions(access, resource, [first, second])
    context: dict[str, Any] = {"first": first, "second": second}
    if known := first in read and second in read:
        old, new = read[first], read[second]
        context |= {"ends": [old, new], "diff": compare(access, resource, old.content, new.content)}
    else:
        context["reasons"] = [no_such_version(resource)]
    status = 200 if known else 404
    return history_page(request, access, resource, "history/comparison.html", context, _("Compare"), status)


def as_on_its_page(access: Access, resource: Resource, content: Content) -> dict[str, Any]:
    """What `history/content.html` needs."""
    record = record_holding(access, resource, content)
    page = Page(access, context_of_versions(access, [content]), record=record)
    return {
        "content": content,
        "record": record,
        "fields": _without_downloads(shown_fields(page, record)),
        "strays": _without_downloads(shown_strays(page, record)),
        "footnotes": page.footnotes,
    }


def history_page(
    request: HttpRequest,
    access: Access,
    resource: Resource,
    template: str,
    context: Mapping[str, Any],
    title: str = "",
    status: int = 200,
) -> HttpResponse:
    crumbs = [
        *record_crumbs(access, resource),
        Crumb(_("History"), project_url(access, "history", resource.uid)),
    ]
    may_restore = not resource.deleted_at and not rules.why_not_claim(access, resource)
    return render_page(
        request,
        access,
        template,
        {"resource": resource, "may_restore": may_restore, **context},
        crumbs=[*crumbs, Crumb(title)] if title else crumbs,
        current=access.schema.classes_by_id[resource.resource_class_id],
        status=status,
    )


def _without_downloads(fields: list[ShownField]) -> list[ShownField]:
    """A text's TEI link would give today's text."""
    return [
        (
            prop,
            [
                replace(each, is_formatted=False, inner_fields=_without_downloads(list(each.inner_fields)))
                for each in values
            ],
        )
        for prop, values in fields
    ]
