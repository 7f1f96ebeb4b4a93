"""Values for a page of records, without the markup of their texts, which stays in the database."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from django.db import connection
from django.db.models import JSONField, QuerySet
from django.db.models.expressions import RawSQL

from ontology.schema import SchemaProperty
from ontology.values import VALUE_TYPES
from standoff import STANDARD, Role
from sweet.resources.content import Content, ValueContent, is_members_only, is_stray
from sweet.resources.models import Resource, Value
from sweet.resources.queries.records import context_for
from sweet.resources.visibility import sees_within
from workflow.access import Access

CELL_LENGTH = 160

_COLUMNS = ("resource", "target", "uuid", "property", "type", "bare", "language", "comment", "private")
_DATA = "resources_value.data"


def cells(
    access: Access, resources: Sequence[Resource], props: Collection[SchemaProperty]
) -> dict[tuple[int, int], list[str]]:
    """The starts of the values that the reader sees, by record and property. Two queries at most."""
    classes = {each.pk: access.schema.classes_by_id[each.resource_class_id] for each in resources}
    rows = Value.objects.filter(resource__in=classes, property__in=[prop.id for prop in props])
    is_hidden = is_stray if access.is_member else is_members_only
    start = f"substr({_string()}, 1, {2 * CELL_LENGTH})"
    values = [
        (pk, value)
        for pk, _target, value in _bare(rows, start, "'[]'" if _is_postgresql() else "json('[]')", [])
        if not is_hidden(classes[pk], value)
    ]
    context = context_for(access, {name for _pk, value in values for name in value.references})
    found = defaultdict(list)
    for pk, value in values:
        text = " ".join(value.value_type.display(value.data, context).split())
        found[pk, value.property_id].append(text if len(text) <= CELL_LENGTH else text[:CELL_LENGTH] + "…")
    return dict(found)


def bare_contents(access: Access, resources: Sequence[Resource]) -> dict[int, Content]:
    """What the reader sees of each record, in two queries at most. A text has no tags but its footnotes."""
    holders = {each.pk: each for each in resources}
    inner: dict[int, Resource] = {}
    if access.schema.has_embedded:
        embedded = Resource.objects.filter(parent__in=holders)
        inner = {each.pk: each for each in embedded if sees_within(access, each)}
    rows = Value.objects.filter(resource__in=[*holders, *inner])
    held = defaultdict(list)
    for pk, target, value in _bare(rows, _string(), *_footnotes()):
        held[pk].append((value, inner.get(target)))

    def content(holder: Resource) -> Content:
        resource_class = access.schema.classes_by_id[holder.resource_class_id]
        values = tuple(
            replace(value, inner=content(target)) if target else value
            for value, target in held[holder.pk]
            if access.is_member or not is_members_only(resource_class, value)
        )
        note, curator_note = (holder.note, holder.curator_note) if access.is_member else ("", "")
        return Content(resource_class, holder.label, values=values, note=note, curator_note=curator_note)

    return {pk: content(holder) for pk, holder in holders.items()}


def _bare(
    rows: QuerySet[Value], string: str, tags: str, parameters: list[str]
) -> Iterator[tuple[int, int, ValueContent]]:
    """Each value with its record and its target. Rich text is rebuilt from the SQL for its two parts."""
    build = "jsonb_build_object" if _is_postgresql() else "json_object"
    tags = f"({tags})::jsonb" if _is_postgresql() else tags
    sql = (
        f"CASE resources_value.type WHEN %s THEN {build}('string', {string}, 'tags', {tags}) ELSE {_DATA} END"
    )
    bare = RawSQL(sql, [VALUE_TYPES["richtext"].name, *parameters], JSONField())
    found: Any = rows.annotate(bare=bare).order_by("property_id", "position").values_list(*_COLUMNS)
    return ((pk, target, ValueContent(*rest)) for pk, target, *rest in found)


def _string() -> str:
    return f"{_DATA} ->> 'string'" if _is_postgresql() else f"json_extract({_DATA}, '$.string')"


def _footnotes() -> tuple[str, list[str]]:
    names = json.dumps(sorted(STANDARD.names(Role.FOOTNOTE)))
    if _is_postgresql():
        return (
            f"SELECT coalesce(jsonb_agg(tag), '[]') FROM jsonb_array_elements({_DATA} -> 'tags') tag "
            "WHERE %s::jsonb @> (tag -> 0)"
        ), [names]
    return (
        f"json((SELECT json_group_array(json(tag.value)) FROM json_each({_DATA}, '$.tags') tag "
        "WHERE json_extract(tag.value, '$[0]') IN (SELECT value FROM json_each(%s))))"
    ), [names]


def _is_postgresql() -> bool:
    return connection.vendor == "postgresql"
