"""Checks every record against the model and against what is stored, and says what is to be written."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import Max
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from sweet.exchange.importing.catalogue import Catalogue, Entry
from sweet.exchange.importing.checking import Checked, Checker, same_content
from sweet.exchange.importing.incoming import IncomingRecord, Place
from sweet.exchange.importing.links import Links
from sweet.exchange.importing.media import MediaFiles, Pending
from sweet.exchange.importing.rights import target_state
from sweet.exchange.importing.work import Work
from sweet.exchange.models import ImportedRecord
from sweet.resources.content import Content
from sweet.resources.errors import InvalidError
from sweet.resources.models import Resource
from sweet.resources.snapshots import snapshot_of
from sweet.resources.stored import Stored, load_all
from sweet.resources.validation import check_links_to
from workflow import rules
from workflow.models import Role, State


class Plan(NamedTuple):
    """What is to become of one record. With no snapshot, only the file's name for it is new."""

    uid: str
    outcome: str
    """Which count it adds to."""
    values: int
    label: str = ""
    snapshot: dict[str, Any] | None = None
    version: int = 0
    """The one that it was checked against, or 0 for a new record."""
    state_id: int = 0
    created_at: datetime | None = None
    media: Mapping[str, Pending] = {}
    iris: Mapping[str, str] = {}


def left_as_it_is(work: Work, entry: Entry, reason: object) -> None:
    message = _("This record is left as it is. {reason}").format(reason=reason)
    work.warn(entry.place, message, entry.label, entry.uid)
    work.counts["skipped"] += 1


