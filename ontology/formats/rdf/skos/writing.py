"""A list as a SKOS concept scheme, in Turtle."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from pyoxigraph import Literal, NamedNode

from ontology.definition import ListDefinition, NodeDefinition
from ontology.formats.rdf.skos.vocabulary import NAME, ORDER
from ontology.formats.rdf.vocabulary import SKOS, SWEET
from ontology.iris import OWL

_PREFIXES = {"owl": OWL, "skos": SKOS, "sweet": SWEET}

_Statement = tuple[str, Iterable[object]]


def write_skos(*lists: ListDefinition) -> str:
    """One scheme for each list. Names and order, which SKOS cannot say, stand in Sweet's own terms."""
    head = "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in _PREFIXES.items())
    return "\n".join([head, *(block for root in lists for block in _scheme(root))])


def _scheme(root: ListDefinition) -> Iterator[str]:
    scheme, tops = [NamedNode(root.iri)], set(root.children)
    broader: dict[str, list[NamedNode]] = defaultdict(list)
    for node in root.nodes:
        for child in node.children:
            broader[child].append(NamedNode(node.iri))
    yield _block(root, "skos:ConceptScheme", ("skos:hasTopConcept", map(NamedNode, root.children)))
    for node in root.nodes:
        yield _block(
            node,
            "skos:Concept",
            ("skos:inScheme", scheme),
            ("skos:topConceptOf", scheme if node.iri in tops else ()),
            ("skos:broader", broader[node.iri]),
            ("skos:narrower", map(NamedNode, node.children)),
        )


def _block(node: NodeDefinition, kind: str, *links: _Statement) -> str:
    aliases = ((language, text) for language, texts in node.aliases.items() for text in texts)
    order = " ".join(str(NamedNode(child)) for child in node.children)
    statements: list[_Statement] = [
        ("a", [kind]),
        ("skos:prefLabel", _literals(node.labels.items())),
        ("skos:altLabel", _literals(aliases)),
        ("skos:definition", _literals(node.comments.items())),
        ("owl:deprecated", ["true"] * node.retired),
        *links,
        (NAME.replace(SWEET, "sweet:"), [Literal(node.name)]),
        (ORDER.replace(SWEET, "sweet:"), [f"( {order} )"] * (len(node.children) > 1)),
    ]
    lines = (
        f"{predicate} {listed}"
        for predicate, objects in statements
        if (listed := ",\n        ".join(map(str, objects)))
    )
    return f"{NamedNode(node.iri)} " + " ;\n    ".join(lines) + " .\n"


def _literals(texts: Iterable[tuple[str, str]]) -> list[Literal]:
    return [Literal(text, language=language or None) for language, text in texts]
