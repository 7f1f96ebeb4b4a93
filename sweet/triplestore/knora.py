"""A record in the `knora` profile: value nodes, link values and standoff tags."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from pyoxigraph import Literal, NamedNode, Triple

from ontology.formats.knora_owl import twin_of
from ontology.formats.terms import LABEL, TYPE, Term, moment
from ontology.iris import KNORA_ADMIN, RDF, derived_id
from ontology.models import Project
from ontology.values import VALUE_TYPES, ValueNode
from ontology.values.triples import kb, typed
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.triplestore.names import VALUES

_SYSTEM_USER = NamedNode(KNORA_ADMIN + "SystemUser")
_FALSE = typed("false", "boolean")
_MEMBERS = "CR knora-admin:ProjectAdmin|D knora-admin:ProjectMember"
_EVERYONE = "knora-admin:KnownUser,knora-admin:UnknownUser"


@dataclass(frozen=True)
class KnoraWriter:
    """`users` has the IRIs of the creator and of the values' authors, by id."""

    project: Project
    record: Record
    users: Mapping[int, str]

    def head(self, *, public: bool) -> Iterator[Triple]:
        resource, node = self.record.resource, NamedNode(self.record.iri)
        yield Triple(node, TYPE, NamedNode(self.record.resource_class.iri))
        yield Triple(node, LABEL, Literal(resource.label))
        yield from _facts(
            node,
            isDeleted=_FALSE,
            attachedToUser=self.user(resource.created_by_id),
            attachedToProject=NamedNode(self.project.iri),
            hasPermissions=_permissions(public),
            creationDate=moment(resource.created_at),
            lastModificationDate=moment(resource.modified_at) if resource.version > 1 else None,
        )

    def values(self, values: Sequence[Value], *, public: bool, part: str = "") -> Iterator[Triple]:
        """These values, and a standoff link that counts them for each record that their texts link to.

        `part` keeps those links apart where a record's values are written in several calls.
        """
        linking: dict[str, list[datetime]] = defaultdict(list)
        targets = self.record.context.targets
        for value in values:
            yield from self._value(value, public)
            kind = VALUE_TYPES[value.type]
            # A link in a footnote has no tag of its own, but it counts like any other.
            in_text = () if kind.link_target(value.data) else kind.references(value.data)
            for target in {targets[name].iri for name in in_text if name in targets}:
                linking[target].append(value.written_at)
        for target, dates in linking.items():
            yield from self._standoff_link(NamedNode(target), dates, public, part)

    def _value(self, value: Value, public: bool) -> Iterator[Triple]:
        record, kind = self.record, VALUE_TYPES[value.type]
        prop = record.resource_class.fields_by_property[value.property_id].prop.iri
        source = NamedNode(record.iri)
        if value.type == "link":
            yield Triple(source, NamedNode(prop), kind.plain(value.data, "", record.context))
        yield Triple(source, twin_of(prop) if value.type == "link" else NamedNode(prop), self.node_of(value))
        yield from self.value_node(value, public)

    def node_of(self, value: Value) -> NamedNode:
        return self._node(value.uuid, value.version)

    def value_node(self, value: Value, public: bool) -> Iterator[Triple]:
        """What is said of the value itself, without the triples that lead to it."""
        record, kind = self.record, VALUE_TYPES[value.type]
        prop = record.resource_class.fields_by_property[value.property_id].prop.iri
        node = ValueNode(self.node_of(value), NamedNode(record.iri), NamedNode(prop))
        yield from kind.knora(value.data, node, record.context)
        yield from _facts(
            node.iri,
            isDeleted=_FALSE,
            attachedToUser=self.user(value.author_id),
            hasPermissions=_permissions(public),
            valueCreationDate=moment(value.written_at),
            valueHasUUID=Literal(value.uuid),
            valueHasOrder=typed(value.position, "integer"),
            valueHasComment=Literal(value.comment) if value.comment else None,
            valueHasLanguage=Literal(value.language) if value.language else None,
        )

    def _standoff_link(
        self, target: NamedNode, dates: Sequence[datetime], public: bool, part: str
    ) -> Iterator[Triple]:
        source, link = NamedNode(self.record.iri), kb("hasStandoffLinkTo")
        uuid, latest = derived_id(source.value, target.value, part), moment(max(dates))
        node = self._node(uuid, len(dates), latest.value)
        viewer = "UnknownUser" if public else "ProjectMember"
        yield Triple(source, link, target)
        yield Triple(source, twin_of(link.value), node)
        yield Triple(node, TYPE, kb("LinkValue"))
        for name, term in (("subject", source), ("predicate", link), ("object", target)):
            yield Triple(node, NamedNode(RDF + name), term)
        yield from _facts(
            node,
            isDeleted=_FALSE,
            attachedToUser=_SYSTEM_USER,
            hasPermissions=Literal(f"CR knora-admin:SystemUser|V knora-admin:{viewer}"),
            valueCreationDate=latest,
            valueHasUUID=Literal(uuid),
            valueHasString=Literal(target.value),
            valueHasRefCount=typed(len(dates), "integer"),
        )

    def _node(self, *version: str | int) -> NamedNode:
        return NamedNode(self.record.iri + VALUES + derived_id(*version))

    def user(self, user_id: int | None) -> NamedNode:
        return _SYSTEM_USER if user_id is None else NamedNode(self.users[user_id])


def _permissions(public: bool) -> Literal:
    return Literal(f"{_MEMBERS}|V {_EVERYONE}" if public else _MEMBERS)


def _facts(subject: NamedNode, **objects: Term | None) -> Iterator[Triple]:
    return (Triple(subject, kb(name), term) for name, term in objects.items() if term is not None)
