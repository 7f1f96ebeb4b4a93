"""The stored records that a batch of rows names: those that it updates, and those that it links to."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import islice

from django.db.models import Q

from ontology.iris import is_id
from ontology.schema import SchemaClass
from sweet.exchange.models import ImportedId
from sweet.exchange.sheets.lines import Line
from sweet.exchange.sheets.names import Own
from sweet.exchange.sheets.notation import label_and_id
from sweet.resources.models import Resource, Revision
from sweet.resources.queries import Record, read_records, record_holding
from sweet.resources.snapshots import content_of
from sweet.resources.visibility import sees
from workflow.access import Access

_BATCH = 2000


class Known:
    def __init__(self, access: Access, lines: Sequence[Line]) -> None:
        self._access = access
        ids = {line.text(Own.ID) for line in lines} - {""}
        pieces = (piece for line in lines for each in line.pieces.values() for piece in each)
        linked = {label_and_id(piece.text)[1] for piece in pieces} - {""}
        self._own: dict[str, Resource] = {}
        self._imported: dict[str, list[Resource]] = defaultdict(list)
        self._asked: set[str] = set()
        self._look_up(ids | linked)
        updated = {each.pk: each for name in ids for each in self._named(name) if sees(access, each)}
        self._records = {each.resource.pk: each for each in read_records(access, list(updated.values()))}

    def record(self, name: str, resource_class: SchemaClass | None) -> Record | None:
        """A file's own id counts within the class."""
        found = [
            each
            for each in self._named(name)
            if name in self._own or not resource_class or each.resource_class_id in resource_class.family_ids
        ]
        return self._records.get(found[0].pk) if len(found) == 1 else None

    def is_own_id(self, name: str) -> bool:
        return name in self._own

    def targets(self, name: str) -> list[Resource]:
        self._look_up({name})
        return self._named(name)

    def as_it_was(self, record: Record, version: int) -> Record | None:
        if version == record.resource.version:
            return record
        revision = Revision.objects.filter(resource=record.resource, version=version).first()
        if revision is None:
            return None
        content = content_of(self._access.schema, revision.label, revision.snapshot)
        return record_holding(self._access, record.resource, content)

    def _named(self, name: str) -> list[Resource]:
        return [self._own[name]] if name in self._own else self._imported.get(name, [])

    def _look_up(self, names: Collection[str]) -> None:
        project = self._access.project
        waiting = iter([name for name in names if name not in self._asked and len(name) <= 500])
        while batch := list(islice(waiting, _BATCH)):
            self._asked.update(batch)
            ids = [uid for name in batch if is_id(uid := name.removeprefix(project.iri_base))]
            wanted = Q(uid__in=ids)
            if iris := [name for name in batch if ":" in name]:
                wanted |= Q(imported_iri__gt="", imported_iri__in=iris, project=project)
            for found in Resource.objects.filter(wanted):
                if found.project_id == project.pk:
                    self._own |= {found.uid: found, found.iri_in(project): found}
            others = [name for name in batch if name not in self._own]
            rows = ImportedId.objects.filter(project=project, name__in=others, resource__deleted_at=None)
            for row in rows.select_related("resource"):
                self._imported[row.name].append(row.resource)
