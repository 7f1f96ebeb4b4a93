"""Finds the concepts, schemes and collections of a graph, and how they hang together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from ontology.formats.rdf.graph import SUBCLASS_OF, SUBPROPERTY_OF, Graph
from ontology.formats.rdf.skos.vocabulary import BROADER, NARROWER
from ontology.formats.rdf.vocabulary import SKOS
from ontology.iris import OWL, RDF, RDFS

_MODEL_PARTS = (
    *(OWL + name for name in ("Class", "ObjectProperty", "DatatypeProperty", "AnnotationProperty")),
    RDFS + "Class",
    RDF + "Property",
)

Ordered = dict[str, None]
"""A set that keeps its order."""


class Concepts:
    """A type need not be stated: what has a broader concept or a scheme is a concept too."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        tops = [*self._links(SKOS + "hasTopConcept"), *_turned(self._links(SKOS + "topConceptOf"))]
        members = _turned(self._links(SKOS + "inScheme"))
        edges = [*self._links(*NARROWER), *_turned(self._links(*BROADER))]
        far = [*self._links(SKOS + "narrowerTransitive"), *_turned(self._links(SKOS + "broaderTransitive"))]

        self.collections = self._typed(SKOS + "Collection", SKOS + "OrderedCollection")
        self.collections |= dict.fromkeys(graph.subjects(SKOS + "member"))
        stated = self._typed(SKOS + "Concept")
        self.schemes = self._typed(SKOS + "ConceptScheme")
        self.schemes |= dict.fromkeys(scheme for scheme, _concept in (*tops, *members))
        others = {*graph.instances(*_MODEL_PARTS), *self.collections}
        gathered = self._links(SKOS + "member")
        named = (each for pair in (*edges, *far, *tops, *members, *gathered) for each in pair)
        implied = dict.fromkeys(each for each in named if each in graph and each not in others)
        self.all: Ordered = {each: None for each in stated | implied if each not in self.schemes}

        self.narrower: dict[str, Ordered] = defaultdict(dict)
        self.tops: dict[str, Ordered] = defaultdict(dict)
        """By scheme, the concepts that it names as its top ones."""
        self.members: dict[str, Ordered] = defaultdict(dict)
        """By scheme, the concepts that are said to be in it."""
        self._connect([*edges, *tops])
        for scheme, concept in members:
            if concept in self.all:
                self.members[scheme][concept] = None
        self._connect_nearest(far)

    def below(self, starts: Iterable[str]) -> Ordered:
        """These concepts and all under them."""
        found: Ordered = {}
        waiting = list(starts)
        while waiting:
            if (each := waiting.pop()) not in found:
                found[each] = None
                waiting.extend(self.narrower.get(each, ()))
        return found

    def collected(self, collection: str) -> list[str]:
        """The concepts of a collection and of the collections within it."""
        found: Ordered = {}
        waiting = [collection]
        while waiting:
            if (each := waiting.pop()) not in found:
                found[each] = None
                if each in self.collections:
                    listed = [m for m in self._graph.members(each, SKOS + "memberList") if isinstance(m, str)]
                    waiting.extend(reversed([*listed, *self._graph.nodes(each, SKOS + "member")]))
        return [each for each in found if each in self.all]

    def _connect(self, edges: Iterable[tuple[str, str]]) -> None:
        for parent, child in edges:
            # Older thesauri put a collection between a concept and its narrower ones.
            children = self.collected(child) if child in self.collections else [child]
            for end in (parent, child):
                if end not in self._graph and end not in self.schemes:
                    self._graph.leave_out(end, _("concepts that are named, but not described in the files"))
            for each in (each for each in children if each in self.all):
                if parent in self.schemes:
                    self.tops[parent][each] = self.members[parent][each] = None
                elif parent in self.all:
                    self.narrower[parent][each] = None

    def _connect_nearest(self, far: list[tuple[str, str]]) -> None:
        """Where only the transitive relation is given, a concept hangs under its nearest ancestors."""
        placed = {child for children in self.narrower.values() for child in children}
        above: dict[str, Ordered] = defaultdict(dict)
        for parent, child in far:
            if parent != child:
                above[child][parent] = None
        for child, ancestors in above.items():
            if child not in placed:
                further = {each for ancestor in ancestors for each in above.get(ancestor, ())}
                self._connect((parent, child) for parent in ancestors if parent not in further)

    def _links(self, *predicates: str) -> list[tuple[str, str]]:
        pairs = (
            pair for each in self._family(predicates, SUBPROPERTY_OF) for pair in self._graph.pairs(each)
        )
        return [(subject, obj) for subject, obj in pairs if isinstance(obj, str)]

    def _typed(self, *classes: str) -> Ordered:
        return dict.fromkeys(self._graph.instances(*self._family(classes, SUBCLASS_OF)))

    def _family(self, roots: Iterable[str], relation: str) -> Iterator[str]:
        """With what a vocabulary derives from them. SKOS's own terms mean what SKOS says."""
        waiting = list(roots)
        seen = set(waiting)
        while waiting:
            yield (each := waiting.pop(0))
            for derived in self._graph.subjects(relation, each):
                if derived not in seen and not derived.startswith(SKOS):
                    seen.add(derived)
                    waiting.append(derived)


def _turned(pairs: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(second, first) for first, second in pairs]
