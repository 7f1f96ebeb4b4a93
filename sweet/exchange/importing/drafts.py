"""An incoming record as the submission that a form would make of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from ontology.builtins import HAS_VALUE
from ontology.schema import Field, SchemaClass, SchemaProperty
from ontology.texts import did_you_mean
from ontology.values import VALUE_TYPES, Context, InvalidValueError
from ontology.values.credit import default_credit, read_credit
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Media, Place
from sweet.exchange.importing.links import REFERENCE_TYPES, Links
from sweet.exchange.importing.media import MediaFiles
from sweet.exchange.importing.strays import text_strays, typed_stray
from sweet.resources.content import (
    UNCHANGED,
    Content,
    Embedded,
    GivenValue,
    Submission,
    ValueContent,
    is_stray,
)
from sweet.resources.models import Resource
from workflow.access import Access


@dataclass(frozen=True, kw_only=True)
class Given(GivenValue):
    origin: IncomingValue
    inner: "Draft | None" = None


@dataclass
class Draft:
    """Values move from `given` to `strays` as the rules refuse them."""

    record: IncomingRecord
    resource_class: SchemaClass
    before: Content | None
    errors: list[tuple[Place, str]]
    given: dict[str, list[Given]] = field(default_factory=dict)
    strays: list[ValueContent] = field(default_factory=list)
    faulty: set[str] = field(default_factory=set)

    def stored(self, property_id: int) -> list[ValueContent]:
        values = self.before.values if self.before else ()
        return [v for v in values if v.property_id == property_id and not is_stray(self.resource_class, v)]

    def report(self, key: str, given: IncomingValue, message: str) -> None:
        self.faulty.add(key)
        self.errors.append((given.place, self.worded(key, given.place, f"{given.doubt} {message}".strip())))

    def worded(self, key: str, place: Place, message: str) -> str:
        """With the field's name, unless the place has it."""
        prop = self.resource_class.schema.properties.get(key)
        return message if place.column else f'"{prop.label if prop else key}": {message}'

    def refuse(self, key: str, given: IncomingValue, message: str, stray: ValueContent | None = None) -> None:
        """Reports a value, and keeps it as a stray. Of a file that cannot be had there is nothing to keep."""
        self.report(key, given, message)
        if stray:
            self.strays.append(stray)
        elif not (given.unchanged or isinstance(given.value, Media)):
            self.keep_as_text(key, given)
        # What is stored is not given up for something that cannot be read.
        if not self.given.get(key):
            self.given.pop(key, None)

    def keep_as_text(self, key: str, given: IncomingValue) -> None:
        """What has no property in the project goes under the most general one, with its name as a comment."""
        schema = self.resource_class.schema
        if key not in schema.properties:
            given = given._replace(comment="\n".join(filter(None, (key, given.comment))))
        prop = schema.properties.get(key) or schema.properties_by_iri[HAS_VALUE]
        self.strays += text_strays(self.resource_class, prop, given)


