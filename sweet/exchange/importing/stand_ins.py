"""A link may lead to a record that is yet to be written. Until then, a row at version 0 stands in for it."""

from sweet.exchange.importing.catalogue import Entry
from sweet.exchange.importing.incoming import Place
from sweet.exchange.importing.new_rows import NewRecord, write_new
from sweet.exchange.importing.work import Pace, access_of, note_for
from sweet.exchange.models import ImportJob
from sweet.resources.content import Content
from sweet.resources.models import Resource
from sweet.resources.snapshots import snapshot_of
from sweet.resources.stored import load_all
from workflow.access import Access

_BATCH = 500


def stand_in(access: Access, entry: Entry, state_id: int) -> NewRecord:
    resource_class = access.schema.classes_by_id[entry.resource_class_id]
    restricted = entry.restricted or resource_class.definition.restricted
    content = Content(resource_class, entry.label, restricted, incomplete=True)
    return NewRecord(entry, content, state_id, version=0, stub=True)


def settle_stand_ins(job: ImportJob) -> None:
    """Makes ordinary stubs of those that no record has replaced: links asked for them, or the job ended."""
    pks, pace = list(job.records.filter(after=0).values_list("resource", flat=True)), Pace()
    for start in range(0, len(pks), _BATCH):
        with pace.transaction():
            access = access_of(job, lock=True)
            rows = Resource.objects.select_for_update(no_key=True).order_by("pk")
            stubs = [
                NewRecord(
                    Entry(Place(), "", row.label, "", row.imported_iri, uid=row.uid),
                    each.content,
                    row.state_id,
                    row.created_at,
                    snapshot=snapshot_of(each.content),
                    stub=True,
                )
                for each in load_all(
                    access.schema, list(rows.filter(pk__in=pks[start : start + _BATCH], version=0))
                )
                for row in [each.resource]
            ]
            job.records.filter(resource__in=write_new(access, stubs, note_for(job)).values()).update(after=1)
