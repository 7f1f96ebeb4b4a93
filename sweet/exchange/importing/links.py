"""Finds the targets of links: in the file, among the stored records, by an earlier file's id, or by label."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from django.utils.translation import gettext as _

from ontology.iris import new_id
from ontology.schema import Field
from ontology.values import VALUE_TYPES, InvalidValueError
from ontology.values.given import excerpt
from sweet.exchange.importing import limits
from sweet.exchange.importing.catalogue import Catalogue, Entry, label_key, tidy_name
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue
from sweet.exchange.importing.matching import remembered, stub_name
from sweet.exchange.importing.work import Work
from sweet.resources.combining import survivors_of
from sweet.resources.content import NewStub
from sweet.resources.models import Resource
from sweet.resources.search import sort_key
from sweet.resources.validation.nested import NestedReader
from sweet.resources.validation.targets import Target, Targets
from sweet.resources.visibility import visible_resources

REFERENCE_TYPES = frozenset(("link", "region-preview"))
_BATCH = 500


class Links(Targets):
    """What it has looked up is kept for one batch of records."""

    def __init__(self, work: Work, catalogue: Catalogue) -> None:
        super().__init__(work.access, ())
        self._work = work
        self._catalogue = catalogue
        self._stored: dict[str, list[Resource]] = {}
        self._labelled: dict[str, list[Resource]] = {}
        self._stubs: dict[str, list[Entry]] = {}
        props = self._schema.properties.values()
        self._link_keys = {each.key for each in props if REFERENCE_TYPES & set(each.definition.value_types)}

    def prepare(self, records: Iterable[IncomingRecord]) -> None:
        """Looks up a batch's links in a few queries. What this misses is looked up when it is asked for."""
        self._stored, self._labelled = {}, {}
        links = [(_name_in(each), each.by_label) for record in records for each in self._links_of(record)]
        self._look_up({name for name, _by_label in links if not self._catalogue.named(name)})
        self._look_up_labels({name for name, by_label in links if by_label})

    def _links_of(self, record: IncomingRecord) -> Iterator[IncomingValue]:
        for key in record.values.keys() & self._link_keys:
            for each in record.values[key]:
                if isinstance(each.value, IncomingRecord):
                    yield from self._links_of(each.value)
                elif not each.unchanged:
                    yield each

    def find(self, name: str) -> Target | None:
        return next(self._named(tidy_name(name)), None)

    def resolve(self, field: Field, given: IncomingValue) -> str:
        """The id of the target, or `InvalidValueError`. One of the wrong class is left to the rules."""
        name, prop = _name_in(given), field.prop.definition
        kind = VALUE_TYPES["link" if "link" in prop.value_types else "region-preview"]
        wanted = self._schema.family_ids(kind.target_classes(prop))

        def fits(target: Target) -> bool:
            return target.resource_class_id in wanted and not (target.deleted_at or target.parent_id)

        found = self._only(name, list(filter(fits, self._in_file(name))))
        found = found or self._only(name, list(filter(fits, self._outside(name))))
        if not found and given.by_label:
            labelled = list(filter(fits, self._with_label(name)))
            found = self._only(name, [each for each in labelled if each.label == name] or labelled)
        if not found and (refused := next(filter(_never_comes, self._catalogue.named(name)), None)):
            message = _('The record "{name}" cannot be imported ({place}), so nothing can link to it.')
            raise InvalidValueError(message.format(name=excerpt(name), place=refused.place))
        return (found or self.find(name) or self._missing(field, given, name)).uid

    def _missing(self, field: Field, given: IncomingValue, name: str) -> Target:
        if given.by_label and self._work.job.create_stubs:
            return self._stub(field, given, name)
        message = _('There is no record "{name}", neither in the file nor in this project.')
        if given.by_label:
            message = _(
                'No record that this field takes has the id or the label "{name}". '
                "Correct it, or let the import create stubs."
            )
        raise InvalidValueError(message.format(name=name[:200]))

    def _stub(self, field: Field, given: IncomingValue, name: str) -> Entry:
        ranges = [self._schema.classes_by_iri[iri] for iri in field.prop.definition.range_classes]
        key = ranges[0].key if len(ranges) == 1 and ranges[0].creatable else ""
        nested = NestedReader(self._work.access, lambda content, _submission: content, 0)
        stub = nested.stub(field, NewStub(key, name))[1]
        entry = Entry(given.place, stub.resource_class.key, stub.label, "", uid=new_id())
        entry.resource_class_id, entry.remember = stub.resource_class.id, (stub_name(stub.label),)
        self._catalogue.by_uid[entry.uid] = entry
        self._stubs.setdefault(label_key(stub.label), []).append(entry)
        self._work.counts["stubs"] += 1
        return entry

    def _only(self, name: str, targets: Sequence[Target]) -> Target | None:
        distinct = list({each.uid: each for each in targets}.values())
        if len(distinct) > 1:
            message = _('"{name}" fits {count} records. Give the id of one: {ids}.')
            ids = [
                each.name if isinstance(each, Entry) and not each.exists else each.uid for each in distinct
            ]
            shown = ", ".join(each for each in ids[:5] if not each.startswith(" ")) or _("they have none yet")
            raise InvalidValueError(message.format(name=excerpt(name), count=len(distinct), ids=shown))
        return distinct[0] if distinct else None

    def _named(self, name: str) -> Iterator[Target]:
        yield from self._in_file(name)
        yield from self._outside(name)

    def _in_file(self, name: str) -> Iterator[Target]:
        return (entry for entry in self._catalogue.named(name) if entry.uid in self._catalogue.by_uid)

    def _outside(self, name: str) -> Iterator[Target]:
        if name not in self._stored:
            self._look_up([name])
        return map(self._current, self._stored[name])

    def _with_label(self, label: str) -> Iterator[Target]:
        key = label_key(label)
        if key not in self._labelled:
            self._look_up_labels([label])
        yield from (
            each for each in self._catalogue.by_label.get(key, ()) if each.uid in self._catalogue.by_uid
        )
        yield from self._stubs.get(key, ())
        yield from map(self._current, self._labelled[key])

    def _current(self, row: Resource) -> Target:
        """A stored record that is in the file counts as what the file makes of it."""
        return self._catalogue.by_uid.get(row.uid, row)

    def _look_up(self, names: Collection[str]) -> None:
        asked = [name for name in names if 0 < len(name) <= limits.MAX_ID]
        own = Targets(self._work.access, asked)
        earlier = remembered(self._work.access.project, [name for name in asked if not own.find(name)])
        merged = survivors_of({row.uid for rows in earlier.values() for row in rows if row.deleted_at})
        for name in names:
            found = own.find(name)
            rows = [found] if isinstance(found, Resource) else earlier.get(name, [])
            self._stored[name] = [merged.get(row.uid, row) for row in rows]
            self._stored |= {row.uid: [row] for row in self._stored[name]}

    def _look_up_labels(self, labels: Collection[str]) -> None:
        found: dict[str, list[Resource]] = {label_key(label): [] for label in labels}
        keys = list({sort_key(each) for label in labels for each in (label, " ".join(label.split()))})
        for start in range(0, len(keys), _BATCH):
            for row in visible_resources(self._work.access).filter(sort_key__in=keys[start : start + _BATCH]):
                if (rows := found.get(label_key(row.label))) is not None:
                    rows.append(row)
                    self._stored[row.uid] = [row]
        self._labelled |= found


def _name_in(given: IncomingValue) -> str:
    """A spreadsheet's 12.0 is the id 12."""
    value = given.value
    return tidy_name(str(int(value) if isinstance(value, float) and value.is_integer() else value))


def _never_comes(entry: Entry) -> bool:
    return entry.left_out and not entry.exists
