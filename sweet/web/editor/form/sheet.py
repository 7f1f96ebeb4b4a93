"""The inputs of one record: those of the form's own, or of one that is embedded in it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.http import QueryDict

from ontology.schema import Field, Schema, SchemaClass
from ontology.values import VALUE_TYPES, InvalidValueError
from sweet.resources.content import fits
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.resources.validation.nested import MAX_DEPTH
from sweet.web.editor.form.calm import Group, grouped, offered, shown_at_once
from sweet.web.editor.ranges import Range, find_range, range_for, ranges_of
from sweet.web.editor.widgets import Entry, Page, widget_of

_KEY = re.compile(r"[a-z0-9]{1,20}")
NEW_KEY = "__key__"
"""Stands for the key in the blank entry that the page's script copies."""


@dataclass
class EmbeddedEntry(Entry):
    inner: "Sheet | None" = None


@dataclass
class FormField:
    schema: Schema
    field: Field
    prefix: str
    entries: Sequence[Entry] = ()
    errors: tuple[str, ...] = ()
    posted: bool = False
    """A field that the class gained after the form was opened was not posted, and is left as it is."""

    @property
    def name(self) -> str:
        return f"{self.prefix}f{self.field.prop.id}"

    @cached_property
    def ranges(self) -> list[Range]:
        return ranges_of(self.schema, self.field.prop)

    @property
    def embeds(self) -> bool:
        """Whether all that can be added is one type of embedded record, which the server has to draw."""
        return len(self.ranges) == 1 and self.ranges[0].embedded

    @property
    def has_list(self) -> bool:
        return self.field.repeatable or len(self.entries) > 1

    @property
    def can_remove(self) -> bool:
        return self.has_list or len(self.ranges) != 1 or self.embeds

    @property
    def is_full(self) -> bool:
        return self.field.max is not None and len(self.entries) >= self.field.max

    @property
    def filled(self) -> list[Entry]:
        return [entry for entry in self.entries if not is_blank(entry)]

    @property
    def in_use(self) -> bool:
        return bool(self.posted or self.errors or self.filled or any(entry.uuid for entry in self.entries))

    def blank(self, key: str = NEW_KEY, chosen: Range | None = None) -> Entry:
        """With several ranges and none chosen, an entry that only asks which."""
        chosen = chosen or (self.ranges[0] if len(self.ranges) == 1 else None)
        kind = EmbeddedEntry if chosen and chosen.embedded else Entry
        value_type = chosen.type if chosen else self.field.prop.definition.value_types[0]
        return kind(self.field, key, value_type, prefix=self.prefix, range=chosen)

    def fresh(self, page: Page, key: str, chosen: Range | None = None) -> Entry:
        entry = self.blank(key, chosen)
        if isinstance(entry, EmbeddedEntry) and entry.range and entry.range.resource_class:
            entry.inner = Sheet(page, entry.range.resource_class, None, f"{entry.name}-")
        return entry

    def start(self, page: Page, record: Record | None, values: Sequence[Value]) -> None:
        """Fills the field with stored values or, with none, gives it somewhere to type."""
        self.entries = [self._stored(page, record, str(index), value) for index, value in enumerate(values)]
        if not self.entries and not self.embeds:
            self.entries = [blank := self.blank("0")]
            blank.text = "" if record else widget_of(blank).default_text(self.field)

    def bind(self, page: Page, posted: QueryDict) -> None:
        keys = [key for key in dict.fromkeys(posted.getlist(self.name)) if _KEY.fullmatch(key)]
        self.entries = [self._posted(page, key, posted) for key in keys]
        if not self.entries and not self.embeds:
            self.entries = [self.blank("0")]
        self.posted = True

    def _stored(self, page: Page, record: Record | None, key: str, value: Value) -> Entry:
        inner = record.embedded.get(value.uuid) if record else None
        entry = self.blank(key, range_for(inner.resource_class) if inner else self._range_of(page, value))
        if inner and isinstance(entry, EmbeddedEntry):
            entry.inner = Sheet(page, inner.resource_class, inner, f"{entry.name}-")
        else:
            entry.text = widget_of(entry).text(value, page)
        entry.uuid, entry.language = value.uuid, value.language
        entry.comment, entry.private = value.comment, value.private
        return entry

    def _range_of(self, page: Page, value: Value) -> Range:
        kind = VALUE_TYPES[value.type]
        node, target = (
            kind.list_node(value.data),
            page.context.targets.get(kind.link_target(value.data) or ""),
        )
        candidates = [each for each in self.ranges if each.type == value.type and not each.embedded]
        for each in candidates:
            if each.list_iri and node in self.schema.lists.by_iri[each.list_iri].terms:
                return each
            if each.resource_class and target and target.class_id in each.resource_class.family_ids:
                return each
        return candidates[0] if candidates else Range("", "", value.type)

    def _posted(self, page: Page, key: str, posted: QueryDict) -> Entry:
        name = f"{self.name}-{key}"
        chosen = None
        if range_key := posted.get(f"{name}-range", ""):
            chosen = find_range(self.schema, self.field.prop, range_key)
        entry = self.blank(key, chosen)
        if isinstance(entry, EmbeddedEntry) and entry.range and entry.range.resource_class:
            entry.inner = Sheet(page, entry.range.resource_class, None, f"{name}-")
            # An embedded record that is too deep is refused by the operation.
            if name.count("-") < 2 * MAX_DEPTH:
                entry.inner.bind(posted)
        elif entry.range:
            entry.text = as_typed(widget_of(entry).posted_text(posted, name))
            entry.stub = posted.get(f"{name}-stub", "")
            entry.retyped = posted.get(f"{name}-type", "") not in ("", entry.type)
        entry.uuid = posted.get(f"{name}-uuid", "")
        entry.language = posted.get(f"{name}-language", "")
        entry.comment = as_typed(posted.get(f"{name}-comment", ""))
        entry.private = f"{name}-private" in posted
        return entry


