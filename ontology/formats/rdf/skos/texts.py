"""The labels, definition and marks of a concept or a scheme."""

from collections import defaultdict
from collections.abc import Iterable

from ontology.definition import NodeDefinition
from ontology.formats.rdf.graph import COMMENT, LABEL, Graph, is_blank, local_name
from ontology.formats.rdf.naming import label_from
from ontology.formats.rdf.skos.vocabulary import NAME, SKOS_XL
from ontology.formats.rdf.vocabulary import DC, DCTERMS, SKOS
from ontology.iris import RDF
from ontology.list_editing.wording import one_line
from standoff.characters import clean_text

_OTHER_LABELS = (DCTERMS + "title", DC + "title", LABEL)
_NOTES = (SKOS + "definition", SKOS + "scopeNote")
_OTHER_NOTES = (DCTERMS + "description", DC + "description", COMMENT)

_ByLanguage = dict[str, tuple[str, ...]]


def described(graph: Graph, subject: str) -> NodeDefinition:
    """The node without its children. Its name is the one that it would like, or empty."""
    graph.types(subject)
    if name := graph.literals(subject, NAME):
        return _exported(graph, subject, clean_text(name[0].value))
    preferred = _labels(graph, subject, "prefLabel") or graph.all_texts(subject, *_OTHER_LABELS)
    others = _joined([preferred, _labels(graph, subject, "altLabel"), _labels(graph, subject, "hiddenLabel")])
    notations = tuple(one_line(each.value) for each in graph.literals(subject, SKOS + "notation"))
    labels = {language: one_line(texts[0]) for language, texts in (preferred or others).items()}
    labels = labels or {"": next(filter(None, notations), "?" if is_blank(subject) else label_from(subject))}
    aliases = {
        language: tuple(dict.fromkeys(t for t in map(one_line, texts) if t and t != labels.get(language)))
        for language, texts in _joined([others, {"": notations}]).items()
    }
    notes = _joined(_notes(graph, subject, each) for each in _NOTES)
    return NodeDefinition(
        iri=subject,
        name=next(iter(notations), ""),
        labels=labels,
        comments={code: "\n".join(texts) for code, texts in notes.items()}
        or graph.texts(subject, *_OTHER_NOTES),
        aliases={language: texts for language, texts in aliases.items() if texts},
        retired=_is_deprecated(graph, subject),
        place=graph.place(subject),
    )


def _exported(graph: Graph, subject: str, name: str) -> NodeDefinition:
    """What `write_skos` has written comes back as it was, with regional language codes and all spaces."""

    def exact(predicate: str) -> _ByLanguage:
        literals = graph.literals(subject, SKOS + predicate)
        return _joined({each.language: (clean_text(each.value),)} for each in literals)

    return NodeDefinition(
        iri=subject,
        name=name,
        labels={language: texts[0] for language, texts in exact("prefLabel").items()},
        comments={language: "\n".join(texts) for language, texts in exact("definition").items()},
        aliases=exact("altLabel"),
        retired=_is_deprecated(graph, subject),
        place=graph.place(subject),
    )


def _labels(graph: Graph, subject: str, kind: str) -> _ByLanguage:
    reified = graph.nodes(subject, SKOS_XL + kind)
    for label in reified:
        graph.types(label)
    forms = (graph.all_texts(label, SKOS_XL + "literalForm") for label in reified)
    return _joined([graph.all_texts(subject, SKOS + kind), *forms])


def _notes(graph: Graph, subject: str, predicate: str) -> _ByLanguage:
    """A note is a text, or a resource with the text as its value."""
    values = (graph.all_texts(note, RDF + "value") for note in graph.nodes(subject, predicate))
    return _joined([graph.all_texts(subject, predicate), *values])


def _is_deprecated(graph: Graph, subject: str) -> bool:
    """By `owl:deprecated`, or by a vocabulary's own flag of that name."""
    flags = (each for each in graph.predicates(subject) if each.endswith("deprecated"))
    return any(graph.flag(subject, each) for each in flags if local_name(each) == "deprecated")


def _joined(parts: Iterable[_ByLanguage]) -> _ByLanguage:
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for part in parts:
        for language, texts in part.items():
            found[language] |= dict.fromkeys(texts)
    return {language: tuple(texts) for language, texts in found.items() if texts}
