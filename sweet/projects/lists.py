"""Loading only the lists of a file, into a project that exists."""

from django.utils.translation import gettext as _

from ontology.checks.lineage import list_faults
from ontology.definition import ProjectDefinition
from ontology.formats.project_json import Reading, limits
from ontology.list_additions import with_lists
from ontology.models import Project
from ontology.report import Finding, Report
from ontology.texts import pick
from sweet.accounts.models import User
from sweet.projects.loading import Counts, Outcome
from sweet.projects.remodel import Change, ChangeRefusedError, apply_change, assess_change
from sweet.projects.updating.comparing import told_differences
from sweet.projects.updating.words import plain_value
from workflow.access import Access, access_for
from workflow.models import Role
from workflow.rules import NotAllowedError, why_not_write


def check_may_load_lists(access: Access) -> None:
    if not access.is_admin:
        raise NotAllowedError(_("Only an admin of the project can load lists into it."))
    if refusal := why_not_write(access):
        raise refusal


def load_lists(
    reading: Reading, *, uploader: User | None, skip_invalid: bool = False, validate_only: bool = False
) -> Outcome:
    """Add all that is new or nothing. `uploader` is None on the command line."""
    given = reading.definition
    report = Report(list(reading.report.errors), list(reading.report.warnings))
    if given is None:
        return Outcome(warnings=tuple(report.warnings), errors=tuple(report.errors))
    is_sound = skip_invalid or not report.errors
    if project := Project.objects.filter(shortcode=given.shortcode).first():
        access = access_for(uploader, project) if uploader else Access(project, role=Role.ADMIN)
        check_may_load_lists(access)
        store = is_sound and not validate_only
        additions, obstacles = _add(access, given, report, store=store, wait=uploader is None)
    else:
        message = _("There is no project {code}. Lists can only be loaded into one that exists.")
        additions, obstacles = [], [Finding("$.project.shortcode", message.format(code=given.shortcode))]
    accepted = is_sound and not obstacles
    return Outcome(
        accepted=accepted,
        can_skip=not is_sound and not obstacles,
        project=project if accepted and not validate_only else None,
        shortcode=given.shortcode,
        counts=Counts.of(given),
        differences=tuple(additions),
        warnings=tuple(report.warnings),
        errors=(*report.errors, *obstacles),
    )


def _add(
    access: Access, given: ProjectDefinition, report: Report, *, store: bool, wait: bool
) -> tuple[list[Finding], list[Finding]]:
    """The additions, and the faults that only show beside the stored lists. Those cannot be skipped."""
    before = access.schema.definition
    after = with_lists(before, given.lists, report)
    faults = [Finding(fault.part.place, fault.message) for fault in list_faults(after)]
    if sum(1 + len(root.nodes) for root in after.lists) > limits.LIST_NODES:
        message = _("The lists have more than {limit:,} nodes.").format(limit=limits.LIST_NODES)
        faults.append(Finding("$.project.lists", message))
    if faults:
        return [], faults
    additions = list(told_differences(before, after, {}))
    labels = plain_value([pick(root.labels, root.name) for root in given.lists])
    summary = _("Loaded lists from a file: {labels}.").format(labels=labels)
    change = Change(summary=summary, after=after, base_version=access.project.model_version)
    try:
        if store and additions:
            apply_change(access, change, wait=wait)
        else:
            assess_change(access, change)
    except ChangeRefusedError as refusal:
        faults += refusal.findings
    return additions, faults
