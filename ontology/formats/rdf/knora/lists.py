"""Knora's lists: trees of `ListNode`, wherever in the set they stand."""

from collections import Counter
from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.definition import ListDefinition, NodeDefinition
from ontology.formats.rdf.graph import COMMENT, LABEL, Graph, local_name
from ontology.formats.rdf.naming import Names, safe_name
from ontology.iris import KB
from ontology.report import Report
from ontology.texts import Texts

_CHILD, _ROOT = KB + "hasSubListNode", KB + "hasRootNode"


def read_lists(graph: Graph, report: Report) -> tuple[ListDefinition, ...]:
    nodes = graph.instances(KB + "ListNode")
    roots = [
        each
        for each in nodes
        if graph.flag(each, KB + "isRootNode") or not (graph.subjects(_CHILD, each) or graph.has(each, _ROOT))
    ]
    names = _names(graph, roots, report, graph.file_of(roots[0])) if roots else {}
    taken = set(roots)
    lists = tuple(_list(graph, root, names[root], taken, report) for root in roots)
    for node in nodes:
        if node not in taken:
            graph.leave_out(node, _("list nodes whose list is not among the files"))
    return lists


def _list(graph: Graph, root: str, name: str, taken: set[str], report: Report) -> ListDefinition:
    graph.objects(root, KB + "attachedToProject")
    tops = _children(graph, root)
    if loose := [e for e in graph.subjects(_ROOT, root) if e != root and not graph.subjects(_CHILD, e)]:
        message = ngettext(
            "{n} node names this list but has no parent, so it stands at the top.",
            "{n} nodes name this list but have no parent, so they stand at the top.",
            len(loose),
        )
        report.warn(graph.place(root), message.format(n=len(loose)))
    children: dict[str, list[str]] = {}
    waiting = [*tops, *loose][::-1]
    while waiting:
        if (node := waiting.pop()) in children:
            continue
        if node in taken or node not in graph:
            message = _("The node {iri} is not described in the files, or belongs to another list as well.")
            report.error(graph.place(root), message.format(iri=node[:200]))
            continue
        graph.objects(node, _ROOT)
        children[node] = _children(graph, node)
        waiting.extend(reversed(children[node]))
    taken.update(children)
    names = _names(graph, list(children), report, graph.place(root))
    return ListDefinition(
        iri=root,
        name=name,
        labels=_labels(graph, root, name),
        comments=graph.texts(root, COMMENT),
        children=tuple(each for each in (*tops, *loose) if each in children),
        place=graph.place(root),
        nodes=tuple(
            NodeDefinition(
                iri=iri,
                name=names[iri],
                labels=_labels(graph, iri, names[iri]),
                comments=graph.texts(iri, COMMENT),
                children=tuple(each for each in below if each in children),
                place=graph.place(iri),
            )
            for iri, below in children.items()
        ),
    )


def _children(graph: Graph, parent: str) -> list[str]:
    def place(child: str) -> tuple[bool, int]:
        position = graph.integer(child, KB + "listNodePosition")
        return position is None, position or 0

    return sorted(graph.nodes(parent, _CHILD), key=place)


def _labels(graph: Graph, node: str, name: str) -> Texts:
    return graph.texts(node, LABEL) or {"": name}


def _names(graph: Graph, nodes: list[str], report: Report, place: str) -> Mapping[str, str]:
    """A name that is missing or shared is replaced by one made from the label."""
    given = {node: graph.string(node, KB + "listNodeName") for node in nodes}
    uses = Counter(given.values())
    kept = {node: name for node, name in given.items() if name and uses[name] == 1}
    names, made = Names(kept.values()), {}
    # In the order of the IRIs, so that a node keeps its name when the list is rearranged.
    for node in sorted(given.keys() - kept.keys()):
        labels = graph.texts(node, LABEL)
        label = labels.get("en") or min(labels.items(), default=("", ""))[1]
        made[node] = names.unique(safe_name(label.lower()) or given[node] or local_name(node) or "node")
    if made:
        message = ngettext(
            '{n} list or node has no name of its own, so its label gives it one: "{name}".',
            '{n} lists or nodes lack a name of their own, so their labels give them one, such as "{name}".',
            len(made),
        )
        report.warn(place, message.format(n=len(made), name=next(iter(made.values()))))
    return kept | made
