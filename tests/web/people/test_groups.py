"""Groups, and joining one oneself."""

import pytest

from ontology.models import Project
from sweet.resources.models import Resource
from tests.web.pages import text_of
from tests.web.people.pages import act, alert, confirm, insist, people, role_of
from workflow.models import Group, Role

OPEN = {"name": "Course", "selfjoin": "on", "active": "on"}


@pytest.fixture
def outsider(as_user):
    return as_user("outsider")


def test_a_group_gives_its_role_while_it_is_active(cast, admin):
    given = {"name": "Team", "role": 20, "description-en": "Scribes"}
    address = act(admin, people(cast, "new-group/"), "save", active="on", **given).url
    act(admin, address, "add", id=cast.users["reader"].pk)
    assert (role_of(cast, "reader"), Group.objects.get().descriptions) == (Role.EDITOR, {"en": "Scribes"})
    assert act(admin, address, "add", id=cast.users["outsider"].pk).status_code == 409
    assert "already" in alert(act(admin, people(cast, "new-group/"), "save", name="team"))

    Resource.objects.filter(pk=cast.letter().pk).update(owner=cast.users["reader"])
    insist(admin, address, "save", **given)
    assert (role_of(cast, "reader"), Resource.objects.get().owner) == (Role.READER, None)
    insist(admin, address, "delete")
    assert not Group.objects.exists()


def test_the_admin_is_told_that_outsiders_can_take_the_role(cast, admin, outsider):
    assert "cannot make them admins" in alert(act(admin, people(cast, "new-group/"), "save", role=40, **OPEN))
    question = act(admin, people(cast, "new-group/"), "save", role=20, confirmed="1", **OPEN)
    assert "even from outside the project, can take the role editor" in alert(question)
    assert not Group.objects.exists()
    confirm(admin, question)
    assert "gives the role editor" in text_of(outsider.get("/profile/"))
    act(outsider, "/profile/", "join", id=Group.objects.get().pk)
    assert role_of(cast, "outsider") == Role.EDITOR
    act(outsider, "/profile/", "leave", id=Group.objects.get().pk)
    assert role_of(cast, "outsider") is None


def test_those_who_joined_earlier_are_named_before_they_rise(cast, admin, outsider):
    address = act(admin, people(cast, "new-group/"), "save", **OPEN).url
    Group.objects.get().members.add(cast.users["reader"])
    question = act(admin, address, "save", name="Course", active="on", role=30)
    act(outsider, "/profile/", "join", id=Group.objects.get().pk)
    again = confirm(admin, question)
    assert "get the role curator: outsider, reader." in alert(again)
    assert role_of(cast, "outsider") is None


@pytest.mark.parametrize(("selfjoin", "active", "public"), [(0, 1, 1), (1, 0, 1), (1, 1, 0)])
def test_closed_inactive_and_unseen_groups_cannot_be_joined(cast, outsider, selfjoin, active, public):
    Project.objects.update(public=public)
    group = Group.objects.create(
        project=cast.project, name="Inner", role=20, selfjoin=selfjoin, active=active
    )
    response = act(outsider, "/profile/", "join", id=group.pk)
    assert (response.status_code, group.members.count()) == (403, 0)
    assert "Inner" not in text_of(response)


def test_another_projects_group_is_out_of_reach(cast, admin, elsewhere):
    group = Group.objects.create(project=elsewhere, name="Heads", role=40)
    assert (
        act(admin, people(cast, f"groups/{group.pk}/"), "add", id=cast.users["admin"].pk).status_code == 404
    )
