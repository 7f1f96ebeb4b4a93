"""What the triplestore should hold: the triples of a model and of records, each in its graph.

No triple stands in two graphs, so a query over all of them finds no solution twice.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Triple

from ontology.formats import knora_owl
from ontology.formats.terms import TYPE, Term
from ontology.models import Ontology, Profile, Project
from ontology.schema import schema_for
from ontology.values import VALUE_TYPES
from ontology.values.triples import typed
from sweet.accounts.models import User
from sweet.resources.models import Resource, Value
from sweet.resources.queries import Record, read_records
from sweet.resources.visibility import sees_value, sees_within
from sweet.triplestore import plain
from sweet.triplestore.knora import KnoraWriter
from sweet.triplestore.names import STATUS, graph_of, sweet
from sweet.triplestore.snapshot import snapshot
from workflow.access import Access
from workflow.models import Graph, Role


class Roots(NamedTuple):
    """The two nodes from which all triples of a record can be reached."""

    record: NamedNode
    status: NamedNode


@dataclass(frozen=True)
class Projection:
    """`graphs` is empty for a deleted record."""

    resource: Resource
    roots: Roots
    graphs: Mapping[NamedNode, Collection[Triple]]


def project_model(project_pk: int) -> list[Triple]:
    with snapshot():
        project = Project.objects.get(pk=project_pk)
        definition = schema_for(project).definition
        modified = dict(Ontology.objects.filter(project=project).values_list("iri", "modified_at"))
    if project.profile == Profile.PLAIN:
        return list(plain.model_triples(definition))
    return list(knora_owl.model_triples(definition, project.iri, modified))


def project_records(project_pk: int, resource_pks: Collection[int]) -> Iterator[Projection]:
    """The records are read at once, and turned into triples one by one."""
    with snapshot():
        project = Project.objects.get(pk=project_pk)
        resources = list(Resource.objects.filter(pk__in=resource_pks).select_related("owner"))
        records = read_records(Access(project, role=Role.READER), resources)
        users = user_iris(records)
    for record in records:
        roots, graphs = _roots(record), graphs_of(project, record, users, project.profile)
        yield Projection(record.resource, roots, {graph_of(project, name): graphs[name] for name in graphs})


def user_iris(records: Sequence[Record]) -> dict[int, str]:
    ids = {value.author_id for record in records for value in _values(record)}
    ids |= {record.resource.created_by_id for record in records}
    return {user.pk: user.iri for user in User.objects.filter(pk__in=[pk for pk in ids if pk]).only("uid")}


def _values(record: Record) -> list[Value]:
    return [value for values in record.values.values() for value in values]


def _roots(record: Record) -> Roots:
    return Roots(NamedNode(record.iri), NamedNode(STATUS + record.resource.uid))


def graphs_of(
    project: Project, record: Record, users: Mapping[int, str], profile: str
) -> dict[str, set[Triple]]:
    """A record's triples by the name of their graph. `users` comes from `user_iris`."""
    if record.resource.deleted_at:
        return {}
    visitor, resource, roots = Access(project), record.resource, _roots(record)
    public = sees_within(visitor, resource)
    hidden = resource.restricted or (record.state.public and not public)
    home = Graph.WORKSPACE if hidden else record.state.graph
    shown: list[Value] = []
    private: list[Value] = []
    for value in _values(record):
        (shown if home == Graph.WORKSPACE or sees_value(visitor, resource, value) else private).append(value)

    is_plain = profile == Profile.PLAIN
    writer = plain.PlainWriter(record) if is_plain else KnoraWriter(project, record, users)
    at_home = {
        *writer.head(public=public),
        *writer.values(shown, public=public),
        *_status(roots, record),
        *_provider(roots, record, shown),
    }
    for_members = {
        *writer.values(private, public=False, part="private"),
        *_provider(roots, record, _values(record)),
        *_work_in_hand(roots, resource),
    }
    if home == Graph.WORKSPACE:
        return {home: at_home | for_members}
    return {home: at_home, Graph.WORKSPACE: for_members - at_home}


def _status(roots: Roots, record: Record) -> Iterator[Triple]:
    yield Triple(roots.status, TYPE, sweet("Status"))
    yield Triple(roots.status, sweet("record"), roots.record)
    yield Triple(roots.status, sweet("state"), Literal(record.state.key))


def _provider(roots: Roots, record: Record, values: Sequence[Value]) -> Iterator[Triple]:
    """From the values rather than from the record's row, since the link may be private."""
    for value in values:
        prop = record.resource_class.fields_by_property[value.property_id].prop
        if (
            prop.definition.provider_link
            and value.target_id
            and value.target_id == record.resource.provider_id
        ):
            provider = VALUE_TYPES[value.type].plain(value.data, "", record.context)
            yield Triple(roots.status, sweet("provider"), provider)


def _work_in_hand(roots: Roots, resource: Resource) -> Iterator[Triple]:
    facts: dict[str, Term] = {
        "version": typed(resource.version, "integer"),
        "restricted": Literal(resource.restricted),
        "incomplete": Literal(resource.incomplete),
        "stub": Literal(resource.stub),
    }
    notes = {"note": resource.note, "curatorNote": resource.curator_note}
    facts |= {name: Literal(text) for name, text in notes.items() if text}
    if resource.owner:
        facts["owner"] = NamedNode(resource.owner.iri)
    return (Triple(roots.status, sweet(name), term) for name, term in facts.items())
