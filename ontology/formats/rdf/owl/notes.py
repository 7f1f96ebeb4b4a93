"""Counts the terms that were read in some other way than they are written, for one warning of each kind."""

from django.utils.translation import gettext as _

from ontology.formats.rdf.graph import Graph
from ontology.formats.rdf.leftovers import some_of
from ontology.report import Report


class Notes:
    def __init__(self) -> None:
        self._terms: dict[str, dict[str, None]] = {}

    def add(self, kind: str, *terms: str) -> None:
        """`kind` is translated, and says of some terms in the plural what became of them."""
        for term in terms:
            self._terms.setdefault(kind, {})[term] = None

    def tell(self, graph: Graph, report: Report) -> None:
        for kind, terms in self._terms.items():
            names = some_of([graph.short(each) for each in terms])
            report.warn("", _("{kind} ({n:,}): {names}.").format(kind=kind, n=len(terms), names=names))
