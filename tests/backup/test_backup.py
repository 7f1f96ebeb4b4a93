"""`sweet backup` and `sweet restore` on the database of the tests."""

import hashlib
import io
import json
import shutil
import tarfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection

from sweet.accounts.models import ApiToken, User
from sweet.accounts.tokens import create_token, user_for_token
from sweet.backup import archive, rows
from sweet.backup.layout import Layout
from sweet.exchange.importing.jobs import create_job
from sweet.resources import search
from sweet.resources.content import Submission
from sweet.resources.files.uploads import value_for
from sweet.resources.models import OutboxEntry, Resource, Revision, StoredFile
from sweet.resources.operations import update_resource
from tests.backup.conftest import every_file, every_row, sweet
from tests.cast import Cast, given
from tests.collection import Collection, draw_previews
from tests.triplestore.stores import mock_server


def empty(files):
    Layout.of_database().clear()
    shutil.rmtree(files, ignore_errors=True)


def refusal(*arguments):
    with pytest.raises(CommandError) as caught:
        sweet(*arguments)
    return str(caught.value)


def rewrite(backup, *, extra=(), **changes):
    """A backup with a right checksum that no release has written."""
    with backup.open("rb") as file:
        manifest = archive.verified_manifest(file)
        members = [(name, content.read()) for name, _size, content in archive.members(file)][1:-1]
    with backup.open("wb") as file:
        writer = archive.Writer(file, replace(manifest, **changes))
        for name, content in [*members, *extra]:
            writer.add(name, content)
        writer.finish()


@pytest.fixture
def paper(db):
    """The stored file of a record."""
    cast = Collection()
    stored = cast.upload(b"Dear Sir", "letter.txt")
    cast.holding(value_for(cast.owner, stored), "Transcript")
    return stored


def test_all_rows_and_files_come_back_and_are_found(cast, store, backup, files, monkeypatch):
    monkeypatch.setattr(rows, "PART_BYTES", 2000)
    letter = cast.letter("Über 𝔄", text="<text><p>A <em>rare</em> word</p></text>", price="1.50")
    update_resource(cast.owner, letter.uid, 1, Submission("Müller", given(title='"\\u0000"')))
    cast.letter(author=cast.person().uid, state="published")
    token = create_token(cast.users["owner"])
    ApiToken.objects.update(created_at=datetime(1999, 12, 31, 23, 59, 59, 999_999, UTC))
    collection = Collection()
    collection.holding(value_for(collection.owner, collection.upload()))
    draw_previews()
    create_job(cast.admin, io.BytesIO(b"label,title\nA,B\n"), "letters.csv")
    before = every_row(), every_file(files)
    assert len(before[1]) == 3

    assert "Projects: 2. Records: 4. Versions: 7. Accounts: 6. Files: 3." in sweet("backup", backup)
    assert backup.stat().st_mode & 0o777 == 0o600
    empty(files)
    assert "Records: 4. Versions: 7. Accounts: 6. Files: 3." in sweet("restore", backup)

    assert (every_row(), every_file(files)) == before
    assert user_for_token(token).username == "owner"
    assert list(search.matching(Resource.objects.all(), "muller", members=True)) == [letter]
    assert store.graphs_with(cast.project, "To the printer") == {"published"}
    assert "agrees" in sweet("sync", "--check")


def test_it_is_a_plain_tar_with_every_table_and_its_checksum(paper, backup):
    sweet("backup", backup)
    with tarfile.open(backup) as tar:
        manifest = json.load(tar.extractfile("sweet-backup.json"))
        tables = {name.split("/")[1] for name in tar.getnames() if name.startswith("tables/")}
        covered = backup.read_bytes()[: tar.getmember("sha256").offset]
        assert tar.extractfile("sha256").read().decode().strip() == hashlib.sha256(covered).hexdigest()
        assert tar.extractfile(f"files/{paper.storage_name()}").read() == b"Dear Sir"
    assert tables == {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    assert manifest["format"] == 1
    assert "0002_text_index" in manifest["migrations"]["resources"]


def test_no_further_model_keeps_files():
    """A new one needs a few lines in `named_files`."""
    keeping = {model.__name__ for model in apps.get_models() if hasattr(model, "storage_name")}
    assert keeping == {"StoredFile", "ImportJob"}


def test_the_id_of_a_deleted_row_is_not_given_again(db, store, backup, files):
    last = User.objects.create(username="gone").pk
    User.objects.all().delete()
    sweet("backup", backup)
    empty(files)
    with connection.cursor() as cursor:
        postgresql = "SELECT setval(pg_get_serial_sequence('accounts_user', 'id'), 1, false)"
        cursor.execute("DELETE FROM sqlite_sequence" if connection.vendor == "sqlite" else postgresql)
    sweet("restore", backup)
    assert User.objects.create(username="next").pk == last + 1


def test_a_write_between_two_tables_is_neither_held_up_nor_half_taken(
    transactional_db, store, backup, files, monkeypatch
):
    cast, dump = Cast(), rows.dump
    letter = cast.letter("Before")
    before = every_row()

    def edit():
        update_resource(cast.owner, letter.uid, 1, Submission("After", given(title="Another")))
        connection.close()

    def interrupted(model):
        if model._meta.db_table == Revision._meta.db_table:
            with ThreadPoolExecutor() as pool:
                pool.submit(edit).result()
        return dump(model)

    monkeypatch.setattr(rows, "dump", interrupted)
    sweet("backup", backup)
    assert Resource.objects.get().label == "After"
    sweet("flush", "--no-input")
    sweet("restore", backup)
    assert every_row() == before


def test_a_database_in_use_is_refused(paper, backup):
    sweet("backup", backup)
    before = every_row()
    assert "is not empty: it has rows in accounts_user" in refusal("restore", backup)
    assert "The backup is whole" in sweet("restore", backup, "--check")
    assert every_row() == before


def test_any_cut_or_changed_byte_is_refused(paper, backup, files):
    sweet("backup", backup)
    whole = backup.read_bytes()
    empty(files)
    places = [*range(20, len(whole), 997), whole.index(b"Dear Sir"), len(whole) - 1024, len(whole) - 1]
    cut = [whole[:place] for place in places]
    changed = [whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :] for place in places]
    for content in (*cut, *changed, whole + b"\0"):
        backup.write_bytes(content)
        assert "is damaged or incomplete" in refusal("restore", backup)
    assert not any(every_row().values())
    assert not files.exists()


