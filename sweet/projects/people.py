"""The groups and users of a project file, and the little that such a file may do to accounts."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from ontology.definition import GroupDefinition, ProjectDefinition, UserDefinition
from ontology.models import Project
from ontology.report import Report
from sweet.accounts.models import User
from workflow.access import access_for
from workflow.models import Group, Membership, Role


@dataclass(frozen=True)
class Enrolment:
    """What is to happen to one account. A new account's `user` is not saved yet."""

    user: User
    password: str | None = field(default=None, repr=False)
    roles: list[tuple[Project | None, Role]] = field(default_factory=list)
    """None stands for the project being loaded."""
    own_groups: list[str] = field(default_factory=list)
    other_groups: list[Group] = field(default_factory=list)


def plan_enrolments(definition: ProjectDefinition, uploader: User | None, report: Report) -> list[Enrolment]:
    """Decide what the file's users get, and warn of all that they do not get. Nothing is written."""
    if not definition.users:
        return []
    # Compared here, because SQLite ignores the case of ASCII letters only.
    logins = list(User.objects.values_list("pk", "username", "email"))
    accounts = {email.casefold(): pk for pk, _name, email in logins if email}
    accounts |= {name.casefold(): pk for pk, name, _email in logins}
    projects = {
        key.casefold(): each for each in Project.objects.all() for key in (each.shortcode, each.shortname)
    }
    enrolments = []
    for given in definition.users:
        pk = accounts.get(given.username.casefold()) or accounts.get(given.email.casefold())
        enrolment = _existing(User.objects.get(pk=pk), given, report) if pk else _new(given, report)
        enrolment.roles.extend((None, Role[role.upper()]) for project, role in given.roles if not project)
        enrolment.own_groups.extend(name for project, name in given.groups if not project)
        _plan_elsewhere(enrolment, given, projects, uploader, report)
        enrolments.append(enrolment)
    return enrolments


def _existing(user: User, given: UserDefinition, report: Report) -> Enrolment:
    message = _(
        '"{given}" is taken to be the existing account "{name}". It gets the role and groups that the file '
        "gives it in this project; its password and details stay as they are."
    )
    report.warn(given.place, message.format(given=given.username, name=user.username))
    return Enrolment(user)


def _new(given: UserDefinition, report: Report) -> Enrolment:
    user = User(
        username=given.username,
        email=given.email,
        first_name=given.given_name,
        last_name=given.family_name,
        language=given.language,
        is_active=given.active,
    )
    if given.password is None:
        message = _(
            '"{name}" has no password and cannot sign in yet. Make a reset link under Members, '
            "or run: sweet changepassword {name}"
        )
        report.warn(f"{given.place}.password", message.format(name=given.username))
    else:
        try:
            validate_password(given.password, user)
        except ValidationError:
            message = _(
                'The password of "{name}" is easy to guess. Change it before others can reach this site.'
            )
            report.warn(f"{given.place}.password", message.format(name=given.username))
    return Enrolment(user, given.password)


def _plan_elsewhere(
    enrolment: Enrolment,
    given: UserDefinition,
    projects: dict[str, Project],
    uploader: User | None,
    report: Report,
) -> None:
    def obstacle(project: Project | None, key: str) -> str:
        if project is None:
            return _('there is no project "{project}".').format(project=key[:200])
        if enrolment.user.pk is not None:
            return _("a project file does not change an existing account's rights in other projects.")
        if uploader is None or not access_for(uploader, project).is_admin:
            return _("only an admin of that project can grant this.")
        return ""

    for key, role in (pair for pair in given.roles if pair[0]):
        project = projects.get(key.casefold())
        if cause := obstacle(project, key):
            message = _('"{name}" gets no role in "{project}": {cause}')
            text = message.format(name=enrolment.user.username, project=key[:200], cause=cause)
            if project:
                command = f"sweet add-user {enrolment.user.username} --role {project.shortcode}:{role}"
                text += " " + _("To grant it, run: {command}").format(command=command)
            report.warn(f"{given.place}.projects", text)
        else:
            enrolment.roles.append((project, Role[role.upper()]))
    for key, name in (pair for pair in given.groups if pair[0]):
        project = projects.get(key.casefold())
        cause = obstacle(project, key)
        if not cause and (group := Group.objects.filter(project=project, name=name).first()):
            enrolment.other_groups.append(group)
        else:
            message = _('"{name}" does not join the group "{group}": {cause}')
            cause = cause or _("that project has no such group.")
            text = message.format(name=enrolment.user.username, group=f"{key}:{name}"[:200], cause=cause)
            report.warn(f"{given.place}.groups", text)


def enrol(
    project: Project, groups: Iterable[GroupDefinition], enrolments: list[Enrolment], uploader: User | None
) -> None:
    """Create the groups, the new accounts and the memberships. Of several roles, the highest holds."""
    own_groups = {
        each.name: Group.objects.create(
            project=project,
            name=each.name,
            descriptions=each.descriptions,
            selfjoin=each.selfjoin,
            active=each.active,
            role=Role[each.role.upper()] if each.role else None,
        )
        for each in groups
    }
    roles = {(project.pk, uploader.pk): Role.ADMIN} if uploader else {}
    for enrolment in enrolments:
        user = enrolment.user
        if user.pk is None:
            user.save()
        for where, role in enrolment.roles:
            key = ((where or project).pk, user.pk)
            roles[key] = max(role, roles.get(key, role))
        for group in (*(own_groups[name] for name in enrolment.own_groups), *enrolment.other_groups):
            group.members.add(user)
    Membership.objects.bulk_create(
        Membership(project_id=project_id, user_id=user_id, role=role)
        for (project_id, user_id), role in roles.items()
    )