class Planner:
    def __init__(self, work: Work, catalogue: Catalogue, media: MediaFiles) -> None:
        self._work = work
        self._access = work.access
        self._entries = iter(catalogue.entries)
        self._links = Links(work, catalogue)
        self._checker = Checker(work.access, self._links, media)
        self._first_state = target_state(work.access, "")
        self._state = target_state(work.access, work.job.state)
        self._from_bin = self._in_other_states = 0
        self._imported: dict[int, int] = {}
        self._own: dict[int, ImportedRecord] = {}

    def plans(self, records: Sequence[IncomingRecord]) -> Iterator[Plan]:
        """For the next batch of the file."""
        entries = [next(self._entries) for _record in records]
        stored = self._load([entry.uid for entry in entries if entry.exists and not entry.left_out])
        self._links.prepare(records)
        for record, entry in zip(records, entries, strict=True):
            if entry.left_out:
                self._work.counts["skipped"] += 1
            elif plan := self._plan(record, entry, stored.get(entry.uid)):
                self._work.counts[plan.outcome] += 1
                self._work.counts["values"] += plan.values
                yield plan
            self._work.advance()

    def sum_up(self) -> None:
        if count := self._from_bin:
            message = ngettext(
                "{count} record was deleted, and comes back.",
                "{count} records were deleted, and come back.",
                count,
            )
            self._work.warn(Place(), message.format(count=count))
        if count := self._in_other_states:
            message = ngettext(
                '{count} record exists already, and keeps its state instead of getting "{state}".',
                '{count} records exist already, and keep their states instead of getting "{state}".',
                count,
            )
            self._work.warn(Place(), message.format(count=count, state=self._state.label))

    def _load(self, uids: Sequence[str]) -> dict[str, Stored]:
        if not uids:
            return {}
        rows = list(Resource.objects.filter(uid__in=uids).select_related("owner"))
        imports = ImportedRecord.objects.filter(resource__in=rows)
        self._imported = dict(imports.values_list("resource").annotate(Max("after")))
        self._own = {each.resource_id: each for each in imports.filter(job=self._work.job, undone=False)}
        return {each.resource.uid: each for each in load_all(self._access.schema, rows)}

    def _plan(self, record: IncomingRecord, entry: Entry, stored: Stored | None) -> Plan | None:
        checked = self._checker.check(
            record, self._access.schema.classes_by_id[entry.resource_class_id], stored
        )
        content = checked.content and self._adjusted(record, checked, checked.content, stored)
        if stored and not (
            content and same_content(content, stored.content) and not stored.resource.deleted_at
        ):
            if reason := self._why_not_change(record, stored.resource):
                left_as_it_is(self._work, entry, reason)
                return None
        elif stored:
            self._report(entry, checked)
            return self._unchanged(record, entry, stored.resource, checked)
        state = content and self._state_for(record, checked, content, stored)
        self._report(entry, checked)
        if not (content and state):
            self._work.counts["skipped"] += 1
            return None
        return Plan(
            entry.uid,
            self._outcome(stored.resource) if stored else "created",
            checked.values,
            content.label,
            snapshot_of(content),
            stored.resource.version if stored else 0,
            state.pk,
            record.created_at,
            checked.media,
            checked.iris,
        )

    def _adjusted(
        self, record: IncomingRecord, checked: Checked, content: Content, stored: Stored | None
    ) -> Content:
        """A stub is incomplete although it may lack nothing, and an export of it changes nothing in that."""
        if record.incomplete and not content.values:
            content = replace(content, incomplete=True)
        if stored is None:
            return content
        as_before = replace(content, incomplete=stored.content.incomplete)
        if (record.version is not None or record.incomplete) and same_content(as_before, stored.content):
            return as_before
        if stored.content.restricted and not content.restricted and not self._access.has(Role.CURATOR):
            checked.warnings.append((record.place, _("Only a curator can lift this record's restriction.")))
            return replace(content, restricted=True)
        return content

    def _why_not_change(self, record: IncomingRecord, resource: Resource) -> object:
        if record.version not in (None, resource.version):
            return _changed_since(record, resource)
        return rules.why_not_claim(self._access, resource)

    def _unchanged(self, record: IncomingRecord, entry: Entry, resource: Resource, checked: Checked) -> Plan:
        own = self._own.get(resource.pk)
        by_import = self._imported.get(resource.pk) == resource.version
        if record.version not in (None, resource.version) and not by_import:
            message = f"{_changed_since(record, resource)} {_('The row changes nothing in it.')}"
            self._work.warn(entry.place, message, entry.label, entry.uid)
        self._note_state(resource)
        # What an earlier attempt at this job has stored is still its work.
        outcome = self._outcome(resource) if own and own.after == resource.version else "unchanged"
        return Plan(entry.uid, outcome, checked.values)

    def _outcome(self, resource: Resource) -> str:
        own = self._own.get(resource.pk)
        return "created" if resource.deleted_at or (own and not own.before) else "updated"

    def _note_state(self, resource: Resource) -> None:
        if self._work.job.state and resource.state_id != self._state.pk and not resource.incomplete:
            self._in_other_states += 1

    def _state_for(
        self, record: IncomingRecord, checked: Checked, content: Content, stored: Stored | None
    ) -> State | None:
        """None where the record cannot be stored."""
        resource = stored.resource if stored else None
        if stored and not self._may_retype(record, checked, content, stored):
            return None
        if (
            resource
            and not resource.deleted_at
            and not (resource.stub and resource.state_id == self._first_state.pk)
        ):
            state = self._access.workflow.states_by_id[resource.state_id]
            if content.incomplete and state.public:
                checked.errors.append(
                    (record.place, _("A published record must stay complete, so it is left as it is."))
                )
                return None
            if self._imported.get(resource.pk, resource.version) < resource.version and not record.partial:
                message = _(
                    "This record has been changed since it was imported. Its history keeps that version."
                )
                checked.warnings.append((record.place, message))
            self._note_state(resource)
            return state
        self._from_bin += bool(resource and resource.deleted_at)
        for state in (self._state, self._first_state):
            if not (content.incomplete and (state.needs_complete or state.public)):
                if state.pk != self._state.pk:
                    message = _('This record is incomplete, so it gets the state "{state}".')
                    checked.warnings.append((record.place, message.format(state=state.label)))
                return state
        checked.errors.append(
            (record.place, _("New records of this project must be complete, so this is left out."))
        )
        return None

    def _may_retype(self, record: IncomingRecord, checked: Checked, content: Content, stored: Stored) -> bool:
        try:
            if content.resource_class is not stored.content.resource_class:
                check_links_to(self._access, stored.resource, content.resource_class)
        except InvalidError as error:
            checked.errors.append((record.place, error.faults[0].message))
            return False
        return True

    def _report(self, entry: Entry, checked: Checked) -> None:
        record = entry.uid if entry.exists else ""
        for place, message in checked.errors:
            self._work.error(place, message, entry.label, record)
        for place, message in checked.warnings:
            self._work.warn(place, message, entry.label, record)


def _changed_since(record: IncomingRecord, resource: Resource) -> str:
    message = _("The record has changed since it was exported: it is at version {now}, not {then}.")
    return message.format(now=resource.version, then=record.version)
