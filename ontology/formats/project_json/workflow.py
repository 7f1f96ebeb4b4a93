"""The form of `sweet.workflow`. Whether a workflow is sound is for the workflow's own rules to say."""

from django.utils.translation import gettext as _

from ontology.definition import StateDefinition, TransitionDefinition, WorkflowDefinition
from ontology.formats.project_json.element import Element
from ontology.formats.project_json.people import read_role


def read_workflow(element: Element) -> WorkflowDefinition | None:
    """None if there is none, or if it has a fault: a part of a workflow is of no use."""
    if not element.given:
        return None
    faults = len(element.report.errors)
    fields = element.fields("states", "transitions", "claim_hours", strict=True)
    workflow = WorkflowDefinition(
        states=tuple(map(_state, fields["states"].objects())),
        transitions=tuple(map(_transition, fields["transitions"].objects())),
        claim_hours=fields["claim_hours"].count(),
        place=element.path,
    )
    return workflow if len(element.report.errors) == faults else None


def _state(element: Element) -> StateDefinition:
    fields = element.fields("key", "name", "graph", "needs_complete", strict=True)
    return StateDefinition(
        key=fields["key"].required_text(),
        name=fields["name"].required_text(),
        graph=fields["graph"].text() or "workspace",
        needs_complete=fields["needs_complete"].flag(False),
    )


def _transition(element: Element) -> TransitionDefinition:
    fields = element.fields("name", "from", "to", "role", strict=True)
    if not fields["role"].text():
        fields["role"].error(_("Name the least role that may take this transition."))
    return TransitionDefinition(
        name=fields["name"].required_text(),
        source=fields["from"].text() or None,
        target=fields["to"].required_text(),
        role=read_role(fields["role"]),
    )
