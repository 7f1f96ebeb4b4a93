"""Turns a form's inputs into a submission, and puts the faults of a refused one back beside them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.values import InvalidValueError
from sweet.resources.content import UNCHANGED, Embedded, GivenValue, Submission
from sweet.resources.errors import Fault
from sweet.web.editor.form.sheet import FormField, Sheet, inner_of, is_blank
from sweet.web.editor.widgets import Entry, widget_of


@dataclass(frozen=True)
class Problem:
    """A line of the summary of errors, with the id of the input that it leads to."""

    label: str
    message: str
    anchor: str


class Submitter:
    """`stored` has the entries as they were filled from the record, by UUID."""

    def __init__(self, stored: Mapping[str, Entry]) -> None:
        self._stored = stored
        self._sent: dict[str, list[Entry]] = {}

    def submission(self, sheet: Sheet) -> Submission:
        return Submission(
            sheet.label,
            self._values(sheet.fields),
            class_key=sheet.resource_class.key,
            strays=self._values(sheet.leftovers),
        )

    def place(self, sheet: Sheet, fault: Fault) -> bool:
        """False if the fault belongs to none of the sheet's inputs."""
        if fault.field == "label":
            sheet.label_error = fault.message
            return True
        field = next((each for each in sheet.all_fields if each.field.prop.key == fault.field), None)
        if field is None:
            return False
        if fault.index is None:
            field.errors += (fault.message,)
            return True
        entry = self._sent[field.name][fault.index]
        inner = inner_of(entry)
        if not (inner and fault.inner and self.place(inner, fault.inner)):
            entry.error = entry.error or fault.message
        return True

    def _values(self, fields: Sequence[FormField]) -> dict[str, list[GivenValue]]:
        values = {}
        for each in (each for each in fields if each.posted):
            filled = [(entry, given) for entry in each.entries if (given := self._given(entry))]
            self._sent[each.name] = [entry for entry, _given in filled]
            values[each.field.prop.key] = [given for _entry, given in filled]
        return values

    def _given(self, entry: Entry) -> GivenValue | None:
        try:
            value = self._value(entry)
            if value is None and entry.comment.strip():
                raise InvalidValueError(_("This comment has no value. Give one, or remove the comment."))
        except InvalidValueError as error:
            # No type accepts None, so the operation refuses the save and still reports all other faults.
            entry.error, value = str(error), None
        if value is None and not entry.error:
            return None
        return GivenValue(value, entry.uuid, entry.type, entry.language, entry.comment, entry.private)

    def _value(self, entry: Entry) -> object | None:
        if inner := inner_of(entry):
            return None if is_blank(entry) else Embedded(self.submission(inner))
        if entry.retyped and entry.text.strip():
            message = _(
                "This field has been given another type meanwhile. Check what it holds, and save again."
            )
            raise InvalidValueError(message)
        stored = self._stored.get(entry.uuid)
        if stored and entry.text and _typed_into(stored) == _typed_into(entry):
            return UNCHANGED
        return widget_of(entry).given(entry)


def _typed_into(entry: Entry) -> object:
    return entry.field.prop, entry.type, entry.text, entry.stub


def problems_in(sheet: Sheet, path: str = "") -> Iterator[Problem]:
    """In the order of the form."""
    if sheet.label_error:
        yield Problem(path + _("Label"), sheet.label_error, f"{sheet.prefix}label")
    for each in sheet.all_fields:
        label = path + each.field.prop.label
        yield from (Problem(label, message, f"{each.name}-label") for message in each.errors)
        for entry in each.entries:
            if entry.error:
                yield Problem(label, entry.error, f"{entry.name}-error")
            if inner := inner_of(entry):
                yield from problems_in(inner, f"{label} › ")
