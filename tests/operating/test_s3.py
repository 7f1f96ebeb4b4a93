"""Files in S3-compatible storage."""

import random
import zipfile

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from ontology.formats.reading import GivenFile
from sweet.operating.options import file_storage
from sweet.projects import staging
from tests import samples
from tests.collection import Collection, draw_previews
from tests.operating.bucket import running_s3
from tests.web.pages import url
from workflow.rules import RefusedError

LARGE = random.Random(1).randbytes(9 * 2**20)


@pytest.fixture
def s3(settings, monkeypatch):
    with running_s3() as s3:
        for name, value in s3.environment.items():
            monkeypatch.setenv(name, value)
        settings.STORAGES = {**settings.STORAGES, "default": file_storage(settings.DATA_DIR)}
        yield s3


@pytest.fixture
def cast(db, client):
    cast = Collection()
    client.force_login(cast.users["owner"])
    return cast


def test_an_upload_and_its_previews_lie_in_the_bucket(s3, cast, client):
    content = samples.picture("TIFF")
    stored = cast.upload(content)
    draw_previews()
    assert sorted(s3.names()) == [f"site/{stored.storage_name(p)}" for p in ("copy", "original", "thumbnail")]
    assert client.get(url(cast, f"files/{stored.uid}/")).getvalue() == content
    assert client.get(url(cast, f"files/{stored.uid}/thumbnail/"))["Content-Type"].startswith("image/")
    default_storage.delete(stored.storage_name())
    assert client.get(url(cast, f"files/{stored.uid}/")).status_code == 404


def test_a_range_fetches_little_more_than_itself_and_a_whole_file_takes_few_requests(s3, cast, client):
    stored = cast.upload(b"text", "a.txt")
    default_storage.save(stored.storage_name(), ContentFile(LARGE))
    address = url(cast, f"files/{stored.uid}/")
    for wanted, content in [("5000000-5000099", LARGE[5_000_000:5_000_100]), ("-7", LARGE[-7:])]:
        s3.downloads.clear()
        response = client.get(address, headers={"Range": f"bytes={wanted}"})
        assert (response.status_code, response.getvalue()) == (206, content)
        assert 0 < sum(s3.downloads) <= 2**16
    s3.downloads.clear()
    assert client.get(address).getvalue() == LARGE
    assert sum(s3.downloads) == len(LARGE)
    assert len(s3.downloads) < 10


def test_a_stored_file_reads_like_one_on_a_disk(s3):
    default_storage.save("a.zip", ContentFile(samples.zipped({"inner.txt": b"words"})))
    default_storage.save("empty", ContentFile(b""))
    with default_storage.open("a.zip") as file, zipfile.ZipFile(file) as archive:
        assert archive.read("inner.txt") == b"words"
    with default_storage.open("empty") as file:
        assert (file.size, file.read(), list(file.chunks())) == (0, b"", [])
    assert not default_storage.exists("missing")
    for look in (default_storage.open, default_storage.size, default_storage.get_modified_time):
        with pytest.raises(FileNotFoundError):
            look("missing")


def test_a_file_that_is_replaced_while_it_is_read_is_an_error(s3):
    default_storage.save("a", ContentFile(b"a" * 2**17))
    with default_storage.open("a") as file:
        assert file.read(1) == b"a"
        default_storage.save("a", ContentFile(b"b" * 2**17))
        with pytest.raises(OSError, match="PreconditionFailed"):
            file.read()


def test_a_model_file_waits_there_between_two_steps(s3):
    files = [GivenFile("model.json", b"{}")]
    key = staging.stage(1, files)
    staging.remove_stale_uploads()
    assert staging.staged_files(1, key) == files
    staging.discard(1, key)
    with pytest.raises(RefusedError):
        staging.staged_files(1, key)


def test_a_storage_that_refuses_is_told_apart_from_a_missing_file(s3, cast, client, caplog):
    stored = cast.upload()
    s3.refusing = True
    shown = client.get(url(cast, f"files/{stored.uid}/"))
    sent = client.post(url(cast, "files/?name=a.png"), samples.picture(), content_type="image/png")
    assert shown.status_code == 503
    for words in (shown.text, sent.json()["error"]):
        assert "The storage for files cannot be reached" in words
    assert "Check SWEET_S3_URL" in caplog.text
