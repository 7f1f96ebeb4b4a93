"""The records that refer to one, and those that it refers to but the public would not see."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.db.models import F, Q

from ontology.schema import SchemaProperty
from sweet.resources.content import Content
from sweet.resources.models import Resource, Value
from sweet.resources.visibility import refers_to, sees_value, sees_within, visible_resources
from workflow.access import Access


@dataclass(frozen=True)
class Backlinks:
    """The newest first. A record with no `fields` refers from a text."""

    resources: Sequence[Resource]
    fields: Mapping[int, Sequence[SchemaProperty]]
    has_newer: bool
    has_older: bool


def backlinks(
    access: Access, target: Resource, size: int, condition: Q, *, below: int = 0, above: int = 0
) -> Backlinks:
    """The page next to a primary key. It is read off an index, so any page of any number is as quick."""
    beyond = Q(outgoing__source__gt=above) if above else Q(outgoing__source__lt=below) if below else Q()
    referring = visible_resources(access).filter(refers_to(access, target) & beyond).filter(condition)
    found = list(referring.order_by("outgoing__source_id" if above else "-outgoing__source_id")[: size + 1])
    page, more = sorted(found[:size], key=lambda each: -each.pk), len(found) > size
    return Backlinks(page, _fields(access, target, page), more if above else bool(below), bool(above) or more)


def unpublished_targets(
    access: Access, resource: Resource, limit: int, content: Content | None = None
) -> list[Resource]:
    """The hidden records, deleted ones too, that public values refer to: its own, or those of `content`."""
    if not access.is_member:
        return []
    if content:
        names = {name for value, hidden in content.walk() if not hidden for name in value.references}
        targets = Resource.objects.filter(uid__in=names)
    else:
        targets = Resource.objects.filter(incoming__source=resource, incoming__private=False)
    public = Q(state__in=access.workflow.public_state_ids, restricted=False, deleted_at=None)
    return list(targets.exclude(public).exclude(pk=resource.pk).order_by("sort_key", "pk")[:limit])


def _fields(access: Access, target: Resource, sources: Sequence[Resource]) -> dict[int, list[SchemaProperty]]:
    holders = [each.pk for each in sources]
    if holders and access.schema.has_embedded:
        holders += Resource.objects.filter(parent__in=sources).values_list("pk", flat=True)
    # The sum keeps the database off the index by target, which lists every link to a much cited record.
    links = Value.objects.alias(linked=F("target") + 0).filter(resource__in=holders, linked=target.pk)
    fields: dict[int, dict[SchemaProperty, None]] = defaultdict(dict)
    for link in links.select_related("resource").order_by("pk"):
        holder = link.resource
        if sees_within(access, holder) and sees_value(access, holder, link):
            fields[holder.parent_id or holder.pk][access.schema.properties_by_id[link.property_id]] = None
    return {pk: list(found) for pk, found in fields.items()}
