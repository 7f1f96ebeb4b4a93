"""The profile, and the end of an idle login."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from ontology.models import Project, ResourceClass
from sweet.accounts.models import ApiToken, User
from sweet.accounts.tokens import user_for_token
from sweet.resources.models import Autosave
from tests.cast import PASSWORD
from tests.web.pages import Form, text_of, url
from tests.web.people.pages import NEW_PASSWORD, act, alert, is_signed_in, secret, signs_in


@pytest.fixture
def wait(monkeypatch):
    def later(**span):
        then = timezone.now() + timedelta(**span)
        monkeypatch.setattr(timezone, "now", lambda: then)

    return later


def test_details(owner):
    given = {"first_name": "Ida", "last_name": "Rüegg", "language": "en"}
    refused = act(owner, "/profile/", "details", email="Reader@example.org", **given)
    assert "another account" in alert(refused)
    assert "Rüegg" in refused.content.decode()
    act(owner, "/profile/", "details", email="ida@example.org", **given)
    assert User.objects.get(username="owner").display_name == "Ida Rüegg"
    assert signs_in("ida@example.org")


def test_labels_follow_the_language_for_that_user_alone(cast, owner, as_user):
    ResourceClass.objects.filter(name="Letter").update(labels={"en": "Letter", "de": "Sendschreiben"})
    Project.objects.update(model_version=cast.project.model_version + 1)
    assert "Sendschreiben" not in text_of(owner.get(url(cast, "glossary/")))
    act(owner, "/profile/", "details", language="de")
    for page in ("glossary/", "new/letters:Letter/"):
        assert "Sendschreiben" in text_of(owner.get(url(cast, page)))
        assert "Sendschreiben" not in text_of(as_user("teammate").get(url(cast, page)))


def test_a_new_password_needs_the_current_one_and_ends_other_logins(owner, as_user):
    second = as_user("owner")
    assert "not your current" in text_of(act(owner, "/profile/", "password", current="x", **NEW_PASSWORD))
    act(owner, "/profile/", "password", current=PASSWORD, **NEW_PASSWORD)
    assert (is_signed_in(owner), is_signed_in(second)) == (True, False)
    assert signs_in("owner", NEW_PASSWORD["password"])


def test_guessing_the_current_password_is_throttled(owner):
    for _ in range(10):
        act(owner, "/profile/", "password", current="x", **NEW_PASSWORD)
    assert act(owner, "/profile/", "password", current=PASSWORD, **NEW_PASSWORD).status_code == 429
    assert User.objects.get(username="owner").check_password(PASSWORD)


def test_a_token_is_shown_once_and_revoked_only_by_its_user(owner, admin):
    key = secret(act(owner, "/profile/", "token", name="Nightly import"))
    page = owner.get("/profile/").content.decode()
    assert ("Nightly import" in page, key in page) == (True, False)
    act(admin, "/profile/", "revoke", id=ApiToken.objects.get().pk)
    assert user_for_token(key).username == "owner"
    act(owner, "/profile/", "revoke", id=ApiToken.objects.get().pk)
    assert user_for_token(key) is None


def test_a_login_ends_when_idle_and_the_form_goes_on_keeping_input(cast, owner, wait):
    form = Form.at(owner, url(cast, "new/letters:Letter/"))
    wait(hours=7)
    owner.post(url(cast, "autosave/"), form.fill("Typing").data)
    wait(hours=8)
    assert is_signed_in(owner)
    wait(hours=8, minutes=6)
    assert owner.post(url(cast, "autosave/"), form.fill("Typed later").data).status_code == 204
    assert (is_signed_in(owner), Autosave.objects.get().label) == (False, "Typed later")


def test_activity_is_written_once_in_five_minutes(cast, owner, wait):
    with CaptureQueriesContext(connection) as queries:
        for _ in range(6):
            owner.get("/")
            wait(seconds=70)
    assert sum(not each["sql"].startswith(("SELECT", "SAVEPOINT", "RELEASE")) for each in queries) == 1


def test_activity_renews_the_cookie_too(cast, owner, wait, settings):
    wait(minutes=6)
    cookie = owner.get("/").cookies["sessionid"]
    assert (cookie["max-age"], cookie["httponly"]) == (settings.SESSION_COOKIE_AGE, True)
