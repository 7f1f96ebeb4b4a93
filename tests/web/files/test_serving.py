"""Who gets a file, and how it is sent."""

import pytest
from django.test import Client

from ontology.models import Project
from sweet.accounts.tokens import create_token
from sweet.resources.content import GivenValue, Submission
from sweet.resources.models import StoredFile
from sweet.resources.operations import claim_resource, delete_resource, update_resource
from tests import samples
from tests.collection import Collection, draw_previews, key_of
from tests.web.pages import url

PARTS = ("", "view/", "copy/", "thumbnail/")
DIGITS = b"0123456789"


def address(cast, stored, part=""):
    return url(cast, f"files/{stored.uid}/{part}")


def statuses(client, cast, stored):
    return {client.get(address(cast, stored, part)).status_code for part in PARTS}


def test_the_public_gets_only_the_files_that_it_sees(cast, as_user):
    cases = {
        "public": {"state": "published"},
        "draft": {},
        "withdrawn": {"state": "withdrawn"},
        "restricted": {"state": "published", "restricted": True},
        "private": {"state": "published", "private": True},
        "limited": {"state": "published", "class_name": "Plate"},
    }
    files = {name: cast.upload(samples.picture("TIFF")) for name in cases}
    for name, options in cases.items():
        cast.holding(files[name].uid, **options)
    draw_previews()
    for name, stored in files.items():
        assert statuses(as_user("reader"), cast, stored) == {200}
        for client in (Client(), as_user("outsider")):
            assert statuses(client, cast, stored) == {200 if name == "public" else 404}, name
    assert statuses(as_user("owner"), Collection(code="0F12"), files["public"]) == {404}
    Project.objects.update(public=False)
    assert statuses(Client(), cast, files["public"]) == {404}


def test_a_replaced_or_deleted_file_stays_for_members_only(cast, owner, as_user):
    old, new = cast.upload(), cast.upload()
    assert [each.get(address(cast, old)).status_code for each in (owner, as_user("admin"))] == [200, 404]
    resource = claim_resource(cast.curator, cast.holding(old.uid, state="published").uid)
    cast.holding(new.uid)
    submission = Submission(values={key_of("Photo"): [GivenValue(new.uid)]})
    update_resource(cast.curator, resource.uid, resource.version, submission)
    assert [Client().get(address(cast, each)).status_code for each in (old, new)] == [404, 200]
    delete_resource(cast.curator, resource.uid)
    assert Client().get(address(cast, new)).status_code == 404
    assert as_user("reader").get(address(cast, old)).status_code == 200


def test_a_token_opens_a_file(cast):
    where, token = address(cast, cast.upload(DIGITS)), create_token(cast.users["owner"])
    assert Client().get(where, headers={"Authorization": f"Token {token}"}).getvalue() == DIGITS
    assert Client().get(where, headers={"Authorization": "Token wrong"}).status_code == 403


@pytest.mark.parametrize(
    ("wanted", "status", "sent", "content"),
    [
        ("bytes=2-4", 206, "bytes 2-4/10", b"234"),
        ("bytes=0-0", 206, "bytes 0-0/10", b"0"),
        ("bytes=7-", 206, "bytes 7-9/10", b"789"),
        ("bytes=8-99", 206, "bytes 8-9/10", b"89"),
        ("bytes=-2", 206, "bytes 8-9/10", b"89"),
        ("bytes=-99", 206, "bytes 0-9/10", DIGITS),
        ("bytes=10-", 416, "bytes */10", b""),
        ("bytes=-0", 416, "bytes */10", b""),
        *((faulty, 200, None, DIGITS) for faulty in ("bytes=4-2", "bytes=0-1,4-5", "bytes=-", "lines=1-2")),
    ],
)
def test_ranges(cast, owner, wanted, status, sent, content):
    response = owner.get(address(cast, cast.upload(DIGITS)), headers={"Range": wanted})
    assert (response.status_code, response.get("Content-Range"), response.getvalue()) == (
        status,
        sent,
        content,
    )
    assert int(response["Content-Length"]) == len(content)


def test_a_player_gets_a_long_recording_in_pieces(cast, owner):
    stored = cast.upload(samples.sound(200))
    response = owner.get(address(cast, stored), headers={"Range": "bytes=0-", "Sec-Fetch-Dest": "audio"})
    assert response["Content-Range"] == f"bytes 0-2097151/{stored.size}"


def test_the_checksum_is_the_etag(cast, owner):
    stored = cast.upload(DIGITS)
    where, etag = address(cast, stored), f'"{stored.checksum}"'
    head = owner.head(where)
    assert (head["ETag"], head["Content-Length"], head["Cache-Control"]) == (etag, "10", "private, no-cache")
    assert owner.get(where, headers={"If-None-Match": etag}).status_code == 304
    assert Client().get(where, headers={"If-None-Match": etag}).status_code == 404
    for known, content in ((etag, b"9"), ('"other"', DIGITS)):
        assert owner.get(where, headers={"If-Range": known, "Range": "bytes=9-"}).getvalue() == content


@pytest.mark.parametrize("content", [samples.SVG, b"<html><script>1</script>", b"<a/>", b"alert(1)"])
def test_markup_cannot_run_as_our_origin(cast, owner, content):
    stored = cast.upload(content, "page.html")
    for part in ("", "view/"):
        response = owner.get(address(cast, stored, part))
        assert response["Content-Security-Policy"].startswith("sandbox; default-src 'none'")
        assert response["X-Content-Type-Options"] == "nosniff"
        assert response["Content-Type"] in ("image/svg+xml", "application/octet-stream", "text/plain")


@pytest.mark.parametrize(
    ("name", "header"),
    [('a";\r\nb.png', 'filename="a\\";b.png"'), ("Zü 1.png", "filename*=utf-8''Z%C3%BC%201.png")],
)
def test_a_download_has_its_name(cast, owner, name, header):
    assert owner.get(address(cast, cast.upload(name=name)))["Content-Disposition"] == f"attachment; {header}"


def test_a_copy_that_is_not_there_says_whether_it_will_come(cast, owner):
    where = address(cast, cast.upload(samples.picture("TIFF")), "copy/")
    for state, will_come in (("pending", True), ("failed", False)):
        StoredFile.objects.update(preview=state)
        response = owner.get(where)
        assert (response.status_code, "Retry-After" in response) == (404, will_come)
