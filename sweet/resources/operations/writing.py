"""The steps that operations share: versions, and writing a record with all that is derived from it."""

from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.resources import outbox, search
from sweet.resources.content import Content, ValueContent, copied
from sweet.resources.errors import StaleError
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.rows import RowWriter
from sweet.resources.snapshots import snapshot_of
from sweet.resources.stored import Stored, load
from workflow import rules
from workflow.access import Access


def check_version(resource: Resource, version: int | None) -> None:
    if version is not None and version != resource.version:
        message = _("The record has changed since you opened it: it is at version {now}, not {then}.")
        raise StaleError(message.format(now=resource.version, then=version))


def advance(resource: Resource) -> None:
    resource.version += 1
    resource.modified_at = timezone.now()


def new_resource(access: Access, resource_id: str, *, stub: bool = False) -> Resource:
    """The row of a record that the user is about to make, and whose claim they will hold."""
    now = timezone.now()
    return Resource(
        uid=resource_id,
        project=access.project,
        state_id=rules.open_transitions(access, None)[0].target_id,
        stub=stub,
        owner_id=access.user_id,
        claimed_at=now,
        created_by_id=access.user_id,
        created_at=now,
        modified_at=now,
    )


def write_marks(access: Access, resource: Resource, action: Revision.Action, note: str = "") -> None:
    """Stores a change of state or of the deletion mark, which embedded records share."""
    resource.save()
    stored = load(access.schema, resource)
    RowWriter(access, stored).write_marks()
    _conclude(access, resource, stored.content, action, note)


def write_content(
    access: Access, stored: Stored, content: Content, action: Revision.Action, note: str = ""
) -> None:
    """Stores valid content, with its stubs, references, revision, search entry and outbox row."""
    content = write_stubs(access, content)
    RowWriter(access, stored).write(content)
    search.index_resource(access.schema, stored.resource, content)
    _conclude(access, stored.resource, content, action, note)


def write_stubs(access: Access, content: Content) -> Content:
    """Makes the stubs that the content asks for, and gives it back with plain links to them."""
    stubs = {value.target_id: value.stub for value, _hidden in content.walk() if value.stub}
    for resource_id, stub in stubs.items():
        stub = stub.with_values(_provider_link(content, stub))
        resource = new_resource(access, resource_id, stub=True)
        write_content(access, Stored(resource, stub), stub, Revision.Action.CREATE)
    return _without_stubs(content) if stubs else content


def _provider_link(content: Content, stub: Content) -> list[ValueContent]:
    """A stub belongs to the provider of the record that asked for it, if it has the same field for that."""
    field = stub.resource_class.provider_field
    links = [value for value in content.values if field and value.property_id == field.prop.id]
    return [replace(copied(value), comment="") for value in links if value.references][:1]


def _without_stubs(content: Content) -> Content:
    return content.with_values(
        replace(value, stub=None, inner=value.inner and _without_stubs(value.inner))
        for value in content.values
    )


def _conclude(
    access: Access, resource: Resource, content: Content, action: Revision.Action, note: str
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
        snapshot=snapshot_of(content),
    )
    outbox.enqueue_resource(resource)
