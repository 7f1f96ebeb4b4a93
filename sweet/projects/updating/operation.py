"""Updating a project from a file: the one way in for the command and the page."""

from dataclasses import asdict, dataclass, field, replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.definition import ProjectDefinition
from ontology.formats.project_json import Reading
from ontology.report import Finding, Report
from sweet.projects.baselines import remember_file
from sweet.projects.columns import change_columns, log_change
from sweet.projects.loading import Counts, Outcome
from sweet.projects.models import ModelChange
from sweet.projects.remodel import Change, ChangeRefusedError, Effect, Impact, apply_change, assess_change
from sweet.projects.remodel.admitting import check_may_remodel
from sweet.projects.remodel.log import pending_changes
from sweet.projects.remodel.pending import propose_change
from sweet.projects.updating.planning import Plan, plan_update
from sweet.projects.workflows.effects import Effects
from sweet.projects.workflows.files import checked_workflow, replace_workflow, workflow_effects
from workflow.access import Access
from workflow.rules import RefusedError


@dataclass(frozen=True, kw_only=True)
class Update(Outcome):
    """`project` is set once the update has been made. The counts are the file's."""

    clashes: tuple[Finding, ...] = ()
    workflow_effects: tuple[str, ...] = ()
    change: Change | None = field(default=None, repr=False)
    impact: Impact | None = field(default=None, repr=False)
    logged: ModelChange | None = None

    @property
    def effects(self) -> tuple[Effect, ...]:
        return self.impact.effects if self.impact else ()

    def as_json(self) -> dict[str, object]:
        effects: list[dict[str, object]] = [
            {"kind": each.kind.value, "records": each.count, "message": each.sentence}
            for each in self.effects
        ]
        effects += [{"kind": "workflow", "records": None, "message": each} for each in self.workflow_effects]
        return {
            **super().as_json(),
            "differences": [asdict(each) for each in self.differences],
            "clashes": [asdict(each) for each in self.clashes],
            "effects": effects,
        }


def update_project(
    access: Access,
    reading: Reading,
    *,
    name: str,
    shortname: str = "",
    skip_invalid: bool = False,
    overwrite: bool = False,
    validate_only: bool = False,
    wait: bool = False,
) -> Update:
    """`name` says in the log what was loaded. With `wait`, the records follow in this process."""
    check_may_remodel(access)
    report = Report(list(reading.report.errors), list(reading.report.warnings))
    if reading.definition is None:
        return Update(warnings=tuple(report.warnings), errors=tuple(report.errors))
    given = replace(reading.definition, workflow=checked_workflow(reading.definition.workflow, report))
    obstacles = _misfit(access, given)
    update = Update(shortcode=access.project.shortcode, counts=Counts.of(given))
    is_sound = skip_invalid or not report.errors
    if is_sound and not obstacles:
        plan = plan_update(access, given, report, overwrite=overwrite, shortname=shortname)
        update = replace(update, differences=plan.differences, clashes=plan.clashes)
        try:
            update = _carry_out(access, update, plan, name, validate_only=validate_only, wait=wait)
        except ChangeRefusedError as refusal:
            obstacles = list(refusal.findings)
        except RefusedError as refusal:
            obstacles = [Finding("", str(refusal))]
        if update.project:
            iris = {own: plan.sides.renamed.get(iri, iri) for own, iri in plan.sides.shared_iris.items()}
            remember_file(access.project, plan.given, exported=plan.is_export, iris=iris)
    return replace(
        update,
        accepted=is_sound and not obstacles,
        can_skip=not is_sound and not obstacles,
        warnings=tuple(report.warnings),
        errors=(*report.errors, *obstacles),
    )


def _misfit(access: Access, given: ProjectDefinition) -> list[Finding]:
    if given.shortcode != access.project.shortcode:
        message = _("The file is for the project {given}, not for {code}.")
        return [Finding("", message.format(given=given.shortcode, code=access.project.shortcode))]
    if given.lists and not given.classes and access.schema.definition.classes:
        message = _(
            "The file holds lists and no class, so an update would remove every class. "
            "Load only its lists instead (--lists)."
        )
        return [Finding("", message)]
    return []


def _carry_out(
    access: Access, update: Update, plan: Plan, name: str, *, validate_only: bool, wait: bool
) -> Update:
    change = Change(
        summary=_("Updated the model from {name}.").format(name=name[:300]),
        after=plan.after,
        base_version=access.project.model_version,
        renamed=plan.sides.renamed,
        source=None if plan.is_export else replace(plan.given, users=(), groups=()),
    )
    impact = assess_change(access, change)
    moves = _told(workflow_effects(access, plan.workflow)) if plan.workflow else ()
    update = replace(update, change=change, impact=impact, workflow_effects=moves)
    if validate_only:
        return update
    logged = apply_change(access, change, wait=wait, impact=impact) if impact.differences else None
    if plan.workflow:
        replace_workflow(access, plan.workflow)
        log_change(access, _("Took the workflow from {name}.").format(name=name[:300]), [])
    if plan.iri_base:
        summary = _("Took the IRI base {base} from {name}.").format(base=plan.iri_base, name=name[:300])
        change_columns(access, summary, iri_base=plan.iri_base)
    return replace(update, project=access.project, logged=logged)


def _told(effects: Effects) -> tuple[str, ...]:
    public, offline, claims = effects.become_public, effects.go_offline, effects.released
    sentences = (
        (public, ngettext("{n:,} record becomes public.", "{n:,} records become public.", public)),
        (offline, ngettext("{n:,} record goes offline.", "{n:,} records go offline.", offline)),
        (claims, ngettext("{n:,} claim is released.", "{n:,} claims are released.", claims)),
    )
    return tuple(text.format(n=count) for count, text in sentences if count)


def set_before_admin(access: Access, update: Outcome, page: str) -> ModelChange | None:
    """Keeps a compared update as a pending change, by which the grid finds the records that it affects.

    It takes the place of the one that this admin last compared on that page.
    """
    pending_changes(access).filter(user=access.user_id, origin=page).delete()
    if (
        isinstance(update, Update)
        and update.change
        and update.impact
        and update.effects
        and not update.project
    ):
        return propose_change(access, update.change, update.impact, origin=page, back=page)
    return None
