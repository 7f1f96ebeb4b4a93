"""Invitation links, with and without e-mail."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from sweet.accounts.models import Invitation, User
from sweet.projects.team import delivery
from tests.web.pages import dom, text_of, url
from tests.web.people.pages import NEW_PASSWORD, act, alert, insist, member, people, role_of, secret, signs_in
from workflow.models import Role


@pytest.fixture
def link(cast, admin):
    return secret(act(admin, people(cast), "invite", role=20, email="ida@example.org"))


def test_a_link_makes_one_account(cast, admin, link, client, mailoutbox):
    key = link.split("/")[-2]
    assert key not in str(list(Invitation.objects.values())) + admin.get(people(cast)).content.decode()
    assert dom(client.get(link)).xpath("//input[@name='email']/@value") == ["ida@example.org"]
    assert act(client, link, "register", username="ida", **NEW_PASSWORD).url == url(cast)
    assert role_of(cast, "ida") == Role.EDITOR
    assert signs_in("ida", NEW_PASSWORD["password"])
    assert act(Client(), link, "register", username="second", **NEW_PASSWORD).status_code == 410
    assert mailoutbox == []


def test_bad_input_does_not_use_it_up(link, client):
    for given, says in (
        ({"username": "OWNER"}, "is taken"),
        ({"username": "owner@example.org"}, "is taken"),
        ({"username": "i da"}, "cannot be a user name"),
        ({"email": "Owner@example.org"}, "another account"),
        ({"password": "123", "again": "123"}, "too short"),
        ({"again": "another"}, "differ"),
    ):
        assert says in text_of(act(client, link, "register", **{"username": "ida", **NEW_PASSWORD, **given}))
    assert (User.objects.count(), Invitation.objects.count()) == (6, 1)


@pytest.mark.parametrize(("name", "role"), [("outsider", 20), ("reader", 20), ("admin", 40)])
def test_an_account_that_exists_joins_and_is_never_lowered(cast, link, as_user, name, role):
    act(as_user(name), link, "join")
    assert (role_of(cast, name), Invitation.objects.count()) == (role, 0)


@pytest.mark.parametrize("end", ["revoked", "expired", "replaced", "issuer demoted"])
def test_how_a_link_ends(cast, admin, link, client, end):
    if end == "revoked":
        act(admin, people(cast), "revoke", id=Invitation.objects.get().pk)
    elif end == "expired":
        left = Invitation.objects.get().expires_at - timezone.now()
        assert round(left / timedelta(days=1)) == 7
        Invitation.objects.update(expires_at=timezone.now())
    elif end == "replaced":
        act(admin, people(cast), "invite", role=10, email="IDA@example.org")
    else:
        act(admin, member(cast, "curator"), "role", role=40)
        insist(admin, member(cast, "admin"), "role", role=30)
    assert client.get(link).status_code == 410


def test_links_are_also_mailed(cast, admin, settings, mailoutbox):
    settings.SENDS_EMAIL, settings.BASE_URL = True, "https://data.example.org"
    links = [
        secret(act(admin, people(cast), "invite", role=20, email="ida@example.org")),
        secret(act(admin, member(cast, "owner"), "reset")),
    ]
    assert [mail.to for mail in mailoutbox] == [["ida@example.org"], ["owner@example.org"]]
    for link, mail in zip(links, mailoutbox, strict=True):
        assert link.startswith("https://data.example.org/")
        assert link in mail.body


def test_the_link_works_when_mailing_fails(cast, admin, client, settings, monkeypatch):
    def refuse(*_arguments):
        raise ConnectionRefusedError

    settings.SENDS_EMAIL = True
    monkeypatch.setattr(delivery, "send_mail", refuse)
    response = act(admin, people(cast), "invite", role=20, email="ida@example.org")
    assert "could not be sent" in alert(response)
    assert client.get(secret(response)).status_code == 200
