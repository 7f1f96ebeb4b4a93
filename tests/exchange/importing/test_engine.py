"""What holds for every import: the rules, stray values, states, rights, and running a file again."""

from dataclasses import replace

import pytest
from django.db import connection
from django.forms.models import model_to_dict
from django.test.utils import CaptureQueriesContext

from ontology.iris import RDF
from sweet.exchange.importing import spool
from sweet.resources import search
from sweet.resources.content import Submission
from sweet.resources.errors import InvalidError
from sweet.resources.models import OutboxEntry, Resource, Revision, SearchEntry
from sweet.resources.operations import (
    Merge,
    claim_resource,
    delete_resource,
    merge_resources,
    share_resource,
    update_resource,
)
from tests.cast import Cast, given
from tests.exchange.importing.files import (
    HIDDEN,
    content,
    counts,
    errors,
    labels,
    letter,
    prop,
    record,
    row,
    values,
    warnings,
)
from tests.lab import lab_definition
from tests.model import letters_definition
from tests.remodel import change_property
from workflow.rules import NotAllowedError


def edit(access, label, **more):
    resource = claim_resource(access, row(label).uid)
    update_resource(access, resource.uid, resource.version, Submission(values=given(**more)))
    share_resource(access, resource.uid)


def test_an_imported_record_has_the_rows_of_one_that_was_typed(cast, bring):
    archive = cast.record("Archive", "City archive")
    typed = {
        "sent": "1850",
        "genre": "love",
        "keeper": archive.uid,
        "contact": "Secret",
        "keyword": ["x", "y"],
    }
    share_resource(cast.owner, cast.letter("Twin", **typed).uid)
    bring(cast.owner, letter("a", label="Twin", **typed))

    def rows(resource):
        def plain(each, *apart):
            return {name: fact for name, fact in model_to_dict(each).items() if name not in ("id", *apart)}

        (revision,) = resource.revisions.all()
        snapshot = [{**value, "uuid": ""} for value in revision.snapshot.pop("values")]
        return (
            plain(resource, "uid", "created_at", "modified_at", "moved_at"),
            [
                plain(each, "resource", "uuid", "written_at")
                for each in resource.values.order_by("property", "position")
            ],
            [plain(each, "source") for each in resource.outgoing.all()],
            plain(SearchEntry.objects.get(resource=resource), "resource"),
            (plain(revision, "resource", "created_at", "note"), snapshot),
            OutboxEntry.objects.filter(resource=resource).count(),
        )

    by_hand, imported = Resource.objects.filter(label="Twin").order_by("pk")
    assert rows(imported) == rows(by_hand)
    assert (imported.provider, imported.owner, imported.revisions.get().note) == (
        archive,
        None,
        "Imported from data.xml.",
    )
    assert imported.moved_at > by_hand.moved_at
    assert search.matching(Resource.objects.all(), "secret", members=True).count() == 2


def test_a_dry_run_counts_and_reports_every_fault_and_stores_nothing(cast, bring):
    job = bring(
        cast.owner, letter("a", pages="x", sent="soon"), record("Letter", "b"), letter("c"), dry_run=True
    )
    assert sorted(each[:15] for each in errors(job)) == [
        'line 2: "Pages"',
        'line 2: "Sent":',
        'line 3: "Title"',
    ]
    assert (job.status, job.created, labels()) == ("checked", 3, [])


def test_what_is_refused_is_kept_as_a_stray_value_where_errors_are_skipped(cast, bring):
    faulty = letter(
        "a", prop("colour", "red"), title=["One", "Two"], sent="soon", author="nobody", born="1815"
    )
    job = bring(cast.owner, faulty, record("Letter", "b"), record("Ship", "c"), skip_invalid=True)
    assert (job.status, job.created, job.skipped, job.values, job.errors) == ("done", 2, 1, 6, 7)
    assert values(cast.owner, "A") == {"title": ["One"]}
    assert values(cast.owner, "A", strays=True) == {
        "title": ["<text>Two</text>"],
        "sent": ["soon"],
        "author": ["nobody"],
        "born": ["GREGORIAN:1815 CE"],
        "hasValue": ["red"],
    }
    assert [value.comment for value in content(cast.owner, "A").values if value.comment] == ["letters:colour"]
    assert (row("A").incomplete, row("A").misfit, row("B").incomplete) == (False, True, True)


