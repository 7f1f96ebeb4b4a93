"""Tells what of a set of files went into no model: stray files, missing imports and unused statements."""

from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.definition import ProjectDefinition
from ontology.formats.rdf.datatypes import XSD_DATATYPES
from ontology.formats.rdf.graph import TYPE, Graph, is_blank
from ontology.formats.rdf.vocabulary import KNORA_NAMESPACES, SH
from ontology.iris import OWL, RDF, RDFS, XSD
from ontology.report import Report
from ontology.texts import did_you_mean

_CLASSES = (OWL + "Class", RDFS + "Class")
_PROPERTIES = (RDF + "Property", OWL + "ObjectProperty", OWL + "DatatypeProperty")
_NAMED = 5
# The cells of an RDF list belong to the statement that leads to it, which is counted.
_UNCOUNTED = (TYPE, RDF + "first", RDF + "rest")


def some_of(names: Sequence[str], limit: int = _NAMED) -> str:
    """The first few, and how many more there are."""
    shown = ", ".join(name[:200] for name in names[:limit])
    return _("{names} and {n:,} more").format(names=shown, n=len(names) - limit) if names[limit:] else shown


def tell_strays(names: Sequence[str], report: Report) -> None:
    if names:
        report.warn("", _("Not read, because they are no RDF: {names}.").format(names=some_of(names, 10)))


def tell_missing_imports(graph: Graph, report: Report) -> None:
    """An import is there if an ontology has its IRI or version, or a file has its name."""
    present = [*graph.instances(OWL + "Ontology"), *(each for _s, each in graph.pairs(OWL + "versionIRI"))]
    there = {
        _bare(each) for each in (*present, *KNORA_NAMESPACES, OWL, RDF, RDFS, SH) if isinstance(each, str)
    }
    files = {name.rpartition("/")[2] for name in graph.files}
    missing: dict[str, str] = {}
    for subject, target in graph.pairs(OWL + "imports"):
        iri = target if isinstance(target, str) else target.value
        if _bare(iri) not in there and iri.rpartition("/")[2] not in files:
            missing.setdefault(iri, graph.file_of(subject))
    for iri, file in missing.items():
        message = _("The import {iri} is not among the files, and was not fetched. To use it, give it too.")
        report.warn(file, message.format(iri=iri[:300]))


def _bare(iri: str) -> str:
    return iri.rstrip("#/").removeprefix("https:").removeprefix("http:")


def tell_unknown_datatypes(graph: Graph, definition: ProjectDefinition, report: Report) -> None:
    """A slip such as xsd:Date would otherwise give a text field without a word."""
    users: dict[str, list[str]] = {}
    for prop in definition.properties:
        if prop.datatype.startswith(XSD) and prop.datatype not in XSD_DATATYPES:
            users.setdefault(prop.datatype.removeprefix(XSD), []).append(graph.short(prop.iri))
    known = [each.removeprefix(XSD) for each in XSD_DATATYPES]
    for name, props in users.items():
        message = _('XSD has no datatype "{name}", so these fields take any text: {names}.')
        report.warn("", message.format(name=name[:200], names=some_of(props)) + did_you_mean(name, known))


def tell_unused(graph: Graph, definition: ProjectDefinition, report: Report) -> None:
    """One line for each kind that a reader left out, one for other subjects, one for other statements."""
    nodes = (node for root in definition.lists for node in (root, *root.nodes))
    parts = {each.iri for each in (*definition.classes, *definition.properties, *nodes)}
    told = {subject for subjects in graph.left_out.values() for subject in subjects}
    for kind, declared in (
        (_("classes that gave neither a type of record nor a term"), _CLASSES),
        (_("properties that gave no field"), _PROPERTIES),
    ):
        for subject in graph.instances(*declared):
            if not (is_blank(subject) or subject in parts or subject in told or graph.is_settled(subject)):
                graph.leave_out(subject, kind)
    for kind, subjects in graph.left_out.items():
        names = [graph.short(each) for each in subjects if not is_blank(each)]
        message = _("Left out: {kind} ({n:,}): {names}.") if names else _("Left out: {kind} ({n:,}).")
        report.warn("", message.format(kind=kind, n=len(subjects), names=some_of(names)))

    things: Counter[str] = Counter()
    statements: Counter[str] = Counter()
    for subject, rest, is_touched in graph.unused():
        types = [each for each in rest.get(TYPE, ()) if isinstance(each, str) and not is_blank(each)]
        if types and not is_touched and subject not in parts:
            things[next((each for each in types if each != OWL + "NamedIndividual"), types[0])] += 1
        else:
            statements.update(
                {each: len(list(objects)) for each, objects in rest.items() if each not in _UNCOUNTED}
            )
    if n := things.total():
        message = ngettext(
            "Not used: {n:,} other thing, of the type {kinds}.",
            "Not used: {n:,} other things, by type: {kinds}.",
            n,
        )
        report.warn("", message.format(n=n, kinds=_counted(graph, things)))
    if n := statements.total():
        message = ngettext(
            "Not used: {n:,} statement that a form has no place for: {kinds}.",
            "Not used: {n:,} statements that a form has no place for: {kinds}.",
            n,
        )
        report.warn("", message.format(n=n, kinds=_counted(graph, statements)))


def _counted(graph: Graph, counts: Counter[str]) -> str:
    commonest = counts.most_common()
    names = [f"{graph.short(iri)} ({n:,})" for iri, n in commonest[:12]]
    return some_of(names + [""] * len(commonest[12:]), 12)
