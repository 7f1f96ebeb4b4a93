"""Getting a token, and the two ways to authenticate."""

import pytest
from django.contrib.auth import authenticate
from django.test import Client

from tests.api.client import RECORDS, Api, ok
from tests.cast import PASSWORD


def ask(name, password=PASSWORD, caller=None):
    return (caller or Api()).post("tokens/", {"username": name, "password": password})


@pytest.mark.parametrize("name", ["owner", "Owner", "owner@example.org"])
def test_a_token_acts_as_its_user(cast, name):
    token = ok(ask(name, caller=Api("one-that-has-stopped-working")))["token"]
    assert ok(Api(token).create(), 201)["owner"] == "owner"


def test_a_refusal_does_not_tell_which_accounts_exist(cast):
    cast.users["reader"].is_active = False
    cast.users["reader"].save()
    assert ok(ask("owner", "wrong"), 403) == ok(ask("nobody"), 403) == ok(ask("reader"), 403)


@pytest.mark.parametrize("given", ["", "a\0", "\ud800", None, [], {}, True], ids=ascii)
def test_credentials_that_are_no_text_are_refused(cast, given):
    assert set(ok(ask(given, given), 400)) == {"username", "password"}


def test_failures_count_together_with_those_of_the_sign_in_page(cast, rf):
    for _ in range(5):
        assert authenticate(rf.post("/sign-in/"), username="owner@example.org", password="wrong") is None
    assert [ask("owner", "wrong").status_code for _ in range(5)] == [403, 403, 403, 403, 429]
    locked = ask("OWNER")
    assert (locked.status_code, locked["Retry-After"]) == (429, "900")
    assert authenticate(rf.post("/sign-in/"), username="owner", password=PASSWORD) is None
    ok(ask("teammate"))


def test_success_clears_the_count(cast):
    for _ in range(2):
        assert {ask("owner", "wrong").status_code for _ in range(9)} == {403}
        ok(ask("owner"))


@pytest.mark.parametrize("token", ["unknown", "two words", " ", "ü"])
def test_a_bad_token_is_refused_even_where_none_is_needed(cast, token):
    assert Api(token).get(RECORDS).status_code == 403


def test_writing_without_credentials_says_how_to_give_them(api):
    assert "Authorization: Token" in ok(api().post(RECORDS, {}), 403)["detail"]


def test_the_browser_login_needs_its_csrf_token_to_write(cast):
    browser, letter = Api(), cast.letter()
    browser.client = Client(enforce_csrf_checks=True)
    browser.client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")
    browser.client.cookies["csrftoken"] = secret = "x" * 32
    assert browser.read(letter)["owner"] == "owner"
    path, body = f"resources/{letter.uid}/transition/", {"to": "in-curation"}
    assert "CSRF" in ok(browser.post(path, body), 403)["detail"]
    assert ok(browser.post(path, body, headers={"X-CSRFToken": secret}))["state"] == "in-curation"
