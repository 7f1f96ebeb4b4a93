"""Changing the workflow of a project that has records."""

from dataclasses import replace

import pytest

from ontology.models import Project
from sweet.projects.workflows import (
    UnconfirmedError,
    UnsoundError,
    change_workflow,
    changing,
    remove_state,
    set_claim_limit,
)
from sweet.projects.workflows.effects import Effects
from sweet.resources.content import Submission
from sweet.resources.errors import StaleError
from sweet.resources.models import OutboxEntry, Resource
from sweet.resources.operations import claim_resource, delete_resource, transition_resource, update_resource
from sweet.triplestore.sync import drain
from tests.cast import Cast
from tests.lab import embedded, lab_definition
from tests.triplestore.stores import oxigraph, store  # noqa: F401
from workflow.access import access_for
from workflow.models import Graph, Role
from workflow.plans import Plan, PlannedState, PlannedTransition
from workflow.rules import NotAllowedError

EDITOR, CURATOR = Role.EDITOR, Role.CURATOR


def plan_of(cast):
    return Plan.of(cast.admin.workflow)


def change(cast, plan, confirmed=True):
    change_workflow(cast.admin, cast.project.model_version, plan, confirmed=confirmed)


def remove(cast, key, move_to="", confirmed=True):
    return remove_state(cast.admin, cast.project.model_version, key, move_to, confirmed=confirmed)


def state(plan, key, **changes):
    return plan.with_state(replace(plan.state(key), **changes))


def between(plan, source, target):
    return next(each for each in plan.out_of(source) if each.target == target)


def step(plan, ends, **changes):
    return plan.with_transition(replace(between(plan, *ends), **changes))


def added(plan, *fields):
    return plan.with_transition(PlannedTransition(*fields))


def announced(action, *args):
    with pytest.raises(UnconfirmedError) as raised:
        action(*args, confirmed=False)
    return raised.value.effects


def fresh(resource):
    return Resource.objects.get(pk=resource.pk)


CREATE, SEND = (None, "draft"), ("draft", "in-curation")
LIMBO = PlannedState("limbo", "Limbo")
UNSOUND = [
    ('"Draft" would have no way out', lambda p: p.without_transition(between(p, *SEND).pk)),
    ('"Draft" would have no way out', lambda p: p.without_state("in-curation")),
    ('"Limbo" would have no way out', lambda p: added(p.with_state(LIMBO), "Park", "draft", "limbo", EDITOR)),
    ("One transition has to create", lambda p: p.without_transition(between(p, *CREATE).pk)),
    ("One transition has to create", lambda p: p.without_state("draft")),
    ("Only one transition can create", lambda p: added(p, "Import", None, "in-curation", EDITOR)),
    ("cannot be public", lambda p: step(p, CREATE, target="published")),
    ("has to need complete records", lambda p: state(p, "published", needs_complete=False)),
    ("has to need complete records", lambda p: state(p, "withdrawn", graph=Graph.PUBLISHED)),
    ("to itself", lambda p: added(p, "Stay", "draft", "draft", EDITOR)),
    ('to "In Curation" already', lambda p: added(p, "Again", *SEND, EDITOR)),
    ("different names", lambda p: added(p, "send to Curation", "draft", "withdrawn", EDITOR)),
    ("Readers change nothing", lambda p: step(p, SEND, role=Role.READER)),
    ("from one of the states", lambda p: step(p, SEND, target="nowhere")),
    ("There is a state called", lambda p: state(p, "withdrawn", name="DRAFT")),
    ("A key has up to", lambda p: p.with_state(PlannedState("In Limbo", "Limbo"))),
    ("A name has from 1", lambda p: state(p, "draft", name=" ")),
    ("at most 30 states", lambda p: replace(p, states=p.states * 8)),
]


def test_an_unsound_workflow_is_refused_and_nothing_changes(cast):
    before = plan_of(cast)
    for fault, edit in UNSOUND:
        with pytest.raises(UnsoundError, match=fault):
            change(cast, edit(before))
    assert Project.objects.get().model_version == cast.project.model_version == 1
    change(cast, before)
    assert plan_of(cast) == before


def test_a_new_state_can_be_wired_in_and_used(cast):
    letter = cast.letter()
    change(cast, plan_of(cast).with_state(LIMBO), confirmed=False)
    change(cast, added(plan_of(cast), "Resume", "limbo", "draft", CURATOR), confirmed=False)
    change(cast, added(plan_of(cast), "Park", "draft", "limbo", EDITOR), confirmed=False)
    assert Project.objects.get().model_version == 4
    assert transition_resource(cast.owner, letter.uid, "limbo").state.name == "Limbo"
    with pytest.raises(NotAllowedError):
        transition_resource(cast.owner, letter.uid, "draft")


def test_a_state_that_nothing_enters_keeps_a_way_out_for_a_record_in_the_bin(cast):
    letter = claim_resource(cast.curator, cast.letter(state="withdrawn").uid)
    delete_resource(cast.curator, letter.uid)
    plan = plan_of(cast)
    cut_off = tuple(each for each in plan.transitions if "withdrawn" not in (each.source, each.target))
    with pytest.raises(UnsoundError, match='"Withdrawn" would have no way out'):
        change(cast, replace(plan, transitions=cut_off))
    with pytest.raises(UnsoundError, match='"Withdrawn" holds 1 record'):
        remove(cast, "withdrawn")


