"""Brings a batch of records into line with today's model. Doing so twice changes nothing more."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from django.db.models import F
from django.utils import timezone

from ontology.schema import Schema
from sweet.projects.models import ModelChange
from sweet.projects.remodel.converting import Converter
from sweet.resources import outbox, search
from sweet.resources.combining import with_todays_terms
from sweet.resources.conformity import conformity, is_misfit
from sweet.resources.content import Content, ValueContent, is_stray
from sweet.resources.former import recall_former
from sweet.resources.models import Proposal, Reference, Resource, Revision, SearchEntry, Value
from sweet.resources.models.curation import PENDING
from sweet.resources.proposing import differing
from sweet.resources.snapshots import content_of, snapshot_of
from sweet.resources.stored import Stored, load_all, value_row
from workflow.compiled import Workflow

_WORDS = ("label_words", "public_words", "private_words")
_MARKS = ("incomplete", "misfit", "restricted", "provider_id")
_BATCH = 5000


class Rewriter:
    """For one batch, in the caller's transaction. A record gets a version only if a value of it changes."""

    def __init__(self, change: ModelChange, schema: Schema, workflow: Workflow) -> None:
        self._change = change
        self._schema = schema
        self._workflow = workflow
        self._former = recall_former(schema)
        self._converter = Converter(schema, self._former, workflow.public_state_ids)
        self._converting = {(class_id, pk) for pk, classes in change.converting for class_id in classes}
        self._now = timezone.now()
        self._targets: dict[str, int] = {}
        self._classes: dict[str, int] = {}
        self._marks: dict[tuple[object, ...], list[int]] = defaultdict(list)
        self._outdated: list[int] = []
        self._values: list[Value] = []
        self._advanced: list[int] = []
        self._revisions: list[Revision] = []

    def rewrite(self, pks: Sequence[int]) -> None:
        rows = Resource.objects.select_for_update(no_key=True).filter(pk__in=pks).order_by("pk")
        records = load_all(self._schema, list(rows))
        values = [value for each in records for value, _hidden in each.content.walk()]
        self._look_up({name for value in values for name in value.references})
        properties = {pk for _class, pk in self._converting}
        self._converter.look_up(value for value in values if value.property_id in properties)
        done = [(each.resource, self._rewritten(each)) for each in records]

        Value.objects.filter(pk__in=self._outdated).delete()
        Value.objects.bulk_create(self._values)
        Revision.objects.bulk_create(self._revisions)
        Resource.objects.filter(pk__in=self._advanced).update(version=F("version") + 1, modified_at=self._now)
        for marks, alike in self._marks.items():
            Resource.objects.filter(pk__in=alike).update(**dict(zip(_MARKS, marks, strict=True)))
        self._write_references(done)
        self._write_words(done)
        if properties:
            self._convert_proposals(pks)
        holders = (
            row.pk
            for each in records
            for row in (each.resource, *each.embedded.values())
            if not row.deleted_at
        )
        outbox.enqueue_backlog(self._change.project, holders)

    def _look_up(self, names: set[str]) -> None:
        ids = list(names)
        for start in range(0, len(ids), _BATCH):
            rows = Resource.objects.filter(uid__in=ids[start : start + _BATCH])
            for uid, pk, class_id in rows.values_list("uid", "pk", "resource_class"):
                self._targets[uid], self._classes[uid] = pk, class_id

    def _rewritten(self, stored: Stored) -> Content:
        resource = stored.resource
        converted = self._converted(with_todays_terms(stored.content, self._former.successor))
        content = _with_completeness(converted, stub=resource.stub)
        changed = converted != stored.content
        resource.version += changed
        self._note(stored, resource, content, resource.restricted, changed=changed)
        for value, hidden in content.walk():
            if value.inner:
                restricted = resource.restricted or hidden or value.inner.resource_class.definition.restricted
                self._note(stored, stored.embedded[value.target_id], value.inner, restricted, changed=changed)
        if changed:
            self._revisions.append(
                Revision(
                    resource=resource,
                    version=resource.version,
                    action=Revision.Action.REMODEL,
                    author_id=self._change.user_id,
                    created_at=self._now,
                    note=self._change.summary,
                    label=content.label,
                    state=self._workflow.states_by_id[resource.state_id].key,
                    snapshot=snapshot_of(content),
                )
            )
        return content

    def _converted(self, content: Content) -> Content:
        owner, values = content.resource_class, []
        for pk, group in groupby(content.values, key=lambda value: value.property_id):
            own = [replace(v, inner=self._converted(v.inner)) if v.inner else v for v in group]
            if (owner.id, pk) in self._converting and (field := owner.fields_by_property.get(pk)):
                own = [each.value for each in self._converter.outcomes(field, own)]
            values += own
        return replace(content, values=tuple(values))

    def _note(
        self, stored: Stored, holder: Resource, content: Content, restricted: bool, *, changed: bool
    ) -> None:
        provider = None if holder.parent_id else self._provider(content)
        marks = content.incomplete, is_misfit(content, self._classes), restricted, provider
        if marks != tuple(getattr(holder, name) for name in _MARKS):
            self._marks[marks].append(holder.pk)
        if changed:
            self._advanced.append(holder.pk)
        left = {row.uuid: row for row in stored.values.get(holder.pk, ())}
        positions: Counter[int] = Counter()
        for value in content.values:
            old, node = left.pop(value.uuid), value.value_type.list_node(value.data)
            place = positions[value.property_id], self._schema.node_ids.get(node) if node else None
            positions[value.property_id] += 1
            row = (
                old
                if ValueContent.of(old) == replace(value, inner=None)
                else self._row(stored, holder, value)
            )
            if row is not old or place != (old.position, old.list_node_id):
                self._outdated.append(old.pk)
                row.pk, (row.position, row.list_node_id) = None, place
                self._values.append(row)
        self._outdated += [row.pk for row in left.values()]

    def _row(self, stored: Stored, holder: Resource, value: ValueContent) -> Value:
        """As in any edit, a changed value gets a new row under its UUID. No conversion gives a link."""
        row = value_row(holder, value)
        row.version, row.written_at, row.author_id = stored.resource.version, self._now, self._change.user_id
        row.low, row.high = value.value_type.bounds(value.data) or (None, None)
        return row

    def _provider(self, content: Content) -> int | None:
        field = content.resource_class.provider_field
        links = (value.target_id for value in content.values if field and value.property_id == field.prop.id)
        return next((self._targets[uid] for uid in links if uid in self._targets), None)

    def _write_references(self, done: Sequence[tuple[Resource, Content]]) -> None:
        private: dict[tuple[int, int], bool] = {}
        for resource, content in done:
            for value, hidden in content.walk():
                for key in (
                    (resource.pk, self._targets[uid]) for uid in value.references if uid in self._targets
                ):
                    private[key] = private.get(key, True) and hidden
        outdated = []
        for row in Reference.objects.filter(source__in=[resource.pk for resource, _content in done]):
            if private.get(key := (row.source_id, row.target_id)) == row.private:
                del private[key]
            else:
                outdated.append(row.pk)
        Reference.objects.filter(pk__in=outdated).delete()
        Reference.objects.bulk_create(
            Reference(source_id=source, target_id=target, private=hidden)
            for (source, target), hidden in private.items()
        )

    def _write_words(self, done: Sequence[tuple[Resource, Content]]) -> None:
        words = {resource.pk: search.entry_words(self._schema, content) for resource, content in done}
        known = {
            pk: tuple(rest)
            for pk, *rest in SearchEntry.objects.filter(pk__in=words).values_list("pk", *_WORDS)
        }
        entries = [
            SearchEntry(pk=pk, **dict(zip(_WORDS, own, strict=True)))
            for pk, own in words.items()
            if own != known.get(pk)
        ]
        SearchEntry.objects.bulk_create(
            entries, update_conflicts=True, unique_fields=["resource"], update_fields=_WORDS
        )

    def _convert_proposals(self, pks: Sequence[int]) -> None:
        """Only in the fields that a proposal changes, or it would seem to change the others too."""
        properties = self._schema.properties_by_id
        for proposal, base in self._proposals(pks):
            proposed = content_of(self._schema, proposal.label, proposal.snapshot)
            keys = differing(base, proposed)
            own = [value for value in proposed.values if properties[value.property_id].key in keys]
            self._converter.look_up(value for value, _hidden in proposed.walk())
            converted = self._converted(proposed.with_values(own)).values
            if list(converted) != own:
                content = proposed.with_values([*converted, *(v for v in proposed.values if v not in own)])
                proposal.snapshot, proposal.edition = snapshot_of(content), proposal.edition + 1
                proposal.save(update_fields=["snapshot", "edition"])

    def _proposals(self, pks: Sequence[int]) -> Iterator[tuple[Proposal, Content]]:
        for proposal in Proposal.objects.filter(PENDING, resource__in=pks):
            base = Revision.objects.get(resource=proposal.resource_id, version=proposal.base_version)
            yield proposal, content_of(self._schema, base.label, base.snapshot)


def _with_completeness(content: Content, *, stub: bool = False) -> Content:
    """A stub stays incomplete until someone has edited it."""
    values = tuple(replace(v, inner=_with_completeness(v.inner)) if v.inner else v for v in content.values)
    within = any(v.inner and v.inner.incomplete and not is_stray(content.resource_class, v) for v in values)
    lacking = bool(conformity(content.resource_class, values, {}).too_few)
    return replace(content, values=values, incomplete=stub or lacking or within)
