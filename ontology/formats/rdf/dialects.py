"""Chooses the reader for a graph."""

from ontology.definition import ProjectDefinition
from ontology.formats.rdf import eagle_i, knora, owl, shacl, skos
from ontology.formats.rdf.annotations import with_annotations
from ontology.formats.rdf.beside import with_lists
from ontology.formats.rdf.graph import Graph
from ontology.report import Report


def read_dialect(graph: Graph, report: Report, *, lists_only: bool) -> ProjectDefinition:
    """Shortcode and shortname are empty unless the files give them. The model has yet to be checked."""
    knora.respell(graph)
    lists = skos.read_lists(graph, report)
    if lists_only:
        definition = with_lists(knora.read_only_lists(graph, report), lists, graph)
    # Shapes for a Knora-style project derive from knora-base too, but have none of its constraints.
    elif shacl.recognises(graph) and not knora.has_fields(graph):
        definition = shacl.read(graph, report, lists)
    else:
        read = (
            knora.read if knora.recognises(graph) else eagle_i.read if eagle_i.recognises(graph) else owl.read
        )
        definition = with_lists(read(graph, report), lists, graph)
    return with_annotations(definition, graph, report)