def test_more_faults_than_a_form_reports_are_all_reported(cast, bring):
    job = bring(
        cast.owner,
        letter("a", prop("source", *(f"no {n}" for n in range(150)), tag="uri")),
        skip_invalid=True,
    )
    assert (job.errors, len(values(cast.owner, "A", strays=True)["source"])) == (150, 150)


def test_a_label_that_is_too_long_and_an_editors_curator_note_are_not_lost(cast, bring):
    job = bring(
        cast.owner, letter("a", label="x" * 1001, more='sweet:curator-note="Mine"'), skip_invalid=True
    )
    assert (job.errors, row("x" * 1000).curator_note) == (2, "")
    assert values(cast.owner, "x" * 1000, strays=True) == {"hasValue": ["x" * 1001, "Mine"]}


def test_what_binds_typing_only_warns(db, bring):
    model = letters_definition()
    genre = model.lists[0]
    retired = replace(genre, nodes=tuple(replace(node, retired=node.name == "love") for node in genre.nodes))
    cast = Cast(replace(model, lists=(retired, *model.lists[1:])))
    job = bring(cast.owner, letter("a", pages="501", genre="love"))
    assert (errors(job), job.warnings) == ([], 2)
    assert values(cast.owner, "A") == {"title": ["A title"], "genre": ["love"], "pages": [501]}


def test_a_text_that_lacks_the_language_which_its_field_needs_comes_with_a_warning(cast, bring):
    change_property(cast, "title", datatype=RDF + "langString")
    job = bring(cast.owner, letter("a"))
    assert (errors(job), values(cast.owner, "A")) == ([], {"title": ["A title"]})
    assert "with its language" in warnings(job)[0]


def test_links_go_forward_and_in_circles_across_batches(cast, bring, monkeypatch):
    monkeypatch.setattr(spool, "_BATCH", 2)
    ring = [
        letter(f"n{n}", text=f'<a class="salsah-link" href="IRI:n{(n + 3) % 7}:IRI">on</a>') for n in range(7)
    ]
    job = bring(cast.curator, *ring, state="published")
    assert counts(job) == (7, 0, 0)
    assert [row(f"N{n}").outgoing.get().target.label for n in range(7)] == [
        f"N{(n + 3) % 7}" for n in range(7)
    ]
    assert set(Resource.objects.values_list("version", "stub", "incomplete", "state__key")) == {
        (1, False, False, "published")
    }
    assert Revision.objects.count() == 7


def test_links_reach_stored_records_and_those_of_earlier_files_but_no_other_project(cast, bring):
    ada, stranger = cast.person(), Cast(letters_definition("0A02")).person("Stranger")
    bring(cast.owner, record("Person", "p"))
    job = bring(
        cast.owner, letter("a", author=["p", ada.iri_in(cast.project), stranger.uid]), skip_invalid=True
    )
    assert (job.errors, values(cast.owner, "A")["author"]) == (1, ["P", "Ada"])


def test_the_number_of_queries_follows_the_batches_and_not_the_records(cast, bring):
    def queries(prefix, count):
        people = [cast.person(f"{prefix}{n}").uid for n in range(count)]
        with CaptureQueriesContext(connection) as seen:
            bring(cast.owner, *(letter(f"{prefix}{n}", author=people[n], genre="love") for n in range(count)))
        return sum("resources_" in each["sql"] for each in seen)

    queries("warm", 1)
    assert queries("few", 2) == queries("many", 20)