class Sheet:
    """The class need not be the record's: values that it has no field for are the `leftovers`."""

    def __init__(
        self, page: Page, resource_class: SchemaClass, record: Record | None, prefix: str = ""
    ) -> None:
        self.page = page
        self.resource_class = resource_class
        self.record = record
        self.prefix = prefix
        self.label = record.resource.label if record else ""
        self.label_error = ""
        self.fields = [self._started(field) for field in resource_class.fields]
        own = record.values if record else {}
        self.leftovers = [
            self._started(Field(field.prop, 0, None))
            for field in own
            if field.prop.id not in resource_class.fields_by_property
        ]

    @property
    def all_fields(self) -> list[FormField]:
        return [*self.fields, *self.leftovers]

    @property
    def groups(self) -> list[Group[FormField]]:
        return grouped((each.field, each) for each in self._shown())

    @property
    def further(self) -> int:
        """How many fields can be added to those that are shown."""
        return len(set(offered(self.resource_class)).difference(each.field for each in self._shown()))

    def _shown(self) -> list[FormField]:
        always = set(shown_at_once(self.resource_class))
        return [each for each in self.fields if each.field in always or each.in_use]

    def entries(self) -> Iterator[Entry]:
        """Those of embedded records too."""
        for entry in (entry for each in self.all_fields for entry in each.entries):
            yield entry
            if inner := inner_of(entry):
                yield from inner.entries()

    def bind(self, posted: QueryDict) -> None:
        """Replaces what the inputs hold by what was posted, whether or not it is valid."""
        self.label = posted.get(f"{self.prefix}label", "")
        properties = self.resource_class.schema.properties_by_id
        by_name = {each.name: each for each in self.all_fields}
        for name in dict.fromkeys(posted.getlist(f"{self.prefix}fields")):
            number = name.removeprefix(f"{self.prefix}f")
            if name in by_name:
                by_name[name].bind(self.page, posted)
            elif re.fullmatch(r"[0-9]{1,18}", number) and int(number) in properties:
                self._bind_leftover(Field(properties[int(number)], 0, None), posted)

    def _bind_leftover(self, field: Field, posted: QueryDict) -> None:
        if field.prop.definition.value_types:
            leftover = FormField(self.resource_class.schema, field, self.prefix)
            leftover.bind(self.page, posted)
            if leftover.filled or self._values_of(field):
                self.leftovers.append(leftover)

    def _started(self, field: Field) -> FormField:
        started = FormField(self.resource_class.schema, field, self.prefix)
        started.start(self.page, self.record, self._values_of(field))
        return started

    def _values_of(self, field: Field) -> list[Value]:
        """A stray value takes its place again once the class has a field for it."""
        schema = self.resource_class.schema
        return [each for each in self._by_property.get(field.prop.id, ()) if fits(schema, field.prop, each)]

    @cached_property
    def _by_property(self) -> dict[int, list[Value]]:
        found = (
            {field.prop.id: list(values) for field, values in self.record.values.items()}
            if self.record
            else {}
        )
        for value in self.record.strays if self.record else ():
            found.setdefault(value.property_id, []).append(value)
        return found


def inner_of(entry: Entry) -> Sheet | None:
    return entry.inner if isinstance(entry, EmbeddedEntry) else None


def is_blank(entry: Entry) -> bool:
    if entry.comment.strip():
        return False
    if inner := inner_of(entry):
        return not (inner.label.strip() or any(each.filled for each in inner.all_fields))
    try:
        return not entry.text or widget_of(entry).given(entry) is None
    except InvalidValueError:
        return False


def as_typed(posted: str) -> str:
    """A browser posts every line break as CR LF."""
    return posted.replace("\r\n", "\n")
