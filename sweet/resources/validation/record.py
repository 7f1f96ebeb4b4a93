"""Applies a submission to a record's content, and gathers every fault."""

from collections.abc import Iterator, Mapping, Sequence, Sized
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.schema import Field, SchemaClass
from ontology.texts import did_you_mean
from standoff.characters import clean_text
from sweet.resources.combining import following_merges
from sweet.resources.content import UNCHANGED, Content, Embedded, GivenValue, Submission, ValueContent, fits
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models.records import MAX_LABEL
from sweet.resources.validation.classes import creatable_class
from sweet.resources.validation.nested import MAX_DEPTH, NestedReader
from sweet.resources.validation.notes import read_notes
from sweet.resources.validation.values import Importing, ValueReader
from workflow.access import Access

MAX_VALUES = 10_000
_INVISIBLE = " \u200b\ufeff"


def validate(
    access: Access,
    before: Content,
    submission: Submission,
    *,
    must_be_complete: bool,
    importing: Importing | None = None,
) -> Content:
    """The content after the submission. Stray values count towards nothing."""
    check_size({"": range(_size(submission))})
    return _validate(access, before, submission, must_be_complete, 0, importing)


def revalidate(access: Access, content: Content, *, must_be_complete: bool) -> Content:
    """Holds content that no submission made, such as an earlier version, against today's model.

    Links to a record that has been merged since lead to the survivor afterwards.
    """
    content = following_merges(content)
    return _validate(access, content, _resubmitted(content), must_be_complete, 0)


def _resubmitted(content: Content) -> Submission:
    def again(value: ValueContent) -> GivenValue:
        held = Embedded(_resubmitted(value.inner)) if value.inner else UNCHANGED
        return GivenValue(held, value.uuid, language=value.language, comment=value.comment)

    fields = _sorted_into(content.resource_class.fields, content)[0]
    given = {field.prop.key: [again(value) for value in values] for field, values in fields.items()}
    return Submission(values=given, allow_incomplete=True)


def _validate(
    access: Access,
    before: Content,
    submission: Submission,
    must_be_complete: bool,
    depth: int,
    importing: Importing | None = None,
) -> Content:
    retyped = submission.class_key not in (None, before.resource_class.key)
    if retyped and not depth:
        chosen = creatable_class(access, submission.class_key or "")
        restricted = before.restricted or chosen.definition.restricted
        before = replace(before, resource_class=chosen, restricted=restricted)
    resource_class = before.resource_class
    label = before.label if submission.label is None else clean_label(submission.label)
    given, unknown = _by_field(resource_class, submission)
    stored, strays = _sorted_into([*resource_class.fields, *given], before)

    def validate_inner(content: Content, inner: Submission) -> Content:
        inner = replace(inner, allow_incomplete=submission.allow_incomplete)
        return _validate(access, content, inner, must_be_complete, depth + 1, importing)

    reader = ValueReader(access, NestedReader(access, validate_inner, depth), importing)
    after = stored | reader.read(given, stored)
    missing = [
        Fault(field.prop.key, _too_few(field), missing=not must_be_complete)
        for field in resource_class.fields
        if len(given.get(field, stored[field])) < field.min
    ]
    notes, note_faults = read_notes(access, before, submission)
    counted: Mapping[Field, Sized] = {**stored, **given} if retyped else given
    faults = [*label_faults(label), *unknown, *reader.faults, *_excess_faults(counted), *note_faults]
    if must_be_complete or not submission.allow_incomplete:
        faults += missing
    if faults:
        raise InvalidError(faults)

    inner = (value.inner for field in resource_class.fields for value in after[field])
    return replace(
        notes.with_values([value for each in after.values() for value in each] + strays),
        label=label,
        restricted=before.restricted if submission.restricted is None else submission.restricted,
        incomplete=bool(missing) or any(each and each.incomplete for each in inner),
    )


def _sorted_into(
    fields: Sequence[Field], content: Content
) -> tuple[dict[Field, list[ValueContent]], list[ValueContent]]:
    """The values of each field, and those that belong to none."""
    by_property = {field.prop.id: field for field in fields}
    stored: dict[Field, list[ValueContent]] = {field: [] for field in fields}
    strays: list[ValueContent] = []
    for value in content.values:
        field = by_property.get(value.property_id)
        (
            stored[field] if field and fits(content.resource_class.schema, field.prop, value) else strays
        ).append(value)
    return stored, strays


def _size(submission: Submission, depth: int = 0) -> int:
    lists = [*submission.values.values(), *submission.strays.values()]
    inner = (each.value for values in lists for each in values if isinstance(each.value, Embedded))
    below = sum(_size(each.submission, depth + 1) for each in inner) if depth < MAX_DEPTH else 0
    return sum(len(values) or 1 for values in lists) + below


def check_size(values: Mapping[str, Sized]) -> None:
    """Emptying a property counts as one value, so that there is a limit to the properties named too."""
    if sum(len(each) or 1 for each in values.values()) > MAX_VALUES:
        message = _("One save can hold at most {limit} values.").format(limit=MAX_VALUES)
        raise InvalidError([Fault("values", message)])


def clean_label(label: str) -> str:
    return clean_text(label).replace("\n", " ").strip()


def label_faults(label: str) -> Iterator[Fault]:
    if not label.strip(_INVISIBLE):
        yield Fault("label", _("A record needs a label."))
    elif len(label) > MAX_LABEL:
        message = _("A label can have at most {limit} characters; this one has {length}.")
        yield Fault("label", message.format(limit=MAX_LABEL, length=len(label)))


def _by_field(
    resource_class: SchemaClass, submission: Submission
) -> tuple[dict[Field, Sequence[GivenValue]], list[Fault]]:
    fields = {field.prop.key: field for field in resource_class.fields}
    properties = resource_class.schema.properties
    fields |= {
        key: Field(properties[key], 0, None)
        for key in submission.strays
        if key in properties and key not in fields
    }
    values = {**submission.strays, **submission.values}
    message = _('A record of the type "{type}" has no such property.').format(type=resource_class.label)
    unknown = [Fault(key, message + did_you_mean(key, fields)) for key in values if key not in fields]
    return {fields[key]: given for key, given in values.items() if key in fields}, unknown


def _too_few(field: Field) -> str:
    if field.min == 1:
        return _("A value is required.")
    return _("At least {count} values are required.").format(count=field.min)


def _excess_faults(given: Mapping[Field, Sized]) -> Iterator[Fault]:
    for field, values in given.items():
        if field.max is not None and len(values) > field.max:
            message = ngettext(
                "At most {limit} value is allowed; there are {count}.",
                "At most {limit} values are allowed; there are {count}.",
                field.max,
            )
            yield Fault(field.prop.key, message.format(limit=field.max, count=len(values)))
