"""What an ontology says about its terms: labels, definitions, other names, and that one is outdated."""

import html
import re
from dataclasses import dataclass
from typing import Any

from ontology.formats.rdf.graph import COMMENT, LABEL, TYPE, Graph, local_name
from ontology.formats.rdf.naming import label_from
from ontology.formats.rdf.vocabulary import DC, DCTERMS, SKOS
from ontology.iris import OWL
from ontology.texts import Texts, natural_key

OBO = "http://purl.obolibrary.org/obo/"
SCHEMA_ORG = ("http://schema.org/", "https://schema.org/")
_OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
_STATUS = "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status"

OUTDATED = frozenset(
    {OWL + "DeprecatedClass", OWL + "DeprecatedProperty"}
    | {_OBO_IN_OWL + "ObsoleteClass", _OBO_IN_OWL + "ObsoleteProperty"}
)
"""What outdated terms are made instances of, or are moved below."""

_LABELS = (LABEL, SKOS + "prefLabel", OBO + "IAO_0000111", DCTERMS + "title", DC + "title")
_DEFINITIONS = (
    *(OBO + "IAO_0000115", SKOS + "definition", "http://www.w3.org/ns/prov#definition", COMMENT),
    *(DCTERMS + "description", DC + "description", SKOS + "scopeNote"),
)
_ALIASES = (SKOS + "altLabel", OBO + "IAO_0000118", _OBO_IN_OWL + "hasExactSynonym")
_BREAK = re.compile(r"<(?:br|/?p|/?li|/?ul)\s*/?>|\\n")
_MARKUP = re.compile(r"</?(?:a|b|i|em|strong|code|span)(?:\s[^<>]{0,500})?>|\[\[|\]\]")
_LINK = re.compile(r"\[([^\[\]]{1,200})\]\((?:https?:|/)[^()\s]{0,500}\)")


@dataclass(frozen=True)
class Wording:
    graph: Graph
    preferred_labels: tuple[str, ...] = ()
    preferred_definitions: tuple[str, ...] = ()

    def describe(self, iri: str) -> dict[str, Any]:
        """The parts of a `Named`, apart from its name."""
        graph = self.graph
        graph.types(iri)
        return {
            "iri": iri,
            "labels": self.labels(iri),
            "comments": self._comments(iri),
            "place": graph.place(iri),
        }

    def labels(self, iri: str) -> dict[str, str]:
        """A label that only repeats a name in the IRI, such as "birthDate", is spelt out."""
        given = self.graph.texts(iri, *self.preferred_labels, *_LABELS)
        self.graph.objects(iri, LABEL)  # A label that another overrides does not count as unused.
        name = local_name(iri)
        labels = {language: _readable(text, iri, name) for language, text in given.items()}
        return labels or {"": label_from(iri)}

    def aliases(self, iri: str) -> dict[str, tuple[str, ...]]:
        shown = {text.lower() for text in self.labels(iri).values()}
        given = self.graph.all_texts(iri, *self.preferred_labels, *_LABELS[:3], *_ALIASES)
        others = {
            code: tuple(each for each in texts if each.lower() not in shown) for code, texts in given.items()
        }
        return {code: texts for code, texts in others.items() if texts}

    def is_deprecated(self, iri: str) -> bool:
        graph = self.graph
        return (
            graph.flag(iri, OWL + "deprecated")
            or graph.string(iri, _STATUS).lower() in ("archaic", "deprecated")
            or any(graph.has(iri, TYPE, each) for each in OUTDATED)
            or any(graph.nodes(iri, namespace + "supersededBy") for namespace in SCHEMA_ORG)
        )

    def _comments(self, iri: str) -> dict[str, str]:
        found = self.graph.texts(iri, *self.preferred_definitions, *_DEFINITIONS)
        if iri.startswith(SCHEMA_ORG):
            return {language: _without_markup(text) for language, text in found.items()}
        return found


def main_label(labels: Texts) -> str:
    """The same for every reader, whatever their language."""
    return labels.get("en") or min(labels.items())[1]


def sort_key(labels: Texts) -> str:
    return natural_key(main_label(labels))


def _readable(label: str, iri: str, name: str) -> str:
    if " " in label:
        return " ".join(label.split())
    if label == name and re.search("[a-z]{2}[A-Z]", label):
        spelt = label_from(iri)
        return spelt[:1].lower() + spelt[1:] if label[0].islower() else spelt
    return label.replace("_", " ") if re.fullmatch("[a-z]+(_[a-z]+)+", label, re.I) else label


def _without_markup(text: str) -> str:
    """The comments of schema.org are a mix of HTML and Markdown."""
    return " ".join(html.unescape(_LINK.sub(r"\1", _MARKUP.sub("", _BREAK.sub(" ", text)))).split())
