"""Chooses the reader for a graph, and adds the lists that stand beside its model."""

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from typing import Any

from ontology.definition import ListDefinition, ProjectDefinition
from ontology.formats.rdf.graph import Graph
from ontology.formats.rdf.naming import Names
from ontology.report import Report


def _reader(package: str, name: str) -> Any:
    try:
        return getattr(import_module(f"ontology.formats.rdf.{package}"), name, None)
    except ModuleNotFoundError:
        return None


def read_dialect(graph: Graph, report: Report, *, lists_only: bool) -> ProjectDefinition:
    """Shortcode and shortname are empty unless the files give them. The model has yet to be checked."""
    definition = ProjectDefinition(shortcode="", shortname="", profile="plain")
    if not lists_only:
        for package in ("knora", "eagle_i", "shacl", "owl"):
            read, recognises = _reader(package, "read"), _reader(package, "recognises")
            if read and (package == "owl" or (recognises and recognises(graph))):
                definition = read(graph, report)
                break
    read_lists = _reader("skos", "read_lists")
    return _with_lists(definition, read_lists(graph, report) if read_lists else ())


def _with_lists(definition: ProjectDefinition, lists: Sequence[ListDefinition]) -> ProjectDefinition:
    """A list of which the model's reader has taken any part is not added again."""
    taken = {node.iri for root in definition.lists for node in (root, *root.nodes)}
    names = Names(root.name for root in definition.lists)
    added = [
        replace(root, name=names.unique(root.name))
        for root in lists
        if taken.isdisjoint(node.iri for node in (root, *root.nodes))
    ]
    return replace(definition, lists=(*definition.lists, *added))
