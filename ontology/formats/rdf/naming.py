"""Names and labels for the parts of a model that has only IRIs, and the ontologies that hold them."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

from ontology.checks import limits
from ontology.checks.names import UNSAFE, name_fault
from ontology.definition import OntologyDefinition, ProjectDefinition
from ontology.formats.rdf.graph import COMMENT, LABEL, Graph, local_name, namespace_of
from ontology.formats.rdf.vocabulary import DC, DCTERMS, KNOWN_PREFIXES, VANN

_ROOM_FOR_NUMBER = 10
_NO_NAME = re.compile(
    r"(?i)v?[\d._-]*|https?|www|rdf|owl|ns|core|terms|ont|ontology|ontologies|vocab|org|com|net"
)
_WORD_ENDS = re.compile(r"[_\s-]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


def safe_name(text: str, limit: int = limits.NAME) -> str:
    """A name that can be part of an address, with room left for a number. It may be empty."""
    name = UNSAFE.sub("-", text).strip("-.")[: limit - _ROOM_FOR_NUMBER]
    return re.sub(r"[^\w.-]", "", name, flags=re.ASCII).strip("-.") if name_fault(name) else name


def label_from(iri: str) -> str:
    """A label for what has none: "accessURL" becomes "Access URL"."""
    words = [word for word in _WORD_ENDS.split(unquote(local_name(iri))) if word]
    text = " ".join(word if word.isupper() else word.lower() for word in words)
    return text[:1].upper() + text[1:] or iri


class Names:
    """Hands out names that differ from each other: title, title-2, title-3."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._next: dict[str, int] = {}

    def unique(self, wanted: str) -> str:
        """For list nodes, whose names may hold any character."""
        name = wanted if len(wanted) <= limits.NAME else wanted[: limits.NAME - _ROOM_FOR_NUMBER]
        while name in self._taken:
            number = self._next[wanted] = self._next.get(wanted, 1) + 1
            name = f"{wanted[: limits.NAME - _ROOM_FOR_NUMBER]}-{number}"
        self._taken.add(name)
        return name

    def for_iri(self, iri: str) -> str:
        return self.unique(safe_name(unquote(local_name(iri))) or "term")


def namespace_name(graph: Graph, namespace: str) -> str:
    """What a namespace is called: its prefix in the files, its usual one, or a telling part of it."""
    declared = (prefix for prefix, each in graph.prefixes.items() if each == namespace)
    steps = [step.removesuffix(".owl") for step in re.split("[/#:]", namespace)]
    host = steps[3].split(".")[-2::-1] if namespace.startswith("http") and len(steps) > 3 else []
    candidates = (
        *(prefix for prefix in declared if not re.fullmatch(r"(ns|j\.)\d+", prefix)),
        KNOWN_PREFIXES.get(namespace, ""),
        graph.string(namespace, VANN + "preferredNamespacePrefix"),
        *(step for step in (*steps[: 3 if host else 0 : -1], *host) if not _NO_NAME.fullmatch(step)),
    )
    return next(filter(None, map(safe_name, candidates)), "model")


def prefixes_for(definition: ProjectDefinition) -> dict[str, str]:
    """Prefix to namespace, for an export: each ontology goes by its name."""
    own = {each.ontology: namespace_of(each.iri) for each in (*definition.properties, *definition.classes)}
    usual = {
        prefix: namespace for namespace, prefix in KNOWN_PREFIXES.items() if namespace not in own.values()
    }
    return usual | own


class Ontologies:
    """Sorts classes and properties into one ontology for each namespace, and names them within it."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._ontology_names = Names()
        self._by_namespace: dict[str, tuple[OntologyDefinition, Names]] = {}
        self._named: dict[str, tuple[str, str]] = {}

    def name(self, iri: str) -> tuple[str, str]:
        """The `ontology` and the `name` of an entity."""
        if iri not in self._named:
            if (namespace := namespace_of(iri) or iri) not in self._by_namespace:
                self._by_namespace[namespace] = self._ontology(namespace), Names()
            ontology, names = self._by_namespace[namespace]
            self._named[iri] = ontology.name, names.for_iri(iri)
        return self._named[iri]

    @property
    def definitions(self) -> tuple[OntologyDefinition, ...]:
        """Those that `name` has used."""
        return tuple(ontology for ontology, _names in self._by_namespace.values())

    def _ontology(self, namespace: str) -> OntologyDefinition:
        graph = self._graph
        header = namespace if namespace in graph else namespace.rstrip("#/")
        name = self._ontology_names.unique(namespace_name(graph, namespace))
        return OntologyDefinition(
            iri=namespace.removesuffix("#"),
            name=name,
            labels=graph.texts(header, DCTERMS + "title", DC + "title", LABEL) or {"": name},
            comments=graph.texts(header, DCTERMS + "description", DC + "description", COMMENT),
            place=graph.file_of(header),
        )
