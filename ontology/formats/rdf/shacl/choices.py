"""Makes lists of what `sh:in` enumerates."""

from collections.abc import Iterable, Sequence
from urllib.parse import quote

from ontology.checks import limits
from ontology.definition import ListDefinition, NodeDefinition
from ontology.formats.rdf.graph import COMMENT, LABEL, Graph, Object, Text, is_blank, local_name
from ontology.formats.rdf.naming import Names, label_from
from ontology.formats.rdf.shacl.demands import Demand
from ontology.formats.rdf.vocabulary import SKOS
from ontology.iris import derived_id
from standoff.characters import clean_text

Members = tuple[Object, ...]


def members_of(demand: Demand) -> Members:
    """The IRIs that a field allows, or else its literals. A list cannot hold both."""
    given = dict.fromkeys(member for option in demand.options for member in option.members or ())
    iris = tuple(each for each in given if isinstance(each, str) and not is_blank(each))
    return iris or tuple(each for each in given if isinstance(each, Text) and _is_name(each.value))


def _is_name(text: str) -> bool:
    return 0 < len(text) <= limits.NAME and text == clean_text(text)


class Choices:
    """A node is in one list only, so IRIs that several fields share in part are split over several lists."""

    def __init__(self, graph: Graph, demands: Iterable[Demand], given: Sequence[ListDefinition]) -> None:
        self._graph = graph
        self._given = given
        self._names = Names(root.name for root in given)
        self._ranges: dict[frozenset[Object], list[str]] = {}
        self.lists: dict[str, ListDefinition] = {}
        first: dict[frozenset[Object], tuple[Members, Demand]] = {}
        for demand in demands:
            if members := members_of(demand):
                first.setdefault(frozenset(members), (members, demand))
        users: dict[str, list[frozenset[Object]]] = {}
        for key, (members, demand) in first.items():
            if literals := [each for each in members if isinstance(each, Text)]:
                self._offer(self._of_literals(literals, demand), [key])
            for iri in (each for each in members if isinstance(each, str)):
                users.setdefault(iri, []).append(key)
        self._split(users, {key: demand for key, (_members, demand) in first.items()})

    def range_of(self, members: Members) -> tuple[str, ...]:
        return tuple(self._ranges.get(frozenset(members), ()))

    def _offer(self, root: ListDefinition, keys: Iterable[frozenset[Object]]) -> None:
        self.lists[root.iri] = root
        for key in keys:
            self._ranges.setdefault(key, []).append(root.iri)

    def _split(
        self, users: dict[str, list[frozenset[Object]]], demands: dict[frozenset[Object], Demand]
    ) -> None:
        for root in self._given:
            offered_by = {tuple(users.get(node.iri, ())) for node in root.nodes}
            if len(offered_by) == 1 and (keys := offered_by.pop()):
                self._offer(root, keys)
                for node in root.nodes:
                    del users[node.iri]
        parts: dict[tuple[frozenset[Object], ...], list[str]] = {}
        for iri, sets in users.items():
            parts.setdefault(tuple(sets), []).append(iri)
        for keys, iris in parts.items():
            names = Names()
            nodes = [self._node(iri, names.for_iri(iri)) for iri in iris]
            self._offer(self._list(self._new_name(demands[keys[0]]), demands[keys[0]], nodes), keys)

    def _of_literals(self, literals: Sequence[Text], demand: Demand) -> ListDefinition:
        """The name of a node is what gets published."""
        texts = dict.fromkeys(each.value for each in literals)
        for root in self._given:
            if texts.keys() == {node.name for node in root.nodes}:
                return root
        name = self._new_name(demand)
        nodes = [
            NodeDefinition(iri=f"{_list_iri(demand, name)}:{_step(text)}", name=text, labels={"": text})
            for text in texts
        ]
        return self._list(name, demand, nodes)

    def _node(self, iri: str, name: str) -> NodeDefinition:
        graph = self._graph
        return NodeDefinition(
            iri=iri,
            name=name,
            labels=graph.texts(iri, SKOS + "prefLabel", LABEL) or {"": label_from(iri)},
            comments=graph.texts(iri, SKOS + "definition", COMMENT),
            aliases=graph.all_texts(iri, SKOS + "altLabel"),
            place=graph.place(iri),
        )

    def _new_name(self, demand: Demand) -> str:
        return self._names.for_iri(demand.path)

    def _list(self, name: str, demand: Demand, nodes: Sequence[NodeDefinition]) -> ListDefinition:
        return ListDefinition(
            iri=_list_iri(demand, name),
            name=name,
            labels=demand.labels or {"": label_from(demand.path)},
            children=tuple(node.iri for node in nodes),
            nodes=tuple(nodes),
            place=f"{demand.file}, {local_name(demand.path)}",
        )


def _list_iri(demand: Demand, name: str) -> str:
    """It does not follow from the members, so that a newer version with more of them is the same list."""
    return f"urn:sweet:list:{derived_id(demand.path, name)}"


def _step(text: str) -> str:
    return step if len(step := quote(text, safe="")) <= limits.NAME else derived_id(text)
