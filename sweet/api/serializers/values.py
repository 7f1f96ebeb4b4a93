"""Values as the API spells them, in both directions."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from ontology.lists import Lists
from ontology.values import VALUE_TYPES, InvalidValueError
from ontology.values.given import check_keys
from sweet.api.serializers.base import Shape
from sweet.resources.content import UNCHANGED, Embedded, GivenValue, NewStub, Submission
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.resources.validation import check_size

_MARKS = ("comment", "language", "private")
_TEXT_KEYS = ("uuid", "iri", "comment", "language")
_KEYS = ("value", "html", *_TEXT_KEYS, "private", "text", "file", "record", "stub")

_GIVEN_SCHEMA = {
    "type": ["object", "string", "number", "boolean"],
    "description": "`value`, `iri`, `html`, `record` or `stub`, with any of the rest. A scalar is a value.",
    "properties": {
        "value": {"type": ["string", "number", "boolean", "object"]},
        "html": {"type": "string"},
        **{key: {"type": ["string", "null"]} for key in _TEXT_KEYS},
        "private": {"type": ["boolean", "null"]},
        "text": {"description": "Ignored."},
        "file": {"description": "Only for reading."},
        "record": {"type": "object", "description": "An embedded record: `class`, `label` and `values`."},
        "stub": {"type": "object", "description": "A record to make and link to: `class` and `label`."},
    },
    "additionalProperties": False,
}


@extend_schema_field({"type": ["string", "integer", "boolean"]})
class _Scalar(serializers.JSONField):
    pass


class FileSerializer(Shape):
    """A file's facts. An image on a IIIF server has only `url`, `mime_type` and its credit."""

    id = serializers.CharField(required=False)
    name = serializers.CharField(required=False)
    url = serializers.CharField(help_text="Of the original. A token is accepted there.")
    mime_type = serializers.CharField()
    size = serializers.IntegerField(required=False, help_text="In bytes.")
    checksum = serializers.CharField(required=False, help_text="SHA-256, in hexadecimal.")
    width = serializers.IntegerField(required=False)
    height = serializers.IntegerField(required=False)
    page_count = serializers.IntegerField(required=False)
    duration = serializers.CharField(required=False, help_text="Seconds, as a decimal.")
    license = serializers.CharField(required=False, help_text="An IRI.")
    copyright_holder = serializers.CharField(required=False)
    authorship = serializers.ListField(child=serializers.CharField(), required=False)


class ValueSerializer(Shape):
    """One value of a record."""

    value = _Scalar()
    uuid = serializers.CharField()
    text = serializers.CharField(help_text="For display.")
    iri = serializers.CharField(required=False, help_text="A list value's node.")
    file = FileSerializer(required=False)
    record = serializers.DictField(required=False, help_text="An embedded one: `class`, `label`, `values`.")
    comment = serializers.CharField(required=False)
    language = serializers.CharField(required=False)
    private = serializers.BooleanField(required=False)


@extend_schema_field({"type": "object", "additionalProperties": {"type": "array", "items": _GIVEN_SCHEMA}})
class GivenValuesField(serializers.JSONField):
    """`given_values` reads what is inside, so that each fault stands under its property."""

    def to_internal_value(self, data: object) -> dict[str, Any]:
        if not isinstance(data, dict):
            raise serializers.ValidationError(_("Give an object with a list of values for each property."))
        return data


def shown_values(record: Record) -> dict[str, list[dict[str, Any]]]:
    return {
        field.prop.key: [shown_value(value, record) for value in values]
        for field, values in record.values.items()
    }


def shown_value(value: Value, record: Record) -> dict[str, Any]:
    """What `ValueSerializer` describes. A record may have thousands, so no serializer runs for each."""
    kind, context = VALUE_TYPES[value.type], record.context
    shown = {
        "value": kind.canonical(value.data, context),
        "uuid": value.uuid,
        "text": kind.display(value.data, context),
        **kind.details(value.data, context),
    }
    if node := kind.list_node(value.data):
        shown["iri"] = node
    if inner := record.embedded.get(value.uuid):
        shown["record"] = {
            "class": inner.resource_class.key,
            "label": inner.resource.label,
            "values": shown_values(inner),
        }
    return shown | {name: mark for name in _MARKS if (mark := getattr(value, name))}


