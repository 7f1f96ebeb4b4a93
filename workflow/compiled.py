"""A project's states and transitions, read once per model version."""

from collections.abc import Iterable

from ontology.cache import per_model_version
from ontology.models import Project
from workflow.models import State, Transition


class Workflow:
    def __init__(self, states: Iterable[State], transitions: Iterable[Transition]) -> None:
        self.states = {state.key: state for state in states}
        self.states_by_id = {state.pk: state for state in self.states.values()}
        self.public_state_ids = [state.pk for state in self.states.values() if state.public]
        self._transitions = tuple(transitions)

    def out_of(self, state_id: int | None) -> list[Transition]:
        """The transitions that leave a state; with None, those that create a record."""
        return [each for each in self._transitions if each.source_id == state_id]


@per_model_version
def workflow_for(project: Project) -> Workflow:
    return Workflow(
        project.states.order_by("position"),
        project.transitions.select_related("target").order_by("position", "pk"),
    )
