"""The records of an export, read a batch at a time so that memory does not grow with them."""

from array import array
from bisect import bisect_left
from collections.abc import Collection, Iterator
from dataclasses import replace

from django.db.models import QuerySet

from sweet.resources.models import Resource
from sweet.resources.queries import Record, Selection, read_records, select
from sweet.resources.visibility import sees, visible_resources
from sweet.triplestore.snapshot import snapshot
from workflow.access import Access

BATCH = 200


class Chosen:
    """Which records match is settled at the start. Each is read whole, as it is when its turn comes."""

    def __init__(self, access: Access, selection: Selection, *, with_deleted: bool = False) -> None:
        self.access = access
        self._with_deleted = with_deleted and access.is_member
        whole = replace(selection, resource_class=None, sort="label") == Selection()
        if self._with_deleted and whole:
            rows = Resource.objects.filter(project=access.project, parent=None)
            if selection.resource_class:
                rows = rows.filter(resource_class__in=selection.resource_class.family_ids)
        else:
            rows = select(access, selection)
        self._pks = array("q", rows.order_by("pk").values_list("pk", flat=True).iterator())

    def __len__(self) -> int:
        return len(self._pks)

    def batches(self, class_ids: Collection[int] | None = None) -> Iterator[list[Record]]:
        for start in range(0, len(self._pks), BATCH):
            rows = Resource.objects.filter(pk__in=self._pks[start : start + BATCH].tolist())
            with snapshot():
                records = read_records(self.access, self._still_seen(rows, class_ids))
            if records:
                yield records

    def among(self, resource_ids: Collection[str]) -> set[str]:
        """Those of these records that are in the export."""
        ids, found = list(resource_ids), set()
        for start in range(0, len(ids), 5000):
            rows = visible_resources(self.access).filter(uid__in=ids[start : start + 5000])
            found |= {uid for uid, pk in rows.values_list("uid", "pk") if self._holds(pk)}
        return found

    def _holds(self, pk: int) -> bool:
        place = bisect_left(self._pks, pk)
        return place < len(self._pks) and self._pks[place] == pk

    def _still_seen(self, rows: QuerySet[Resource], class_ids: Collection[int] | None) -> list[Resource]:
        return [
            each
            for each in rows.select_related("owner").order_by("pk")
            if (self._with_deleted or sees(self.access, each))
            and (class_ids is None or each.resource_class_id in class_ids)
        ]


def with_embedded(record: Record) -> Iterator[Record]:
    yield record
    for inner in record.embedded.values():
        yield from with_embedded(inner)
