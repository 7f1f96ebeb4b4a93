"""Reading a project file from start to end."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from django.utils.translation import gettext as _

from ontology import checks
from ontology.checks.names import UNSAFE
from ontology.definition import ProjectDefinition
from ontology.formats.project_json import own, people, settings, syntax
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.project_json.lists import read_lists
from ontology.formats.project_json.ontologies import Ontologies
from ontology.formats.project_json.references import Scope
from ontology.formats.project_json.sources import Source, files_read_beside, open_source
from ontology.formats.project_json.workflow import read_workflow
from ontology.report import Finding, Report
from standoff.characters import clean_text

_LEGAL_TEXTS = ("data_license", "data_copyright_holder")
_LEGAL_ARRAYS = ("enabled_licenses", "default_data_authorship")
_PROJECT_KEYS = (
    *("shortcode", "shortname", "longname", "descriptions|description", "keywords"),
    *("lists", "groups", "users", "ontologies|ontology"),
    *("default_permissions", "default_permissions_overrule", *_LEGAL_TEXTS, *_LEGAL_ARRAYS),
)
_OWN_KEYS = ("profile", "iri_base", "ontologies", "classes", "properties", "lists", "groups", "workflow")


@dataclass(frozen=True)
class Reading:
    definition: ProjectDefinition | None
    """What is valid of the file; None if no project can be made of it."""
    report: Report
    workbooks: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    """Those that were read from the folder, by their paths in the file."""


def read_project(
    content: bytes,
    *,
    folder: Path | None = None,
    shortcode: str = "",
    shortname: str = "",
    lists_only: bool = False,
) -> Reading:
    """Read a project's JSON, or a zip that holds it. No content makes this raise.

    Excel lists are looked for in the zip, or else in `folder`.
    `shortcode` and `shortname` replace the file's.
    With `lists_only`, nothing but the shortcode and the lists is needed, or read.
    """
    report = Report()
    definition = source = None
    try:
        text, source = open_source(content, folder)
        document = Element(syntax.parse(text, report), "$", report)
        top, project, extras = _sections(document)
        shortcode, shortname = clean_text(shortcode).strip(), clean_text(shortname).strip()
        if lists_only:
            definition = _read_lists(project, extras, source, shortcode)
        else:
            definition = _read(top, project, extras, source, shortcode, shortname)
    except UnreadableError as error:
        report.error(error.place, str(error))
    return Reading(
        definition, Report(_tidy(report.errors), _tidy(report.warnings)), files_read_beside(source)
    )


def _sections(document: Element) -> tuple[Fields, Fields, Fields]:
    top = document.fields("$schema", "prefixes", "project", "sweet")
    if not isinstance(top["project"].value, dict):
        message = _('A project file is a JSON object with an object under the key "project".')
        raise UnreadableError(message, top["project"].path)
    return top, top["project"].fields(*_PROJECT_KEYS), top["sweet"].fields(*_OWN_KEYS, strict=True)


def _scope(project: Fields, shortcode: str) -> tuple[str, Scope]:
    code_in_file = _shortcode(project["shortcode"], is_replaced=bool(shortcode))
    code = shortcode.upper() or code_in_file
    # With a faulty shortcode every IRI would be faulty too, and hide what else is wrong.
    scope = Scope(code if re.fullmatch("[0-9A-F]{4}", code) else "0000", code_in_file)
    scope.places["", "name", "shortcode"] = "" if shortcode else project["shortcode"].path
    return code, scope


def _read_lists(
    project: Fields, extras: Fields, source: Source | None, shortcode: str
) -> ProjectDefinition | None:
    code, scope = _scope(project, shortcode)
    if not project["lists"].given:
        project["lists"].error(_("This is required."))
    iris = own.OwnIris()
    lists = own.with_list_extras(read_lists(project["lists"], scope, source), extras["lists"], iris)
    # The checks want a shortname, which such a file need not have.
    return _checked(ProjectDefinition(shortcode=code, shortname="lists", lists=lists), project, scope, iris)


def _read(
    top: Fields, project: Fields, extras: Fields, source: Source | None, shortcode: str, shortname: str
) -> ProjectDefinition | None:
    code, scope = _scope(project, shortcode)
    name = shortname or _shortname(project["shortname"])
    scope.places["", "name", "shortname"] = "" if shortname else project["shortname"].path
    scope.read_prefixes(top["prefixes"])
    iris = own.OwnIris()
    lists = own.with_list_extras(read_lists(project["lists"], scope, source), extras["lists"], iris)
    groups = people.read_groups(project["groups"], scope, extras["groups"])
    own_names = (name, code, scope.shortcode_in_file, project["shortname"].text())
    users = people.read_users(project["users"], scope, groups, own_names)
    ontologies = Ontologies(project["ontologies"], scope)
    property_extras = settings.read_extras(extras["properties"], "property", scope)
    class_extras = settings.read_extras(extras["classes"], "class", scope)
    properties = ontologies.read_properties(property_extras)
    definition = ProjectDefinition(
        shortcode=code,
        shortname=name,
        longname=_longname(project["longname"]) or name,
        descriptions=project["descriptions"].texts(),
        keywords=project["keywords"].strings(),
        prefixes=scope.external_prefixes(),
        public=settings.read_public(project["default_permissions"]),
        profile=settings.read_profile(extras["profile"]),
        iri_base=own.read_iri_base(extras["iri_base"]),
        legal=_legal(project),
        ontologies=ontologies.definitions,
        classes=ontologies.read_classes(class_extras, properties),
        properties=properties,
        lists=lists,
        groups=groups,
        users=users,
        workflow=read_workflow(extras["workflow"]),
    )
    definition = settings.with_overrules(definition, project["default_permissions_overrule"], scope)
    own.read_ontology_iris(extras["ontologies"], definition, iris)
    for iri, fields in (class_extras | property_extras).items():
        iris.read(iri, fields["iri"])
    return _checked(definition, project, scope, iris)


def _checked(
    definition: ProjectDefinition, project: Fields, scope: Scope, iris: own.OwnIris
) -> ProjectDefinition | None:
    invalid = set(map(iris.of, scope.invalid))
    return checks.prune(
        iris.applied_to(definition), project.element.report, invalid=invalid, places=scope.places
    )


def _shortcode(element: Element, *, is_replaced: bool) -> str:
    code = element.text().upper()
    if isinstance(element.value, syntax.Number) and code.isdigit() and len(code) <= 4:
        code = code.zfill(4)
        if not is_replaced:
            element.warn(_('A shortcode is a text, so this is read as "{code}".').format(code=code))
    return code


def _shortname(element: Element) -> str:
    given = element.text()
    name = UNSAFE.sub("-", given).strip("-") if UNSAFE.search(given) else given
    if name and name != given:
        element.warn(_('A shortname becomes part of addresses, so "{name}" is used.').format(name=name[:200]))
    return name or given


def _longname(element: Element) -> str:
    if not (name := element.text()):
        element.warn(_("There is no long name, so the shortname is shown."))
    return name


def _legal(project: Fields) -> dict[str, str | list[str]]:
    legal: dict[str, str | list[str]] = {key: project[key].text() for key in _LEGAL_TEXTS}
    legal |= {key: list(project[key].strings()) for key in _LEGAL_ARRAYS}
    return {key: value for key, value in legal.items() if value}


def _tidy(findings: list[Finding]) -> list[Finding]:
    """Each finding once, and those about one part of the file together."""

    def position(finding: Finding) -> list[str]:
        return [step.zfill(10) if step.isdigit() else step for step in re.split("([0-9]+)", finding.place)]

    return sorted(dict.fromkeys(findings), key=position)
