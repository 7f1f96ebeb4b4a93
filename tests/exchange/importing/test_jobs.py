"""A job as the pages see it: uploaded, checked, run, cancelled, taken up again and undone."""

import csv
import io
from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.db.models import F
from django.utils import timezone

from ontology.models import Project
from sweet.exchange import importing
from sweet.exchange.importing import Options, leases, running, spool, work
from sweet.exchange.importing.writing import Writer
from sweet.exchange.models import ImportJob
from sweet.exchange.tasks import run_imports
from sweet.resources.errors import InvalidError, NotFoundError
from sweet.resources.files.uploads import UploadError
from sweet.resources.models import OutboxEntry, Resource
from sweet.resources.operations import claim_resource, transition_resource
from tests.exchange.importing.files import (
    counts,
    document,
    errors,
    labels,
    letter,
    record,
    row,
    values,
    warnings,
)
from tests.exchange.importing.test_engine import edit
from workflow.models import Membership
from workflow.rules import ConflictError

LINES = letter("a", author="p"), letter("b"), letter("c"), record("Person", "p")


class Killed(BaseException):
    pass


def upload(access, *lines, **options):
    return importing.create_job(access, io.BytesIO(document(*lines).encode()), "data.xml", Options(**options))


def finish(start, access, job):
    assert start(access, job.uid).busy
    run_imports()
    return importing.find_job(access, job.uid)


@pytest.fixture
def after_first_batch(monkeypatch):
    """Does something once, when two records have been stored."""
    monkeypatch.setattr(spool, "_BATCH", 2)
    monkeypatch.setattr(work, "_REPORT_SECONDS", 0)
    write, waiting = Writer.write, []

    def then(self, plans):
        write(self, plans)
        if waiting:
            waiting.pop()()

    monkeypatch.setattr(Writer, "write", then)
    return waiting.append


def test_a_job_is_checked_given_other_options_and_run(cast):
    job = finish(importing.start_check, cast.owner, upload(cast.owner, letter("a", label="=1+1", pages="x")))
    assert (job.status, job.errors, job.percent, labels()) == ("checked", 1, 100, [])
    heading, line = csv.reader(importing.report_csv(job))
    assert (heading[1], line[:3]) == ("Place", ["Error", "line 2", "'=1+1"])
    assert finish(importing.start_run, cast.owner, job).status == "refused"
    assert importing.set_options(cast.owner, job.uid, Options(skip_invalid=True)).status == "new"
    job = finish(importing.start_run, cast.owner, job)
    assert (job.status, counts(job), len(errors(job))) == ("done", (1, 0, 0), 1)
    assert row("=1+1").created_by == cast.users["owner"]


def test_an_upload_that_is_no_data_file_or_too_large_is_refused(cast, settings):
    settings.MAX_UPLOAD_BYTES = 5
    for data, name, expected in (
        (b"x", "a.pdf", "must end in"),
        (b"", "a.xml", "empty"),
        (b"x" * 6, "a.xml", "at most"),
    ):
        with pytest.raises(UploadError, match=expected):
            importing.create_job(cast.owner, io.BytesIO(data), name)


def test_a_job_is_its_users_and_the_curators(cast):
    job = upload(cast.owner, letter("a"))
    assert importing.find_job(cast.curator, job.uid) == job
    for other in (cast.teammate, cast.reader, cast.outsider):
        with pytest.raises(NotFoundError):
            importing.start_run(other, job.uid)


def test_a_job_runs_with_the_rights_of_whoever_starts_it_and_stays_its_users(cast):
    job = upload(cast.owner, letter("a"))
    importing.set_options(cast.curator, job.uid, Options(state="published"))
    with pytest.raises(InvalidError):
        importing.start_run(cast.owner, job.uid)
    finish(importing.start_run, cast.curator, job)
    assert (row("A").state.key, row("A").created_by) == ("published", cast.users["curator"])
    assert (finish(importing.start_undo, cast.owner, job).kept, labels()) == (1, ["A"])


def test_a_user_who_has_lost_their_role_imports_nothing(cast):
    job = importing.start_run(cast.owner, upload(cast.owner, letter("a")).uid)
    Membership.objects.filter(user=cast.users["owner"]).delete()
    run_imports()
    assert (importing.find_job(cast.admin, job.uid).status, labels()) == ("refused", [])


def test_a_job_that_waits_takes_no_other_options_and_is_cancelled_at_once(cast):
    job = importing.start_run(cast.owner, upload(cast.owner, letter("a")).uid)
    with pytest.raises(ConflictError):
        importing.set_options(cast.owner, job.uid, Options())
    assert importing.cancel_job(cast.owner, job.uid).status == "cancelled"
    run_imports()
    assert labels() == []


def test_a_cancelled_run_leaves_stubs_for_its_links_and_can_go_on(cast, after_first_batch):
    job = upload(cast.curator, *LINES, state="published")
    after_first_batch(lambda: importing.cancel_job(cast.curator, job.uid))
    job = finish(importing.start_run, cast.curator, job)
    assert (job.status, job.created, labels()) == ("cancelled", 2, ["A", "B", "P"])
    assert (row("P").stub, row("P").revisions.get().version, row("P").state.key) == (True, 1, "draft")
    job = finish(importing.start_run, cast.curator, job)
    assert (job.status, counts(job), labels()) == ("done", (4, 0, 0), ["A", "B", "C", "P"])
    assert (row("P").stub, row("P").state.key) == (False, "published")
    finish(importing.start_undo, cast.curator, job)
    assert labels() == []


