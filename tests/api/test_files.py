"""Uploads through the API, and file values in records."""

import hashlib
import io

import pytest
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests import samples
from tests.api.client import ok
from tests.collection import BY, CODE, LEGAL, UNKNOWN, Collection, key_of

FILES, FILE, PNG = f"projects/{CODE}/files/", key_of("Photo"), samples.picture()


@pytest.fixture
def cast(db):
    return Collection(**LEGAL)


def form(*names, **fields):
    files = {f"file{n}": type("Named", (io.BytesIO,), {"name": name})(PNG) for n, name in enumerate(names)}
    return encode_multipart(BOUNDARY, files | fields)


def created(client):
    upload = ok(client.post(f"{FILES}?name=Scan.png", PNG, content_type="image/png"), 201)
    body = {"class": "media:Photo", "label": "A photo", "values": {FILE: [upload]}}
    return upload, ok(client.post(f"projects/{CODE}/resources/", body), 201)


def test_an_upload_becomes_a_value_with_its_facts(api, settings):
    client = api("owner")
    upload, record = created(client)
    [value] = record["values"][FILE]
    assert (value["value"], value["file"], value["text"]) == (upload["value"], upload["file"], "Scan.png")
    assert value["file"] == {
        "id": (file_id := upload["file"]["id"]),
        "name": "Scan.png",
        "url": f"{settings.BASE_URL}/projects/{CODE}/files/{file_id}/",
        "mime_type": "image/png",
        "size": len(PNG),
        "checksum": hashlib.sha256(PNG).hexdigest(),
        "width": 60,
        "height": 40,
        "license": BY,
        "copyright_holder": "The archive",
        "authorship": ["The studio"],
    }
    assert client.client.get(value["file"]["url"]).getvalue() == PNG


def test_a_record_can_be_sent_back_and_its_credit_changed(api):
    client = api("owner")
    _upload, record = created(client)
    [value] = record["values"][FILE]
    assert ok(client.patch(record, **record)) == record
    assert ok(client.patch(record, values={FILE: [value["value"]]})) == record
    edited = {**value, "file": {**value["file"], "license": UNKNOWN}}
    assert "only for reading" in ok(client.patch(record, values={FILE: [edited]}), 400)[FILE][0]
    edited = {**value, "value": {"file": value["file"]["id"], "license": UNKNOWN}}
    [changed] = ok(client.patch(record, values={FILE: [edited]}))["values"][FILE]
    assert (changed["uuid"], changed["file"]["license"]) == (value["uuid"], UNKNOWN)


def test_a_form_brings_exactly_one_file(api):
    def post(body):
        return api("owner").post(FILES, body, content_type=MULTIPART_CONTENT)

    assert ok(post(form("Zü.png")), 201)["file"].items() >= {"name": "Zü.png", "size": len(PNG)}.items()
    for body in (form(), form("a.png", "b.png"), form("a.png", license=BY)):
        assert "Send one file" in ok(post(body), 400)["file"][0]
    assert "broke off" in ok(post(form("a.png")[:-60]), 400)["file"][0]


def test_a_browsers_login_uploads_with_its_csrf_token(cast):
    client = Client(enforce_csrf_checks=True)
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")
    client.cookies["csrftoken"] = token = "a" * 32
    for headers, status in (({}, 403), ({"X-CSRFToken": token}, 201)):
        response = client.generic(
            "POST", f"/api/v1/{FILES}", form("a.png"), MULTIPART_CONTENT, headers=headers
        )
        assert response.status_code == status


def test_refusals(api, settings):
    assert [api(name).post(FILES, PNG).status_code for name in (None, "outsider", "reader")] == [403] * 3
    assert "ELF executable" in ok(api("owner").post(FILES, samples.PROGRAM), 400)["file"][0]
    settings.MAX_UPLOAD_BYTES = 10
    assert "at most 10" in ok(api("owner").post(FILES, PNG), 413)["detail"]
    assert (
        "at most 10"
        in ok(api("owner").post(FILES, form("a.png"), content_type=MULTIPART_CONTENT), 413)["detail"]
    )


def test_a_withheld_file_is_left_out(api, cast):
    resource = cast.holding(cast.upload(name="marker.png").uid, "Plate", state="published")
    assert (api().read(resource)["values"], api().labels(f"projects/{CODE}/resources/", q="marker")) == (
        {},
        [],
    )
    assert api("reader").labels(f"projects/{CODE}/resources/", q="marker") == ["A record"]
