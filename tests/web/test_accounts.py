"""Signing in, and the link for the first admin."""

import pytest

from sweet.accounts.models import User
from sweet.accounts.setup import first_admin_path
from tests.cast import PASSWORD
from tests.web.pages import text_of, url

NEW_ADMIN = {"username": "ida", "password1": PASSWORD, "password2": PASSWORD}


@pytest.mark.parametrize("name", ["owner", "Owner", "OWNER@example.org"])
def test_signing_in_leads_to_the_page_that_was_asked_for(cast, client, name):
    sign_in = client.get(url(cast, "new/")).url
    assert client.post(sign_in, {"username": name, "password": PASSWORD}).url == url(cast, "new/")


def test_ten_wrong_passwords_pause_signing_in(cast, client):
    attempts = [client.post("/sign-in/", {"username": "owner", "password": "wrong"}) for _ in range(10)]
    assert "do not match" in text_of(attempts[0])
    response = client.post("/sign-in/", {"username": "owner@example.org", "password": PASSWORD})
    assert response.status_code == 429
    assert "paused" in text_of(response)


def test_signing_out(owner):
    owner.post("/sign-out/")
    assert owner.get("/profile/").url == "/sign-in/?next=/profile/"


def test_the_link_makes_one_admin_and_signs_them_in(db, client):
    link = first_admin_path()
    assert "No projects yet" in text_of(client.post(link, NEW_ADMIN, follow=True))
    assert client.post(link, {**NEW_ADMIN, "username": "second"}).status_code == 410
    assert list(User.objects.values_list("username", "is_superuser")) == [("ida", True)]
    assert first_admin_path() is None


def test_a_guessed_link_makes_nobody(db, client):
    assert client.post("/first-admin/admin.x.y/", NEW_ADMIN).status_code == 410
    assert not User.objects.exists()


def test_a_weak_password_is_refused(db, client):
    response = client.post(first_admin_path(), {"username": "ida", "password1": "123", "password2": "123"})
    assert "too short" in text_of(response)
    assert not User.objects.exists()