class TestRunningAgain:
    def test_what_is_unchanged_gets_no_version(self, cast, bring):
        lines = (
            HIDDEN,
            letter("a", prop("keyword", "x", permissions="hidden"), sent="soon", author="p"),
            record("Person", "p"),
        )
        bring(cast.owner, *lines, skip_invalid=True)
        assert counts(bring(cast.owner, *lines, skip_invalid=True)) == (0, 0, 2)
        assert Revision.objects.count() == 2

    def test_a_corrected_file_updates_and_clears_its_own_strays(self, cast, bring):
        bring(cast.owner, letter("a", sent="soon", keyword=["x", "y"], pages="2"), skip_invalid=True)
        before = {v.data.get("text"): v.uuid for v in content(cast.owner, "A").values}
        assert counts(bring(cast.owner, letter("a", sent="1850", keyword=["z", "y"]))) == (0, 1, 0)
        assert values(cast.owner, "A") == {
            "title": ["A title"],
            "keyword": ["z", "y"],
            "sent": ["GREGORIAN:1850 CE"],
        }
        assert values(cast.owner, "A", strays=True) == {}
        assert before["y"] in {v.uuid for v in content(cast.owner, "A").values}
        assert (row("A").version, row("A").owner) == (2, None)

    def test_a_stored_value_is_not_given_up_for_one_that_cannot_be_read(self, cast, bring):
        bring(cast.owner, letter("a", pages="2"))
        bring(cast.owner, letter("a", pages="two"), skip_invalid=True)
        assert (values(cast.owner, "A")["pages"], values(cast.owner, "A", strays=True)) == (
            [2],
            {"pages": ["two"]},
        )

    def test_replacing_what_an_editor_has_changed_is_said(self, cast, bring):
        bring(cast.owner, letter("a"))
        edit(cast.teammate, "A", title="Better")
        assert "changed since it was imported" in warnings(bring(cast.owner, letter("a"), dry_run=True))[0]

    def test_a_record_that_another_has_claimed_is_named_and_left(self, cast, bring):
        bring(cast.owner, letter("a"), letter("b"))
        claim_resource(cast.teammate, row("A").uid)
        job = bring(cast.admin, letter("a", title="New"), letter("b", title="New"))
        assert warnings(job) == ["line 2: This record is left as it is. teammate has claimed this record."]
        assert (counts(job), job.skipped, values(cast.owner, "A")["title"]) == ((0, 1, 0), 1, ["A title"])

    def test_a_claim_that_is_made_after_the_check_counts_too(self, cast, bring):
        bring(cast.owner, letter("a"))

        def claim(job):
            if job.phase == "writing":
                claim_resource(cast.teammate, row("A").uid)

        job = bring(cast.owner, letter("a", title="New"), watcher=claim)
        assert (counts(job), job.skipped, row("A").version) == ((0, 0, 0), 1, 1)

    def test_only_a_curator_changes_a_published_record_and_it_stays_complete(self, cast, bring):
        bring(cast.curator, letter("a"), state="published")
        assert "needs the role curator" in warnings(bring(cast.owner, letter("a", title="New")))[0]
        assert (
            "must stay complete" in errors(bring(cast.curator, record("Letter", "a"), skip_invalid=True))[1]
        )
        assert row("A").version == 1
        assert counts(bring(cast.curator, letter("a", title="New"))) == (0, 1, 0)
        assert row("A").state.key == "published"

    def test_an_editor_does_not_lift_a_restriction(self, cast, bring):
        public = '<permissions id="open"><allow group="UnknownUser">V</allow></permissions>'
        bring(cast.curator, HIDDEN, letter("a", more='permissions="hidden"'))
        assert (
            "Only a curator" in warnings(bring(cast.owner, public, letter("a", more='permissions="open"')))[0]
        )
        assert row("A").restricted

    def test_another_files_record_of_another_kind_may_have_the_same_id(self, cast, bring):
        bring(cast.owner, letter("1", label="Letter"))
        bring(cast.owner, record("Person", "1", label="Ada"))
        assert counts(bring(cast.owner, record("Archive", "1", label="Ada"))) == (0, 1, 0)
        assert (labels(), row("Ada").resource_class.name) == (["Ada", "Letter"], "Archive")

    def test_a_deleted_record_comes_back_and_a_merged_one_does_not(self, cast, bring):
        lines = [record("Person", name) for name in "pqr"]
        bring(cast.owner, *lines)
        delete_resource(cast.owner, claim_resource(cast.owner, row("P").uid).uid)
        merge_resources(cast.curator, row("R").uid, Merge(row("Q").uid, 1, 1))
        job = bring(cast.owner, *lines, letter("a", author="q"))
        assert (job.created, job.skipped, labels()) == (2, 1, ["A", "P", "R"])
        assert values(cast.owner, "A")["author"] == ["R"]


