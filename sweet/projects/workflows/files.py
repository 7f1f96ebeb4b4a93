"""A workflow on its way into and out of a project file."""

from django.db import transaction
from django.utils.translation import gettext as _

from ontology.definition import StateDefinition, TransitionDefinition, WorkflowDefinition
from ontology.models import Project
from ontology.report import Report
from sweet.projects.workflows.changing import (
    MAX_IDLE_HOURS,
    change_workflow,
    check_no_records_lost,
    check_plan,
    set_claim_limit,
)
from sweet.projects.workflows.effects import Effects, effects_of
from workflow.access import Access
from workflow.compiled import workflow_for
from workflow.defaults import install_default_workflow
from workflow.models import ClaimLimit, Role
from workflow.plans import Plan, PlannedState, PlannedTransition
from workflow.soundness import faults_of, remarks_on


def stored_workflow(project: Project) -> WorkflowDefinition:
    plan = Plan.of(workflow_for(project))
    return WorkflowDefinition(
        states=tuple(StateDefinition(s.key, s.name, s.graph, s.needs_complete) for s in plan.states),
        transitions=tuple(
            TransitionDefinition(each.name, each.source, each.target, Role(each.role).key)
            for each in plan.transitions
        ),
        claim_hours=ClaimLimit.objects.filter(project=project).values_list("hours", flat=True).first(),
    )


def checked_workflow(workflow: WorkflowDefinition | None, report: Report) -> WorkflowDefinition | None:
    """The workflow if the editor would accept it. Otherwise its faults are added to `report`."""
    if workflow is None:
        return None
    plan = _plan(workflow)
    faults = faults_of(plan, occupied=())
    if workflow.claim_hours is not None and not 1 <= workflow.claim_hours <= MAX_IDLE_HOURS:
        faults.append(_('"claim_hours" is a number from 1 to {limit}.').format(limit=MAX_IDLE_HOURS))
    for fault in faults:
        report.error(workflow.place, fault)
    for remark in () if faults else remarks_on(plan):
        report.warn(workflow.place, remark)
    return None if faults else workflow


def install_workflow(project: Project, workflow: WorkflowDefinition | None) -> None:
    """For a new project. With None, it gets the default."""
    install_default_workflow(project)
    if workflow:
        replace_workflow(Access(project, role=Role.ADMIN), workflow)


@transaction.atomic
def replace_workflow(access: Access, workflow: WorkflowDefinition) -> None:
    change_workflow(access, access.project.model_version, _plan(workflow), confirmed=True)
    set_claim_limit(access, access.project.model_version, workflow.claim_hours)


def workflow_effects(access: Access, workflow: WorkflowDefinition) -> Effects:
    """Raises what `replace_workflow` would, and changes nothing."""
    plan = _plan(workflow)
    check_plan(access, plan)
    check_no_records_lost(access, plan)
    return effects_of(access, plan)


def _plan(workflow: WorkflowDefinition) -> Plan:
    return Plan(
        tuple(PlannedState(s.key, s.name, s.graph, s.needs_complete) for s in workflow.states),
        tuple(
            PlannedTransition(each.name, each.source, each.target, Role[each.role.upper()])
            for each in workflow.transitions
        ),
    )
