"""Knora's history of records, made from their revisions: `previousValue` chains and deletion marks."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from pyoxigraph import Literal, NamedNode, Triple

from ontology.formats.knora_owl import twin_of
from ontology.formats.terms import moment
from ontology.iris import derived_id
from ontology.values.triples import kb, typed
from sweet.accounts.models import User
from sweet.exchange.exporting.batches import with_embedded
from sweet.resources.content import Content, ValueContent, is_stray
from sweet.resources.models import Resource, Revision, Value
from sweet.resources.queries import Record, context_for, read_records
from sweet.resources.snapshots import content_of
from sweet.resources.stored import value_row
from sweet.triplestore.knora import KnoraWriter
from workflow.access import Access

_ONLY_ON_THE_LAST = (kb("valueHasUUID"), kb("hasPermissions"))
_IS_DELETED, _PREVIOUS, _COUNT = kb("isDeleted"), kb("previousValue"), kb("valueHasRefCount")


@dataclass
class _Chain:
    """The versions of one value, the oldest first. `end` is the revision that removed it."""

    holder: str
    versions: list[tuple[ValueContent, int, Revision]] = field(default_factory=list)
    end: Revision | None = None


def with_history(access: Access, batch: Sequence[Record], triples: dict[str, set[Triple]]) -> None:
    """Adds to the current triples of each record, which are keyed by its id."""
    holders = {each.resource.uid: each for record in batch for each in with_embedded(record)}
    removed = Resource.objects.filter(parent__in=[each.resource for each in batch], deleted_at__isnull=False)
    holders |= {each.resource.uid: each for each in read_records(access, list(removed))}
    chains: dict[str, list[_Chain]] = defaultdict(list)
    deletions: dict[int | None, Revision] = {}
    for record in batch:
        revisions = Revision.objects.filter(resource=record.resource, version__lte=record.resource.version)
        for chain in _chains(access, record.resource.uid, revisions.order_by("version").iterator(50)):
            chains[chain.holder].append(chain)
        if record.resource.deleted_at:
            deletions[record.resource.pk] = revisions.defer("snapshot").latest("version")

    past = [value for each in chains.values() for chain in each for value, _at, _by in chain.versions]
    referred = {name for value in past for name in value.value_type.references(value.data)}
    context, users = context_for(access, referred), _Users()
    for uid, record in holders.items():
        writer = KnoraWriter(access.project, replace(record, context=context), users)
        own = triples.setdefault(uid, set())
        if not own:
            own.update(writer.head(public=False))
            own.update(writer.values([v for values in record.values.values() for v in values], public=False))
        if record.resource.deleted_at:
            _mark_record(writer, own, deletions.get(record.resource.parent_id or record.resource.pk))
        for chain in chains[uid]:
            own.update(_past(writer, chain))


class _Users(dict[int, str]):
    def __missing__(self, pk: int) -> str:
        return self.setdefault(pk, User.objects.only("uid").get(pk=pk).iri)


def _chains(access: Access, uid: str, revisions: Iterable[Revision]) -> Iterator[_Chain]:
    """A link to another target is a new value, as in Knora."""
    running: dict[object, _Chain] = {}
    for revision in revisions:
        content = content_of(access.schema, revision.label, revision.snapshot)
        revision.snapshot = None
        present = set()
        for holder, position, value in _placed(uid, content):
            present.add(key := (holder, value.property_id, value.uuid, value.target_id))
            versions = running.setdefault(key, _Chain(holder)).versions
            if not versions or versions[-1][0] != value:
                versions.append((value, position, revision))
        for gone in [each for each in running if each not in present]:
            yield replace(running.pop(gone), end=revision)
    yield from running.values()


def _placed(holder: str, content: Content) -> Iterator[tuple[str, int, ValueContent]]:
    positions: dict[int, int] = defaultdict(int)
    for value in content.values:
        yield holder, positions[value.property_id], replace(value, inner=None)
        positions[value.property_id] += 1
        if value.inner:
            yield from _placed(value.target_id, value.inner)


def _past(writer: KnoraWriter, chain: _Chain) -> Iterator[Triple]:
    record = writer.record
    rows = [_row(record.resource, *version) for version in chain.versions]
    if is_stray(record.resource_class, rows[-1]):
        return
    current = next((v for values in record.values.values() for v in values if v.uuid == rows[-1].uuid), None)
    if chain.end is None and current:
        rows = [*(row for row in rows[:-1] if row.version < current.version), current]
    elif chain.end:
        if rows[-1].type == "link":
            rows.append(_row(record.resource, *chain.versions[-1][:2], chain.end))
        # The UUID may live on: in the link that replaced this one, or in a value that was restored.
        for row in rows if current else ():
            row.uuid = derived_id(row.uuid, chain.end.version)
        yield from _deleted_value(writer, rows[-1], chain.end)
    else:
        return
    for earlier, later in pairwise(rows):
        yield Triple(writer.node_of(later), _PREVIOUS, writer.node_of(earlier))
        yield from (t for t in writer.value_node(earlier, False) if t.predicate not in _ONLY_ON_THE_LAST)


def _row(holder: Resource, value: ValueContent, position: int, revision: Revision) -> Value:
    row = value_row(holder, value)
    row.position, row.version = position, revision.version
    row.author_id, row.written_at = revision.author_id, revision.created_at
    return row


def _deleted_value(writer: KnoraWriter, row: Value, end: Revision) -> Iterator[Triple]:
    node, prop = writer.node_of(row), writer.record.resource_class.view_of(row.property_id).iri
    yield Triple(NamedNode(writer.record.iri), twin_of(prop) if row.type == "link" else NamedNode(prop), node)
    yield from (t for t in writer.value_node(row, False) if t.predicate not in (_IS_DELETED, _COUNT))
    if row.type == "link":
        yield Triple(node, _COUNT, typed(0, "integer"))
    yield from _marks(node, {"deleteDate": moment(end.created_at), "deletedBy": writer.user(end.author_id)})


def _mark_record(writer: KnoraWriter, triples: set[Triple], deletion: Revision | None) -> None:
    """An embedded record that was removed from its parent has no revision of its own."""
    node, deleted_at = NamedNode(writer.record.iri), writer.record.resource.deleted_at
    facts: dict[str, NamedNode | Literal] = {"deleteDate": moment(deleted_at)} if deleted_at else {}
    if deletion:
        facts["deletedBy"] = writer.user(deletion.author_id)
    if deletion and deletion.note:
        facts["deleteComment"] = Literal(deletion.note)
    triples.discard(Triple(node, _IS_DELETED, typed("false", "boolean")))
    triples.update(_marks(node, facts))


def _marks(node: NamedNode, facts: Mapping[str, NamedNode | Literal]) -> Iterator[Triple]:
    yield Triple(node, _IS_DELETED, typed("true", "boolean"))
    yield from (Triple(node, kb(name), term) for name, term in facts.items())
