"""Embedded records, stubs, notes and changes of class."""

import pytest

from sweet.resources import operations
from sweet.resources.content import GivenValue, NewStub, Submission, copied
from sweet.resources.errors import InvalidError, NotFoundError
from sweet.resources.models import OutboxEntry, Resource, Revision
from sweet.resources.queries import Selection, find_resource, read_record, record_holding, select
from sweet.resources.snapshots import content_of
from sweet.resources.stored import load
from sweet.resources.validation import revalidate
from sweet.triplestore.projection import project_records
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition


@pytest.fixture
def lab(db):
    return Cast(lab_definition())


def update(access, resource, **more):
    resource.refresh_from_db()
    return operations.update_resource(access, resource.uid, resource.version, Submission(**more))


def labels(access, **selection):
    return [each.label for each in select(access, Selection(**selection))]


def inner_labels(record):
    return [record.embedded[v.uuid].resource.label for values in record.values.values() for v in values]


def public_text(lab):
    projections = project_records(lab.project.pk, Resource.objects.values_list("pk", flat=True))
    graphs = [graph for each in projections for graph in each.graphs.items()]
    return " ".join(str(t) for name, triples in graphs if name.value.endswith("published") for t in triples)


def test_an_embedded_record_is_reached_only_through_its_parent(lab):
    mouse = lab.record("Organism", "Mouse")
    construct = lab.record(
        "Construct", "pA", insert=embedded(gene="lacZ", origin=mouse.uid, tag=embedded("His"))
    )
    (insert,) = read_record(lab.owner, construct).embedded.values()

    assert insert.resource.label == "Insert"
    assert [each.resource.label for each in insert.embedded.values()] == ["His"]
    assert labels(lab.owner) == ["Mouse", "pA"]
    assert labels(lab.owner, query="lacz his") == labels(lab.owner, referring_to=mouse) == ["pA"]
    with pytest.raises(NotFoundError):
        find_resource(lab.owner, insert.resource.uid)
    with pytest.raises(InvalidError, match="has no record"):
        lab.record("Construct", "pB", insert=insert.resource.uid)


def test_it_shares_its_parents_history_and_keeps_its_id(lab):
    construct = lab.record("Construct", "pA", insert=[embedded("a", gene="1"), embedded("b", gene="2")])
    first, second = load(lab.owner.schema, construct).content.values
    same = [embedded(uuid=first.uuid), GivenValue(second.target_id)]
    assert update(lab.owner, construct, values=given(insert=same)).version == 1

    update(lab.owner, construct, values=given(insert=embedded("c", second.uuid, gene="3")))
    assert inner_labels(read_record(lab.owner, construct)) == ["c"]
    assert Resource.objects.get(label="c").uid == second.target_id
    assert set(Revision.objects.values_list("resource", flat=True)) == {construct.pk}

    revision = construct.revisions.get(version=1)
    earlier = content_of(lab.owner.schema, revision.label, revision.snapshot)
    assert earlier.values == (first, second)
    assert inner_labels(record_holding(lab.owner, construct, earlier)) == ["a", "b"]


def test_it_is_published_withdrawn_and_deleted_with_its_parent(lab):
    inserts = [embedded(gene="shown"), embedded(gene="marker", private=True, tag=embedded("marker"))]
    construct = lab.record("Construct", "pA", insert=inserts, state="published")
    assert "shown" in public_text(lab)
    assert "marker" not in public_text(lab)
    assert len(read_record(lab.outsider, construct).embedded) == 1
    assert labels(lab.outsider, query="marker") == []

    OutboxEntry.objects.all().delete()
    operations.transition_resource(lab.curator, construct.uid, "withdrawn")
    assert public_text(lab) == ""
    assert OutboxEntry.objects.count() == 4
    operations.claim_resource(lab.curator, construct.uid)
    operations.delete_resource(lab.curator, construct.uid)
    assert not Resource.objects.filter(deleted_at=None).exists()


def test_its_faults_are_its_parents(lab):
    with pytest.raises(InvalidError) as refused:
        lab.record("Construct", "pA", insert=[embedded(gene="x"), embedded("b")])
    (fault,) = refused.value.faults
    assert (fault.field, fault.index, fault.inner.field) == ("letters:insert", 1, "letters:gene")
    assert (fault.message, fault.missing) == ("Gene: A value is required.", True)
    assert lab.record("Construct", "pA", insert=embedded("b"), incomplete=True).incomplete


def test_a_copy_shares_no_id(lab):
    construct = lab.record("Construct", "pA", insert=embedded(gene="x", tag=embedded("His")))
    content = load(lab.owner.schema, construct).content
    ids = [
        {name for value, _ in each.walk() for name in (value.uuid, value.target_id) if name}
        for each in (content, content.with_values(map(copied, content.values)))
    ]
    assert len(ids[0]) == len(ids[1]) == 5
    assert not ids[0] & ids[1]


