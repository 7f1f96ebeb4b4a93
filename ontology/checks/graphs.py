"""Cycles and depths in directed graphs, without recursion, since a file decides how deep they are."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

Graph = Mapping[str, Collection[str]]
"""Each node with the nodes that it leads to. Edges to nodes that are no keys are ignored."""


def cyclic_edges(graph: Graph) -> set[tuple[str, str]]:
    """The edges that lie on a cycle: those within one strongly connected component (Kosaraju)."""
    backwards: dict[str, list[str]] = defaultdict(list)
    for node, targets in graph.items():
        for target in targets:
            backwards[target].append(node)
    component: dict[str, str] = {}
    for start in reversed(list(post_order(graph, graph))):
        waiting = [start]
        while waiting:
            if (node := waiting.pop()) not in component:
                component[node] = start
                waiting.extend(backwards[node])
    return {(a, b) for a, targets in graph.items() for b in targets if component[a] == component.get(b)}


def depths(graph: Graph) -> dict[str, int]:
    """The number of nodes on the longest path from each node. An edge that closes a cycle does not count."""
    found: dict[str, int] = {}
    for node in post_order(graph, graph):
        found[node] = 1 + max((found.get(target, 0) for target in graph[node]), default=0)
    return found


def post_order(graph: Graph, starts: Iterable[str]) -> Iterator[str]:
    """Every node that can be reached from `starts`, each after those that it leads to."""
    seen: set[str] = set()
    stack = [("", iter(starts))]
    while stack:
        following = next((each for each in stack[-1][1] if each in graph and each not in seen), None)
        if following is not None:
            seen.add(following)
            stack.append((following, iter(graph[following])))
        else:
            node = stack.pop()[0]
            if stack:
                yield node
