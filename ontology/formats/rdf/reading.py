"""Reading a set of RDF files from start to end."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology import checks
from ontology.definition import ProjectDefinition
from ontology.formats.given import GivenFile
from ontology.formats.project_json import Reading
from ontology.formats.project_json.limits import ENTITIES, LIST_NODES, UnreadableError
from ontology.formats.rdf import leftovers, limits
from ontology.formats.rdf.dialects import read_dialect
from ontology.formats.rdf.identity import identified
from ontology.formats.rdf.parsing import NO_BASE, parse_files
from ontology.report import Finding, Report
from standoff.characters import clean_text


def read_rdf(files: Sequence[GivenFile], *, shortcode: str, shortname: str, lists_only: bool) -> Reading:
    report = Report()
    definition = None
    try:
        definition = _read(
            files, report, clean_text(shortcode).strip(), clean_text(shortname).strip(), lists_only
        )
    except UnreadableError as error:
        report.error(error.place, str(error))
    except RecursionError:
        report.error("", _("The definitions refer to each other too deeply to be read."))
    return Reading(definition, Report(_tidy(report.errors), _tidy(report.warnings)))


def _read(
    files: Sequence[GivenFile], report: Report, shortcode: str, shortname: str, lists_only: bool
) -> ProjectDefinition | None:
    parsed = parse_files(files, report)
    graph = parsed.graph
    leftovers.tell_strays(parsed.strays, report)
    if report.errors and not graph.files:
        return None
    leftovers.tell_missing_imports(graph, report)
    definition = read_dialect(graph, report, lists_only=lists_only)
    _check_size(definition, lists_only)
    if lists_only:
        if not (code := (shortcode or definition.shortcode).upper()):
            raise UnreadableError(
                _("The files do not say which project the lists are for. Give its shortcode.")
            )
        # The checks want a shortname, which such files need not have.
        definition = ProjectDefinition(shortcode=code, shortname="lists", lists=definition.lists)
    else:
        definition = identified(definition, graph, report, shortcode, shortname)
    if any(each.iri.startswith(NO_BASE) for each in (*definition.classes, *definition.lists)):
        message = _("The files name no base for their relative IRIs, so these begin with {base}.")
        report.warn("", message.format(base=NO_BASE))
    checked = checks.prune(definition, report)
    leftovers.tell_unknown_datatypes(graph, definition, report)
    leftovers.tell_unused(graph, definition, report)
    return checked


def _check_size(definition: ProjectDefinition, lists_only: bool) -> None:
    if lists_only and not definition.lists:
        raise UnreadableError(_("The files hold no list: neither SKOS concepts nor Knora list nodes."))
    if not (definition.classes or definition.lists or definition.ontologies):
        raise UnreadableError(
            _(
                "The files hold nothing to make a project of: no class of OWL, RDFS or Knora, "
                "no SHACL shape and no SKOS concept."
            )
        )
    if len(definition.classes) + len(definition.properties) > ENTITIES:
        message = _("The files define more than {limit:,} classes and properties.")
        raise UnreadableError(message.format(limit=ENTITIES))
    if sum(1 + len(root.nodes) for root in definition.lists) > LIST_NODES:
        raise UnreadableError(_("The lists have more than {limit:,} nodes.").format(limit=LIST_NODES))


def _tidy(findings: list[Finding]) -> list[Finding]:
    found = [replace(each, message=clean_text(each.message)) for each in dict.fromkeys(findings)]
    if rest := found[limits.FINDINGS :]:
        return [*found[: limits.FINDINGS], Finding("", _("And {n:,} more.").format(n=len(rest)))]
    return found
