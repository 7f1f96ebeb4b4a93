"""Members, their roles, and the last admin."""

from functools import partial

import pytest
from django.core.management import CommandError, call_command

from sweet.accounts.models import User
from sweet.projects.team import accounts, members
from sweet.projects.team.rights import UnconfirmedError, roles_in
from sweet.resources import outbox
from sweet.resources.models import Resource
from sweet.resources.operations import claim_resource
from tests.resources.test_concurrency import together
from tests.web.frame.pages import places, query_count
from tests.web.pages import text_of, url
from tests.web.people.pages import act, alert, confirm, insist, member, people, role_of
from workflow.access import access_for
from workflow.models import Group, Membership, Role
from workflow.rules import NotAllowedError, RefusedError


def claimed():
    return set(Resource.objects.exclude(owner=None).values_list("label", flat=True))


def test_only_admins_find_and_use_the_pages(cast, admin, as_user):
    curator, group = as_user("curator"), Group.objects.create(project=cast.project, name="G")
    assert "Members" in places(admin.get(url(cast)))
    assert "Members" not in places(curator.get(url(cast)))
    for address in (people(cast), member(cast, "curator"), people(cast, f"groups/{group.pk}/"), "/users/"):
        assert curator.get(address).status_code == 403
    assert act(curator, member(cast, "curator"), "role", role=40).status_code == 403
    with pytest.raises(NotAllowedError):
        members.set_role(cast.curator, cast.users["curator"], Role.ADMIN)
    assert admin.get(member(cast, "outsider")).status_code == 404


def test_adding_an_account(cast, admin):
    assert "Invite the person" in alert(act(admin, people(cast), "add", name="nobody", role=20))
    assert act(admin, people(cast), "add", name="curator", role=10).status_code == 409
    for bad in ({"name": "outsider", "role": 41}, {"name": "\0", "role": 10}, {}):
        assert act(admin, people(cast), "add", **bad).status_code == 400
    assert admin.post(people(cast)).status_code == 400
    act(admin, people(cast), "add", name="Outsider@example.org", role=10)
    assert (role_of(cast, "outsider"), role_of(cast, "curator")) == (Role.READER, Role.CURATOR)


def test_a_lower_role_loses_only_the_claims_that_it_does_not_allow(cast, admin):
    cast.letter("Another's")
    claim_resource(cast.curator, cast.letter("Published", state="published").uid)
    Resource.objects.filter(pk=cast.letter("Draft").pk).update(owner=cast.users["curator"])
    question = act(admin, member(cast, "curator"), "role", role=20)
    assert "1 claim is released" in alert(question)
    assert (role_of(cast, "curator"), len(claimed())) == (Role.CURATOR, 3)
    confirm(admin, question)
    assert (role_of(cast, "curator"), claimed()) == (Role.EDITOR, {"Draft", "Another's"})


def test_removing_takes_groups_and_claims_too(cast, admin):
    cast.letter()
    Group.objects.create(project=cast.project, name="G", role=Role.CURATOR).members.add(cast.users["owner"])
    insist(admin, member(cast, "owner"), "remove")
    assert (role_of(cast, "owner"), claimed()) == (None, set())


def test_add_user_releases_claims(cast):
    cast.letter()
    call_command("add_user", "owner", "--role", "0A01:reader")
    assert claimed() == set()


def test_the_last_admin_stays(cast, admin, root):
    User.objects.filter(username="reader").update(is_active=False)
    Membership.objects.filter(user__username="reader").update(role=Role.ADMIN)
    address = member(cast, "admin")
    for client, action in ((admin, "role"), (admin, "remove"), (root, "remove"), (root, "deactivate")):
        assert "last admin" in alert(act(client, address, action, role=30))
    with pytest.raises(CommandError, match="last admin"):
        call_command("add_user", "admin", "--role", "0A01:curator")
    assert role_of(cast, "admin") == Role.ADMIN


def test_the_last_admin_stays_in_the_group_that_makes_them_one(cast, admin):
    group = Group.objects.create(project=cast.project, name="Heads", role=Role.ADMIN)
    group.members.add(cast.users["admin"])
    assert act(admin, member(cast, "admin"), "role", role="").status_code == 302
    address = people(cast, f"groups/{group.pk}/")
    for response in (
        act(admin, address, "delete"),
        act(admin, address, "remove", id=cast.users["admin"].pk),
        act(admin, address, "save", name="Heads", role=40),
        act(admin, address, "save", name="Heads", role=30, active="on"),
    ):
        assert "last admin" in alert(response)
    assert role_of(cast, "admin") == Role.ADMIN


def test_an_admin_steps_down_once_there_is_another(cast, admin):
    act(admin, member(cast, "curator"), "role", role=40)
    question = act(admin, member(cast, "admin"), "role", role=10)
    assert "no longer an admin" in alert(question)
    assert confirm(admin, question).url == "/"
    with pytest.raises(NotAllowedError):
        members.set_role(cast.admin, cast.users["admin"], Role.ADMIN)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("way", ["step down", "deactivate each other"])
def test_of_two_admins_at_once_one_remains(cast, monkeypatch, way):
    monkeypatch.setattr(outbox, "wake_worker", lambda: None)
    Membership.objects.filter(role=Role.CURATOR).update(role=Role.ADMIN)
    pair, calls = [cast.users["admin"], cast.users["curator"]], []
    for one, other in (pair, pair[::-1]):
        call = partial(accounts.deactivate, one, other)
        if way == "step down":
            call = partial(members.set_role, access_for(one, cast.project), one, Role.READER)
        with pytest.raises(UnconfirmedError) as question:
            call()
        calls.append(partial(call, question.value.receipt))
    assert sum(isinstance(each, RefusedError) for each in together(*calls)) == 1
    assert list(roles_in(cast.project).values()).count(Role.ADMIN) == 1


def test_the_lists_take_a_fixed_number_of_queries(cast, root):
    def grow(name):
        user = User.objects.create(username=name, first_name="<b>")
        Group.objects.create(project=cast.project, name=name, role=10, selfjoin=True).members.add(user)
        act(root, people(cast), "invite", role=10)
        return [query_count(root, address) for address in (people(cast), "/users/", "/profile/")]

    assert grow("one") == grow("two")
    assert "<b> (two)" in text_of(root.get(people(cast)))
