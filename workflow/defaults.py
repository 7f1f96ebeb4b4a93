"""The workflow that a new project starts with."""

from django.utils.translation import gettext_noop

from ontology.models import Project
from workflow.models import Graph, Role, State, Transition

_STATES = (
    ("draft", gettext_noop("Draft"), Graph.WORKSPACE, False),
    ("in-curation", gettext_noop("In Curation"), Graph.WORKSPACE, True),
    ("published", gettext_noop("Published"), Graph.PUBLISHED, True),
    ("withdrawn", gettext_noop("Withdrawn"), Graph.WITHDRAWN, False),
)

_TRANSITIONS = (
    (gettext_noop("Create"), (None,), "draft", Role.EDITOR),
    (gettext_noop("Send to curation"), ("draft",), "in-curation", Role.EDITOR),
    (gettext_noop("Publish"), ("in-curation",), "published", Role.CURATOR),
    (gettext_noop("Withdraw"), ("published",), "withdrawn", Role.CURATOR),
    (gettext_noop("Return to curation"), ("published", "withdrawn"), "in-curation", Role.CURATOR),
    (gettext_noop("Return to Draft"), ("in-curation", "published", "withdrawn"), "draft", Role.CURATOR),
)


def install_default_workflow(project: Project) -> None:
    states = {
        key: State(
            project=project, key=key, name=name, position=position, graph=graph, needs_complete=complete
        )
        for position, (key, name, graph, complete) in enumerate(_STATES)
    }
    State.objects.bulk_create(states.values())
    Transition.objects.bulk_create(
        Transition(
            project=project,
            source=states[source] if source else None,
            target=states[target],
            name=name,
            role=role,
            position=position,
        )
        for position, (name, sources, target, role) in enumerate(_TRANSITIONS)
        for source in sources
    )
