"""Spells IRIs with the prefixes of a project, in examples and in results."""

import re

from ontology.iris import KB, OWL, RDF, RDFS, XSD
from ontology.schema import Schema
from sweet.triplestore.names import sweet

_COMMON = {
    "rdf": RDF,
    "rdfs": RDFS,
    "owl": OWL,
    "xsd": XSD,
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "kb": KB,
    "sweet": sweet("").value,
}
_PREFIX = re.compile(r"[A-Za-z][\w-]*", re.ASCII)
_NAME = re.compile(r"(.*[#/])(\w[\w-]*)", re.ASCII)


class Prefixes:
    def __init__(self, schema: Schema) -> None:
        definition = schema.definition
        parts = ((each, _NAME.fullmatch(each.iri)) for each in (*definition.classes, *definition.properties))
        own = [(each.ontology, split[1]) for each, split in parts if split]
        self.namespaces: dict[str, str] = {}
        self._by_namespace: dict[str, str] = {}
        for name, namespace in dict.fromkeys((*_COMMON.items(), *definition.prefixes.items(), *own)):
            if (
                _PREFIX.fullmatch(name)
                and name not in self.namespaces
                and namespace not in self._by_namespace
            ):
                self.namespaces[name], self._by_namespace[namespace] = namespace, name

    def short(self, iri: str) -> str:
        """As a query may have it."""
        split = _NAME.fullmatch(iri)
        name = self._by_namespace.get(split[1]) if split else None
        return f"{name}:{split[2]}" if split and name else f"<{iri}>"

    def declared(self, query: str) -> str:
        """The query below the declarations that it needs."""
        used = set(re.findall(r"([\w-]+):\w", re.sub(r"<\S*>", "", query)))
        lines = [f"PREFIX {name}: <{iri}>\n" for name, iri in self.namespaces.items() if name in used]
        return "".join(lines) + "\n" * bool(lines) + query
