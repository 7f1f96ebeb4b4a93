"""What a project is called whose files do not say so: its shortcode, names and description."""

import hashlib
import posixpath
import re
from collections import Counter
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.definition import Named, ProjectDefinition
from ontology.formats.rdf.graph import COMMENT, LABEL, Graph, is_blank
from ontology.formats.rdf.naming import safe_name
from ontology.formats.rdf.vocabulary import DC, DCTERMS
from ontology.iris import OWL
from ontology.report import Report

_FILE_ENDING = re.compile(r"(?i)([-_ ](v?[0-9]+|shacl|shapes|skos|onto|ontology))*(\..*)?$")


def identified(
    definition: ProjectDefinition, graph: Graph, report: Report, shortcode: str, shortname: str
) -> ProjectDefinition:
    """The options hold first, then what a reader found. The rest is derived, the same for the same files."""
    header, main = _header(graph), _main_part(definition)
    stem = _FILE_ENDING.sub("", posixpath.basename(graph.files[0])[:200]) if len(graph.files) == 1 else ""
    derived = safe_name(stem, limits.SHORTNAME) or safe_name(main.name, limits.SHORTNAME) or "model"
    name = shortname or definition.shortname or derived.lower()
    code = (shortcode or definition.shortcode).upper()
    if not code:
        code = hashlib.sha256((header or main.iri).encode()).hexdigest()[:4].upper()
        message = _('The files name no shortcode, so {code} is used, with the shortname "{name}".')
        report.warn("", message.format(code=code, name=name))
    titles = graph.texts(header, DCTERMS + "title", DC + "title", LABEL)
    if not definition.classes:
        titles = titles or dict(main.labels)
    title = titles.get("en") or next(iter(titles.values()), "")
    descriptions = graph.texts(header, DCTERMS + "description", DC + "description", COMMENT)
    return replace(
        definition,
        shortcode=code,
        shortname=name,
        longname=definition.longname or " ".join(title.split())[: limits.NAME] or name,
        descriptions=definition.descriptions if definition.longname else descriptions,
    )


def _header(graph: Graph) -> str:
    """The ontology that the set is about: the only one that no other imports."""
    tops = [
        each
        for each in graph.instances(OWL + "Ontology")
        if not is_blank(each) and not graph.subjects(OWL + "imports", each)
    ]
    return tops[0] if len(tops) == 1 else ""


def _main_part(definition: ProjectDefinition) -> Named:
    """The ontology with the most types of record, or else the first list."""
    sizes = Counter(each.ontology for each in definition.classes)
    ranked = sorted(definition.ontologies, key=lambda each: -sizes[each.name])
    parts: list[Named] = [*ranked, *definition.lists]
    return parts[0]
