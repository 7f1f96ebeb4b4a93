"""Whose an upload is, what a record keeps of it, and when it is cleaned up."""

import io
import os
from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.utils import timezone

from sweet.resources import tasks
from sweet.resources.content import GivenValue, Submission
from sweet.resources.errors import InvalidError
from sweet.resources.files.uploads import store_file
from sweet.resources.models import StoredFile
from sweet.resources.operations import delete_resource, update_resource
from sweet.resources.queries import Selection, select
from tests import samples
from tests.collection import BY, LEGAL, UNKNOWN, Collection, key_of


def change(cast, resource, value):
    submission = Submission(values={key_of("Photo"): [GivenValue(value)]})
    return update_resource(cast.owner, resource.uid, resource.version, submission)


def test_a_stored_file_comes_with_the_projects_credit(db, tmp_path):
    cast = Collection(**LEGAL)
    (tmp_path / "Scan.png").write_bytes(samples.picture())
    data = cast.holding(store_file(cast.owner, tmp_path / "Scan.png")).values.get().data
    assert data.items() >= {"original_filename": "Scan.png", "width": 60, "license": BY}.items()
    assert (data["copyright_holder"], data["authorship"]) == ("The archive", ["The studio"])


def test_an_upload_is_its_uploaders_until_a_record_holds_it(cast):
    upload, other_project = cast.upload().uid, Collection(code="0F12")
    for project, user in ((cast, "teammate"), (cast, "admin"), (other_project, "owner")):
        with pytest.raises(InvalidError, match="no such upload"):
            project.holding(upload, user=user)
    cast.holding(upload)
    assert cast.holding(upload, user="teammate").values.get().data["internal_filename"] == upload
    with pytest.raises(InvalidError, match="no such upload"):
        other_project.holding(upload)


def test_a_field_takes_only_its_medium(cast):
    with pytest.raises(InvalidError, match=r"is an image \(PNG\). This field takes a sound recording"):
        cast.holding(cast.upload().uid, "Tape")
    source = store_file(cast.owner, io.BytesIO(samples.SVG), "a.svg")
    assert cast.holding(source, "Transcript").values.get().data["medium"] == "Text"


def test_the_credit_changes_without_a_new_upload_and_is_found_by_search(db):
    cast = Collection(**LEGAL)
    upload = cast.upload().uid
    resource = change(cast, cast.holding(upload), {"file": upload, "license": UNKNOWN, "authorship": ["Zoe"]})
    assert (resource.version, resource.values.get().data["license"]) == (2, UNKNOWN)
    assert list(select(cast.owner, Selection(query="zoe"))) == [resource]
    with pytest.raises(InvalidError, match=r'"CC BY-SA 4\.0" is not enabled here'):
        change(cast, resource, {"file": upload, "license": "http://rdfh.ch/licenses/cc-by-sa-4.0"})


def test_only_old_uploads_that_no_revision_holds_are_cleaned_up(cast, settings):
    abandoned, refused, replaced, deleted = (cast.upload() for _ in range(4))
    with pytest.raises(InvalidError):
        cast.holding(refused.uid, "Tape")
    delete_resource(cast.owner, change(cast, cast.holding(replaced.uid), deleted.uid).uid)
    StoredFile.objects.update(uploaded_at=timezone.now() - timedelta(days=8))
    fresh = cast.upload()
    (left_over := settings.DATA_DIR / "tmp" / "left-over").mkdir()
    os.utime(left_over, (0, 0))

    tasks.remove_abandoned_uploads()
    assert set(StoredFile.objects.all()) == {replaced, deleted, fresh}
    files = (abandoned, refused, replaced, deleted, fresh)
    assert [default_storage.exists(each.storage_name()) for each in files] == [False] * 2 + [True] * 3
    assert not left_over.exists()


def test_files_need_no_path_in_the_storage(cast, settings):
    settings.STORAGES = {
        **settings.STORAGES,
        "default": {"BACKEND": "django.core.files.storage.InMemoryStorage"},
    }
    stored = cast.upload(samples.picture("TIFF"))
    tasks.make_preview()
    with default_storage.open(stored.storage_name("copy")) as copy:
        assert copy.read(2) == b"\xff\xd8"
