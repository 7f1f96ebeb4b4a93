"""What the model's graph says of one class, property, list or term, without writing the whole model."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from pyoxigraph import BlankNode, NamedNode, Triple

from ontology.cache import per_model_version
from ontology.definition import ClassDefinition, Entity, ListDefinition, Named, ProjectDefinition
from ontology.formats import knora_owl
from ontology.formats.terms import described, owl
from ontology.iris import RDF
from ontology.lists import TermList
from ontology.models import Profile, Project
from ontology.schema import schema_for
from sweet.triplestore import plain


def part_triples(project: Project, part: Named) -> list[Triple]:
    """Those of which it is the subject, with a class's restrictions."""
    node, schema = NamedNode(part.iri), schema_for(project)
    if isinstance(part, Entity):
        if part.builtin:
            kind = owl("Class") if isinstance(part, ClassDefinition) else NamedNode(RDF + "Property")
            return list(described(node, kind, part))
        index = _entities(project)
        blanks = (each.object for each in index[node] if isinstance(each.object, BlankNode))
        return [*index[node], *(each for blank in blanks for each in index[blank])]
    holders = (each for iri, each in schema.lists.by_iri.items() if iri == part.iri or part.iri in each.terms)
    lists = tuple(_around(each, part.iri) for each in holders)
    model = replace(schema.definition, classes=(), properties=(), lists=lists)
    return list(dict.fromkeys(each for each in _triples(project, model) if each.subject == node))


@per_model_version
def _entities(project: Project) -> dict[object, list[Triple]]:
    index: dict[object, list[Triple]] = defaultdict(list)
    for triple in _triples(project, replace(schema_for(project).definition, lists=())):
        index[triple.subject].append(triple)
    return dict(index)


def _triples(project: Project, definition: ProjectDefinition) -> Iterator[Triple]:
    definition = replace(definition, ontologies=())
    if project.profile == Profile.PLAIN:
        return plain.model_triples(definition)
    return knora_owl.model_triples(definition, project.iri, {})


def _around(terms: TermList, iri: str) -> ListDefinition:
    """The list cut down to a node's children, its parents with their ancestors, and the siblings that fix
    its position.
    """
    root, term = terms.definition, terms.terms.get(iri)
    kept = set((term.definition if term else root).children)
    if term:
        kept.update((term.parent.definition if term.parent else root).children)
        for parent in filter(None, terms.parents(term)):
            kept.update(each.iri for each in (parent, *parent.ancestors))

    def within(children: Iterable[str]) -> tuple[str, ...]:
        return tuple(each for each in children if each in kept)

    nodes = (replace(each, children=within(each.children)) for each in root.nodes if each.iri in kept)
    return replace(root, children=within(root.children), nodes=tuple(nodes))
