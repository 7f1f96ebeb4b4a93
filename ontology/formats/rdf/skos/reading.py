"""Builds a list for each group of concepts."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.definition import ListDefinition, NodeDefinition
from ontology.formats.rdf.graph import Graph, is_blank
from ontology.formats.rdf.skos.concepts import Concepts
from ontology.formats.rdf.skos.grouping import Group, groups_of
from ontology.formats.rdf.skos.texts import described
from ontology.formats.rdf.skos.vocabulary import ORDER
from ontology.formats.rdf.vocabulary import SKOS, SWEET
from ontology.iris import OWL, derived_id
from ontology.list_editing.wording import FreeNames, name_from
from ontology.report import Report
from ontology.texts import natural_key


def read_lists(graph: Graph, report: Report) -> tuple[ListDefinition, ...]:
    """Empty if the graph has no concepts."""
    concepts = Concepts(graph)
    reader = _Reader(graph, concepts, report)
    return tuple(reader.list_of(group) for group in groups_of(graph, concepts, report))


class _Reader:
    def __init__(self, graph: Graph, concepts: Concepts, report: Report) -> None:
        self._graph = graph
        self._concepts = concepts
        self._report = report
        self._list_names = FreeNames(())
        self._made_up_iris = FreeNames(())
        self._ranks: dict[str, int] = {}
        """The positions in ordered collections."""
        for collection in graph.subjects(SKOS + "memberList"):
            for concept in concepts.collected(collection):
                self._ranks.setdefault(concept, len(self._ranks))

    def list_of(self, group: Group) -> ListDefinition:
        nodes = {each: described(self._graph, each) for each in (*group.branches, *group.concepts)}
        root = self._root(group)
        children = {
            parent: self._sorted(parent, below, nodes) for parent, below in self._edges(group).items()
        }
        order = self._without_cycles(group.root, children, nodes)
        names = _names(nodes)
        iris = {subject: self._iri(subject, node) for subject, node in {group.root: root, **nodes}.items()}

        def below(subject: str) -> tuple[str, ...]:
            return tuple(iris[each] for each in children[subject])

        return replace(
            ListDefinition(**vars(root)),
            iri=iris[group.root],
            name=self._list_names.take(_wanted_name(root)),
            children=below(group.root),
            nodes=tuple(
                replace(nodes[each], iri=iris[each], name=names[each], children=below(each)) for each in order
            ),
        )

    def _root(self, group: Group) -> NodeDefinition:
        """One that the graph does not have takes its texts from its file's header, or the file's name."""
        graph = self._graph
        if group.root in self._concepts.schemes or group.root in graph:
            return described(graph, group.root)
        file = graph.file_of(group.concepts[0])
        for header in graph.instances(OWL + "Ontology"):
            if graph.file_of(header) == file:
                return replace(described(graph, header), retired=False)
        label = PurePosixPath(file).stem or _("Concepts")
        return NodeDefinition(iri=group.root, name="", labels={"": label}, place=file)

    def _edges(self, group: Group) -> dict[str, Iterable[str]]:
        concepts = self._concepts
        edges: dict[str, Iterable[str]] = {each: concepts.narrower.get(each, {}) for each in group.concepts}
        for scheme in group.branches:
            members = concepts.members[scheme]
            inner = {child for each in concepts.below(members) for child in edges[each]}
            edges[scheme] = [*concepts.tops[scheme], *(each for each in members if each not in inner)]
        placed = {child for children in edges.values() for child in children}
        unplaced = (each for each in (*group.branches, *group.concepts) if each not in placed)
        return edges | {group.root: [*concepts.tops[group.root], *unplaced]}

    def _sorted(self, parent: str, children: Iterable[str], nodes: Mapping[str, NodeDefinition]) -> list[str]:
        """In the order that the file states, else by notation if all have one, else by label."""
        distinct = list(dict.fromkeys(children))
        stated = {each: at for at, each in enumerate(self._graph.members(parent, ORDER))}
        if len(distinct) < 2:
            return distinct
        by_notation = all(nodes[each].name for each in distinct)

        def key(each: str) -> tuple[int, int, str, str]:
            text = nodes[each].name if by_notation else _label(nodes[each])
            return (
                stated.get(each, len(stated)),
                self._ranks.get(each, len(self._ranks)),
                natural_key(text),
                each,
            )

        return sorted(distinct, key=key)

    def _without_cycles(
        self, root: str, children: dict[str, list[str]], nodes: Mapping[str, NodeDefinition]
    ) -> list[str]:
        """Cuts each link that closes a cycle, and gives the nodes in the order of the tree."""
        order: dict[str, None] = {}
        path = {root: iter(list(children[root]))}
        # What is still unseen in the end hangs in a cycle, or below one.
        rest = iter(sorted(nodes, key=lambda each: not children[each]))
        while path:
            parent = next(reversed(path))
            child = next(path[parent], None)
            if (
                child is None
                and parent == root
                and (child := next((n for n in rest if n not in order), None))
            ):
                children[root].append(child)
            if child is None:
                del path[parent]
            elif child in path:
                children[parent].remove(child)
                message = _('"{concept}" would lie below itself, so it does not stand under "{parent}".')
                text = message.format(concept=_label(nodes[child]), parent=_label(nodes[parent]))
                self._report.warn(nodes[child].place, text)
            elif child not in order:
                order[child] = None
                path[child] = iter(list(children[child]))
        return list(order)

    def _iri(self, subject: str, node: NodeDefinition) -> str:
        if is_blank(subject):
            return self._made_up_iris.take(f"{SWEET}concept:{derived_id(_label(node))}")
        return subject


def _names(nodes: Mapping[str, NodeDefinition]) -> dict[str, str]:
    """Given names come first. Of equal ones the lower IRI wins, so that the file's order does not matter."""
    names = FreeNames(())
    ranked = sorted(nodes, key=lambda each: (not nodes[each].name, nodes[each].retired, each))
    return {each: names.take(_wanted_name(nodes[each])) for each in ranked}


def _wanted_name(node: NodeDefinition) -> str:
    return node.name[: limits.NAME] or name_from(_label(node))


def _label(node: NodeDefinition) -> str:
    """The same for every reader, whatever their language."""
    return node.labels.get("en") or min(node.labels.items(), default=("", node.name))[1]
