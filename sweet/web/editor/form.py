"""A record's form: filled from the record or from what was posted, and turned into a submission."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from django.http import QueryDict
from django.utils.translation import gettext as _

from ontology.schema import Field, SchemaClass
from ontology.values import Context, InvalidValueError
from sweet.resources.content import UNCHANGED, GivenValue, Submission
from sweet.resources.errors import Fault
from sweet.resources.models import Value
from sweet.resources.queries import Record, context_for
from sweet.web.editor.widgets import Entry, Page, Widget, widget_for
from sweet.web.editor.widgets.figures import starting_values
from workflow.access import Access

_KEY = re.compile(r"[a-z0-9]{1,20}")
NEW_KEY = "__key__"
"""Stands for the key in the blank entry that the page's script copies."""


@dataclass
class FormField:
    field: Field
    entries: list[Entry]
    errors: tuple[str, ...] = ()
    posted: bool = False
    """A field that the class gained after the form was opened was not posted, and is left as it is."""

    @property
    def name(self) -> str:
        return f"f{self.field.prop.id}"

    @property
    def blanks(self) -> list[Entry]:
        """An empty entry for each type of value that can be added."""
        types = self.field.prop.definition.value_types
        return [Entry(self.field, NEW_KEY, each) for each in types] if self.has_list or len(types) > 1 else []

    @property
    def has_list(self) -> bool:
        return self.field.repeatable or len(self.entries) > 1


@dataclass(frozen=True)
class Problem:
    """A line of the summary of errors, with the id of the input that it leads to."""

    label: str
    message: str
    anchor: str


class RecordForm:
    def __init__(self, access: Access, resource_class: SchemaClass, record: Record | None = None) -> None:
        self.resource_class = resource_class
        context = record.context if record else Context(access.schema.lists)
        self.page = Page(access, context, resource_class=resource_class, record=record)
        self.label = record.resource.label if record else ""
        self.label_error = ""
        self.problems: list[Problem] = []
        self.only_missing = False
        self.fields = [
            FormField(each, self._initial(each, record.values.get(each, ()) if record else None))
            for each in resource_class.fields
        ]
        self._stored = {entry.uuid: entry for each in self.fields for entry in each.entries if entry.uuid}
        self._submitted: dict[str, list[Entry]] = {}

    def prefill(self, wanted: QueryDict) -> None:
        """Starts a new record with values from its address, such as `?isPartOf=ID&seqnum=4&label=Leaf`."""
        texts = starting_values(self.resource_class) | {key: wanted.get(key, "") for key in wanted}
        self.label = texts.get("label", "")
        for each in self.fields:
            if each.field.prop.key in texts:
                each.entries[0].text = texts[each.field.prop.key]

    def bind(self, posted: QueryDict) -> None:
        """Replaces what the form holds by what was posted, whether or not it is valid."""
        self.label = posted.get("label", "")
        present = set(posted.getlist("fields"))
        for each in self.fields:
            if each.name in present:
                keys = [key for key in dict.fromkeys(posted.getlist(each.name)) if _KEY.fullmatch(key)]
                each.entries = [_posted_entry(each.field, key, posted) for key in keys]
                each.entries = each.entries or [_blank(each.field)]
                each.posted = True

    def submission(self, *, allow_incomplete: bool) -> Submission:
        values = {}
        for each in (each for each in self.fields if each.posted):
            filled = [(entry, given) for entry in each.entries if (given := self._given(entry))]
            self._submitted[each.field.prop.key] = [entry for entry, _given in filled]
            values[each.field.prop.key] = [given for _entry, given in filled]
        return Submission(self.label, values, allow_incomplete=allow_incomplete)

    def add_faults(self, faults: Sequence[Fault]) -> None:
        """Puts each fault beside its input, and lists them in the order of the form."""
        by_key = {each.field.prop.key: each for each in self.fields}
        for fault in faults:
            if fault.field == "label":
                self.label_error = fault.message
            elif fault.field not in by_key:
                self.problems.append(Problem("", fault.message, "label"))
            elif fault.index is None:
                by_key[fault.field].errors += (fault.message,)
            else:
                entry = self._submitted[fault.field][fault.index]
                entry.error = entry.error or fault.message
        self.problems.extend(self._placed_problems())
        self.only_missing = all(fault.missing for fault in faults)

    def know_referred_records(self) -> None:
        """Looks up the labels of the records that entries refer to, where the record's own are not enough."""
        referred = {name for entry in self._entries() for name in widget_of(entry).referred(entry)}
        self.page = replace(self.page, context=context_for(self.page.access, referred))

    @property
    def stylesheets(self) -> list[str]:
        return sorted({widget.stylesheet for widget in self._widgets()} - {""})

    @property
    def strings(self) -> dict[str, object]:
        """The wording that the widgets' scripts need, by the id under which they look for it."""
        return {widget.strings_id: widget.strings for widget in self._widgets() if widget.strings}

    def _widgets(self) -> set[Widget]:
        props = (each.field.prop for each in self.fields)
        return {widget_for(prop, name) for prop in props for name in prop.definition.value_types}

    def _entries(self) -> Iterable[Entry]:
        return (entry for each in self.fields for entry in each.entries)

    def _initial(self, field: Field, values: Sequence[Value] | None) -> list[Entry]:
        """With `values` None, the entries of a new record."""
        entries = [
            Entry(
                field,
                str(index),
                value.type,
                widget_for(field.prop, value.type).text(value, self.page),
                value.uuid,
                value.language,
                value.comment,
                value.private,
            )
            for index, value in enumerate(values or ())
        ]
        blank = _blank(field)
        if values is None:
            blank.text = widget_of(blank).default_text(field)
        return entries or [blank]

    def _given(self, entry: Entry) -> GivenValue | None:
        stored = self._stored.get(entry.uuid)
        untouched = stored and (stored.field, stored.type, stored.text) == (
            entry.field,
            entry.type,
            entry.text,
        )
        try:
            value = UNCHANGED if untouched else widget_of(entry).given(entry)
            if value is None and entry.comment.strip():
                raise InvalidValueError(_("This comment has no value. Give one, or remove the comment."))
        except InvalidValueError as error:
            # No type accepts None, so the operation refuses the save and still reports all other faults.
            entry.error, value = str(error), None
        if value is None and not entry.error:
            return None
        return GivenValue(value, entry.uuid, entry.type, entry.language, entry.comment, entry.private)

    def _placed_problems(self) -> Iterator[Problem]:
        if self.label_error:
            yield Problem(_("Label"), self.label_error, "label")
        for each in self.fields:
            label = each.field.prop.label
            yield from (Problem(label, message, each.entries[0].name) for message in each.errors)
            yield from (Problem(label, entry.error, entry.name) for entry in each.entries if entry.error)


def widget_of(entry: Entry) -> Widget:
    return widget_for(entry.field.prop, entry.type)


def _blank(field: Field) -> Entry:
    return Entry(field, "0", field.prop.definition.value_types[0])


def _posted_entry(field: Field, key: str, posted: QueryDict) -> Entry:
    entry = replace(_blank(field), key=key)
    name = entry.name
    if (value_type := posted.get(f"{name}-type", "")) in field.prop.definition.value_types:
        entry.type = value_type
    # A browser posts every line break as CR LF.
    entry.text = widget_of(entry).posted_text(posted, name).replace("\r\n", "\n")
    entry.uuid = posted.get(f"{name}-uuid", "")
    entry.language = posted.get(f"{name}-language", "")
    entry.comment = posted.get(f"{name}-comment", "").replace("\r\n", "\n")
    entry.private = f"{name}-private" in posted
    return entry
