"""What a project's own states and transitions mean for curation: which wait, and which send back."""

from workflow.access import Access
from workflow.compiled import Workflow
from workflow.models import Graph, Role, State, Transition
from workflow.rules import open_transitions


def awaits_decision(workflow: Workflow, state: State) -> bool:
    """Whether its records have been handed in: they had to be complete, or only curators move them on."""
    if state.graph != Graph.WORKSPACE:
        return False
    is_start = any(each.target_id == state.pk for each in workflow.out_of(None))
    for_curators = all(each.role >= Role.CURATOR for each in workflow.out_of(state.pk))
    return for_curators or (state.needs_complete and not is_start)


def sends_back(workflow: Workflow, transition: Transition) -> bool:
    """Whether a transition asks for more work on a record, rather than leading towards publication."""
    if transition.source_id is None or transition.target.graph != Graph.WORKSPACE:
        return False
    source, target = workflow.states_by_id[transition.source_id], transition.target
    if source.graph != Graph.WORKSPACE:
        return True
    if (waited := awaits_decision(workflow, source)) != awaits_decision(workflow, target):
        return waited
    return target.position < source.position


def states_to_decide(access: Access) -> list[State]:
    """The states whose records wait for this user. Being able to take a record back is no decision."""
    workflow = access.workflow
    return [
        state
        for state in workflow.states.values()
        if awaits_decision(workflow, state)
        and any(
            access.has(Role.CURATOR) or not sends_back(workflow, each)
            for each in open_transitions(access, state.pk)
        )
    ]
