"""What a user is in a project."""

import pytest
from django.contrib.auth.models import AnonymousUser

from sweet.accounts.models import User
from tests.cast import Cast
from tests.model import letters_definition
from workflow.access import access_for, find_access, own_projects, visible_projects
from workflow.models import Group, Membership, Role


@pytest.mark.parametrize(
    ("name", "group", "role"),
    [
        ("reader", {"role": Role.CURATOR}, Role.CURATOR),
        ("admin", {"role": Role.READER}, Role.ADMIN),
        ("outsider", {"role": Role.EDITOR}, Role.EDITOR),
        ("outsider", {"role": Role.EDITOR, "active": False}, None),
        ("outsider", {}, None),
    ],
)
def test_the_highest_of_own_role_and_active_groups_counts(cast, name, group, role):
    user = cast.users[name]
    Group.objects.create(project=cast.project, name="Group", **group).members.add(user)
    assert access_for(user, cast.project).role == role
    assert own_projects(user).exists() == bool(role)


def test_a_role_holds_in_one_project_only(cast):
    other = Cast(letters_definition("0A02", public=False))
    Membership.objects.filter(project=other.project).delete()
    Group.objects.create(project=cast.project, name="Group", role=Role.ADMIN).members.add(cast.users["admin"])
    assert find_access(cast.users["admin"], "0A02") is None
    assert list(visible_projects(cast.users["admin"])) == [cast.project]


def test_a_superuser_administers_everything_while_active(db):
    project = Cast(letters_definition(public=False)).project
    root = User.objects.create_superuser("root")
    assert find_access(root, "0a01").is_admin
    root.is_active = False
    for visitor in (root, AnonymousUser()):
        assert not access_for(visitor, project).sees_project
        assert not visible_projects(visitor).exists()
