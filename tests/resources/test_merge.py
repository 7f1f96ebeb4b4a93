"""Merging two records."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from ontology.models import Cardinality
from sweet.resources.content import GivenValue, Submission
from sweet.resources.errors import NotFoundError, StaleError
from sweet.resources.models import OutboxEntry, Reference, Resource, Revision, Value
from sweet.resources.operations import (
    Merge,
    accept_proposal,
    claim_resource,
    delete_resource,
    merge,
    merge_resources,
    propose_change,
    repointing,
    restore_resource,
    share_resource,
    undelete_resource,
    update_resource,
)
from sweet.resources.queries import read_record
from sweet.resources.queries.bin import survivor_for
from sweet.resources.queries.twins import likely_twins
from sweet.resources.queries.versions import read_version
from sweet.resources.stored import load
from tests.cast import Cast, given
from tests.lab import embedded, lab_definition
from tests.remodel import new_model_version
from tests.resources.records import change, faults, places, rows, text_link, texts
from workflow.rules import ConflictError, NotAllowedError


def free(cast, class_name, label, **more):
    resource = cast.record(class_name, label, **more)
    return share_resource(cast.owner, resource.uid) if resource.owner_id else resource


def merged(cast, survivor, gone, access=None, **more):
    versions = (Resource.objects.get(pk=each.pk).version for each in (survivor, gone))
    return merge_resources(access or cast.curator, survivor.uid, Merge(gone.uid, *versions, **more))


def targets(resource, name):
    return [
        (row.position, row.target.label, row.data["target"] == row.target.uid) for row in rows(resource, name)
    ]


@pytest.fixture
def pair(cast):
    return free(cast, "Person", "Ada"), free(cast, "Person", "Ada L.")


def test_values_of_both_are_kept_and_equal_ones_once(cast):
    ada = free(cast, "Person", "Ada", keyword=["a", GivenValue("b", comment="one")])
    twin = free(cast, "Person", "Ada L.", keyword=[GivenValue("b", comment="two"), "c"], born="1815")
    Resource.objects.filter(pk=ada.pk).update(note="First")
    Resource.objects.filter(pk=twin.pk).update(note="Second")
    survivor = merged(cast, ada, twin, label="Ada L.", comment="Same person")
    assert (survivor.label, survivor.version, survivor.note) == ("Ada L.", 2, "First\nSecond")
    assert (texts(ada, "keyword"), rows(ada, "keyword")[1].comment) == (["a", "b", "c"], "one\ntwo")
    assert len(rows(ada, "born")) == 1
    twin.refresh_from_db()
    assert twin.deleted_at
    assert texts(twin, "keyword") == ["b", "c"]
    assert twin.revisions.get(version=2).note == "“Ada L.” was merged into “Ada L.”.\nSame person"


def test_a_maximum_holds_until_a_value_is_chosen(cast):
    ada, twin = free(cast, "Person", "Ada", born="1815"), free(cast, "Person", "Ada", born="1816")
    assert places(merged, cast, ada, twin) == [("born", None)]
    assert places(merged, cast, ada, twin, keep={"letters:born": [""], "x": []}) == [
        ("born", None),
        ("x", None),
    ]
    [theirs] = rows(twin, "born")
    merged(cast, ada, twin, keep={"letters:born": [theirs.uuid]})
    assert [row.data for row in rows(ada, "born")] == [theirs.data]


def test_values_that_do_not_fit_are_kept_as_strays_and_restricted_ones_as_private(cast):
    vault = free(cast, "Archive", "Vault", keyword="a", state="published")
    ada = free(cast, "Person", "Ada", keyword=["a", "secret"], born="1815", restricted=True)
    survivor = merged(cast, vault, ada)
    assert [stray.property.name for stray in read_record(cast.owner, survivor).strays] == ["born"]
    assert [
        row.data["text"] for each in read_record(cast.outsider, survivor).values.values() for row in each
    ] == ["a"]


def test_links_texts_and_footnotes_are_repointed(cast, pair):
    ada, twin = pair
    note = f"&lt;a class=&quot;salsah-link&quot; href=&quot;{twin.uid}&quot;&gt;her&lt;/a&gt;"
    bea = cast.person("Bea")
    both = cast.letter(author=[twin.uid, GivenValue(ada.uid, comment="signed"), bea.uid])
    text = cast.letter(
        text=[text_link(twin.uid), f'<text>x<footnote content="{note}"/></text>'], state="published"
    )
    hidden = cast.letter(author=GivenValue(twin.uid, private=True))
    OutboxEntry.objects.all().delete()
    merged(cast, ada, twin)

    assert targets(both, "author") == [(0, "Ada", True), (1, "Bea", True)]
    assert rows(both, "author")[0].comment == "signed"
    assert [(ada.uid in str(row.data), twin.uid in str(row.data)) for row in rows(text, "text")] == [
        (True, False)
    ] * 2
    references = Reference.objects.exclude(target=bea).values_list("source", "target", "private")
    assert set(references) == {(both.pk, ada.pk, False), (text.pk, ada.pk, False), (hidden.pk, ada.pk, True)}
    assert {entry.resource for entry in OutboxEntry.objects.all()} == {ada, twin, both, text, hidden}
    for letter, version, state in [(both, 2, "draft"), (text, 4, "published")]:
        letter.refresh_from_db()
        last = read_version(cast.owner, letter, version)
        assert (letter.version, last.revision.action, last.state.key) == (version, "merge", state)
        assert last.content == load(cast.owner.schema, letter).content


def test_the_owner_of_a_referring_record_keeps_the_claim_and_an_open_form_is_stale(cast, pair):
    letter = cast.letter(author=pair[1].uid)
    merged(cast, *pair)
    with pytest.raises(StaleError):
        change(cast.owner, letter, "Typed meanwhile")
    letter.refresh_from_db()
    change(cast.owner, letter, "Typed meanwhile", author=pair[1].uid)
    assert targets(letter, "author") == [(0, "Ada", True)]


def test_providers_and_embedded_records(db):
    cast = Cast(lab_definition())
    labs = [free(cast, "Lab", name) for name in ("North", "Northern")]
    mice = [free(cast, "Organism", name) for name in ("Mouse", "Mus")]
    one = free(cast, "Construct", "pX", lab=labs[1].uid, insert=embedded(gene="a", origin=mice[1].uid))
    two = free(cast, "Construct", "pY", insert=[embedded(gene="a", origin=mice[0].uid), embedded(gene="b")])
    merged(cast, *labs)
    merged(cast, *mice)
    one.refresh_from_db()
    [insert] = one.embedded.all()
    assert (one.provider, one.version, insert.version) == (labs[0], 3, 3)
    assert targets(insert, "origin") == [(0, "Mouse", True)]

    merged(cast, one, two)
    assert [texts(row.target, "gene") for row in rows(one, "insert")] == [["a"], ["b"]]
    assert [bool(each.deleted_at) for each in two.embedded.all()] == [True, True]


def test_who_may_merge_what(cast, pair):
    ada, twin = pair
    with pytest.raises(NotAllowedError):
        merged(cast, ada, twin, cast.owner)
    with pytest.raises(NotFoundError):
        merged(cast, ada, free(Cast(lab_definition()), "Person", "Ada"))
    assert places(merged, cast, ada, ada) == [("other", None)]
    assert places(merged, cast, ada, twin, label=" ") == [("label", None)]
    for versions in [(0, 1), (1, 0)]:
        with pytest.raises(StaleError):
            merge_resources(cast.curator, ada.uid, Merge(twin.uid, *versions))
    for claimed in pair:
        claim_resource(cast.teammate, claimed.uid)
        with pytest.raises(ConflictError, match="teammate has claimed"):
            merged(cast, ada, twin)
        share_resource(cast.teammate, claimed.uid)
    assert Revision.objects.filter(action="merge").count() == 0


def test_ranges_must_accept_the_survivor(cast):
    ada, vault = free(cast, "Person", "Ada"), free(cast, "Archive", "Vault")
    cast.letter(keeper=vault.uid)
    assert "takes no record of the type" in faults(merged, cast, ada, vault)[0].message


def test_a_public_record_gives_way_to_a_hidden_one_only_when_confirmed(cast):
    draft, public = free(cast, "Person", "Ada"), free(cast, "Person", "Ada", state="published")
    assert places(merged, cast, draft, public) == [("allow_hidden", None)]
    merged(cast, draft, public, allow_hidden=True)
    assert survivor_for(cast.users["reader"], public.uid) == draft
    assert survivor_for(cast.users["outsider"], public.uid) is None


def test_a_refusal_half_way_changes_nothing(cast, pair):
    cast.letter(author=[each.uid for each in pair])
    Cardinality.objects.filter(property__name="author").update(min=2)
    new_model_version(cast)
    before = list(Value.objects.values()), list(Resource.objects.order_by("pk").values())
    assert "too few values" in faults(merged, cast, *pair)[0].message
    assert (list(Value.objects.values()), list(Resource.objects.order_by("pk").values())) == before


def test_old_versions_and_deleted_records_link_to_the_last_survivor(cast, pair):
    ada, twin = pair
    edited = change(cast.owner, cast.letter(author=[ada.uid, twin.uid]), author=[])
    binned = delete_resource(cast.owner, cast.letter(author=twin.uid).uid)
    last = free(cast, "Person", "Lovelace")
    merged(cast, ada, twin)
    merged(cast, last, ada)
    restore_resource(cast.owner, edited.uid, 2, 1)
    undelete_resource(cast.owner, binned.uid, 2)
    assert targets(edited, "author") == targets(binned, "author") == [(0, "Lovelace", True)]
    assert survivor_for(cast.users["owner"], twin.uid) == last


def test_an_accepted_proposal_links_to_the_survivor(cast, pair):
    letter = cast.letter(state="published")
    proposal = propose_change(
        cast.owner, letter.uid, 3, Submission(values=given(author=[each.uid for each in pair]))
    )
    merged(cast, *pair)
    accept_proposal(cast.curator, letter.uid, proposal.pk, 1, 3)
    assert targets(letter, "author") == [(0, "Ada", True)]


def test_a_curator_can_bring_a_merged_record_back(cast, pair):
    merged(cast, *pair)
    with pytest.raises(NotAllowedError):
        undelete_resource(cast.owner, pair[1].uid)
    undelete_resource(cast.curator, pair[1].uid)
    assert survivor_for(cast.users["owner"], pair[1].uid) is None


def test_a_link_between_the_two_is_left_out_unless_chosen(db):
    cast = Cast(lab_definition())
    lab = free(cast, "Lab", "North")
    kit = cast.record("Instrument", "Kit", maker=lab.uid)
    update_resource(cast.owner, kit.uid, 1, Submission(class_key="letters:Lab"))
    share_resource(cast.owner, kit.uid)
    merged(cast, lab, kit)
    assert not rows(lab, "maker")


def test_queries_grow_with_batches_of_referrers_up_to_a_limit(cast, monkeypatch):
    def queries(referrers):
        ada, twin = free(cast, "Person", "Ada"), free(cast, "Person", "Ada")
        for _ in range(referrers):
            cast.letter(author=twin.uid)
        with CaptureQueriesContext(connection) as captured:
            merged(cast, ada, twin)
        assert ada.incoming.count() == referrers
        return len(captured)

    assert queries(1) == queries(8)
    monkeypatch.setattr(repointing, "_BATCH", 2)
    assert queries(3) < queries(5)
    monkeypatch.setattr(merge, "MAX_REFERRERS", 1)
    assert "More than 1 records" in faults(queries, 2)[0].message


def test_likely_duplicates(cast):
    ada = cast.person("Ada Lovelace")
    for label in ("Charles Babbage", "Ada Lovelase", "Lovelace, Ada", "Ada Byron King"):
        cast.person(label)
    cast.letter("Ada Lovelace")
    assert [each.label for each in likely_twins(cast.curator, ada, 9)] == ["Lovelace, Ada", "Ada Lovelase"]
