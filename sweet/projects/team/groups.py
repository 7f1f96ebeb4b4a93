"""A project's groups, and joining one oneself."""

from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from ontology.models import Project
from ontology.texts import Texts
from standoff.characters import clean_text
from sweet.accounts.models import Identity, User
from sweet.projects.team.members import require_member
from sweet.projects.team.rights import changing_rights, managing, roles_in
from workflow.access import Access, visible_projects
from workflow.models import Group, Membership, Role
from workflow.rules import ConflictError, NotAllowedError, RefusedError


@dataclass(frozen=True)
class GroupSettings:
    name: str
    descriptions: Texts
    role: Role | None
    selfjoin: bool
    active: bool


def save_group(access: Access, group_id: int | None, wanted: GroupSettings, confirmed: str = "") -> Group:
    """Whoever gains a role by it, now or by joining later, is named to the admin first."""
    with managing(access, confirmed) as consequences:
        group = Group(project=access.project) if group_id is None else _group(access, group_id)
        name = _free_name(group, wanted.name)
        if wanted.selfjoin and wanted.role == Role.ADMIN:
            raise RefusedError(_("A group that people can join themselves cannot make them admins."))
        before, offered = roles_in(access.project), _offered_role(group)
        group.name, group.role = name, wanted.role
        group.selfjoin, group.active = wanted.selfjoin, wanted.active
        group.descriptions = {code: clean_text(text) for code, text in wanted.descriptions.items() if text}
        group.save()
        if (role := _offered_role(group)) and role != offered:
            consequences.append(_open_door(access.project, role))
        raised = [pk for pk, role in roles_in(access.project).items() if role > before.get(pk, 0)]
        if raised:
            names = User.objects.filter(pk__in=raised).order_by("username").values_list("username", flat=True)
            message = _("These people are in the group, and get the role {role}: {names}.")
            consequences.append(message.format(role=group.get_role_display(), names=", ".join(names)))
        return group


def delete_group(access: Access, group_id: int, confirmed: str = "") -> None:
    with managing(access, confirmed) as consequences:
        group = _group(access, group_id)
        message = _('The group "{group}" is deleted. Its members keep only their own roles and other groups.')
        consequences.append(message.format(group=group.name))
        group.delete()


def add_to_group(access: Access, group_id: int, user: User) -> None:
    with managing(access):
        require_member(access, user)
        _group(access, group_id).members.add(user)


def remove_from_group(access: Access, group_id: int, user: User, confirmed: str = "") -> None:
    with managing(access, confirmed):
        _group(access, group_id).members.remove(user)


def groups_for(user: User) -> QuerySet[Group]:
    """Those that the user may join or is in, which `joined` tells apart."""
    joined = Exists(Group.members.through.objects.filter(group=OuterRef("pk"), user=user))
    seen = Group.objects.filter(project__in=visible_projects(user), active=True).annotate(joined=joined)
    # Anyone at the sign-in service can make an account, which must not be a way to a role.
    uninvited = Identity.objects.filter(user=user, made_account=True, user__is_superuser=False)
    stranger = Exists(uninvited) & ~Exists(Membership.objects.filter(user=user))
    groups = seen.filter((Q(selfjoin=True) & ~stranger) | Q(joined=True))
    return groups.select_related("project").order_by("project__shortname", "name")


def join_group(user: User, group_id: int) -> None:
    with changing_rights([]):
        _open_group(user, group_id).members.add(user)


def leave_group(user: User, group_id: int, confirmed: str = "") -> None:
    with changing_rights(Project.objects.filter(groups=group_id), confirmed):
        _open_group(user, group_id).members.remove(user)


def _open_group(user: User, group_id: int) -> Group:
    if group := groups_for(user).filter(pk=group_id, selfjoin=True).first():
        return group
    raise NotAllowedError(_("Only an admin of its project can change who is in this group."))


def _group(access: Access, group_id: int) -> Group:
    if group := access.project.groups.filter(pk=group_id).first():
        return group
    raise ConflictError(_("This group has been deleted."))


def _free_name(group: Group, given: str) -> str:
    if not (name := " ".join(clean_text(given).split())):
        raise RefusedError(_("Give the group a name."))
    others = group.project.groups.exclude(pk=group.pk or 0).values_list("name", flat=True)
    if name != group.name and name.casefold() in {each.casefold() for each in others}:
        raise RefusedError(_('There is a group "{name}" already. Choose another name.').format(name=name))
    return name


def _offered_role(group: Group) -> Role | None:
    return Role(group.role) if group.role and group.selfjoin and group.active else None


def _open_door(project: Project, role: Role) -> str:
    if project.public:
        message = _(
            "Anyone with an account on this site, even from outside the project, can take the role {role} "
            "without asking you, and then sees its unpublished records and private values."
        )
    else:
        message = _(
            "Every member can take the role {role} without asking you. If the project becomes public, so can "
            "anyone with an account on this site, who then sees its unpublished records and private values."
        )
    return message.format(role=role.label)