def test_what_is_no_backup_is_refused(db, backup):
    assert "No such file" in refusal("restore", backup)
    assert "is a folder" in refusal("restore", backup.parent)
    for content in (b"", b"SQLite format 3\0"):
        backup.write_bytes(content)
        assert "is not a backup of Sweet" in refusal("restore", backup)


def test_a_newer_release_is_refused_by_its_migrations_or_its_format(db, backup, monkeypatch):
    sweet("backup", backup)
    rewrite(backup, release="99.0", migrations={"resources": ["0999_later"]})
    assert "made by a newer Sweet (99.0)" in refusal("restore", backup)
    backup.unlink()
    with monkeypatch.context() as patch:
        patch.setattr(archive, "FORMAT", 2)
        sweet("backup", backup)
    assert "made by a newer Sweet" in refusal("restore", backup)


@pytest.mark.parametrize("name", ["files/../outside", "tables/no_such_table/000001.jsonl.gz"])
def test_a_restore_that_fails_at_the_end_leaves_nothing(paper, backup, files, name):
    sweet("backup", backup)
    rewrite(backup, extra=[(name, b"x")])
    empty(files)
    assert "is damaged" in refusal("restore", backup)
    assert not any(every_row().values())
    assert every_file(files) == {}
    assert not (files.parent / "outside").exists()


def test_files_that_are_there_already_outlast_a_failed_restore(paper, backup, files):
    sweet("backup", backup)
    rewrite(backup, extra=[("files/../outside", b"x")])
    Layout.of_database().clear()
    refusal("restore", backup)
    assert list(every_file(files).values()) == [b"Dear Sir"]


def test_a_file_that_a_killed_restore_left_half_written_is_replaced(paper, store, backup, files):
    sweet("backup", backup)
    Layout.of_database().clear()
    (files / paper.storage_name()).write_bytes(b"Dear")
    sweet("restore", backup)
    assert list(every_file(files).values()) == [b"Dear Sir"]


@pytest.mark.parametrize(("content", "said"), [(None, "is missing"), (b"Dear Sin", "is no longer as it was")])
def test_a_lost_file_does_not_cost_the_last_good_backup(paper, backup, files, content, said):
    sweet("backup", backup)
    good, path = backup.read_bytes(), files / paper.storage_name()
    path.write_bytes(content) if content else path.unlink()
    assert "No backup was written" in refusal("backup", backup)
    assert every_file(backup.parent) == {backup.relative_to(backup.parent): good}
    assert f'"letter.txt" ({paper.storage_name()}) {said}' in sweet("backup", backup, "--despite-lost-files")
    assert backup.read_bytes() != good


def test_an_empty_site_does_not_cost_the_last_good_backup(paper, backup, files):
    assert "SWEET_DATA_DIR" not in sweet("backup", backup)
    good = backup.read_bytes()
    empty(files)
    assert "was not replaced" in refusal("backup", backup)
    assert every_file(backup.parent) == {backup.relative_to(backup.parent): good}
    assert "has no account and no project" in sweet("backup", backup.with_name("new.tar"))


def test_an_upload_that_no_record_holds_may_go_meanwhile(paper, backup):
    StoredFile.objects.update(attached=False)
    default_storage.delete(paper.storage_name())
    assert "Files: 0." in sweet("backup", backup)


def test_a_backup_takes_the_place_of_nothing_that_matters(db, backup, settings):
    assert "is a folder or a device" in refusal("backup", backup.parent)
    assert "There is no folder" in refusal("backup", backup / "below")
    (own := settings.DATA_DIR / "something").write_text("kept")
    assert "is part of the site's data" in refusal("backup", own)
    assert own.read_text() == "kept"


def test_what_a_killed_backup_left_is_removed(db, backup):
    backup.with_name(".site.tar.abc.unfinished").write_text("half")
    sweet("backup", backup)
    assert list(backup.parent.iterdir()) == [backup]


def test_a_store_that_is_down_does_not_undo_a_restore(paper, store, backup, files, settings):
    OutboxEntry.objects.all().delete()
    sweet("backup", backup)
    empty(files)
    with mock_server(lambda body: (503, "text/plain", b"Down")) as url:
        settings.SPARQL_QUERY_URL = settings.SPARQL_UPDATE_URL = url
        assert "then run: sweet sync --rebuild" in sweet("restore", backup)
    assert OutboxEntry.objects.filter(resource=Resource.objects.get()).exists()
