"""Which states wait for a decision and which transitions send back, in workflows other than the default."""

from sweet.resources.operations import transition_resource
from sweet.resources.queries import awaiting_review, returned_to
from tests.remodel import new_model_version
from workflow.models import Role, State, Transition
from workflow.review import sends_back, states_to_decide


def backward(access):
    workflow = access.workflow
    return {
        (state.key, each.target.key)
        for state in workflow.states.values()
        for each in workflow.out_of(state.pk)
        if sends_back(workflow, each)
    }


def extend(cast, keys, *steps):
    for position, key in enumerate(keys, 10):
        State.objects.create(project=cast.project, key=key, name=key, position=position)
    states = {state.key: state for state in cast.project.states.all()}
    for source, target, role in steps:
        Transition.objects.create(
            project=cast.project,
            source=states[source],
            target=states[target],
            name=target,
            role=role,
            position=9,
        )
    new_model_version(cast)


def test_the_default_workflow(cast):
    assert [state.key for state in states_to_decide(cast.curator)] == ["in-curation"]
    assert states_to_decide(cast.owner) == []
    ways_back = {
        (source, target) for source in ("published", "withdrawn") for target in ("draft", "in-curation")
    }
    assert backward(cast.curator) == ways_back | {("in-curation", "draft")}


def test_states_that_were_added_last_are_told_by_who_moves_them_on(cast):
    usual = backward(cast.curator)
    extend(
        cast,
        ["rework", "legal"],
        ("in-curation", "rework", Role.CURATOR),
        ("rework", "in-curation", Role.EDITOR),
        ("in-curation", "legal", Role.CURATOR),
        ("legal", "published", Role.ADMIN),
    )
    assert backward(cast.curator) - usual == {("in-curation", "rework")}
    assert [state.key for state in states_to_decide(cast.admin)] == ["in-curation", "legal"]

    letter = cast.letter()
    transition_resource(cast.owner, letter.uid, "in-curation")
    transition_resource(cast.curator, letter.uid, "rework", comment="Not yet")
    assert [each.comment for each in returned_to(cast.owner)] == ["Not yet"]
    transition_resource(cast.teammate, letter.uid, "in-curation")
    transition_resource(cast.curator, letter.uid, "legal")
    assert returned_to(cast.owner) == awaiting_review(cast.curator) == []
    assert [each.resource for each in awaiting_review(cast.admin)] == [letter]


def test_taking_a_record_back_is_no_decision(cast):
    Transition.objects.filter(source__key="in-curation", target__key="draft").update(role=Role.EDITOR)
    new_model_version(cast)
    assert states_to_decide(cast.owner) == []
    assert [state.key for state in states_to_decide(cast.curator)] == ["in-curation"]


def test_a_record_goes_back_to_whoever_sent_it(cast):
    letter = cast.letter(state="in-curation")
    transition_resource(cast.curator, letter.uid, "draft")
    transition_resource(cast.teammate, letter.uid, "in-curation")
    transition_resource(cast.curator, letter.uid, "published")
    transition_resource(cast.admin, letter.uid, "draft", comment="Wrong date")
    assert returned_to(cast.owner) == returned_to(cast.outsider) == []
    assert [(each.who.username, each.comment) for each in returned_to(cast.teammate)] == [
        ("admin", "Wrong date")
    ]