def given_values(
    values: Mapping[str, Any], lists: Lists, stored: Record | None = None
) -> dict[str, list[GivenValue]]:
    """`stored` is the record that is being changed."""
    listed = {key: items for key, items in values.items() if isinstance(items, list)}
    check_size(dict.fromkeys(values, ()) | listed)
    not_a_list = _('Give a list of values, such as [{"value": "…"}]. An empty list removes them all.')
    faults = [Fault(key, not_a_list) for key in values if key not in listed]
    given: dict[str, list[GivenValue]] = {key: [] for key in listed}
    earlier = _as_read(stored, listed) if stored else {}
    for key, items in listed.items():
        for index, item in enumerate(items):
            try:
                given[key].append(_given_value(item, lists, earlier.get(key, {}), stored))
            except InvalidValueError as error:
                faults.append(Fault(key, str(error), index))
    if faults:
        raise InvalidError(faults)
    return given


def _as_read(record: Record, keys: Mapping[str, object]) -> dict[str, dict[str, dict[str, Any]]]:
    return {
        field.prop.key: {value.uuid: shown_value(value, record) for value in values}
        for field, values in record.values.items()
        if field.prop.key in keys
    }


def _given_value(
    item: object, lists: Lists, earlier: Mapping[str, Mapping[str, Any]], stored: Record | None
) -> GivenValue:
    given: dict[str, Any] = item if isinstance(item, dict) else {"value": item}
    check_keys(given, _KEYS)
    given = {key: value for key, value in given.items() if value is not None}
    for key in _TEXT_KEYS:
        if not isinstance(given.get(key, ""), str):
            raise InvalidValueError(_('"{key}" must be a text, in quotation marks.').format(key=key))
    if not isinstance(given.get("private", False), bool):
        raise InvalidValueError(_('"private" must be true or false.'))

    uuid = given.get("uuid", "")
    if given.keys() & {"record", "stub"}:
        value, value_type = _nested(given, lists, stored.embedded.get(uuid) if stored else None), ""
    else:
        value, value_type = _content(given, lists, earlier.get(uuid, {}))
    return GivenValue(
        value, uuid, value_type, given.get("language", ""), given.get("comment", ""), given.get("private")
    )


def _nested(given: Mapping[str, Any], lists: Lists, stored: Record | None) -> object:
    if "record" in given and "stub" in given:
        raise InvalidValueError(_('Give either "record" or "stub", not both.'))
    key = "stub" if "stub" in given else "record"
    body = given[key]
    if not isinstance(body, dict):
        raise InvalidValueError(_('"{key}" must be an object with "class" and "label".').format(key=key))
    check_keys(body, ("class", "label") if key == "stub" else ("class", "label", "values"))
    class_key, label, values = body.get("class", ""), body.get("label"), body.get("values", {})
    if not (isinstance(class_key, str) and isinstance(label, str | None) and isinstance(values, dict)):
        raise InvalidValueError(_('"class" and "label" must be texts, and "values" an object.'))
    if key == "stub":
        return NewStub(class_key, label or "")
    try:
        return Embedded(Submission(label, given_values(values, lists, stored), class_key=class_key or None))
    except InvalidError as error:
        raise InvalidValueError(str(error)) from None


def _content(given: Mapping[str, Any], lists: Lists, read: Mapping[str, Any]) -> tuple[object, str]:
    """A value that was read comes back with `value` and `iri`, of which the caller may have changed one."""
    named = {key: given[key] for key in ("value", "iri", "html") if key in given}
    if not named:
        raise InvalidValueError(_('Give a "value". To remove one, leave it out of the list.'))
    # In Python, 1 equals true.
    changed = {
        key: new for key, new in named.items() if (type(new), new) != (type(read.get(key)), read.get(key))
    }
    match changed:
        case {"html": html} if len(changed) == 1:
            return {"html": html}, ""
        case {"html": _html}:
            raise InvalidValueError(_('Give either "html" or "value", not both.'))
        case {"value": name, "iri": iri} if iri not in lists.terms or lists.terms[iri].name != name:
            raise InvalidValueError(_('"value" and "iri" do not name the same term. Give only one of them.'))
        case {"iri": iri}:
            return iri, "list"
        case {"value": value}:
            return value, ""
        case _ if given.get("file", read.get("file")) != read.get("file"):
            message = _('"file" is only for reading. To change the credit, give as "value": {example}')
            raise InvalidValueError(message.format(example='{"file": ID, "license": IRI}'))
        case _:
            return UNCHANGED, ""