class Drafter:
    def __init__(self, access: Access, links: Links, media: MediaFiles) -> None:
        self.embedded: Sequence[Resource] = ()
        """The stored rows within the record in hand."""
        self._access = access
        self._schema = access.schema
        self._links = links
        self._media = media
        self._context = Context(access.schema.lists, files=media)

    def fill(self, draft: Draft) -> Draft:
        record, fields = draft.record, draft.resource_class.fields_by_property
        for key, values in record.values.items():
            prop = self._schema.properties.get(key)
            if prop and prop.id in fields:
                self._fill_field(draft, fields[prop.id], values)
            else:
                for each in values:
                    self._without_field(draft, key, prop, each)
        if draft.before and not record.partial:
            held = {fields[v.property_id].prop.key for v in draft.before.values if v.property_id in fields}
            draft.given |= {key: [] for key in held - record.values.keys()}
        return draft

    def _fill_field(self, draft: Draft, found: Field, values: Sequence[IncomingValue]) -> None:
        key = found.prop.key
        stored = draft.stored(found.prop.id) if draft.before else []
        given = draft.given[key] = []
        refused = []
        if stored and draft.record.plain:
            values = list(_spelt_as_stored(values, stored, self._context))
        for each in _continuing(values, stored, self._context) if stored else values:
            try:
                if each.stray and (stray := self._declared_stray(draft, found.prop, each)):
                    draft.strays.append(stray)
                else:
                    given.append(self._given(draft, found, each, stored))
            except InvalidValueError as error:
                refused.append((each, str(error)))
        for each, message in refused:
            stray = typed_stray(found.prop, each, self._context, self._links) if each.fault else None
            draft.refuse(
                key, each, message, stray if stray and is_stray(draft.resource_class, stray) else None
            )

    def _declared_stray(
        self, draft: Draft, prop: SchemaProperty, given: IncomingValue
    ) -> ValueContent | None:
        """None for one that this model has a place for."""
        stray = typed_stray(prop, given, self._context, self._links)
        if stray is None:
            raise InvalidValueError(_("This stray value cannot be read here, so it is kept as text."))
        return stray if is_stray(draft.resource_class, stray) else None

    def _without_field(
        self, draft: Draft, key: str, prop: SchemaProperty | None, given: IncomingValue
    ) -> None:
        stray = typed_stray(prop, given, self._context, self._links) if prop else None
        if not (stray and given.stray):
            keys = (each.prop.key for each in draft.resource_class.fields)
            message = _('A record of the type "{type}" has no such property.')
            message = message.format(type=draft.resource_class.label) + did_you_mean(key, keys)
            draft.report(key, given._replace(doubt=""), f"{message} {given.fault}")
        if stray:
            draft.strays.append(stray)
        elif not given.unchanged:
            draft.keep_as_text(key, given)

    def _given(
        self, draft: Draft, found: Field, given: IncomingValue, stored: Sequence[ValueContent]
    ) -> Given:
        value, kind, uuid, inner = given.value, given.type, given.uuid, None
        if given.fault:
            raise InvalidValueError(given.fault)
        if given.unchanged:
            value = UNCHANGED
        elif isinstance(value, IncomingRecord):
            earlier = self._earlier_embedded(draft, found, given, value, stored)
            uuid, inner = earlier.uuid if earlier else "", self._embedded(draft, value, earlier)
            value = Embedded(Submission(value.label, inner.given, class_key=inner.resource_class.key))
        elif isinstance(value, Media):
            value = self._file(draft, found, given, value, stored)
        elif self._is_link(found, given):
            kind = "link" if "link" in found.prop.definition.value_types else kind
            value = self._links.resolve(found, given)
        language, comment = given.language or "", given.comment or ""
        return Given(value, uuid, kind, language, comment, given.private, origin=given, inner=inner)

    def _is_link(self, found: Field, given: IncomingValue) -> bool:
        """Where a field takes terms too, its lists are asked first, as they are for a form."""
        types = found.prop.definition.value_types
        if REFERENCE_TYPES.isdisjoint(types) or (given.type and given.type not in REFERENCE_TYPES):
            return False
        if "list" in types and not given.type:
            try:
                VALUE_TYPES["list"].parse(given.value, found.prop.definition, self._context)
            except InvalidValueError:
                return True
            return False
        return True

    def _file(
        self, draft: Draft, found: Field, given: IncomingValue, media: Media, stored: Sequence[ValueContent]
    ) -> object:
        if "file" not in found.prop.definition.value_types:
            raise InvalidValueError(_("This field takes no file."))
        file_id = self._media.id_for(media, found.prop.definition, stored)
        credit = dict(default_credit(self._access.project.legal) if media.credit is None else media.credit)
        for name, part in list(credit.items()):
            try:
                read_credit({name: part}, self._media.licenses)
            except InvalidValueError as error:
                draft.report(found.prop.key, given, str(error))
                draft.keep_as_text(found.prop.key, given._replace(value={name: credit.pop(name)}))
        return {"file": file_id, **credit}

    def _embedded(self, outer: Draft, record: IncomingRecord, earlier: ValueContent | None) -> Draft:
        if (resource_class := self._schema.classes.get(record.class_key)) is None:
            raise InvalidValueError(
                _('This project has no class "{name}".').format(name=record.class_key[:200])
            )
        before = replace(earlier.inner, resource_class=resource_class) if earlier and earlier.inner else None
        return self.fill(Draft(record, resource_class, before, outer.errors))

    def _earlier_embedded(
        self,
        draft: Draft,
        found: Field,
        given: IncomingValue,
        record: IncomingRecord,
        stored: Sequence[ValueContent],
    ) -> ValueContent | None:
        """The one that a sheet names, or with its IRI, or else the next that no other record names."""
        if record.partial and (given.uuid or any(each.uuid for each in draft.record.values[found.prop.key])):
            return next((value for value in stored if value.inner and value.uuid == given.uuid), None)
        iris = {row.uid: row.iri_in(self._access.project) for row in self.embedded}
        siblings = draft.record.values[found.prop.key]
        named = {each.value.iri for each in siblings if isinstance(each.value, IncomingRecord)}
        taken = {each.uuid for each in draft.given[found.prop.key]}
        free = [value for value in stored if value.inner and value.uuid not in taken]
        same = (value for value in free if iris.get(value.target_id) == record.iri)
        alike = (v for v in free if v.inner and v.inner.resource_class.key == record.class_key)
        return next(same, None) or next((v for v in alike if iris.get(v.target_id) not in named), None)


def _spelt_as_stored(
    values: Sequence[IncomingValue], stored: Sequence[ValueContent], context: Context
) -> Iterator[IncomingValue]:
    """A rich text or a file is unchanged if it is what the `plain` profile makes of a stored one."""
    known = {
        (value.value_type.plain(value.data, value.language, context).value, value.language): value.uuid
        for value in stored
        if value.type in ("richtext", "file")
    }
    for each in values:
        uuid = known.pop((str(each.value), each.language or ""), None)
        yield each._replace(uuid=uuid, unchanged=True) if uuid else each


def _continuing(
    values: Sequence[IncomingValue], stored: Sequence[ValueContent], context: Context
) -> list[IncomingValue]:
    """Where values name no language or comment, they get those of the stored ones that they continue."""
    by_uuid = {value.uuid: value for value in stored}
    free = dict(by_uuid)
    for each in values:
        free.pop(each.uuid, None)
    by_text: dict[str, list[ValueContent]] = {}
    if any(each.language is None and not each.uuid for each in values):
        for value in (value for value in free.values() if value.language):
            by_text.setdefault(value.value_type.display(value.data, context), []).append(value)

    def continued(given: IncomingValue) -> IncomingValue:
        earlier = by_uuid.get(given.uuid)
        if not earlier and given.language is None and (alike := by_text.get(str(given.value))):
            earlier = alike.pop(0)
        if not earlier and len(values) == len(stored) == 1 and not given.stray:
            earlier = stored[0]
        if not earlier:
            return given
        return given._replace(
            uuid=earlier.uuid,
            language=earlier.language if given.language is None else given.language,
            comment=earlier.comment if given.comment is None else given.comment,
        )

    return [continued(each) for each in values]
