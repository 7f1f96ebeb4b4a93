"""Records with their values, as one reader may see them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from itertools import islice

from django.utils.translation import gettext as _

from ontology.schema import Field, SchemaClass
from ontology.values import VALUE_TYPES, Context, Target
from sweet.accounts.models import User
from sweet.resources.content import Content, is_stray
from sweet.resources.files.attaching import ProjectFiles
from sweet.resources.former import recall_former
from sweet.resources.models import Resource, Value
from sweet.resources.stored import held_in, value_row
from sweet.resources.visibility import sees_value, sees_within
from workflow.access import Access
from workflow.models import State
from workflow.rules import NotAllowedError

_BATCH = 5000


@dataclass(frozen=True)
class Record:
    """`values` has the fields that hold any, in form order. `context` knows the records they refer to."""

    resource: Resource
    iri: str
    resource_class: SchemaClass
    state: State
    values: Mapping[Field, Sequence[Value]]
    strays: Sequence[Value]
    context: Context
    owner: User | None = None
    """Outsiders are not told who works on a record."""
    note: str = ""
    curator_note: str = ""
    """Nor are they shown its notes."""
    embedded: Mapping[str, "Record"] = field(default_factory=dict)
    """The embedded records that its values link to, by the UUID of the value."""

    @property
    def provider_id(self) -> str | None:
        """The id of the record's provider, if the reader sees the link to it."""
        links = (
            value
            for each, values in self.values.items()
            if each.prop.definition.provider_link
            for value in values
            if value.target_id == self.resource.provider_id
        )
        return next((VALUE_TYPES[link.type].link_target(link.data) for link in links), None)


def read_record(access: Access, resource: Resource) -> Record:
    return read_records(access, [resource])[0]


def read_records(access: Access, resources: Sequence[Resource]) -> list[Record]:
    """Three queries at most, however many records. `resources` came through the visibility filter."""
    by_pk = {resource.pk: resource for resource in resources}
    inner: dict[int, Resource] = {}
    if access.schema.has_embedded:
        inner = {
            each.pk: each for each in Resource.objects.filter(parent__in=by_pk) if sees_within(access, each)
        }
    by_pk |= inner
    values: dict[int, list[Value]] = defaultdict(list)
    references: set[str] = set()
    for value in Value.objects.filter(resource__in=by_pk).order_by("position"):
        if sees_value(access, by_pk[value.resource_id], value):
            values[value.resource_id].append(value)
            references.update(VALUE_TYPES[value.type].references(value.data))
    context = context_for(access, references)

    def record(resource: Resource) -> Record:
        own = values[resource.pk]
        embedded = {each.uuid: record(inner[each.target_id]) for each in own if each.target_id in inner}
        return _record(access, resource, own, embedded, context)

    return [record(resource) for resource in resources]


def record_holding(access: Access, resource: Resource, content: Content) -> Record:
    """The record as it would be with other content, such as an earlier version's. For members only.

    Its rows are stand-ins that must not be saved.
    """
    if not access.is_member:
        raise NotAllowedError(_("Only members of the project can see other versions of a record."))
    context = context_for(access, {name for value, _hidden in content.walk() for name in value.references})

    def record(row: Resource, held: Content) -> Record:
        row = copy(row)
        held_in(row, held)
        embedded = {
            value.uuid: record(Resource(uid=value.target_id, state_id=row.state_id), value.inner)
            for value in held.values
            if value.inner
        }
        return _record(access, row, [value_row(row, value) for value in held.values], embedded, context)

    return record(resource, content)


def context_for(access: Access, resource_ids: Collection[str]) -> Context:
    """What is needed to show values that refer to these records. A hidden record gives no label."""
    project = access.project
    targets: dict[str, Target] = {}
    waiting = iter(resource_ids)
    while batch := list(islice(waiting, _BATCH)):
        targets |= {
            each.uid: _target(access, each)
            for each in Resource.objects.filter(uid__in=batch)
            if each.project_id == project.pk
        }
    return Context(recall_former(access.schema).lists, targets, ProjectFiles(access))


def _target(access: Access, resource: Resource) -> Target:
    iri = resource.iri_in(access.project)
    if not sees_within(access, resource):
        return Target(resource.uid, iri, None)
    return Target(resource.uid, iri, resource.label, resource.resource_class_id)


def _record(
    access: Access,
    resource: Resource,
    values: Sequence[Value],
    embedded: Mapping[str, Record],
    context: Context,
) -> Record:
    resource_class = access.schema.classes_by_id[resource.resource_class_id]
    fitting: dict[int, list[Value]] = defaultdict(list)
    strays: list[Value] = []
    for value in values:
        (strays if is_stray(resource_class, value) else fitting[value.property_id]).append(value)
    return Record(
        resource=resource,
        iri=resource.iri_in(access.project),
        resource_class=resource_class,
        state=access.workflow.states_by_id[resource.state_id],
        values={each: fitting[each.prop.id] for each in resource_class.fields if each.prop.id in fitting},
        strays=strays,
        context=context,
        owner=resource.owner if access.is_member else None,
        note=resource.note if access.is_member else "",
        curator_note=resource.curator_note if access.is_member else "",
        embedded=embedded,
    )
