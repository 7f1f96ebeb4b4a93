"""The SPARQL that replaces and reads back what a record or a model has in the store."""

import re
from collections.abc import Collection, Iterable, Sequence

from pyoxigraph import NamedNode, Triple

from ontology.models import Project
from ontology.values.triples import kb
from sweet.triplestore.names import RECORD_GRAPHS, VALUES, graph_of
from sweet.triplestore.projection import Projection, Roots

_ESCAPED_BACKSLASH = re.compile(r"\\\\([uU])?")


def replace_graph(graph: NamedNode, triples: Iterable[Triple]) -> str:
    return f"DROP SILENT GRAPH {graph} ;\nINSERT DATA {{ {_block(graph, triples)} }}"


def replace_records(project: Project, projections: Sequence[Projection]) -> str:
    """One request, which a store applies whole or not at all, and which is safe to repeat."""
    removal = remove_records(project, [each.roots for each in projections])
    blocks = [_block(graph, triples) for each in projections for graph, triples in each.graphs.items()]
    return f"{removal} ;\nINSERT DATA {{ {''.join(blocks)} }}" if blocks else removal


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


def _block(graph: NamedNode, triples: Iterable[Triple]) -> str:
    lines = "".join(f"{triple} .\n" for triple in triples)
    # Some stores decode \uXXXX before they parse, even where the backslash is itself escaped. Spelling
    # the "u" as an escape makes every store read the same text.
    lines = _ESCAPED_BACKSLASH.sub(lambda at: rf"\\\u{ord(at[1]):04X}" if at[1] else at[0], lines)
    return f"GRAPH {graph} {{\n{lines}}}\n"
