"""Carries plans out, a batch at a time. After each transaction, every link has its target."""

import time
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.values import InvalidValueError
from ontology.values.given import is_iri
from sweet.exchange.importing import limits
from sweet.exchange.importing.catalogue import Catalogue, Entry
from sweet.exchange.importing.media import MediaFiles
from sweet.exchange.importing.new_rows import NewRecord, keys_of, write_new
from sweet.exchange.importing.planning import Plan, left_as_it_is
from sweet.exchange.importing.rights import target_state
from sweet.exchange.importing.stand_ins import stand_in
from sweet.exchange.importing.tables import insert
from sweet.exchange.importing.work import TRANSACTION_SECONDS, Work, note_for
from sweet.exchange.models import ImportedId, ImportedRecord
from sweet.resources.content import Content
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.rows import references_of
from sweet.resources.operations.writing import advance, write_content
from sweet.resources.snapshots import content_of, snapshot_of
from sweet.resources.stored import load
from workflow import rules


@dataclass(frozen=True)
class _Ready:
    plan: Plan
    entry: Entry
    content: Content


class Writer:
    def __init__(self, work: Work, catalogue: Catalogue, media: MediaFiles) -> None:
        self._work = work
        self._access = work.access
        self._entries = catalogue.by_uid
        self._media = media
        self._first_state = target_state(work.access, "")
        self._note = note_for(work.job)

    def write(self, plans: Sequence[Plan]) -> None:
        """New records go in together. Those that exist or hold embedded ones take the form's own way."""
        self._work.advance(0)
        ready = [each for plan in plans if plan.snapshot and (each := self._ready(plan, plan.snapshot))]
        is_plain = [not each.plan.version and not any(v.inner for v in each.content.values) for each in ready]
        together = {
            each.entry.uid: (each, self._new(each))
            for each, plain in zip(ready, is_plain, strict=True)
            if plain
        }
        singly = deque(each for each, plain in zip(ready, is_plain, strict=True) if not plain)
        needed = [uid for _each, new in together.values() for uid in new.references]
        needed += [uid for each in singly for uid in (each.entry.uid, *references_of(each.content))]
        absent = [
            entry for uid in dict.fromkeys(needed) if (entry := self._entries.get(uid)) and not entry.exists
        ]
        stand_ins = [
            stand_in(self._access, entry, self._first_state.pk)
            for entry in absent
            if entry.uid not in together
        ]
        unchanged = [plan for plan in plans if not plan.snapshot]
        named = [entry for plan in unchanged if (entry := self._entries[plan.uid]).remember]
        written = self._write_together(together, stand_ins, named) if together or stand_ins or named else []
        self._count([*unchanged, *written])
        self._work.advance(len(plans) - len(singly))
        while singly:
            self._write_some(singly)

    def _ready(self, plan: Plan, snapshot: Mapping[str, object]) -> _Ready | None:
        entry, content = self._entries[plan.uid], content_of(self._access.schema, plan.label, snapshot)
        if plan.media:
            try:
                content = self._media.store(content, plan.media)
            except InvalidValueError as error:
                self._work.error(entry.place, str(error), entry.label)
                self._work.counts["skipped"] += 1
                return None
            plan = plan._replace(snapshot=snapshot_of(content))
            self._work.advance(0)
        return _Ready(plan, entry, content)

    def _new(self, ready: _Ready) -> NewRecord:
        plan = ready.plan
        return NewRecord(ready.entry, ready.content, plan.state_id, plan.created_at, snapshot=plan.snapshot)

    def _write_together(
        self, together: dict[str, tuple[_Ready, NewRecord]], stand_ins: list[NewRecord], named: list[Entry]
    ) -> list[Plan]:
        with self._work.writing():
            standing = [uid for uid, (each, _new) in together.items() if each.entry.exists]
            rows = Resource.objects.select_for_update(no_key=True).filter(uid__in=standing).order_by("pk")
            for uid, version, owner in rows.values_list("uid", "version", "owner"):
                if version or owner:
                    left_as_it_is(self._work, together.pop(uid)[0].entry, _taken_meanwhile())
            records = [*(new for _each, new in together.values()), *stand_ins]
            pks = write_new(self._access, records, self._note) | keys_of([each.uid for each in named])
            insert(
                ImportedRecord,
                ("job", "resource", "before", "after"),
                ((self._work.job.pk, pks[each.entry.uid], 0, each.version) for each in records),
                unique=("job", "resource"),
            )
            self._remember((entry, pks[entry.uid]) for entry in (*named, *(each.entry for each in records)))
        for record in records:
            record.entry.exists = True
        return [each.plan for each, _new in together.values()]

    def _remember(self, entries: Iterable[tuple[Entry, int]]) -> None:
        columns, project = ("name", "project", "resource"), self._access.project.pk
        rows = ((name, project, pk) for entry, pk in entries for name in entry.remember)
        insert(ImportedId, columns, rows, unique=columns)

    def _write_some(self, waiting: deque[_Ready]) -> None:
        """As many as one short transaction has time for."""
        before, written = len(waiting), []
        with self._work.writing():
            end = time.monotonic() + TRANSACTION_SECONDS
            while waiting and (len(waiting) == before or time.monotonic() < end):
                if self._write_one(ready := waiting.popleft()):
                    written.append(ready.plan)
        self._count(written)
        self._work.advance(before - len(waiting))

    def _write_one(self, ready: _Ready) -> bool:
        plan, access = ready.plan, self._access
        resource = Resource.objects.select_for_update(no_key=True).get(uid=plan.uid)
        reason = (
            _taken_meanwhile() if resource.version != plan.version else rules.why_not_claim(access, resource)
        )
        if reason:
            left_as_it_is(self._work, ready.entry, reason)
            return False
        action = Revision.Action.UPDATE if resource.version else Revision.Action.CREATE
        before, was_stub = (
            0 if resource.deleted_at else resource.version,
            resource.stub and bool(resource.version),
        )
        stored = load(access.schema, resource)
        advance(resource)
        if resource.deleted_at:
            action, resource.deleted_at = Revision.Action.UNDELETE, None
        if resource.state_id != plan.state_id or not before:
            resource.state_id, resource.moved_at = plan.state_id, resource.modified_at
        if resource.stub and not was_stub:
            resource.stub = False
        if resource.version == 1 and plan.created_at:
            resource.created_at = plan.created_at
        write_content(access, stored, ready.content, action, self._note)
        self._keep_iris(plan.iris)
        self._log(resource, before, was_stub=was_stub)
        self._remember([(ready.entry, resource.pk)])
        return True

    def _keep_iris(self, iris: Mapping[str, str]) -> None:
        """Those of embedded records, unless another record has them."""
        project = self._access.project
        for uid, iri in iris.items():
            others = Resource.objects.filter(project=project, imported_iri__gt="", imported_iri=iri)
            usable = len(iri) <= limits.MAX_ID and is_iri(iri) and not iri.startswith("urn:sweet:")
            taken = (
                others.exists()
                or Resource.objects.filter(project=project, uid=iri.removeprefix(project.iri_base)).exists()
            )
            if usable and not taken:
                Resource.objects.filter(uid=uid).update(imported_iri=iri)

    def _log(self, resource: Resource, before: int, *, was_stub: bool) -> None:
        """Where the job goes on from its own work, an undo goes back to what was there before that."""
        logged = self._work.job.records.filter(resource=resource)
        if not logged.filter(undone=False, after=resource.version - 1).update(after=resource.version):
            logged.delete()
            self._work.job.records.create(
                resource=resource, before=before, after=resource.version, was_stub=was_stub
            )

    def _count(self, plans: Iterable[Plan]) -> None:
        for plan in plans:
            self._work.counts[plan.outcome] += 1
            self._work.counts["values"] += plan.values


def _taken_meanwhile() -> str:
    return _("Someone claimed or changed it while the import was under way.")