class TestStatesAndRights:
    def test_an_incomplete_record_stays_a_draft(self, cast, bring):
        job = bring(cast.curator, letter("a"), record("Letter", "b"), state="published", skip_invalid=True)
        assert (row("A").state.key, row("B").state.key) == ("published", "draft")
        assert warnings(job) == ['line 3: This record is incomplete, so it gets the state "Draft".']

    @pytest.mark.parametrize(("state", "expected"), [("published", "does not allow"), ("done", "no state")])
    def test_a_state_out_of_reach_is_refused(self, cast, bring, state, expected):
        with pytest.raises(InvalidError, match=expected):
            bring(cast.owner, letter("a"), state=state)

    @pytest.mark.parametrize("who", ["reader", "outsider"])
    def test_who_may_not_create_may_not_import(self, cast, bring, who):
        with pytest.raises(NotAllowedError):
            bring(getattr(cast, who), letter("a"), dry_run=True)


class TestEmbedded:
    @pytest.fixture
    def cast(self, db):
        return Cast(lab_definition())

    def construct(self, **inner):
        insert = record("Insert", "i", more='iri="http://example.org/insert"', **inner)
        return record("Construct", "c", insert=insert, lab="l"), record("Lab", "l"), record("Organism", "o")

    def test_they_come_with_their_parent_and_stay_the_same_rows(self, cast, bring):
        inner = {"gene": "lacZ", "origin": "o", "tag": record("Tag", "t", size="6")}
        job = bring(cast.owner, *self.construct(**inner))
        insert = Resource.objects.get(imported_iri="http://example.org/insert")
        assert (counts(job), insert.parent, row("C").provider) == ((3, 0, 0), row("C"), row("L"))
        assert (row("C").version, row("C").stub, row("C").revisions.get().action) == (1, False, "create")
        assert counts(bring(cast.owner, *self.construct(**inner))) == (0, 0, 3)
        assert counts(bring(cast.owner, *self.construct(**inner | {"gene": "gfp"}))) == (0, 1, 2)
        assert {"text": "gfp"} in [value.data for value in insert.values.all()]

    def test_their_faults_are_reported_and_kept_within_them(self, cast, bring):
        job = bring(cast.owner, *self.construct(tag=record("Tag", "t", size="six")), skip_invalid=True)
        assert sorted(each[:14] for each in errors(job)) == ['line 2: "Gene"', 'line 2: "Size"']
        assert [value.data for value in Resource.objects.get(label="T").values.all()] == [{"text": "six"}]
        assert row("C").incomplete

    def test_one_in_a_field_that_takes_none_is_kept_as_text(self, cast, bring):
        bring(cast.owner, record("Construct", "c", lab=record("Insert", "i", gene="lacZ")), skip_invalid=True)
        assert values(cast.owner, "C", strays=True) == {"lab": ["I\nletters:gene: lacZ"]}
