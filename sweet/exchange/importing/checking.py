"""Holds one incoming record to the rules. Each value that they refuse is reported and becomes a stray."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ontology.builtins import HAS_VALUE
from ontology.iris import is_id
from ontology.schema import SchemaClass
from sweet.exchange.importing.drafts import Draft, Drafter, Given
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Place
from sweet.exchange.importing.links import Links
from sweet.exchange.importing.media import MediaFiles, Pending
from sweet.exchange.importing.strays import with_strays
from sweet.resources.content import Content, GivenValue, Submission, ValueContent, is_stray
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models.records import MAX_LABEL
from sweet.resources.stored import Stored
from sweet.resources.validation import validate
from sweet.resources.validation.values import Importing
from workflow.access import Access

_OWN_PARTS = ("label", "note", "curator_note")


@dataclass
class Checked:
    """With no content, the record cannot come in even if what is invalid is skipped."""

    content: Content | None = None
    errors: list[tuple[Place, str]] = field(default_factory=list)
    warnings: list[tuple[Place, str]] = field(default_factory=list)
    values: int = 0
    """Stray ones too, but no files, and no links to embedded records."""
    media: dict[str, Pending] = field(default_factory=dict)
    iris: dict[str, str] = field(default_factory=dict)
    """Of new embedded records, by id."""


class Checker:
    def __init__(self, access: Access, links: Links, media: MediaFiles) -> None:
        self._access = access
        self._media = media
        self._drafter = Drafter(access, links, media)
        self._importing = Importing(links, media, self._warn)
        self._doubts: dict[int, str] = {}

    def check(self, record: IncomingRecord, resource_class: SchemaClass, stored: Stored | None) -> Checked:
        checked = Checked()
        self._media.next_record()
        self._drafter.embedded = list(stored.embedded.values()) if stored else ()
        before = stored.content if stored else None
        draft = self._drafter.fill(Draft(record, resource_class, before, checked.errors))
        if content := self._validate(draft):
            checked.content, checked.media = self._finished(draft, content, checked), self._media.pending
        return checked

    def _warn(self, given: GivenValue, message: str) -> None:
        self._doubts[id(given)] = message

    def _validate(self, draft: Draft) -> Content | None:
        """Goes round until the rules accept what is left."""
        record, resource_class = draft.record, draft.resource_class
        before = draft.before or Content(resource_class, restricted=resource_class.definition.restricted)
        submission = Submission(
            record.label,
            draft.given,
            record.restricted,
            class_key=resource_class.key,
            note=record.note,
            curator_note=record.curator_note,
        )
        while True:
            self._doubts.clear()
            try:
                return validate(
                    self._access, before, submission, must_be_complete=False, importing=self._importing
                )
            except InvalidError as error:
                faults = [fault for fault in error.faults if not fault.missing]
                if not faults:
                    _report_missing(draft, error.faults)
                    submission = replace(submission, allow_incomplete=True)
                    continue
            own = [fault for fault in faults if fault.field in _OWN_PARTS and fault.index is None]
            if mended := _without_own_parts(draft, submission, own):
                submission = mended
            elif not _take_out(draft, [fault for fault in faults if fault not in own]):
                draft.errors.extend(
                    (
                        record.place,
                        each.message if each in own else draft.worded(each.field, record.place, each.message),
                    )
                    for each in faults
                )
                return None

    def _finished(self, draft: Draft, content: Content, checked: Checked) -> Content:
        """The content with its strays, and with what the rules do not carry over."""
        given = [(key, each) for key, values in draft.given.items() for each in values]
        for key, each in given:
            for doubt in filter(None, (each.origin.doubt, self._doubts.get(id(each)))):
                checked.warnings.append((each.origin.place, draft.worded(key, each.origin.place, doubt)))
        if draft.before or any(each.uuid or each.inner for _key, each in given):
            content = content.with_values(self._carried_over(draft, content, checked))
        if draft.before and draft.record.plain:
            places = {value.uuid: place for place, value in enumerate(draft.before.values)}
            content = content.with_values(
                sorted(content.values, key=lambda v: places.get(v.uuid, len(places)))
            )
        if draft.strays or draft.before:
            renewed = () if draft.record.keeps_strays else _renewed(draft, content)
            content = with_strays(content, draft.strays, renewed)
        files = {
            each.prop.key
            for each in draft.resource_class.fields[:1]
            if each.prop.definition.value_type == "file"
        }
        checked.values += len(draft.strays) + sum(not each.inner and key not in files for key, each in given)
        return content

    def _carried_over(self, draft: Draft, content: Content, checked: Checked) -> Iterator[ValueContent]:
        properties = self._access.schema.properties
        origins = {properties[key].id: iter(values) for key, values in draft.given.items()}
        earlier = {value.uuid: value for value in draft.before.values} if draft.before else {}
        taken = {value.uuid for value in content.values} | earlier.keys()
        for value in content.values:
            # The values of a field come first and in the given order, and then its stored strays.
            given: Given | None = next(origins.get(value.property_id, iter(())), None)
            if given is None:
                yield value
                continue
            if given.inner and value.inner:
                value = replace(value, inner=self._finished(given.inner, value.inner, checked))
                if given.inner.record.iri and not given.inner.before:
                    checked.iris[value.target_id] = given.inner.record.iri
            if value.uuid in earlier and given.origin.comment is None:
                value = replace(value, comment=earlier[value.uuid].comment)
            elif value.uuid not in earlier and is_id(given.uuid) and given.uuid not in taken:
                taken.add(given.uuid)
                value = replace(value, uuid=given.uuid)
            yield value


def _renewed(draft: Draft, content: Content) -> set[int]:
    """The properties on which the file has the last word. In a sheet, those whose cell has changed."""
    if draft.before is None:
        return set()
    if not draft.record.partial:
        return {value.property_id for value in content.values}
    before, after = (
        {(v.uuid, v.property_id, repr(v.data)) for v in c.values} for c in (draft.before, content)
    )
    return {property_id for _uuid, property_id, _data in before ^ after} | {
        v.property_id for v in draft.strays
    }


def _within(draft: Draft, fault: Fault) -> tuple[Draft, Fault]:
    """The embedded record in which a fault lies, if the file gives that."""
    while fault.inner and fault.index is not None and (inner := draft.given[fault.field][fault.index].inner):
        draft, fault = inner, fault.inner
    return draft, fault


def _report_missing(draft: Draft, faults: Sequence[Fault]) -> None:
    """Not where the value was there but is refused, nor where the record lacked it before."""
    for holder, fault in (_within(draft, each) for each in faults):
        prop = holder.resource_class.schema.properties[fault.field]
        lacked = holder.before and holder.record.partial and not holder.stored(prop.id)
        if not (draft.record.incomplete or lacked or fault.field in holder.faulty):
            place = holder.record.place
            draft.errors.append((place, f'"{prop.label}": {fault.message}'))


def _without_own_parts(draft: Draft, submission: Submission, faults: Sequence[Fault]) -> Submission | None:
    """A label that is too long is cut, and a note that is refused is left. Both are kept as stray values."""
    mended = submission
    general = draft.resource_class.schema.properties_by_iri[HAS_VALUE].key
    for fault in faults:
        text = getattr(submission, fault.field)
        if text is None or (fault.field == "label" and len(text) <= MAX_LABEL and not draft.before):
            return None
        draft.errors.append((draft.record.place, fault.message))
        draft.keep_as_text(general, IncomingValue(draft.record.place, text))
        if fault.field == "label":
            mended = replace(mended, label=text.strip()[:MAX_LABEL] if len(text) > MAX_LABEL else None)
        else:
            mended = (
                replace(mended, note=None) if fault.field == "note" else replace(mended, curator_note=None)
            )
    return mended if faults else None


def _take_out(draft: Draft, faults: Sequence[Fault]) -> bool:
    """Whether any value was to blame. Too many values count only once all of them can be read."""
    located = [(*_within(draft, fault), fault) for fault in faults]
    blamed: dict[int, tuple[Draft, str, Given, str]] = {}
    for holder, fault, outer in located:
        if fault.index is not None:
            given = holder.given[fault.field][fault.index]
            blamed[id(given)] = holder, fault.field, given, fault.message
        elif holder is not draft and fault.field not in holder.given and outer.index is not None:
            given = draft.given[outer.field][outer.index]
            blamed[id(given)] = draft, outer.field, given, outer.message
    for holder, fault, _outer in () if blamed else located:
        if fault.field in holder.given:
            prop = holder.resource_class.schema.properties[fault.field]
            limit = holder.resource_class.fields_by_property[prop.id].max
            for given in holder.given[fault.field][limit:]:
                blamed[id(given)] = holder, fault.field, given, fault.message
    for holder, key in {(id(each[0]), each[1]): each[:2] for each in blamed.values()}.values():
        holder.given[key] = [each for each in holder.given[key] if id(each) not in blamed]
    for holder, key, given, message in blamed.values():
        holder.refuse(key, given.origin, message)
    return bool(blamed)


def same_content(first: Content, second: Content) -> bool:
    """Where a field's stray values stand among its others does not count."""
    if first == second:
        return True

    def ordered(content: Content) -> Content:
        values = sorted(content.values, key=lambda value: is_stray(content.resource_class, value))
        return content.with_values(values)

    return ordered(first) == ordered(second)
