"""The IRIs that a model's parts get under another shortcode."""

from dataclasses import replace

from ontology.definition import ProjectDefinition
from ontology.iris import DATA, list_node_iri, ontology_iri
from ontology.renaming import with_iris


def iris_under(definition: ProjectDefinition, shortcode: str) -> dict[str, str]:
    """The new IRI of each part whose IRI holds the shortcode. Those of an outside ontology stay."""
    old, new = ontology_iri(definition.shortcode, ""), ontology_iri(shortcode, "")
    parts = (*definition.ontologies, *definition.classes, *definition.properties)
    iris = {each.iri: new + each.iri.removeprefix(old) for each in parts if each.iri.startswith(old)}
    for root in definition.lists:
        for node in (root, *root.nodes):
            if node.iri.startswith(f"{DATA}lists/{definition.shortcode}/"):
                iris[node.iri] = list_node_iri(shortcode, root.name, "" if node is root else node.name)
    return iris


def with_shortcode(definition: ProjectDefinition, shortcode: str) -> ProjectDefinition:
    if shortcode == definition.shortcode:
        return definition
    iris = iris_under(definition, shortcode)
    own = {f"{each.iri}#": f"{iris[each.iri]}#" for each in definition.ontologies if each.iri in iris}
    prefixes = {prefix: own.get(namespace, namespace) for prefix, namespace in definition.prefixes.items()}
    return replace(with_iris(definition, iris), shortcode=shortcode, prefixes=prefixes)
