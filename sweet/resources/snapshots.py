"""Content as JSON, for revisions and proposals. A snapshot can be read alone; its label stands beside it.

Classes and properties stand here by id, which a change of their name leaves alone.
"""

from collections.abc import Mapping
from typing import Any

from ontology.schema import Schema
from sweet.resources.content import Content, ValueContent
from sweet.resources.former import recall_former

_NOTES = ("note", "curator_note")
_MARKS = ("language", "comment", "private")


def snapshot_of(content: Content) -> dict[str, Any]:
    return {
        "class": content.resource_class.id,
        "restricted": content.restricted,
        "incomplete": content.incomplete,
        "values": [_value_json(value) for value in content.values],
        **{name: text for name in _NOTES if (text := getattr(content, name))},
    }


def content_of(schema: Schema, label: str, snapshot: Mapping[str, Any]) -> Content:
    return Content(
        schema.classes_by_id[snapshot["class"]],
        label,
        snapshot["restricted"],
        snapshot["incomplete"],
        tuple(_value_from(schema, value) for value in snapshot["values"]),
        *(snapshot.get(name, "") for name in _NOTES),
    )


def _value_json(value: ValueContent) -> dict[str, Any]:
    written = {"uuid": value.uuid, "property": value.property_id, "type": value.type, "data": value.data}
    if value.inner:
        written["inner"] = {"label": value.inner.label, **snapshot_of(value.inner)}
    return written | {name: mark for name in _MARKS if (mark := getattr(value, name))}


def _value_from(schema: Schema, written: Mapping[str, Any]) -> ValueContent:
    inner, data = written.get("inner"), written["data"]
    if written["type"] == "list":
        data = {"node": recall_former(schema).successor(data["node"], merges=False)}
    return ValueContent(
        written["uuid"],
        written["property"],
        written["type"],
        data,
        written.get("language", ""),
        written.get("comment", ""),
        written.get("private", False),
        content_of(schema, inner["label"], inner) if inner else None,
    )