def test_only_admins_change_it_and_neither_overwrites_the_other(cast):
    plan = plan_of(cast)
    for operation, argument in ((change_workflow, plan), (remove_state, "withdrawn"), (set_claim_limit, 1)):
        with pytest.raises(NotAllowedError):
            operation(cast.curator, 1, argument)
    other = access_for(cast.users["admin"], Project.objects.get())
    change(cast, state(plan, "draft", name="Sketch"))
    for access in (other, cast.admin):
        with pytest.raises(StaleError):
            change_workflow(access, 1, state(plan, "withdrawn", name="Gone"))
    assert [each.name for each in plan_of(cast).states] == ["Sketch", "In Curation", "Published", "Withdrawn"]


def test_changing_a_graph_is_announced_and_reaches_the_store(cast, store):  # noqa: F811
    cast.person("Waiting", state="in-curation")
    cast.person("Guarded", state="in-curation", restricted=True)
    cast.person("Famous", state="published")
    drain(store)
    cast.person("Latecomer", state="in-curation")
    plan = state(
        state(plan_of(cast), "in-curation", graph=Graph.PUBLISHED), "published", graph=Graph.WITHDRAWN
    )
    assert announced(change, cast, plan) == Effects(resynced=4, become_public=2, go_offline=1)
    assert OutboxEntry.objects.count() == 1

    stamp = OutboxEntry.objects.get().stamp
    change(cast, plan)
    assert OutboxEntry.objects.exclude(stamp=stamp).count() == 4
    drain(store)
    graphs = [store.graphs_with(cast.project, label) for label in ("Waiting", "Guarded", "Famous")]
    assert graphs == [{"published"}, {"workspace"}, {"withdrawn"}]


def test_incomplete_records_never_become_public(cast):
    letter = claim_resource(cast.curator, cast.letter(state="withdrawn").uid)
    emptied = Submission(values={"letters:title": []}, allow_incomplete=True)
    update_resource(cast.curator, letter.uid, letter.version, emptied)
    with pytest.raises(UnsoundError, match="1 is incomplete"):
        change(cast, state(plan_of(cast), "withdrawn", graph=Graph.PUBLISHED, needs_complete=True))
    with pytest.raises(UnsoundError, match="1 is incomplete"):
        remove(cast, "withdrawn", "published")


def test_claims_that_their_holders_cannot_use_are_released(cast):
    editors = cast.letter()
    curators = transition_resource(cast.curator, cast.letter(state="in-curation").uid, "draft")
    claim_resource(cast.curator, curators.uid)
    OutboxEntry.objects.all().delete()
    plan = step(plan_of(cast), SEND, role=CURATOR)
    assert announced(change, cast, plan) == Effects(released=1)
    change(cast, plan)
    assert (fresh(editors).owner_id, fresh(curators).owner_id) == (None, cast.curator.user_id)
    assert OutboxEntry.objects.get().resource == editors


def test_removing_a_state_moves_its_records_in_steps(db, monkeypatch):
    monkeypatch.setattr(changing, "MOVED_AT_ONCE", 2)
    cast = Cast(lab_definition())
    records = [
        cast.record("Construct", name, state="withdrawn", insert=embedded(gene="GFP")) for name in "ABC"
    ]
    for each in records[:2]:
        claim_resource(cast.curator, each.uid)
    delete_resource(cast.curator, records[0].uid)
    before = [fresh(each).revisions.latest("version") for each in records]
    OutboxEntry.objects.all().delete()

    assert announced(remove, cast, "withdrawn", "published") == Effects(moved=3, become_public=2, released=1)
    assert remove(cast, "withdrawn", "published") == 1
    assert "withdrawn" in cast.admin.workflow.states
    assert remove(cast, "withdrawn", "published") == 0
    assert list(cast.admin.workflow.states) == ["draft", "in-curation", "published"]

    for record, old in zip(map(fresh, records), before, strict=True):
        new, inner = record.revisions.latest("version"), record.embedded.get()
        assert (record.state.key, record.owner, record.version) == ("published", None, old.version + 1)
        assert (new.version, new.state, new.snapshot) == (record.version, "published", old.snapshot)
        assert (new.author, new.note) == (cast.users["admin"], 'The state "Withdrawn" was removed.')
        assert (inner.state_id, inner.version) == (record.state_id, record.version)
    assert fresh(records[0]).deleted_at
    assert OutboxEntry.objects.count() == 6


def test_an_embedded_record_that_was_taken_out_does_not_hold_a_state(db):
    cast = Cast(lab_definition())
    record = cast.record("Construct", "A", state="withdrawn", insert=embedded(gene="GFP"))
    claim_resource(cast.curator, record.uid)
    update_resource(cast.curator, record.uid, record.version, Submission(values={"letters:insert": []}))
    transition_resource(cast.curator, record.uid, "draft")
    assert remove(cast, "withdrawn", confirmed=False) == 0
    assert record.embedded.get().state.key == "draft"


def test_records_are_not_moved_into_a_dead_end(cast):
    cast.letter(state="withdrawn")
    change(cast, plan_of(cast).with_state(LIMBO))
    for target, fault in (
        ("limbo", "no way out"),
        ("withdrawn", "another state"),
        ("x", "There is no state"),
    ):
        with pytest.raises(UnsoundError, match=fault):
            remove(cast, "withdrawn", target)
