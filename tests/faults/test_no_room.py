"""What pages and the API say when the database reports a full disk, on either database."""

import errno
import sqlite3
from contextlib import contextmanager

import psycopg
import pytest
from django.contrib.sessions.backends.db import SessionStore
from django.db import OperationalError, connection
from django.urls import reverse

from sweet import datadir
from sweet.accounts.tokens import create_token
from sweet.operating.fullness import is_full
from sweet.resources.models import Resource
from tests.cast import PASSWORD
from tests.web.pages import Form, dom, record_url


@contextmanager
def no_room():
    """Each write fails with the driver's own error. test_full_disk.py has a real disk."""

    def refuse(execute, sql, *more):
        if not sql.startswith(("INSERT", "UPDATE")):
            return execute(sql, *more)
        error = psycopg.errors.DiskFull() if connection.vendor == "postgresql" else sqlite3.OperationalError()
        error.sqlite_errorcode = sqlite3.SQLITE_FULL if connection.vendor == "sqlite" else None
        with connection.wrap_database_errors:
            raise error

    with connection.execute_wrapper(refuse):
        yield


def test_the_page_holds_what_was_typed_and_sends_it_again(cast, client):
    letter = cast.letter()
    client.force_login(cast.users["owner"])
    form = Form.at(client, record_url(cast, letter, "edit/")).fill('<b>"New" & more</b>')
    with no_room():
        response = form.post()
    assert response.status_code == 507
    assert "disk is full" in response.text
    again = {}
    for name, value in dom(response).forms[0].form_values():
        again.setdefault(name, []).append(value)
    assert client.post(form.element.action, again).status_code == 302
    assert Resource.objects.get().label == '<b>"New" & more</b>'


def test_no_password_is_put_into_the_page(cast, client):
    with no_room():
        response = client.post(reverse("sign-in"), {"username": "owner", "password": PASSWORD})
    assert response.status_code == 507
    assert PASSWORD not in response.text


def test_reading_goes_on_when_a_login_cannot_be_prolonged(cast, client):
    letter = cast.letter()
    client.force_login(cast.users["owner"])
    session = SessionStore(client.session.session_key)
    session["active-at"] = 0
    session.save()
    with no_room():
        assert client.get(record_url(cast, letter)).status_code == 200


def test_the_api_answers_with_a_sentence(cast, client):
    letter, key = cast.letter(), create_token(cast.users["owner"])
    with no_room():
        response = client.post(
            f"/api/v1/resources/{letter.uid}/share/", headers={"Authorization": f"Token {key}"}
        )
    assert response.status_code in (503, 507)
    assert response.json()["detail"].endswith(".")
    assert Resource.objects.get().owner == cast.users["owner"]


def test_other_faults_are_not_taken_for_it():
    assert is_full(OSError(errno.EDQUOT, "Disk quota exceeded"))
    assert not is_full(OSError(errno.EACCES, "Permission denied"))
    assert not is_full(OperationalError("database is locked"))


def test_a_small_file_that_cannot_be_written_stays_as_it_was(tmp_path, monkeypatch):
    def fail(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    datadir.write(tmp_path / "address", "old")
    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(OSError, match="No space"):
        datadir.write(tmp_path / "address", "new")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
