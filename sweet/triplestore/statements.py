"""The SPARQL that replaces and reads back what a record or a model has in the store."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import TypeVar

from pyoxigraph import BlankNode, NamedNode, Triple

from ontology.models import Project
from ontology.values.triples import kb
from sweet.triplestore.names import RECORD_GRAPHS, VALUES, graph_of
from sweet.triplestore.projection import Projection, Roots

T = TypeVar("T")

# Virtuoso compiles each operation of a request to SQL, and refuses a long one.
_OPERATION_TRIPLES = 500
_ESCAPED_BACKSLASH = re.compile(r"\\\\([uU])?")


def replace_graph(graph: NamedNode, triples: Iterable[Triple]) -> str:
    """A blank node may not be the object of another, so that what is said of it fits into one operation."""
    named: list[Triple] = []
    by_blank_node: dict[BlankNode, list[Triple]] = defaultdict(list)
    for triple in triples:
        blank = next((term for term in (triple.subject, triple.object) if isinstance(term, BlankNode)), None)
        (by_blank_node[blank] if blank else named).append(triple)
    # Virtuoso takes blank nodes only in a template.
    templates = (
        f"INSERT {{ {_block(graph, chain(*groups))} }} WHERE {{ }}"
        for groups in _parts(list(by_blank_node.values()), _OPERATION_TRIPLES // 5)
    )
    return " ;\n".join([f"CLEAR SILENT GRAPH {graph}", *_insertions(graph, named), *templates])


def replace_records(project: Project, projections: Sequence[Projection]) -> str:
    """One request, which a store applies whole or not at all, and which is safe to repeat."""
    removal = remove_records(project, [each.roots for each in projections])
    graphs: dict[NamedNode, list[Triple]] = defaultdict(list)
    for graph, triples in (pair for each in projections for pair in each.graphs.items()):
        graphs[graph] += triples
    return " ;\n".join([removal, *(each for graph in graphs for each in _insertions(graph, graphs[graph]))])


def remove_records(project: Project, roots: Collection[Roots]) -> str:
    return f"DELETE {{ GRAPH ?g {{ ?s ?p ?o }} }} WHERE {{ {_owned(project, roots)} }}"


def select_records(project: Project, roots: Collection[Roots]) -> str:
    return f"SELECT ?root ?g ?s ?p ?o WHERE {{ {_owned(project, roots)} }}"


def _owned(project: Project, roots: Collection[Roots]) -> str:
    """Matches the triples of the roots, of their value nodes and of those nodes' standoff tags.

    Each branch has its own VALUES, so that it is answered from the index of subjects. With one VALUES
    before the union, Oxigraph reads whole graphs.
    """
    graphs = [graph_of(project, name) for name in RECORD_GRAPHS]

    def start_at(nodes: Iterable[NamedNode]) -> str:
        rows = " ".join(f"({node} {graph})" for node in nodes for graph in graphs)
        return f"VALUES (?root ?g) {{ {rows} }}"

    both, records = start_at(node for pair in roots for node in pair), start_at(pair.record for pair in roots)
    return f"""
        {{ {both} GRAPH ?g {{ ?root ?p ?o }} BIND(?root AS ?s) }}
        UNION {{ {records} GRAPH ?g {{ ?root ?field ?s . ?s ?p ?o }}
            FILTER(STRSTARTS(STR(?s), CONCAT(STR(?root), "{VALUES}"))) }}
        UNION {{ {records} GRAPH ?g {{ ?root ?field ?text . ?text {kb("valueHasStandoff")} ?s . ?s ?p ?o }} }}
    """


def _insertions(graph: NamedNode, triples: Sequence[Triple]) -> list[str]:
    return [f"INSERT DATA {{ {_block(graph, part)} }}" for part in _parts(triples, _OPERATION_TRIPLES)]


def _parts(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def _block(graph: NamedNode, triples: Iterable[Triple]) -> str:
    lines = "".join(f"{triple} .\n" for triple in triples)
    # Some stores decode \uXXXX before they parse, even where the backslash is itself escaped. Spelling
    # the "u" as an escape makes every store read the same text.
    lines = _ESCAPED_BACKSLASH.sub(lambda at: rf"\\\u{ord(at[1]):04X}" if at[1] else at[0], lines)
    return f"GRAPH {graph} {{\n{lines}}}\n"
