"""Turns all references to one record towards another. There may be thousands, so it writes in batches."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from django.db.models import F
from django.utils.translation import gettext as _

from sweet.resources import outbox, search
from sweet.resources.combining import repointed
from sweet.resources.content import Content, ValueContent
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import Reference, Resource, Revision, Value
from sweet.resources.snapshots import snapshot_of
from sweet.resources.stored import Stored, load_all
from workflow.access import Access

_BATCH = 500


def repoint(access: Access, gone: Resource, survivor: Resource, note: str) -> None:
    """Each referring record gets a version, whoever has claimed it. One in the bin waits for its return."""
    references = Reference.objects.filter(target=gone, source__deleted_at=None)
    pks = list(references.order_by("source_id").values_list("source_id", flat=True))
    for start in range(0, len(pks), _BATCH):
        rows = Resource.objects.select_for_update(no_key=True).filter(pk__in=pks[start : start + _BATCH])
        batch = _Batch(access, gone, survivor, note, survivor.modified_at)
        for stored in load_all(access.schema, [row for row in rows.order_by("pk") if not row.deleted_at]):
            batch.add(stored)
        batch.write()


@dataclass
class _Batch:
    access: Access
    gone: Resource
    survivor: Resource
    note: str
    now: datetime
    pks: list[int] = field(default_factory=list)
    outdated: list[int] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    revisions: list[Revision] = field(default_factory=list)

    def add(self, stored: Stored) -> None:
        resource = stored.resource
        content = repointed(stored.content, {self.gone.uid: self.survivor.uid})
        if content == stored.content:
            return
        resource.version += 1
        for (holder, held), (_same, before) in zip(
            _holders(stored, resource, content), _holders(stored, resource, stored.content), strict=True
        ):
            _check_minimums(resource, before, held)
            self.pks.append(holder.pk)
            self._add_values(stored.values.get(holder.pk, ()), held, resource.version)
        # No word changes, but two values that are joined may turn private.
        if len(list(content.walk())) != len(list(stored.content.walk())):
            search.index_resource(self.access.schema, resource, content)
        private = all(hidden for value, hidden in content.walk() if self.survivor.uid in value.references)
        self.references.append(Reference(source=resource, target=self.survivor, private=private))
        self.revisions.append(
            Revision(
                resource=resource,
                version=resource.version,
                action=Revision.Action.MERGE,
                author_id=self.access.user_id,
                created_at=self.now,
                note=self.note,
                label=content.label,
                state=self.access.workflow.states_by_id[resource.state_id].key,
                snapshot=snapshot_of(content),
            )
        )

    def write(self) -> None:
        rows = Resource.objects.filter(pk__in=self.pks)
        rows.filter(provider=self.gone).update(provider=self.survivor)
        rows.update(version=F("version") + 1, modified_at=self.now)
        Value.objects.filter(pk__in=self.outdated).delete()
        Value.objects.bulk_create(self.values)
        Reference.objects.filter(source__in=self.pks, target__in=[self.gone, self.survivor]).delete()
        Reference.objects.bulk_create(self.references)
        Revision.objects.bulk_create(self.revisions)
        outbox.enqueue_backlog(self.access.project, self.pks)

    def _add_values(self, rows: Sequence[Value], content: Content, version: int) -> None:
        """As in any edit, a changed value gets a new row under its UUID; a moved one keeps its author."""
        left = {row.uuid: row for row in rows}
        positions: Counter[int] = Counter()
        for value in content.values:
            row, position = left.pop(value.uuid), positions[value.property_id]
            positions[value.property_id] += 1
            changed = ValueContent.of(row) != replace(value, inner=None)
            if changed:
                row.data, row.comment, row.private = value.data, value.comment, value.private
                row.version, row.author_id, row.written_at = version, self.access.user_id, self.now
                row.target_id = self.survivor.pk if row.target_id == self.gone.pk else row.target_id
            if changed or row.position != position:
                self.outdated.append(row.pk)
                row.pk, row.position = None, position
                self.values.append(row)
        self.outdated += [row.pk for row in left.values()]


def _holders(stored: Stored, resource: Resource, content: Content) -> Iterator[tuple[Resource, Content]]:
    yield resource, content
    for value, _hidden in content.walk():
        if value.inner:
            yield stored.embedded[value.target_id], value.inner


def _check_minimums(resource: Resource, before: Content, after: Content) -> None:
    """Two links that become one can leave a field short that needs several."""
    if len(before.values) == len(after.values):
        return
    had, has = (Counter(value.property_id for value in each.values) for each in (before, after))
    for each in after.resource_class.fields:
        if has[each.prop.id] < each.min <= had[each.prop.id]:
            message = _(
                '"{label}" links to both records, and would have too few values of "{field}". Edit it first.'
            )
            raise InvalidError([Fault("other", message.format(label=resource.label, field=each.prop.label))])
