"""A record's rows as content, and content as rows."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ontology.schema import Schema
from sweet.resources.conformity import is_misfit
from sweet.resources.content import Content, ValueContent
from sweet.resources.models import Resource, Value
from sweet.resources.search import sort_key


@dataclass(frozen=True)
class Stored:
    """A record as it stands, with the rows that a write replaces. A new record has none."""

    resource: Resource
    content: Content
    values: Mapping[int, Sequence[Value]] = field(default_factory=dict)
    """By the primary key of the record, or of an embedded one."""
    embedded: Mapping[str, Resource] = field(default_factory=dict)
    """By id. Those that have been removed are here too, since an earlier version may bring them back."""


def load(schema: Schema, resource: Resource) -> Stored:
    return load_all(schema, [resource])[0]


def load_all(schema: Schema, resources: Sequence[Resource]) -> list[Stored]:
    """Two queries at most, however many records."""
    pks = [resource.pk for resource in resources]
    embedded: dict[int | None, dict[int, Resource]] = defaultdict(dict)
    for each in Resource.objects.filter(parent__in=pks) if schema.has_embedded else ():
        embedded[each.parent_id][each.pk] = each
    values: dict[int, list[Value]] = defaultdict(list)
    holders = [*pks, *(pk for within in embedded.values() for pk in within)]
    for row in Value.objects.filter(resource__in=holders).order_by("property_id", "position"):
        values[row.resource_id].append(row)
    return [_stored(schema, resource, embedded[resource.pk], values) for resource in resources]


def _stored(
    schema: Schema, resource: Resource, embedded: Mapping[int, Resource], rows: Mapping[int, Sequence[Value]]
) -> Stored:
    values = {pk: rows.get(pk, ()) for pk in (resource.pk, *embedded)}

    def content(holder: Resource) -> Content:
        return Content(
            schema.classes_by_id[holder.resource_class_id],
            holder.label,
            holder.restricted and holder is resource,
            holder.incomplete,
            tuple(
                replace(ValueContent.of(row), inner=content(embedded[row.target_id]))
                if row.target_id and row.target_id in embedded
                else ValueContent.of(row)
                for row in values[holder.pk]
            ),
            holder.note,
            holder.curator_note,
        )

    return Stored(resource, content(resource), values, {each.uid: each for each in embedded.values()})


def held_in(resource: Resource, content: Content, target_classes: Mapping[str, int] | None = None) -> None:
    """Sets what a record's own row says of its content. `target_classes` goes by record id."""
    resource.resource_class_id = content.resource_class.id
    resource.label = content.label
    resource.sort_key = sort_key(content.label)
    resource.restricted = content.restricted
    resource.incomplete = content.incomplete
    resource.misfit = is_misfit(content, target_classes or {})
    resource.stub = resource.stub and content.incomplete
    resource.note = content.note
    resource.curator_note = content.curator_note


def value_row(resource: Resource, value: ValueContent) -> Value:
    """A row without its position, author and indexed columns."""
    return Value(
        resource_id=resource.pk,
        uuid=value.uuid,
        property_id=value.property_id,
        type=value.type,
        data=value.data,
        language=value.language,
        comment=value.comment,
        private=value.private,
        version=resource.version,
        written_at=resource.modified_at,
    )
