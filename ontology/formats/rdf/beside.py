"""Adds the vocabularies that stand beside a model in its set of files."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.definition import ListDefinition, ProjectDefinition
from ontology.formats.rdf.graph import Graph
from ontology.formats.rdf.naming import Names


def with_lists(
    definition: ProjectDefinition, lists: Sequence[ListDefinition], graph: Graph
) -> ProjectDefinition:
    """A node is in one list only, so a list of which the model has taken any part is not added."""
    taken = {node.iri for root in definition.lists for node in (root, *root.nodes)}
    names = Names(root.name for root in definition.lists)
    added = []
    for root in lists:
        if taken.isdisjoint(node.iri for node in (root, *root.nodes)):
            added.append(replace(root, name=names.unique(root.name)))
            continue
        for node in root.nodes:
            if node.iri not in taken:
                graph.leave_out(node.iri, _("concepts of a scheme of which the model allows only others"))
    return replace(definition, lists=(*definition.lists, *added))