def test_a_job_whose_worker_was_killed_is_taken_up_again(cast, after_first_batch):
    def kill():
        raise Killed

    job = importing.start_run(cast.owner, upload(cast.owner, *LINES).uid)
    after_first_batch(kill)
    with pytest.raises(Killed):
        run_imports()
    assert (labels(), row("P").version) == (["A", "B", "P"], 0)
    run_imports()
    job.refresh_from_db()
    assert (job.status, counts(job), labels()) == ("done", (4, 0, 0), ["A", "B", "C", "P"])


def test_a_lease_from_another_machine_is_respected_until_it_runs_out(cast):
    job = importing.start_run(cast.owner, upload(cast.owner, letter("a")).uid)
    held = ImportJob.objects.filter(pk=job.pk)
    held.update(status="working", lease="elsewhere", leased_until=leases.lease_end())
    run_imports()
    assert labels() == []
    held.update(leased_until=timezone.now())
    run_imports()
    assert labels() == ["A"]


def test_a_project_has_one_import_that_writes_at_a_time(cast, bring, after_first_batch):
    def second():
        with pytest.raises(ConflictError, match="Another import"):
            bring(cast.owner, *LINES, name="again.xml")
        assert bring(cast.owner, letter("z"), name="again.xml", dry_run=True).status == "checked"

    after_first_batch(second)
    assert counts(bring(cast.owner, *LINES)) == (4, 0, 0)


def test_a_change_of_the_model_on_the_way_has_the_rest_checked_anew(cast, bring, after_first_batch):
    after_first_batch(lambda: Project.objects.update(model_version=F("model_version") + 1))
    phases = []
    job = bring(cast.owner, *LINES, watcher=lambda job: phases.append(job.phase))
    assert "reading" in phases[phases.index("writing") :]
    assert (job.status, counts(job), labels()) == ("done", (4, 0, 0), ["A", "B", "C", "P"])


def test_a_stand_in_that_someone_has_filled_is_neither_overwritten_nor_undone(cast, bring, after_first_batch):
    after_first_batch(lambda: edit(cast.teammate, "P", born="1815"))
    job = bring(cast.owner, *LINES)
    assert (job.skipped, values(cast.owner, "P")) == (1, {"born": ["GREGORIAN:1815 CE"]})
    assert (running.undo_here(cast.owner, job.uid).kept, labels()) == (1, ["P"])


def test_files_are_removed_with_their_job_or_after_a_month(cast, django_capture_on_commit_callbacks):
    discarded, old = upload(cast.owner, letter("a")), upload(cast.owner, letter("a"))
    with django_capture_on_commit_callbacks(execute=True):
        importing.discard_job(cast.owner, discarded.uid)
    ImportJob.objects.update(touched_at=timezone.now() - timedelta(days=31))
    run_imports()
    assert not any(default_storage.exists(job.storage_name) for job in (discarded, old))
    with pytest.raises(ConflictError, match="Upload it again"):
        importing.start_run(cast.owner, old.uid)


class TestUndo:
    def test_new_records_go_and_changed_ones_return(self, cast, bring):
        first = bring(cast.owner, letter("a", pages="2"))
        second = bring(
            cast.owner, letter("a", label="Renamed", title="New", author="p"), record("Person", "p")
        )
        OutboxEntry.objects.all().delete()
        undone = finish(importing.start_undo, cast.owner, second)
        assert (undone.status, undone.taken_back, undone.kept, warnings(undone)) == ("undone", 2, 0, [])
        assert (labels(), values(cast.owner, "A")) == (["A"], {"title": ["A title"], "pages": [2]})
        assert (OutboxEntry.objects.count(), row("P").revisions.latest("version").action) == (2, "delete")
        assert not importing.can_undo(undone)
        running.undo_here(cast.owner, first.uid)
        assert labels() == []

    def test_records_that_were_edited_moved_or_claimed_stay_and_are_named(self, cast, bring):
        job = bring(cast.owner, *LINES)
        edit(cast.teammate, "A", title="Mine")
        transition_resource(cast.teammate, row("B").uid, "in-curation")
        claim_resource(cast.teammate, row("C").uid)
        job = running.undo_here(cast.owner, job.uid)
        assert (job.taken_back, job.kept, labels()) == (1, 3, ["A", "B", "C"])
        assert [(each.label, each.message[-24:]) for each in importing.findings_of(job)] == [
            ("A", "hanged since the import."),
            ("B", "hanged since the import."),
            ("C", "has claimed this record."),
            ("A", "which is now in the bin."),
        ]

    def test_the_file_can_be_imported_again_with_its_iris(self, cast, bring):
        lines = letter("a", more='iri="http://example.org/a"', author="p"), record("Person", "p")
        running.undo_here(cast.owner, bring(cast.owner, *lines).uid)
        again = bring(cast.owner, *lines)
        assert (counts(again), Resource.objects.count(), labels()) == ((2, 0, 0), 2, ["A", "P"])
        running.undo_here(cast.owner, again.uid)
        assert labels() == []
