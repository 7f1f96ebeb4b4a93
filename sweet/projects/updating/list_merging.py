"""Merges lists. A node is one thing, its place another, and the order among its siblings a third."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ontology.definition import ListDefinition, NodeDefinition
from ontology.differences import nodes_of
from sweet.projects.updating.judging import Clash, Judge, Verdict, in_order, reordered
from sweet.projects.updating.matching import Sides

Nodes = Mapping[str, NodeDefinition]
Parents = Mapping[str, frozenset[str]]


def merged_lists(sides: Sides, judge: Judge) -> tuple[ListDefinition, ...]:
    if sides.given.lists == sides.base.lists:
        return sides.stored.lists
    base, ours, theirs = three = [nodes_of(side) for side in (sides.base, sides.stored, sides.given)]
    nodes = judge.parts(base, ours, theirs)
    parents, given = _placed(nodes, three, judge), parents_of(theirs)
    lists = _grown(nodes, parents, three)
    # Each side may have moved a node below the other's. Such a ring hangs from no list.
    while cut_off := [i for i in _unreached(nodes, lists) if given.get(i, parents[i]) != parents[i]]:
        for iri in cut_off:
            judge.clashes.append(Clash((iri,), Verdict.FILE_WINS, "parent", "", parents[iri], given[iri]))
            parents[iri] = given[iri]
        lists = _grown(nodes, parents, three)
    for iri in (each for each in ours if each in base and each in theirs):
        before, mine, new = (side[iri].children for side in three)
        if before != new and reordered(before, new) and reordered(before, mine) and reordered(mine, new):
            judge.clashes.append(Clash((iri,), Verdict.FILE_WINS, "children"))
    return lists


def _placed(
    nodes: dict[str, NodeDefinition], three: Sequence[Nodes], judge: Judge
) -> dict[str, frozenset[str]]:
    """Each node's parents. `nodes` gains a removed parent below which the other side has put something."""
    _base, ours, theirs = three
    was, own, given = map(parents_of, three)
    parents = {}
    waiting = list(nodes)
    while waiting:
        iri = waiting.pop()
        if iri in own and iri in given:
            parents[iri] = judge.one((iri,), "parent", was.get(iri), own[iri], given[iri])
        else:
            parents[iri] = own.get(iri) or given.get(iri) or frozenset()
        for lost in () if any(each in nodes for each in parents[iri]) else sorted(parents[iri]):
            judge.clashes.append(Clash((lost,), Verdict.KEPT if lost in ours else Verdict.RESTORED))
            nodes[lost] = ours.get(lost) or theirs[lost]
            waiting.append(lost)
    return parents


def _grown(nodes: Nodes, parents: Parents, three: Sequence[Nodes]) -> tuple[ListDefinition, ...]:
    below = defaultdict(set)
    for iri, above in parents.items():
        for parent in above:
            below[parent].add(iri)
    whole = {}
    for iri, node in nodes.items():
        rows = (side[iri].children if iri in side else () for side in three)
        children = in_order(below[iri], *rows) if iri in below else ()
        whole[iri] = node if children == node.children else replace(node, children=children)
    roots = (each for each in whole.values() if isinstance(each, ListDefinition))
    return tuple(replace(root, nodes=tuple(_below(root, whole))) for root in roots)


def parents_of(nodes: Nodes) -> Parents:
    found = defaultdict(list)
    for iri, node in nodes.items():
        for child in node.children:
            found[child].append(iri)
    return {iri: frozenset(above) for iri, above in found.items()}


def _below(root: NodeDefinition, nodes: Nodes) -> Iterator[NodeDefinition]:
    seen: set[str] = set()
    waiting = list(reversed(root.children))
    while waiting:
        if (iri := waiting.pop()) not in seen:
            seen.add(iri)
            yield nodes[iri]
            waiting.extend(reversed(nodes[iri].children))


def _unreached(nodes: Nodes, lists: tuple[ListDefinition, ...]) -> list[str]:
    reached = {node.iri for root in lists for node in (root, *root.nodes)}
    return [iri for iri in nodes if iri not in reached]
