"""Works out the model that a new file leads to: which earlier file it descends from, and the merge."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.definition import ProjectDefinition, WorkflowDefinition
from ontology.differences import differences_of
from ontology.models import Project
from ontology.report import Finding, Report
from ontology.storage import default_iri_base
from sweet.projects.baselines import Earlier, earlier_file
from sweet.projects.settings import base_warning
from sweet.projects.updating.comparing import told_clashes, told_differences
from sweet.projects.updating.matching import Sides, aligned
from sweet.projects.updating.merging import merge
from sweet.projects.updating.words import Words
from sweet.projects.workflows.files import stored_workflow
from workflow.access import Access
from workflow.models import Role


@dataclass(frozen=True, kw_only=True)
class Plan:
    given: ProjectDefinition
    after: ProjectDefinition
    sides: Sides
    differences: tuple[Finding, ...]
    clashes: tuple[Finding, ...]
    is_export: bool
    workflow: WorkflowDefinition | None
    """None where it stays as it is."""
    iri_base: str
    """Empty where it stays as it is."""


def plan_update(
    access: Access, given: ProjectDefinition, report: Report, *, overwrite: bool, shortname: str
) -> Plan:
    """With `overwrite`, the model becomes the file's, whatever has been done in the browser."""
    project, stored = access.project, access.schema.definition
    is_rdf = is_from_rdf(given)
    earlier, is_export = _earlier(access, given, is_rdf=is_rdf)
    base = earlier.definition if earlier and not overwrite else stored
    if not is_export:
        # The project may have been given another one than the file's, to stand beside a twin.
        given = replace(given, shortname=base.shortname)
    if base is stored and not is_rdf and given.public and not stored.public:
        # That a file says nothing of privacy is no reason to show a project to all.
        given = replace(given, public=False)
        report.warn("", _("The project stays private. Make it public in its settings, if it is to be."))
    sides = aligned(base, stored, given, earlier.iris if earlier and not overwrite else {}, is_rdf=is_rdf)
    merged = merge(sides, is_rdf=is_rdf)
    after = replace(merged.after, shortname=shortname or merged.after.shortname)
    differences = list(told_differences(stored, after, sides.renamed))
    clashes = told_clashes(merged.clashes, Words(sides.base, sides.given, stored))

    workflow = None
    if given.workflow and given.workflow not in (base.workflow, present := stored_workflow(project)):
        workflow = given.workflow
        differences.append(Finding(_("Workflow"), _("It is replaced by the file's.")))
        if base.workflow not in (None, present):
            clashes.append(Finding(_("Workflow"), _("It was changed here and in the file. The file wins.")))
    if iri_base := _new_iri_base(access, base, given, report):
        message = _("The IRI base: {old} becomes {new}.").format(old=project.iri_base, new=iri_base)
        differences.append(Finding(_("Project"), message))
    _tell_of_people(project, given, report)
    return Plan(
        given=given,
        after=after,
        sides=sides,
        differences=tuple(differences),
        clashes=tuple(clashes),
        is_export=is_export,
        workflow=workflow,
        iri_base=iri_base,
    )


def is_from_rdf(given: ProjectDefinition) -> bool:
    """In a project file, each place is a JSON path."""
    parts = (*given.ontologies, *given.classes, *given.lists)
    return bool(parts) and not any(each.place.startswith("$.") for each in parts)


def _earlier(access: Access, given: ProjectDefinition, *, is_rdf: bool) -> tuple[Earlier | None, bool]:
    """The file that this one is a later version of, and whether that is an export of this project.

    Every export has a workflow, and few other files do. Measured against the project's first file, an edit
    that takes back a change made in the browser would look like no edit at all.
    """
    source, stored = earlier_file(access.project, exported=False), access.schema.definition
    if is_rdf or given.workflow is None:
        return source, False
    export = earlier_file(access.project, exported=True)
    if source is None or (export and source.definition.workflow is None):
        return export, export is not None

    def distance(earlier: Earlier) -> int:
        sides = aligned(earlier.definition, stored, given, earlier.iris, is_rdf=False)
        return len(differences_of(sides.base, sides.given).pairs)

    is_export = distance(export or Earlier(stored, {})) <= distance(source)
    return (export, export is not None) if is_export else (source, False)


def _new_iri_base(access: Access, base: ProjectDefinition, given: ProjectDefinition, report: Report) -> str:
    wanted = given.iri_base or default_iri_base(given)
    if given.iri_base == base.iri_base or wanted == access.project.iri_base:
        return ""
    if warning := base_warning(access):
        message = _("The IRI base stays as it is, and can be changed in the project's settings.")
        report.warn("$.sweet.iri_base", f"{message} {warning}")
        return ""
    return wanted


def _tell_of_people(project: Project, given: ProjectDefinition, report: Report) -> None:
    roles = {
        name.casefold(): role for name, role in project.memberships.values_list("user__username", "role")
    }
    groups = {each.name: Role(each.role).key if each.role else "" for each in project.groups.all()}
    names = [each.name for each in given.groups if each.role not in ("", groups.get(each.name))]
    names += [each.name for each in given.groups if each.name not in (*groups, *names)]
    for user in given.users:
        wanted = max((Role[role.upper()] for where, role in user.roles if not where), default=None)
        if wanted and wanted != roles.get(user.username.casefold()):
            names.append(user.username)
    if names:
        message = _("An update leaves users and groups as they are. Under Members, see to: {names}.")
        report.warn("$.project", message.format(names=", ".join(names[:20]) + " …" * (len(names) > 20)))
