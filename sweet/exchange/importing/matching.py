"""Decides for each record of the file which stored one it is, or which id it will get."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence

from django.utils.translation import gettext as _

from ontology.iris import is_id, new_id
from ontology.models import Project
from sweet.exchange.importing.catalogue import BY_CONTENT, BY_LABEL, STUB, Catalogue, Entry, digest, label_key
from sweet.exchange.importing.work import Work
from sweet.exchange.models import ImportedId
from sweet.resources.errors import InvalidError
from sweet.resources.models import Resource
from sweet.resources.validation import creatable_class
from sweet.resources.validation.record import label_faults
from workflow import rules

_BATCH = 500


def remembered(project: Project, names: Collection[str]) -> dict[str, list[Resource]]:
    """The records that earlier files have called by these names, the latest first."""
    found = defaultdict(list)
    listed = list(names)
    for start in range(0, len(listed), _BATCH):
        rows = ImportedId.objects.filter(name__in=listed[start : start + _BATCH], project=project)
        for row in rows.select_related("resource").order_by("-pk"):
            found[row.name].append(row.resource)
    return found


def stub_name(label: str) -> str:
    return STUB + digest(label_key(label))


class Matcher:
    def __init__(self, work: Work, catalogue: Catalogue, file_name: str) -> None:
        self._work = work
        self._catalogue = catalogue
        self._project = work.access.project
        self._schema = work.access.schema
        self._file_name = file_name
        self._labels: Counter[tuple[str, str]] = Counter()

    def match_all(self) -> None:
        """Guesses come last, so that none takes a record that another row names for certain."""
        unsure = [entry for batch in self._batches(self._catalogue.entries) for entry in self._match(batch)]
        self._labels.update(
            (each.class_key, label_key(each.label)) for each in self._catalogue.entries if unsure
        )
        for batch in self._batches(unsure):
            self._guess(batch)

    def _batches(self, entries: Sequence[Entry]) -> Iterator[Sequence[Entry]]:
        for start in range(0, len(entries), _BATCH):
            yield entries[start : start + _BATCH]
            self._work.advance(0)

    def _match(self, batch: Sequence[Entry]) -> Iterator[Entry]:
        """Gives those back that are left to guess at."""
        names = {name for entry in batch for name in (entry.name, entry.iri) if name}
        by_uid = Resource.objects.in_bulk({tail for name in names if (tail := _tail(name))}, field_name="uid")
        iris = [name for name in names if ":" in name]
        own = {
            name: row
            for row in (
                *by_uid.values(),
                *Resource.objects.filter(project=self._project, imported_iri__gt="", imported_iri__in=iris),
            )
            if row.project_id == self._project.pk
            for name in (row.uid, row.iri_in(self._project), self._project.iri_base + row.uid)
        }
        earlier = remembered(self._project, names - own.keys())
        for entry in batch:
            if entry.name not in ("", entry.iri) and entry.name not in own:
                entry.remember = (entry.name,)
            known = earlier.get(entry.name, [])
            row = own.get(entry.iri) or own.get(entry.name) or self._earlier(entry, known)
            if row:
                entry.remember = () if row in known else entry.remember
                self._is(entry, row)
            elif entry.partial or entry.name.startswith(BY_CONTENT):
                yield entry
            else:
                wish = _tail(entry.iri)
                self._is_new(entry, "" if wish in by_uid or wish in self._catalogue.by_uid else wish)

    def _earlier(self, entry: Entry, known: Sequence[Resource]) -> Resource | None:
        """Files reuse ids such as "1". A record of another kind is only the same if it has the same label."""
        known = [row for row in known if not (entry.iri and row.imported_iri)]
        related = [row for row in known if self._related(entry, row)]
        row = next(iter(related or [row for row in known if row.label == entry.label]), None)
        if row and entry.label not in ("", row.label) and not entry.name.startswith(BY_CONTENT):
            message = _('An earlier import gave the id "{id}" to "{label}", so that record is changed.')
            self._warn(entry, row, message.format(id=entry.name, label=row.label))
        return row

    def _related(self, entry: Entry, row: Resource) -> bool:
        chosen = self._schema.classes.get(entry.class_key)
        stored = self._schema.classes_by_id[row.resource_class_id]
        return chosen is None or stored.id in chosen.family_ids or chosen.id in stored.family_ids

    def _guess(self, batch: Sequence[Entry]) -> None:
        """A row fills the stub of its label. One with no id is also known by its label within its file."""
        guesses = {entry: self._guesses(entry) for entry in batch}
        earlier = remembered(self._project, {name for names in guesses.values() for name in names})
        for entry, names in guesses.items():
            fitting = (
                (name, row)
                for name in names
                for row in earlier.get(name, ())
                if self._related(entry, row) and row.uid not in self._catalogue.by_uid
                if name.startswith(BY_LABEL) or (row.stub and not row.deleted_at)
            )
            found, row = next(fitting, ("", None))
            entry.remember += tuple(name for name in names if name.startswith(BY_LABEL) and name != found)
            if row is None:
                self._is_new(entry)
                continue
            if found.startswith(BY_LABEL):
                message = _(
                    "With no id, this is taken for the record of the same label from an earlier import."
                )
                self._warn(entry, row, message)
            self._is(entry, row)

    def _guesses(self, entry: Entry) -> list[str]:
        key = label_key(entry.label)
        if not key or self._labels[entry.class_key, key] != 1:
            return []
        in_file = BY_LABEL + digest((self._file_name, entry.class_key, key))
        return [in_file] * entry.name.startswith(BY_CONTENT) + [stub_name(entry.label)]

    def _is(self, entry: Entry, row: Resource) -> None:
        if row.parent_id:
            self._leave_out(entry, _("This is the id of a record that exists only inside another."))
            return
        if other := self._catalogue.by_uid.get(row.uid):
            message = _("This is the same record as another in the file ({place}). Remove one of them.")
            self._leave_out(entry, message.format(place=other.place))
            return
        entry.uid, entry.exists, entry.resource_class_id = row.uid, True, row.resource_class_id
        if row.deleted_at and (reason := self._why_stays_deleted(entry, row)):
            self._warn(entry, row, _("This record is left as it is. {reason}").format(reason=reason))
            entry.left_out = True
            return
        self._catalogue.by_uid[row.uid] = entry
        if entry.iri not in ("", iri := row.iri_in(self._project)):
            self._warn(entry, row, _('The record keeps the IRI that it has, "{iri}".').format(iri=iri))
        entry.label = entry.label or row.label
        chosen = self._schema.classes.get(entry.class_key)
        stays = (entry.partial and not entry.class_key) or (
            chosen and row.resource_class_id in (chosen.family_ids if entry.partial else [chosen.id])
        )
        if not stays:
            self._choose_class(entry)

    def _why_stays_deleted(self, entry: Entry, row: Resource) -> str:
        if hasattr(row, "merger"):
            return _("It has been merged into another.")
        if entry.exported:
            return _("It has been deleted since it was exported.")
        return str(rules.why_not_claim(self._work.access, row) or "")

    def _is_new(self, entry: Entry, uid: str = "") -> None:
        if entry.exported and not entry.class_key:
            self._leave_out(entry, _('This project has no record "{name}".').format(name=entry.name))
            return
        self._choose_class(entry)
        for fault in label_faults(entry.label):
            self._leave_out(entry, fault.message)
        if not entry.left_out:
            entry.uid = uid or new_id()
            self._catalogue.by_uid[entry.uid] = entry

    def _choose_class(self, entry: Entry) -> None:
        if not entry.class_key:
            self._leave_out(entry, _("A record needs a class."))
            return
        try:
            entry.resource_class_id = creatable_class(self._work.access, entry.class_key).id
        except InvalidError as error:
            self._leave_out(entry, error.faults[0].message)

    def _leave_out(self, entry: Entry, message: str) -> None:
        entry.left_out = True
        self._work.error(entry.place, message, entry.label)

    def _warn(self, entry: Entry, row: Resource, message: str) -> None:
        self._work.warn(entry.place, message, entry.label or row.label, row.uid)


def _tail(name: str) -> str:
    """The id that a name is, or that an IRI ends in."""
    tail = name[-22:]
    return tail if is_id(tail) and (len(name) == 22 or name[-23] in "/#:") else ""
