"""Reads given values: their type, the records they refer to, and which stored value each one continues."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.iris import new_id
from ontology.schema import Field
from ontology.values import VALUE_TYPES, Context, Data, InvalidValueError, ValueType
from ontology.values.attributes import attribute_fault
from ontology.values.base import Files
from ontology.values.datatypes import language_fault
from ontology.values.list import retired_fault
from standoff.characters import clean_text
from sweet.resources.content import UNCHANGED, Embedded, GivenValue, NewStub, ValueContent
from sweet.resources.errors import Fault
from sweet.resources.files.attaching import ProjectFiles
from sweet.resources.validation.nested import EmbeddedError, NestedReader
from sweet.resources.validation.targets import Targets
from workflow.access import Access

MAX_COMMENT = 10_000
MAX_FAULTS = 100
"""Explaining a fault costs more than reading a value, and other writers may be waiting."""
_LANGUAGE = re.compile(r"[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|[0-9]{3}))?(-[a-z0-9]{5,8})?(-x-[a-z0-9]{1,8})?")


@dataclass(frozen=True)
class Importing:
    """How an import differs: it knows records and files that are not stored yet, and nobody is typing."""

    targets: Targets
    files: Files
    warn: Callable[[GivenValue, str], None]
    """Is told of a value that could not be newly typed, and that is taken all the same."""


@dataclass(frozen=True)
class _Parsed:
    index: int
    given: GivenValue
    value: ValueContent


class ValueReader:
    """Reads the values of one submission. What is wrong with them is in `faults` afterwards."""

    def __init__(self, access: Access, nested: NestedReader, importing: Importing | None = None) -> None:
        self.faults: list[Fault] = []
        self._access = access
        self._nested = nested
        self._importing = importing
        files = importing.files if importing else ProjectFiles(access)
        self._context = Context(access.schema.lists, files=files)

    def read(
        self, given: Mapping[Field, Sequence[GivenValue]], stored: Mapping[Field, Sequence[ValueContent]]
    ) -> dict[Field, list[ValueContent]]:
        parsed = {field: self._parse_all(field, values, stored[field]) for field, values in given.items()}
        references = (name for values in parsed.values() for each in values for name in each.value.references)
        targets = self._importing.targets if self._importing else Targets(self._access, set(references))
        return {
            field: self._settle(field, values, stored[field], targets) for field, values in parsed.items()
        }

    def _parse_all(
        self, field: Field, values: Sequence[GivenValue], stored: Sequence[ValueContent]
    ) -> list[_Parsed]:
        by_uuid = {value.uuid: value for value in stored}
        parsed = []
        for index, given in enumerate(values):
            if len(self.faults) >= MAX_FAULTS:
                break
            try:
                parsed.append(_Parsed(index, given, self._parse(field, given, by_uuid.get(given.uuid))))
            except InvalidValueError as error:
                self.faults.append(Fault(field.prop.key, str(error), index))
            except EmbeddedError as error:
                self.faults.extend(error.within(field, index))
        return parsed

    def _parse(self, field: Field, given: GivenValue, stored: ValueContent | None) -> ValueContent:
        inner = stub = None
        if isinstance(given.value, Embedded):
            target, inner = self._nested.embedded(field, given.value, stored)
            value_type, data = self._typed(field, GivenValue(target, type="link"))
        elif isinstance(given.value, NewStub):
            target, stub = self._nested.stub(field, given.value)
            value_type, data = self._typed(field, GivenValue(target, type="link"))
        elif given.value is not UNCHANGED:
            value_type, data = self._typed(field, given)
        elif stored:
            value_type, data, inner = stored.value_type, stored.data, stored.inner
        else:
            raise InvalidValueError(_("This value is no longer part of the record."))
        return ValueContent(
            uuid=new_id(),
            property_id=field.prop.id,
            type=value_type.name,
            data=data,
            language=clean_language(value_type, given.language),
            comment=_comment(given.comment),
            private=bool(given.private),
            inner=inner,
            stub=stub,
        )

    def _typed(self, field: Field, given: GivenValue) -> tuple[ValueType, Data]:
        names = field.prop.definition.value_types
        if given.type and given.type not in names:
            message = _('This property takes no value of the type "{type}". It takes: {types}.')
            raise InvalidValueError(message.format(type=given.type[:40], types=", ".join(names)))
        # A list knows its terms, while a link accepts whatever looks like an id, so the list is asked first.
        errors = []
        for name in [given.type] if given.type else reversed(names):
            try:
                value_type = VALUE_TYPES[name]
                return value_type, value_type.parse(given.value, field.prop.definition, self._context)
            except InvalidValueError as error:
                errors.append(error)
        raise errors[0]

    def _settle(
        self, field: Field, parsed: Sequence[_Parsed], stored: Sequence[ValueContent], targets: Targets
    ) -> list[ValueContent]:
        parsed = [replace(each, value=targets.with_ids(each.value)) for each in parsed]
        # A lone value that is given in place of a lone private one is a correction, even with no UUID.
        if len(parsed) == len(stored) == 1 and parsed[0].given.private is None:
            parsed = [replace(parsed[0], value=replace(parsed[0].value, private=stored[0].private))]
        first_at: dict[object, int] = {}
        settled = []
        for each, earlier in zip(parsed, _predecessors(parsed, stored), strict=True):
            value = self._continued(each, earlier) if earlier else each.value
            first = first_at.setdefault(_identity(value), each.index)
            fault = None
            if first != each.index:
                fault = _("This is the same as value {number}. Remove one of them.").format(number=first + 1)
            elif earlier is None or earlier.data != value.data:
                fault = targets.fault(field, value, earlier)
                fault = fault or self._typing_fault(field, each.given, value, stored)
            elif earlier.language != value.language:
                fault = self._language_fault(field, each.given, value)
            if fault:
                self.faults.append(Fault(field.prop.key, fault, each.index))
            settled.append(value)
        return settled

    def _typing_fault(
        self, field: Field, given: GivenValue, value: ValueContent, stored: Sequence[ValueContent]
    ) -> str | None:
        fault = attribute_fault(field.prop.definition, value.type, value.data)
        fault = fault or self._retired_fault(value, stored)
        return self._unless_importing(given, fault) or self._language_fault(field, given, value)

    def _language_fault(self, field: Field, given: GivenValue, value: ValueContent) -> str | None:
        fault = language_fault(field.prop.definition, value.value_type, value.language)
        return self._unless_importing(given, fault)

    def _unless_importing(self, given: GivenValue, fault: str | None) -> str | None:
        if fault and self._importing:
            self._importing.warn(given, fault)
            return None
        return fault

    def _retired_fault(self, value: ValueContent, stored: Sequence[ValueContent]) -> str | None:
        """A retired term that the field already holds may move to another of its rows."""
        fault = retired_fault(value.value_type.list_node(value.data), self._context)
        return fault if fault and all(each.data != value.data for each in stored) else None

    def _continued(self, parsed: _Parsed, earlier: ValueContent) -> ValueContent:
        value = parsed.value
        alike = self._spelt_alike(value, earlier)
        return replace(
            value,
            uuid=earlier.uuid,
            data=earlier.data if alike else value.data,
            inner=value.inner or (earlier.inner if alike else None),
            private=earlier.private if parsed.given.private is None else value.private,
        )

    def _spelt_alike(self, value: ValueContent, earlier: ValueContent) -> bool:
        """Stored data may hold more than its spelling gives back, such as the name of a place."""
        kind = value.value_type
        return value.type == earlier.type and (
            value.data == earlier.data
            or (
                kind.identity(value.data) == kind.identity(earlier.data)
                and kind.canonical(value.data, self._context) == kind.canonical(earlier.data, self._context)
            )
        )


def _identity(value: ValueContent) -> object:
    return value.type, value.language, value.value_type.identity(value.data)


def _predecessors(parsed: Sequence[_Parsed], stored: Sequence[ValueContent]) -> list[ValueContent | None]:
    """For each value the stored one that it continues: the one with its UUID, or else an equal one."""
    free = {value.uuid: value for value in stored}
    named = [free.pop(each.given.uuid, None) for each in parsed]
    equal = {_identity(value): value for value in free.values()}
    return [
        found or equal.pop(_identity(each.value), None) for each, found in zip(parsed, named, strict=True)
    ]


def clean_language(value_type: ValueType, given: str) -> str:
    language = given.strip().lower()
    if language and not value_type.has_language:
        raise InvalidValueError(_("Only a text can have a language."))
    if language and not _LANGUAGE.fullmatch(language):
        message = _('"{language}" is not a language code. Use one such as en, de, grc or de-ch.')
        raise InvalidValueError(message.format(language=clean_text(given[:40])))
    return language


def _comment(given: str) -> str:
    if len(given) > MAX_COMMENT:
        message = _("A comment can have at most {limit} characters; this one has {length}.")
        raise InvalidValueError(message.format(limit=MAX_COMMENT, length=len(given)))
    return clean_text(given).strip()
