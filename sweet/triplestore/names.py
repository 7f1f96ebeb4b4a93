"""The IRIs of Sweet's own making: graphs, value nodes, status nodes and their vocabulary."""

from functools import cache

from pyoxigraph import NamedNode

from ontology.models import Project
from workflow.models import Graph

MODEL = "model"
RECORD_GRAPHS = tuple(Graph.values)
VALUES = "/values/"
"""Stands between a record's IRI and the id of one of its value nodes."""
STATUS = "urn:sweet:status:"
"""With a record's id, the node that holds Sweet's own facts about the record."""
LEDGER = NamedNode("urn:sweet:ledger")
"""The graph that says which projects a store has been given. No endpoint shows it."""


@cache
def sweet(name: str) -> NamedNode:
    return NamedNode("urn:sweet:terms#" + name)


def graph_of(project: Project, name: str) -> NamedNode:
    """The project's random id keeps it apart from another with the same shortcode in a shared store."""
    return NamedNode(f"{project.iri}/graphs/{name}")
