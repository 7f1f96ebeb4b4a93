"""Writes revisions. A snapshot holds all of a record's content, so each one can be read alone."""

from typing import Any

from sweet.resources.content import Content
from sweet.resources.models import Resource, Revision
from workflow.access import Access


def add_revision(
    access: Access, resource: Resource, content: Content, action: Revision.Action, note: str = ""
) -> None:
    Revision.objects.create(
        resource=resource,
        version=resource.version,
        action=action,
        author_id=access.user_id,
        created_at=resource.modified_at,
        note=note,
        label=content.label,
        state=access.workflow.states_by_id[resource.state_id].key,
        snapshot=_snapshot(content),
    )


def _snapshot(content: Content) -> dict[str, Any]:
    """Classes and properties stand here by id, which a change of their name leaves alone."""
    return {
        "class": content.resource_class.id,
        "restricted": content.restricted,
        "incomplete": content.incomplete,
        "values": [
            {"uuid": value.uuid, "property": value.property_id, "type": value.type, "data": value.data}
            | {name: mark for name in ("language", "comment", "private") if (mark := getattr(value, name))}
            for value in content.values
        ],
    }
