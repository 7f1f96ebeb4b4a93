"""The steps that operations share: versions, and writing a record with all that is derived from it."""

from collections import Counter
from collections.abc import Mapping, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from standoff.characters import clean_text
from sweet.resources import outbox, search
from sweet.resources.content import Content, ValueContent, is_members_only
from sweet.resources.errors import Fault, InvalidError, StaleError
from sweet.resources.files.attaching import attach_files
from sweet.resources.history import add_revision
from sweet.resources.models import Reference, Resource, Revision, Value
from workflow.access import Access

MAX_NOTE = 10_000


def check_version(resource: Resource, version: int | None) -> None:
    if version is not None and version != resource.version:
        message = _("The record has changed since you opened it: it is at version {now}, not {then}.")
        raise StaleError(message.format(now=resource.version, then=version))


def clean_note(comment: str) -> str:
    if len(comment) > MAX_NOTE:
        message = _("A comment can have at most {limit} characters; this one has {length}.")
        raise InvalidError([Fault("comment", message.format(limit=MAX_NOTE, length=len(comment)))])
    return clean_text(comment).strip()


def advance(resource: Resource) -> None:
    resource.version += 1
    resource.modified_at = timezone.now()


def write_marks(access: Access, resource: Resource, action: Revision.Action, note: str) -> None:
    """Stores a change to the record's own row that leaves its content as it is."""
    resource.save()
    add_revision(
        access, resource, Content.of(access.schema, resource, list(resource.values.all())), action, note
    )
    outbox.enqueue_resource(resource)


def write_content(
    access: Access, resource: Resource, content: Content, rows: Sequence[Value], action: Revision.Action
) -> None:
    """Stores new content in place of `rows`, with references, revision, search entry and outbox row."""
    referred = {name for value in content.values for name in value.references}
    targets = {
        uid: row.pk for uid, row in Resource.objects.only("uid").in_bulk(referred, field_name="uid").items()
    }

    resource.resource_class_id = content.resource_class.id
    resource.label = content.label
    resource.sort_key = search.sort_key(content.label)
    resource.restricted = content.restricted
    resource.incomplete = content.incomplete
    resource.stub = resource.stub and content.incomplete
    resource.provider_id = _provider(access, content, targets)
    resource.save()

    _write_values(access, resource, content, rows, targets)
    _write_references(resource, content, targets, replace=bool(rows))
    attach_files(resource, content)
    add_revision(access, resource, content, action)
    search.index_resource(access.schema, resource, content)
    outbox.enqueue_resource(resource)


def _provider(access: Access, content: Content, targets: Mapping[str, int]) -> int | None:
    for value in content.values:
        is_provider_link = access.schema.properties_by_id[value.property_id].definition.provider_link
        if is_provider_link and (target := value.value_type.link_target(value.data)):
            return targets[target]
    return None


def _write_values(
    access: Access, resource: Resource, content: Content, rows: Sequence[Value], targets: Mapping[str, int]
) -> None:
    """An edited value gets a new row under its old UUID; one that only moved keeps its author and time."""
    outdated = {row.uuid: row for row in rows}
    added, moved = [], []
    positions: Counter[int] = Counter()
    for value in content.values:
        position = positions[value.property_id]
        positions[value.property_id] += 1
        row = outdated.get(value.uuid)
        if row is None or ValueContent.of(row) != value:
            added.append(_row(access, resource, value, position, targets))
        elif outdated.pop(value.uuid).position != position:
            row.position = position
            moved.append(row)
    Value.objects.filter(pk__in=[row.pk for row in outdated.values()]).delete()
    Value.objects.bulk_update(moved, ["position"], batch_size=500)
    Value.objects.bulk_create(added)


def _row(
    access: Access, resource: Resource, value: ValueContent, position: int, targets: Mapping[str, int]
) -> Value:
    kind = value.value_type
    low, high = kind.bounds(value.data) or (None, None)
    target, node = kind.link_target(value.data), kind.list_node(value.data)
    return Value(
        resource=resource,
        uuid=value.uuid,
        property_id=value.property_id,
        position=position,
        type=value.type,
        data=value.data,
        language=value.language,
        comment=value.comment,
        private=value.private,
        version=resource.version,
        author_id=access.user_id,
        written_at=resource.modified_at,
        low=low,
        high=high,
        target_id=targets[target] if target else None,
        list_node_id=access.schema.node_ids[node] if node else None,
    )


def _write_references(
    resource: Resource, content: Content, targets: Mapping[str, int], *, replace: bool
) -> None:
    private: dict[str, bool] = {}
    for value in content.values:
        hidden = is_members_only(content.resource_class, value)
        for name in value.references:
            private[name] = private.get(name, True) and hidden
    if replace:
        resource.outgoing.all().delete()
    Reference.objects.bulk_create(
        Reference(source=resource, target_id=targets[name], private=hidden)
        for name, hidden in private.items()
    )
