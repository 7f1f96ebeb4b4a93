"""Takes an import back: what it made goes to the bin, and what it changed returns to its earlier version."""

import time
from collections.abc import Sequence
from dataclasses import replace

from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.exchange.importing.incoming import Place
from sweet.exchange.importing.work import TRANSACTION_SECONDS, Work
from sweet.exchange.models import ImportedRecord, ImportJob
from sweet.resources import outbox
from sweet.resources.conformity import check_classes
from sweet.resources.errors import InvalidError
from sweet.resources.models import Reference, Resource, Revision
from sweet.resources.operations.writing import advance, write_content
from sweet.resources.snapshots import content_of, snapshot_of
from sweet.resources.stored import load, load_all
from sweet.resources.validation import check_links_to, revalidate
from sweet.resources.validation.ranges import check_ranges
from workflow import rules

_BATCH = 100


class Undoer:
    def __init__(self, work: Work) -> None:
        self._work = work
        self._access = work.access
        self._note = _("The import of {file} was undone.").format(file=work.job.name)

    def undo(self) -> None:
        work, records = self._work, self._work.job.records
        work.counts["taken_back"] = records.filter(undone=True).count()
        work.begin(ImportJob.Phase.UNDOING, records.filter(undone=False).count())
        last = 0
        while batch := list(records.filter(resource__gt=last, undone=False).order_by("resource_id")[:_BATCH]):
            with work.writing():
                handled = self._undo_some(batch)
            last = batch[handled - 1].resource_id
            work.advance(handled)
        self._name_loose_links()

    def _undo_some(self, batch: Sequence[ImportedRecord]) -> int:
        """Gives how many of them it had time for."""
        end = time.monotonic() + TRANSACTION_SECONDS
        rows = Resource.objects.select_for_update(no_key=True).order_by("pk")
        resources = rows.in_bulk([each.resource_id for each in batch])
        made, undone, handled = [], [], 0
        for logged in batch:
            if handled and time.monotonic() > end:
                break
            handled += 1
            resource = resources[logged.resource_id]
            if resource.deleted_at and not logged.before:
                undone.append(logged.pk)
            elif reason := self._why_not(logged, resource) or (
                logged.before and self._restore(logged, resource)
            ):
                self._work.warn(
                    Place(),
                    _("This record stays. {reason}").format(reason=reason),
                    resource.label,
                    resource.uid,
                )
                self._work.counts["kept"] += 1
            else:
                made += [resource] * (not logged.before)
                undone.append(logged.pk)
        self._delete(made)
        ImportedRecord.objects.filter(pk__in=undone).update(undone=True)
        self._work.counts["taken_back"] += len(undone)
        return handled

    def _why_not(self, logged: ImportedRecord, resource: Resource) -> object:
        if resource.version != logged.after:
            return _("It has been changed since the import.")
        return rules.why_not_claim(self._access, resource)

    def _restore(self, logged: ImportedRecord, resource: Resource) -> str:
        """Gives the reason if today's model does not take the earlier version."""
        access = self._access
        earlier = resource.revisions.get(version=logged.before)
        stored = load(access.schema, resource)
        state = access.workflow.states.get(earlier.state) if logged.was_stub else None
        state = state or access.workflow.states_by_id[resource.state_id]
        try:
            content = content_of(access.schema, earlier.label, earlier.snapshot)
            check_classes(content)
            content = revalidate(access, content, must_be_complete=state.public)
            check_ranges(access, content, stored.content)
            if content.resource_class is not stored.content.resource_class:
                check_links_to(access, resource, content.resource_class)
        except InvalidError as error:
            return _("Its earlier version no longer fits the model: {fault}").format(
                fault=error.faults[0].message
            )
        advance(resource)
        if state.pk != resource.state_id:
            resource.state_id, resource.moved_at = state.pk, resource.modified_at
        resource.stub = logged.was_stub
        content = replace(content, incomplete=content.incomplete or logged.was_stub)
        write_content(access, stored, content, Revision.Action.RESTORE, self._note)
        # The record is again as an earlier import left it, so that one can be undone next.
        before = ImportedRecord.objects.filter(resource=resource, after=logged.before, undone=False)
        before.update(after=resource.version)
        return ""

    def _delete(self, resources: Sequence[Resource]) -> None:
        access, now = self._access, timezone.now()
        loaded = load_all(access.schema, resources)
        Revision.objects.bulk_create(
            Revision(
                resource=each.resource,
                version=each.resource.version + 1,
                action=Revision.Action.DELETE,
                author_id=access.user_id,
                created_at=now,
                note=self._note,
                label=each.content.label,
                state=access.workflow.states_by_id[each.resource.state_id].key,
                snapshot=snapshot_of(each.content),
            )
            for each in loaded
        )
        pks = [
            row.pk
            for each in loaded
            for row in (each.resource, *each.embedded.values())
            if not row.deleted_at
        ]
        Resource.objects.filter(pk__in=pks).update(
            version=F("version") + 1, modified_at=now, deleted_at=now, owner=None, claimed_at=None
        )
        outbox.enqueue_backlog(access.project, pks)

    def _name_loose_links(self) -> None:
        gone = self._work.job.records.filter(undone=True, before=0).values("resource")
        loose = Reference.objects.filter(
            target__in=gone, target__deleted_at__isnull=False, source__deleted_at=None
        )
        message = _('This record links to "{target}", which is now in the bin.')
        for label, uid, target in loose.values_list(
            "source__label", "source__uid", "target__label"
        ).iterator():
            self._work.warn(Place(), message.format(target=target), label, uid)
