"""Signing in through OpenID Connect, against providers on loopback ports."""

from urllib.parse import urlsplit

import httpx
import pytest
from django.contrib.auth import get_user
from django.test import Client

from sweet.accounts.models import Identity, User
from sweet.operating.options import oidc_provider
from sweet.projects.team.groups import join_group
from sweet.projects.team.invitations import invite
from tests.operating.loopback import serving
from tests.operating.provider import CLIENT, SECRET, environment_for, new_key, running_provider
from tests.web.pages import dom, text_of
from workflow.models import Group, Membership, Role
from workflow.rules import NotAllowedError

START = "/sign-in/oidc/"


@pytest.fixture
def trust(db, settings, monkeypatch):
    def set_up(issuer):
        for name, value in environment_for(issuer).items():
            monkeypatch.setenv(name, value)
        settings.OIDC_PROVIDER = oidc_provider()

    return set_up


@pytest.fixture
def provider(trust):
    with running_provider() as provider:
        trust(provider.url)
        yield provider


def way_back(client, start=START):
    back = urlsplit(httpx.get(client.get(start)["Location"]).headers["Location"])
    return f"{back.path}?{back.query}"


def sign_in(client, start=START):
    return client.get(way_back(client, start))


def button_on(page):
    return dom(page).xpath("//a[contains(., 'Continue with Campus login')]/@href")[0]


def test_without_the_setting_there_is_no_such_way(db, client):
    assert "Continue with" not in client.get("/sign-in/").text
    assert [client.get(path).status_code for path in (START, f"{START}callback/")] == [404, 404]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_provider_written_by_others_signs_someone_in(trust, client, monkeypatch):
    # Its import warns of what it uses of Authlib.
    import oidc_provider_mock

    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
    with serving(oidc_provider_mock.app(require_nonce=True)) as url:
        trust(url)
        httpx.put(f"{url}/users/x1", json={"email": "bo@example.org", "email_verified": True})
        there = client.get(START)["Location"]
        client.get(httpx.post(there, data={"sub": "x1"}).headers["Location"])
    assert (get_user(client).username, get_user(client).email) == ("bo", "bo@example.org")


def test_a_new_account_has_no_rights_and_is_found_again_by_its_subject(provider, cast, client):
    assert sign_in(client, button_on(client.get("/sign-in/?next=/profile/")))["Location"] == "/profile/"
    user = get_user(client)
    assert (user.username, user.email, user.display_name) == ("ada", "ada@example.org", "Ada Example")
    assert not any([user.is_superuser, user.has_usable_password(), Membership.objects.filter(user=user)])
    assert "you have no password here" in client.get("/profile/").text
    provider.claims["email"] = "admin@example.org"
    sign_in(again := Client())
    assert get_user(again) == user


def test_an_uninvited_account_cannot_give_itself_a_role(provider, cast, client):
    group = Group.objects.create(project=cast.project, name="Helpers", role=Role.EDITOR, selfjoin=True)
    sign_in(client)
    with pytest.raises(NotAllowedError):
        join_group(get_user(client), group.pk)
    Membership.objects.create(project=cast.project, user=get_user(client), role=Role.READER)
    join_group(get_user(client), group.pk)
    assert list(group.members.all()) == [get_user(client)]


def test_an_uninvited_account_cannot_take_an_address_of_its_choice(provider, client):
    sign_in(client)
    details = {"action": "details", "first_name": "A.", "language": "en"}
    assert client.post("/profile/", details | {"email": "head@example.org"}).status_code == 400
    assert client.post("/profile/", details | {"email": "ada@example.org"}).status_code == 302


def test_a_verified_address_links_an_account_once(provider, cast, client):
    provider.claims["email"] = "Curator@Example.org"
    sign_in(client)
    assert get_user(client) == cast.users["curator"]
    provider.claims["sub"] = "their successor"
    response = sign_in(other := Client())
    assert (response.status_code, get_user(other).is_anonymous) == (403, True)


