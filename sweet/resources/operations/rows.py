"""Writes the rows of a record: its own, its values', its embedded records' and its references."""

from collections import Counter
from collections.abc import Container
from dataclasses import replace

from sweet.resources import outbox
from sweet.resources.content import Content, ValueContent
from sweet.resources.files.attaching import attach_files
from sweet.resources.models import Reference, Resource, Value
from sweet.resources.stored import Stored, held_in, value_row
from workflow.access import Access


class RowWriter:
    def __init__(self, access: Access, stored: Stored) -> None:
        self._access = access
        self._stored = stored
        self._resource = stored.resource
        self._targets: dict[str, int] = {}
        self._classes: dict[str, int] = {}

    def write(self, content: Content) -> None:
        resource, is_new = self._resource, self._resource.pk is None
        referred = {name for value, _hidden in content.walk() for name in value.references}
        found = Resource.objects.only("uid", "resource_class").in_bulk(referred, field_name="uid")
        self._targets = {uid: row.pk for uid, row in found.items()}
        self._classes = {uid: row.resource_class_id for uid, row in found.items()}

        held_in(resource, content, self._classes)
        resource.provider_id = self._targets.get(provider_link(content, self._targets))
        resource.save()
        embedded = self._write_embedded(content)
        for holder, held in [(resource, content), *embedded]:
            self._write_values(holder, held)
            attach_files(holder, held)
        self._write_references(content, is_new=is_new)

    def write_marks(self) -> None:
        """Passes the record's state and deletion mark on to the records embedded in it."""
        self._write_embedded(self._stored.content)

    def _write_embedded(self, content: Content) -> list[tuple[Resource, Content]]:
        """One that the public must not see is marked as restricted, and one that is removed as deleted."""
        parent, left = self._resource, dict(self._stored.embedded)
        written = []
        for value, hidden in content.walk():
            if value.inner is None:
                continue
            row = left.pop(value.target_id, None) or Resource(
                uid=value.target_id,
                project_id=parent.project_id,
                parent=parent,
                created_by_id=self._access.user_id,
                created_at=parent.modified_at,
            )
            held_in(row, value.inner, self._classes)
            row.restricted = parent.restricted or hidden or value.inner.resource_class.definition.restricted
            row.deleted_at = parent.deleted_at
            self._follow_parent(row)
            self._targets[row.uid] = row.pk
            written.append((row, value.inner))
        for row in (row for row in left.values() if not row.deleted_at):
            row.deleted_at = parent.modified_at
            self._follow_parent(row)
        return written

    def _follow_parent(self, row: Resource) -> None:
        parent = self._resource
        row.state_id, row.version, row.modified_at = parent.state_id, parent.version, parent.modified_at
        row.save()
        outbox.enqueue_resource(row)

    def _write_values(self, holder: Resource, content: Content) -> None:
        """An edited value gets a new row under its old UUID; one that only moved keeps author and time."""
        outdated = {row.uuid: row for row in self._stored.values.get(holder.pk, ())}
        added, moved = [], []
        positions: Counter[int] = Counter()
        for value in content.values:
            position = positions[value.property_id]
            positions[value.property_id] += 1
            row = outdated.get(value.uuid)
            if row is None or ValueContent.of(row) != replace(value, inner=None):
                added.append(self._row(holder, value, position))
            elif outdated.pop(value.uuid).position != position:
                row.position = position
                moved.append(row)
        Value.objects.filter(pk__in=[row.pk for row in outdated.values()]).delete()
        Value.objects.bulk_update(moved, ["position"], batch_size=500)
        Value.objects.bulk_create(added)

    def _row(self, holder: Resource, value: ValueContent, position: int) -> Value:
        row, node = value_row(holder, value), value.value_type.list_node(value.data)
        row.position = position
        row.author_id = self._access.user_id
        row.low, row.high = value.value_type.bounds(value.data) or (None, None)
        row.target_id = self._targets[value.target_id] if value.target_id else None
        row.list_node_id = self._access.schema.node_ids.get(node) if node else None
        return row

    def _write_references(self, content: Content, *, is_new: bool) -> None:
        if not is_new:
            self._resource.outgoing.all().delete()
        Reference.objects.bulk_create(
            Reference(source=self._resource, target_id=self._targets[name], private=hidden)
            for name, hidden in references_of(content).items()
        )


def references_of(content: Content) -> dict[str, bool]:
    """Whether only private values refer to each. What an embedded record refers to, its parent refers to."""
    private: dict[str, bool] = {}
    for value, hidden in content.walk():
        for name in value.references:
            private[name] = private.get(name, True) and hidden
    return private


def provider_link(content: Content, referred: Container[str]) -> str:
    """The id of the provider that the record belongs to, or nothing."""
    field = content.resource_class.provider_field
    links = (value for value in content.values if field and value.property_id == field.prop.id)
    return next((link.target_id for link in links if link.target_id in referred), "")
