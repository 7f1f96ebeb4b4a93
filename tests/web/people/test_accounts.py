"""Password-reset links, deactivating, and the list of all users."""

import pytest
from django.test import Client
from django.utils import timezone

from sweet.accounts.models import PasswordReset, User
from sweet.accounts.tokens import create_token, user_for_token
from sweet.resources.models import Resource
from tests.web.frame.pages import texts
from tests.web.people.pages import (
    NEW_PASSWORD,
    act,
    alert,
    confirm,
    insist,
    is_signed_in,
    member,
    role_of,
    secret,
    signs_in,
)
from workflow.models import Group, Membership, Role


@pytest.fixture
def link(cast, admin):
    return secret(act(admin, member(cast, "owner"), "reset"))


def test_a_link_sets_the_password_once_and_ends_what_the_old_one_gave(cast, owner, link, client):
    token = create_token(cast.users["owner"])
    assert link.split("/")[-2] not in str(list(PasswordReset.objects.values()))
    assert not any(signs_in("owner", "wrong") for _ in range(10))
    assert act(client, link, "set", password="1", again="1").status_code == 400
    act(client, link, "set", **NEW_PASSWORD)
    assert (is_signed_in(client), is_signed_in(owner), user_for_token(token)) == (True, False, None)
    assert (signs_in("owner", NEW_PASSWORD["password"]), signs_in("owner")) == (True, False)
    assert Client().get(link).status_code == 410


@pytest.mark.parametrize("end", ["revoke-reset", "reset", "expired", "password", "rights elsewhere"])
def test_how_a_link_ends(cast, admin, link, client, elsewhere, end):
    user = cast.users["owner"]
    if end == "expired":
        PasswordReset.objects.update(expires_at=timezone.now())
    elif end == "password":
        user.set_password("another")
        user.save()
    elif end == "rights elsewhere":
        Membership.objects.create(project=elsewhere, user=user, role=Role.READER)
    else:
        act(admin, member(cast, "owner"), end)
    assert act(client, link, "set", **NEW_PASSWORD).status_code == 410


@pytest.mark.parametrize("right", ["role", "inactive group", "superuser"])
def test_an_account_with_rights_elsewhere_is_for_superusers_only(cast, admin, root, elsewhere, right):
    user = cast.users["owner"]
    if right == "role":
        Membership.objects.create(project=elsewhere, user=user, role=Role.READER)
    elif right == "superuser":
        User.objects.filter(pk=user.pk).update(is_superuser=True)
    else:
        Group.objects.create(project=elsewhere, name="G", role=10, active=False).members.add(user)
    for action in ("reset", "deactivate", "reactivate"):
        refused = act(admin, member(cast, "owner"), action)
        assert (refused.status_code, "only a superuser" in alert(refused)) == (403, True)
    assert Client().get(secret(act(root, f"/users/{user.uid}/", "reset"))).status_code == 200


def test_deactivating_ends_claims_logins_tokens_and_links_for_good(cast, admin, owner, link):
    cast.letter()
    token = create_token(cast.users["owner"])
    question = act(admin, member(cast, "owner"), "deactivate")
    assert "1 claim is released" in alert(question)
    assert user_for_token(token)
    assert Resource.objects.get().owner
    confirm(admin, question)
    assert (Resource.objects.get().owner, signs_in("owner")) == (None, False)

    act(admin, member(cast, "owner"), "reactivate")
    assert (signs_in("owner"), role_of(cast, "owner")) == (True, Role.EDITOR)
    assert (is_signed_in(owner), user_for_token(token), Client().get(link).status_code) == (False, None, 410)


def test_an_admin_does_not_undo_a_superusers_deactivation(cast, admin, root):
    insist(root, f"/users/{cast.users['owner'].uid}/", "deactivate")
    assert act(admin, member(cast, "owner"), "reactivate").status_code == 403
    assert act(admin, f"/users/{cast.users['owner'].uid}/", "reactivate").status_code == 403


def test_nobody_resets_or_deactivates_their_own_account(cast, root):
    for action in ("reset", "deactivate"):
        assert "your own account" in alert(act(root, f"/users/{cast.users['root'].uid}/", action))


def test_superusers_search_all_users(root, admin):
    assert len(texts(root.get("/users/"), "//tbody/tr")) == 7
    assert texts(root.get("/users/", {"q": "OUTS example\0"}), "//tbody//th") == ["outsider"]
    assert "All users" in texts(root.get("/"), "//*[@id='user-menu']/a")
    assert texts(admin.get("/"), "//*[@id='user-menu']/a") == ["All projects", "Your profile"]