@pytest.mark.parametrize("verified", [False, "false", None])
def test_an_unverified_address_links_nothing_and_is_not_kept(provider, cast, client, verified):
    provider.claims |= {"email": "curator@example.org", "email_verified": verified}
    assert "does not confirm" in text_of(sign_in(client))
    assert get_user(client).is_anonymous
    provider.claims["email"] = "new@example.org"
    sign_in(client)
    assert (get_user(client).username, get_user(client).email) == ("new", "")


def test_a_name_or_a_lookalike_address_links_nothing(provider, cast, client):
    provider.claims |= {"email": "admın@example.org", "preferred_username": "admin"}
    sign_in(client)
    assert get_user(client).username == "admin2"


def test_a_subject_of_another_issuer_is_someone_else(provider, cast, client):
    Identity.objects.create(user=cast.users["admin"], issuer="https://other.example.org", subject="4711")
    sign_in(client)
    assert get_user(client).username == "ada"


@pytest.mark.parametrize("linked", [True, False])
def test_a_deactivated_user_stays_out(provider, cast, client, linked):
    provider.claims["email"] = "owner@example.org"
    if linked:
        sign_in(Client())
    User.objects.filter(username="owner").update(is_active=False)
    assert "deactivated" in text_of(sign_in(client))
    assert "_auth_user_id" not in client.session
    assert User.objects.count() == len(cast.users)


def test_an_invitation_leads_through_the_provider_and_back(provider, cast, client):
    link = f"/invitation/{invite(cast.admin, Role.CURATOR)}/"
    start = button_on(client.get(link))
    assert "invitation" not in client.get(start)["Location"]
    assert sign_in(client, start)["Location"] == link
    client.post(link, {"action": "join"})
    assert Membership.objects.get(user=get_user(client)).role == Role.CURATOR


def test_details_come_from_the_user_info_if_the_token_lacks_them(provider, client):
    provider.claims, provider.userinfo = {"sub": "4711"}, provider.claims
    provider.metadata["token_endpoint_auth_methods_supported"] = ["client_secret_post"]
    sign_in(client)
    assert get_user(client).email == "ada@example.org"


@pytest.mark.parametrize(
    "fault",
    [
        {"claims": {"sub": "1", "nonce": "another"}},
        {"claims": {"sub": "1", "nonce": None}},
        {"claims": {"sub": "1", "aud": "another", "azp": CLIENT}},
        {"claims": {"sub": "1", "iss": "https://other.example.org"}},
        {"claims": {"sub": "1", "exp": 1}},
        {"claims": {"sub": "1" * 256}},
        {"claims": {"sub": "1"}, "userinfo": {"sub": "2"}},
        {"signing_key": new_key()},
        {"answer": {"id_token": None, "userinfo": {"sub": "1"}}},
        {"answer": {"id_token": "no token"}},
        {"answer": {"error": "invalid_client"}},
    ],
)
def test_an_answer_that_is_wrong_signs_nobody_in(provider, client, caplog, fault):
    vars(provider).update(fault)
    response = sign_in(client)
    assert (response.status_code, User.objects.count()) == (502, 0)
    assert response["X-Request-ID"] in text_of(response)
    assert "has failed" in caplog.text
    assert SECRET not in caplog.text


def test_a_way_back_works_once_and_only_in_the_browser_that_set_out(provider, client):
    back, other = way_back(client), Client()
    way_back(other)
    assert [other.get(back).status_code, client.get(back).status_code] == [400, 302]
    client.post("/sign-out/")
    assert client.get(back).status_code == 400


def test_declining_at_the_provider_is_explained(provider, client):
    assert "Campus login has not signed you in" in text_of(
        client.get(f"{way_back(client)}&error=access_denied")
    )


def test_it_never_leads_on_to_another_site(provider, client):
    assert sign_in(client, f"{START}?next=https://other.example.org/")["Location"] == "/"


def test_a_provider_that_is_away_or_misdescribed_gives_a_clear_page(trust, client):
    with running_provider() as provider:
        trust(provider.url)
        for provider.metadata in ({"issuer": "https://other.example.org"}, {"token_endpoint": None}):
            assert client.get(START).status_code == 502
    assert "Campus login cannot be reached" in text_of(client.get(START))
