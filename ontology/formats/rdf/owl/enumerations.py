"""Finds the classes whose members the files list, and makes each a list of terms instead of a record type."""

from collections.abc import Collection

from ontology.definition import NodeDefinition
from ontology.formats.rdf.graph import Graph, is_blank
from ontology.formats.rdf.naming import Names
from ontology.formats.rdf.owl.emphasis import is_familiar
from ontology.formats.rdf.owl.taxonomy import Taxonomy
from ontology.formats.rdf.owl.terms import TermLists
from ontology.formats.rdf.owl.wording import SCHEMA_ORG, Wording
from ontology.formats.rdf.skos import read_lists
from ontology.formats.rdf.vocabulary import SKOS
from ontology.report import Report

CONCEPT = SKOS + "Concept"


def enumerate_classes(
    graph: Graph,
    taxonomy: Taxonomy,
    wording: Wording,
    lists: TermLists,
    *,
    with_fields: Collection[str],
    ranges: Collection[str],
) -> dict[str, list[str]]:
    """Adds the lists, and gives the members of each class that is no type of record because of them.

    Such a class is spelt out with `owl:oneOf`, or is an enumeration of schema.org. Or it is the range of a
    property, has individuals and has no field of its own that a record could fill.
    """
    concepts = graph.instances(CONCEPT)
    if concepts and (ranges or taxonomy.declared):
        # What is wrong with these is told when the lists of the whole set are read.
        for scheme in read_lists(graph, Report()):
            lists.adopt(scheme)
    members = {iri: found for iri in taxonomy.declared if (found := _one_of(taxonomy, iri))}
    of_schema_org = set().union(*(taxonomy.below(each + "Enumeration") for each in SCHEMA_ORG))
    closed = of_schema_org.union(*map(taxonomy.below, members))
    for iri in (each for each in ranges if each in taxonomy.declared and not is_familiar(each)):
        family = taxonomy.below(iri)
        individuals = [each for each in graph.instances(*sorted(family)) if not is_blank(each)]
        if len(individuals) > 1 and not any(each in with_fields for each in family | taxonomy.above(iri)):
            closed |= family
    for iri in taxonomy.declared:
        if iri in closed and iri not in members:
            members[iri] = lists.by_label(each for each in graph.instances(iri) if not is_blank(each))
    for iri in sorted(members, key=lambda each: -len(members[each])):
        if iri not in lists.holder and iri not in lists.by_iri:
            root = NodeDefinition(**wording.describe(iri), name=Names().for_iri(iri))
            lists.add_individuals(root, members[iri])
    # schema.org has enumerations with no members, whose values each publisher describes.
    listed = {iri: each for iri, each in members.items() if each or iri not in with_fields}
    return listed | ({CONCEPT: concepts} if concepts else {})


def _one_of(taxonomy: Taxonomy, iri: str) -> list[str]:
    expressions = taxonomy.expressions
    for key in expressions.operands(taxonomy.asserted[iri], "and"):
        if (expression := expressions.by_key.get(key)) and expression.form == "one of":
            return [each for each in expression.items if isinstance(each, str) and not is_blank(each)]
    return []