def test_a_stub_is_made_with_the_record_and_belongs_to_its_provider(lab):
    provider = lab.record("Lab", "Our lab")
    fly = NewStub("letters:Organism", "Fly")
    lab.record("Construct", "pA", lab=provider.uid, insert=embedded(gene="x", origin=fly))
    stub = Resource.objects.get(label="Fly")
    assert (stub.stub, stub.incomplete, stub.provider, stub.owner_name) == (True, True, provider, "owner")
    assert labels(lab.owner, referring_to=stub) == ["pA"]

    assert not update(lab.owner, stub).stub


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"maker": NewStub("letters:Person", "Ada"), "bought": "never"}, "bought"),
        ({"maker": NewStub("letters:Organism", "Ada")}, "letters:Lab, letters:Person"),
        ({"maker": NewStub("letters:Person", " ")}, "needs a label"),
        ({"maker": [NewStub("letters:Person", "Ada")] * 2}, "same as value 1"),
        ({"about": NewStub("letters:Person", "Ada")}, "No new record"),
    ],
)
def test_a_failed_save_leaves_no_stub(lab, values, reason):
    with pytest.raises(InvalidError, match=reason):
        lab.record("Instrument", "Scale", **values)
    assert not Resource.objects.exists()


def test_changing_the_class_and_back_loses_nothing(lab):
    scale = lab.record("Instrument", "Scale", about="Small", serial=["1", "2"])
    before = list(scale.values.order_by("pk").values())
    record = read_record(lab.owner, update(lab.owner, scale, class_key="letters:Protocol"))
    assert (record.resource_class.label, len(record.strays)) == ("Protocol", 2)
    assert not read_record(lab.owner, update(lab.owner, scale, class_key="letters:Instrument")).strays
    assert list(scale.values.order_by("pk").values()) == before


def test_what_was_typed_for_another_class_is_kept_as_stray(lab):
    submission = Submission("A", strays=given(serial="17"))
    record = read_record(lab.owner, operations.create_resource(lab.owner, "letters:Protocol", submission))
    assert [value.data["text"] for value in record.strays] == ["17"]


def test_a_new_class_must_suit_the_values_and_the_links_to_the_record(lab):
    with pytest.raises(InvalidError, match="At most 1 value"):
        update(
            lab.owner, lab.record("Instrument", "Scale", serial=["1", "2"]), class_key="letters:Microscope"
        )
    ada = lab.person()
    lab.record("Instrument", "Lens", maker=ada.uid)
    with pytest.raises(InvalidError, match='"Maker" links here from "Lens"'):
        update(lab.owner, ada, class_key="letters:Organism")
    assert update(lab.owner, ada, class_key="letters:Lab").version == 2


def test_revalidating_holds_content_against_the_model(lab):
    content = load(lab.owner.schema, lab.record("Instrument", "Scale", about="Small")).content
    assert revalidate(lab.owner, content, must_be_complete=True) == content
    with pytest.raises(InvalidError, match="At most 1 value"):
        revalidate(
            lab.owner,
            content.with_values([*content.values, copied(content.values[0])]),
            must_be_complete=False,
        )


def test_notes_are_for_members_and_the_curators_note_for_curators_to_write(lab):
    ada = update(lab.owner, lab.person(), note="marker one")
    with pytest.raises(InvalidError, match="Only a curator"):
        update(lab.owner, ada, curator_note="mine")
    operations.transition_resource(lab.owner, ada.uid, "in-curation")
    operations.claim_resource(lab.curator, ada.uid)
    update(lab.curator, ada, curator_note="marker two")
    operations.transition_resource(lab.curator, ada.uid, "published")

    assert labels(lab.owner, query="one two") == ["Ada"]
    assert labels(lab.outsider, query="marker") == []
    assert "Ada" in public_text(lab)
    assert "marker" not in public_text(lab)


def test_another_projects_provider_or_embedded_record_is_refused(lab):
    other = Cast(lab_definition("0B02"))
    theirs = other.record("Construct", "pA", lab=other.record("Lab", "Theirs").uid, insert=embedded(gene="x"))
    provider, insert = load(other.owner.schema, theirs).content.values
    for values in ({"lab": provider.target_id}, {"insert": insert.target_id}):
        with pytest.raises(InvalidError, match="has no record"):
            lab.record("Construct", "pB", **values)

    lab.record("Construct", "pB", insert=embedded("Ours", insert.uuid, gene="y"))
    assert load(other.owner.schema, theirs).content.values == (provider, insert)
