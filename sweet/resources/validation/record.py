"""Applies a submission to a record's content, and gathers every fault."""

from collections.abc import Iterator, Mapping, Sequence, Sized
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.schema import Field, SchemaClass
from ontology.texts import did_you_mean
from standoff.characters import clean_text
from sweet.resources.content import Content, GivenValue, Submission, ValueContent, is_stray
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models.records import MAX_LABEL
from sweet.resources.validation.values import ValueReader
from workflow.access import Access

MAX_VALUES = 10_000
_INVISIBLE = " \u200b\ufeff"


def validate(access: Access, before: Content, submission: Submission, *, must_be_complete: bool) -> Content:
    """The content after the submission. Stray values are never touched, and count towards nothing."""
    check_size(submission.values)
    resource_class = before.resource_class
    label = before.label if submission.label is None else _clean_label(submission.label)
    given, unknown = _by_field(resource_class, submission.values)
    strays = []
    stored: dict[Field, list[ValueContent]] = {field: [] for field in resource_class.fields}
    for value in before.values:
        if is_stray(resource_class, value):
            strays.append(value)
        else:
            stored[resource_class.fields_by_property[value.property_id]].append(value)

    reader = ValueReader(access)
    after = stored | reader.read(given, stored)
    missing = [
        Fault(field.prop.key, _too_few(field), missing=not must_be_complete)
        for field in resource_class.fields
        if len(given.get(field, stored[field])) < field.min
    ]
    faults = [*_label_faults(label), *unknown, *reader.faults, *_excess_faults(given)]
    if must_be_complete or not submission.allow_incomplete:
        faults += missing
    if faults:
        raise InvalidError(faults)

    values = [value for each in after.values() for value in each] + strays
    return replace(
        before,
        label=label,
        restricted=before.restricted if submission.restricted is None else submission.restricted,
        incomplete=bool(missing),
        values=tuple(sorted(values, key=lambda value: value.property_id)),
    )


def check_size(values: Mapping[str, Sized]) -> None:
    """Emptying a property counts as one value, so that there is a limit to the properties named too."""
    if sum(len(each) or 1 for each in values.values()) > MAX_VALUES:
        message = _("One save can hold at most {limit} values.").format(limit=MAX_VALUES)
        raise InvalidError([Fault("values", message)])


def _clean_label(label: str) -> str:
    return clean_text(label).replace("\n", " ").strip()


def _label_faults(label: str) -> Iterator[Fault]:
    if not label.strip(_INVISIBLE):
        yield Fault("label", _("A record needs a label."))
    elif len(label) > MAX_LABEL:
        message = _("A label can have at most {limit} characters; this one has {length}.")
        yield Fault("label", message.format(limit=MAX_LABEL, length=len(label)))


def _by_field(
    resource_class: SchemaClass, values: Mapping[str, Sequence[GivenValue]]
) -> tuple[dict[Field, Sequence[GivenValue]], list[Fault]]:
    fields = {field.prop.key: field for field in resource_class.fields}
    message = _('A record of the type "{type}" has no such property.').format(type=resource_class.label)
    unknown = [Fault(key, message + did_you_mean(key, fields)) for key in values if key not in fields]
    return {fields[key]: given for key, given in values.items() if key in fields}, unknown


def _too_few(field: Field) -> str:
    if field.min == 1:
        return _("A value is required.")
    return _("At least {count} values are required.").format(count=field.min)


def _excess_faults(given: Mapping[Field, Sequence[GivenValue]]) -> Iterator[Fault]:
    for field, values in given.items():
        if field.max is not None and len(values) > field.max:
            message = ngettext(
                "At most {limit} value is allowed; there are {count}.",
                "At most {limit} values are allowed; there are {count}.",
                field.max,
            )
            yield Fault(field.prop.key, message.format(limit=field.max, count=len(values)))
