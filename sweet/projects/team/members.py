"""A project's members: who they are, adding and removing them, and their roles."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.texts import fold
from sweet.accounts.backends import find_user
from sweet.accounts.models import User
from sweet.projects.team.rights import managing, why_not_manage
from workflow.access import Access
from workflow.models import Group, Membership, Role
from workflow.rules import ConflictError, RefusedError


@dataclass(frozen=True)
class Member:
    """Someone with a role of their own, or in one of the project's groups."""

    user: User
    own_role: Role | None
    groups: tuple[Group, ...]

    @property
    def raising_group(self) -> Group | None:
        """The group that gives them more than their own role."""
        higher = [each for each in self.groups if each.active and (each.role or 0) > (self.own_role or 0)]
        return max(higher, key=lambda group: group.role or 0, default=None)

    @property
    def role(self) -> Role | None:
        group = self.raising_group
        return Role(group.role) if group and group.role else self.own_role


def members_of(access: Access) -> list[Member]:
    if refusal := why_not_manage(access):
        raise refusal
    roles = {each.user: Role(each.role) for each in access.project.memberships.select_related("user")}
    groups = defaultdict(list)
    for group in access.project.groups.order_by("name").prefetch_related("members"):
        for user in group.members.all():
            groups[user].append(group)
    users = sorted({*roles, *groups}, key=lambda user: (not user.is_active, fold(user.display_name), user.pk))
    return [Member(user, roles.get(user), tuple(groups[user])) for user in users]


def add_member(access: Access, name: str, role: Role) -> User:
    """Gives a role to an account that exists, found by its user name or e-mail address."""
    with managing(access):
        user = find_user(name)
        if user is None or not user.is_active:
            message = _('No active account has the name or address "{name}". Invite the person instead.')
            raise RefusedError(message.format(name=name))
        if access.project.memberships.filter(user=user).exists():
            raise ConflictError(_("{name} is a member already.").format(name=user.display_name))
        Membership.objects.create(project=access.project, user=user, role=role)
        return user


def set_role(access: Access, user: User, role: Role | None, confirmed: str = "") -> None:
    """With None, the member has only what their groups give."""
    with managing(access, confirmed):
        require_member(access, user)
        if role is None:
            access.project.memberships.filter(user=user).delete()
        else:
            Membership.objects.update_or_create(project=access.project, user=user, defaults={"role": role})


def remove_member(access: Access, user: User, confirmed: str = "") -> None:
    with managing(access, confirmed) as consequences:
        access.project.memberships.filter(user=user).delete()
        user.project_groups.remove(*access.project.groups.all())
        message = _("{name} loses their role and groups in this project. Their account and their work stay.")
        consequences.append(message.format(name=user.display_name))
        ways_back = access.project.groups.filter(selfjoin=True, active=True, role__isnull=False)
        for group in ways_back.order_by("name") if access.project.public else ():
            message = _('They can come back by joining the open group "{group}".')
            consequences.append(message.format(group=group.name))


def require_member(access: Access, user: User) -> None:
    project = access.project
    if not (project.memberships.filter(user=user).exists() or project.groups.filter(members=user).exists()):
        raise ConflictError(_("{name} is not a member of this project.").format(name=user.display_name))
