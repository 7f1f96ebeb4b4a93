"""Records with their values, as one reader may see them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from ontology.schema import Field, SchemaClass
from ontology.values import VALUE_TYPES, Context, Target
from sweet.accounts.models import User
from sweet.resources.content import is_stray
from sweet.resources.files.attaching import ProjectFiles
from sweet.resources.models import Resource, Value
from sweet.resources.visibility import sees, sees_value
from workflow.access import Access
from workflow.models import State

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

    @property
    def provider_id(self) -> str | None:
        """The id of the record's provider, if the reader sees the link to it."""
        links = (
            value
            for field, values in self.values.items()
            if field.prop.definition.provider_link
            for value in values
            if value.target_id == self.resource.provider_id
        )
        return next((VALUE_TYPES[link.type].link_target(link.data) for link in links), None)


def read_record(access: Access, resource: Resource) -> Record:
    return read_records(access, [resource])[0]


def read_records(access: Access, resources: Sequence[Resource]) -> list[Record]:
    """Two queries, however many records. The caller got `resources` through the visibility filter."""
    by_pk = {resource.pk: resource for resource in resources}
    values: dict[int, list[Value]] = defaultdict(list)
    references: set[str] = set()
    for value in Value.objects.filter(resource__in=by_pk).order_by("position"):
        if sees_value(access, by_pk[value.resource_id], value):
            values[value.resource_id].append(value)
            references.update(VALUE_TYPES[value.type].references(value.data))
    context = context_for(access, references)
    return [_record(access, resource, values[resource.pk], context) for resource in resources]


def context_for(access: Access, resource_ids: Collection[str]) -> Context:
    """What is needed to show values that refer to these records. A hidden record gives no label."""
    project = access.project
    targets: dict[str, Target] = {}
    waiting = iter(resource_ids)
    while batch := list(islice(waiting, _BATCH)):
        targets |= {
            each.uid: Target(each.uid, each.iri_in(project), each.label if sees(access, each) else None)
            for each in Resource.objects.filter(uid__in=batch)
            if each.project_id == project.pk
        }
    return Context(access.schema.lists, targets, ProjectFiles(access))


def _record(access: Access, resource: Resource, values: Sequence[Value], context: Context) -> Record:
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
        values={field: fitting[field.prop.id] for field in resource_class.fields if field.prop.id in fitting},
        strays=strays,
        context=context,
        owner=resource.owner if access.is_member else None,
    )
