"""Writes many new records at once: the rows that `write_content` makes, prepared ahead of the lock."""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils import timezone

from sweet.exchange.importing.catalogue import Entry
from sweet.exchange.importing.tables import insert, moment
from sweet.resources import outbox, search
from sweet.resources.conformity import is_misfit
from sweet.resources.content import Content
from sweet.resources.files.attaching import attach_files
from sweet.resources.models import Reference, Resource, Revision, SearchEntry, Value
from sweet.resources.operations.rows import provider_link, references_of
from workflow.access import Access

_BATCH = 5000
_MARKS = ("uid", "project", "imported_iri", "resource_class", "label", "sort_key", "state", "version")
_FLAGS = ("stub", "misfit", "incomplete", "restricted", "note", "curator_note")
_TIMES = ("created_by", "created_at", "modified_at", "moved_at")
_VALUE = ("uuid", "property", "position", "type", "data", "language", "comment", "private", "low", "high")


@dataclass
class NewRecord:
    """At version 0 it only stands in as the target of links, and has no row but its own."""

    entry: Entry
    content: Content
    state_id: int
    created_at: datetime | None = None
    version: int = 1
    snapshot: Mapping[str, Any] | None = None
    stub: bool = False

    def __post_init__(self) -> None:
        schema = self.content.resource_class.schema
        self.sort_key = search.sort_key(self.content.label)
        self.misfit = is_misfit(self.content, {})
        if not self.version:
            return
        self.written = json.dumps(self.snapshot)
        self.words = search.entry_words(schema, self.content)
        self.references = references_of(self.content)
        self.provider = provider_link(self.content, self.references)
        self.has_file = False
        self.values: list[tuple[tuple[object, ...], str | None]] = []
        positions: Counter[int] = Counter()
        for value in self.content.values:
            kind, data, property_id = value.value_type, value.data, value.property_id
            node = kind.list_node(data)
            own = value.uuid, property_id, positions[property_id], value.type, json.dumps(data)
            marks = value.language, value.comment, value.private, *(kind.bounds(data) or (None, None))
            self.values.append(((*own, *marks, node and schema.node_ids.get(node)), kind.link_target(data)))
            self.has_file = self.has_file or kind.is_media
            positions[property_id] += 1


def keys_of(uids: Collection[str]) -> dict[str, int]:
    listed = list(uids)
    batches = (listed[start : start + _BATCH] for start in range(0, len(listed), _BATCH))
    return {
        uid: pk
        for batch in batches
        for uid, pk in Resource.objects.filter(uid__in=batch).values_list("uid", "pk")
    }


def write_new(access: Access, records: Sequence[NewRecord], note: str) -> dict[str, int]:
    """Call this in a transaction. A record replaces its stand-in. Gives the primary keys by id."""
    now = moment(timezone.now())
    insert(Resource, (*_MARKS, *_FLAGS, *_TIMES), _own_rows(access, records, now), unique=["uid"])
    whole = [record for record in records if record.version]
    pks = keys_of(
        {*(each.entry.uid for each in records), *(uid for each in whole for uid in each.references)}
    )
    keyed = [(pks[record.entry.uid], record) for record in whole]
    states, user = access.workflow.states_by_id, access.user_id
    insert(
        Value,
        (*_VALUE, "list_node", "target", "resource", "version", "author", "written_at"),
        (
            (*row, target and pks[target], pk, 1, user, now)
            for pk, each in keyed
            for row, target in each.values
        ),
    )
    insert(
        Reference,
        ("source", "target", "private"),
        ((pk, pks[uid], hidden) for pk, each in keyed for uid, hidden in each.references.items()),
    )
    insert(
        Revision,
        ("resource", "label", "state", "snapshot", "version", "action", "author", "created_at", "note"),
        (
            (pk, each.content.label, states[each.state_id].key, each.written, 1, "create", user, now, note)
            for pk, each in keyed
        ),
    )
    words = ("resource", "label_words", "public_words", "private_words")
    insert(SearchEntry, words, ((pk, *each.words) for pk, each in keyed), unique=["resource"])
    provided: dict[str, list[int]] = {}
    for pk, record in keyed:
        if record.provider:
            provided.setdefault(record.provider, []).append(pk)
        if record.has_file:
            attach_files(Resource.objects.get(pk=pk), record.content)
    for provider, members in provided.items():
        Resource.objects.filter(pk__in=members).update(provider=pks[provider])
    outbox.enqueue_backlog(access.project, [pk for pk, _record in keyed])
    return pks


def _own_rows(access: Access, records: Sequence[NewRecord], now: object) -> Iterable[tuple[object, ...]]:
    for record in records:
        entry, content = record.entry, record.content
        yield (
            *(entry.uid, access.project.pk, entry.iri, content.resource_class.id, content.label),
            *(record.sort_key, record.state_id, record.version),
            *(record.stub, record.misfit, content.incomplete, content.restricted),
            *(content.note, content.curator_note),
            *(access.user_id, moment(record.created_at) if record.created_at else now, now, now),
        )
