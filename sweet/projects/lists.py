"""Loading only the lists of a file, into a project that exists."""

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from ontology.checks.lineage import list_faults
from ontology.definition import ProjectDefinition
from ontology.formats.project_json import Reading, limits
from ontology.list_additions import store_additions, with_lists
from ontology.models import Project
from ontology.report import Finding, Report
from ontology.schema import compile_schema
from ontology.storage import stored_definition
from sweet.accounts.models import User
from sweet.projects.loading import Counts, Outcome
from sweet.resources import search, stored
from sweet.resources.models import Resource, Value
from sweet.resources.outbox import enqueue_model
from workflow.access import Access, access_for
from workflow.rules import NotAllowedError

_BATCH = 500


def check_may_load_lists(access: Access) -> None:
    if not access.is_admin:
        raise NotAllowedError(_("Only an admin of the project can load lists into it."))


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
        if uploader is not None:
            check_may_load_lists(access_for(uploader, project))
        obstacles = _add(project, given, report, store=is_sound and not validate_only)
    else:
        message = _("There is no project {code}. Lists can only be loaded into one that exists.")
        obstacles = [Finding("$.project.shortcode", message.format(code=given.shortcode))]
    accepted = is_sound and not obstacles
    return Outcome(
        accepted=accepted,
        can_skip=not is_sound and not obstacles,
        project=project if accepted and not validate_only else None,
        shortcode=given.shortcode,
        counts=Counts.of(given),
        warnings=tuple(report.warnings),
        errors=(*report.errors, *obstacles),
    )


@transaction.atomic
def _add(project: Project, given: ProjectDefinition, report: Report, *, store: bool) -> list[Finding]:
    """Gives the faults that only show beside the stored lists. They cannot be skipped."""
    row = Project.objects.filter(pk=project.pk)
    # Whoever else changes the model raises its version in this row, and so has to wait.
    row.select_for_update().get()
    before = stored_definition(project)
    after = with_lists(before, given.lists, report)
    faults = [Finding(fault.part.place, fault.message) for fault in list_faults(after)]
    if sum(1 + len(root.nodes) for root in after.lists) > limits.LIST_NODES:
        message = _("The lists have more than {limit:,} nodes.").format(limit=limits.LIST_NODES)
        faults.append(Finding("$.project.lists", message))
    if store and not faults and after != before:
        relabelled = store_additions(project, before, after)
        row.update(model_version=F("model_version") + 1)
        project.refresh_from_db()
        _index_again(project, relabelled)
        enqueue_model(project)
    return faults


def _index_again(project: Project, nodes: list[int]) -> None:
    """A record is found by the labels of its terms."""
    holders: set[int] = set()
    for start in range(0, len(nodes), _BATCH):
        values = Value.objects.filter(list_node__in=nodes[start : start + _BATCH])
        holders.update(values.values_list("resource", flat=True))
    if not (waiting := sorted(holders)):
        return
    schema = compile_schema(project)
    while waiting:
        batch, waiting = waiting[:_BATCH], waiting[_BATCH:]
        records = list(Resource.objects.filter(pk__in=batch))
        waiting += {each.parent_id for each in records if each.parent_id}
        live = [each for each in records if not each.parent_id and not each.deleted_at]
        for each in stored.load_all(schema, live):
            search.index_resource(schema, each.resource, each.content)
