"""The kind of literal that a datatype stands for: one of XSD, of schema.org, or one that the files define."""

from dataclasses import replace
from functools import reduce

from ontology.formats.rdf.datatypes import ADDRESS, TEXT, Kind, is_datatype, kind_of
from ontology.formats.rdf.graph import Graph, Text, is_blank
from ontology.formats.rdf.owl.content import both, either
from ontology.formats.rdf.owl.expressions import MAX_NESTING
from ontology.formats.rdf.owl.taxonomy import Taxonomy
from ontology.formats.rdf.owl.wording import SCHEMA_ORG
from ontology.iris import OWL, RDFS, XSD

_SCHEMA_ORG = {
    namespace + name: kind
    for namespace in SCHEMA_ORG
    for name, kind in {
        "URL": ADDRESS,
        "Integer": kind_of(XSD + "integer"),
        "Number": kind_of(XSD + "decimal"),
        "Float": kind_of(XSD + "decimal"),
        "Boolean": kind_of(XSD + "boolean"),
        "Date": Kind("date", "Date"),
        "DateTime": kind_of(XSD + "dateTime"),
        "Time": kind_of(XSD + "time"),
        "Duration": kind_of(XSD + "duration"),
        # Distance, Mass and Energy lie below Quantity, and are written like "5 km".
        **dict.fromkeys(("Text", "DataType", "Quantity"), TEXT),
    }.items()
}


class Literals:
    def __init__(self, graph: Graph, taxonomy: Taxonomy) -> None:
        self._taxonomy = taxonomy
        self._by_key = taxonomy.expressions.by_key
        self._declared = set(graph.instances(RDFS + "Datatype", OWL + "DataRange"))
        self._kinds: dict[str, Kind | None] = {}

    def kind(self, key: str, depth: int = 0) -> Kind | None:
        """None for what is no datatype."""
        if key not in self._kinds:
            self._kinds[key] = None
            if depth < MAX_NESTING:
                self._kinds[key] = (self._spelt if is_blank(key) else self._named)(key, depth + 1)
        return self._kinds[key]

    def listed(self, key: str) -> list[Text]:
        """The literals that a datatype enumerates."""
        for each in (key, *self._taxonomy.definitions.get(key, ())):
            expression = self._by_key.get(each)
            if expression and expression.form == "one of":
                return [item for item in expression.items if isinstance(item, Text)]
        return []

    def _named(self, iri: str, depth: int) -> Kind | None:
        if iri in _SCHEMA_ORG:
            return _SCHEMA_ORG[iri]
        if is_datatype(iri):
            return kind_of(iri)
        taxonomy = self._taxonomy
        for each in (*taxonomy.definitions.get(iri, ()), *taxonomy.parents.get(iri, ())):
            if kind := self.kind(each, depth):
                return kind
        return kind_of(iri) if iri in self._declared else None

    def _spelt(self, key: str, depth: int) -> Kind | None:
        expression = self._by_key[key]
        if literals := self.listed(key):
            return either([kind_of(each.datatype) if each.datatype else TEXT for each in literals])
        if expression.form not in ("and", "or", "facets"):
            return None
        kinds = [kind for each in expression.members if (kind := self.kind(each, depth))]
        if expression.form == "facets":
            base = kinds[0] if kinds else kind_of(expression.members[0])
            return replace(base, constraints={**base.constraints, **dict(expression.facets)})
        if expression.form == "or":
            return either(kinds) if len(kinds) == len(expression.members) else None
        return reduce(both, kinds) if kinds else None
