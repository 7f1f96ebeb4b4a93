"""`sweet add-user`: makes an account, or gives one a role, a password or a token."""

import sys
from argparse import ArgumentTypeError
from collections.abc import Iterable
from dataclasses import replace
from getpass import getpass
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from ontology.models import Project
from ontology.texts import did_you_mean
from standoff.characters import clean_text
from sweet.accounts.models import User
from sweet.accounts.tokens import create_token
from sweet.accounts.users import Account, account_faults, save_account, user_named
from sweet.management.base import SweetCommand
from sweet.projects.team.rights import changing_rights
from workflow.models import Role
from workflow.rules import RefusedError

_ROLES = {role.key: role for role in Role}


class Command(SweetCommand):
    help = (
        "Make an account, or give one a role, a password or an API token.\n"
        "What you do not name stays as it is. A new account's password is asked for on a terminal."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", metavar="NAME", help=_("the user name"))
        parser.add_argument("--email", default="", metavar="ADDRESS", help=_("also serves to sign in"))
        parser.add_argument(
            "--password-stdin", action="store_true", help=_("read the password from standard input")
        )
        parser.add_argument(
            "--superuser", action="store_true", help=_("may create projects, and administers all of them")
        )
        parser.add_argument(
            "--role",
            action="append",
            default=[],
            type=_code_and_role,
            metavar="CODE:ROLE",
            help=_("a project's shortcode and one of: {roles}").format(roles=", ".join(_ROLES)),
        )
        parser.add_argument("--token", action="store_true", help=_("print a new API token as the last line"))

    def handle(self, *args: Any, **options: Any) -> None:
        existing = user_named(options["name"])
        roles, faults = _read_roles(options["role"])
        password = _piped_password() if options["password_stdin"] else None
        account = Account(options["name"], options["email"], password, options["superuser"], roles)
        faults += account_faults(account)
        if existing and options["token"] and not existing.is_active:
            faults.append(
                _("{name} is deactivated, so a token would not work.").format(name=existing.username)
            )
        if faults:
            raise CommandError("\n".join([*faults, _("Nothing was changed.")]))
        if not existing and password is None and sys.stdin and sys.stdin.isatty():
            account = replace(account, password=_typed_password())

        try:
            with changing_rights(account.roles):
                user = save_account(account)
                token = create_token(user) if options["token"] else None
        except RefusedError as refusal:
            raise CommandError(f"{refusal}\n{_('Nothing was changed.')}") from None
        self._report(user, account, created=existing is None)
        if token:
            self.stdout.write(_("The API token, which cannot be shown again:"))
            self.stdout.write(token)

    def _report(self, user: User, account: Account, *, created: bool) -> None:
        lines = [_("Made the account {name}.") if created else _("The account {name} exists already.")]
        if not created and account.password is not None:
            lines.append(_("Its password is changed."))
        if not created and account.email:
            lines.append(_("Its e-mail address is {email}."))
        if not user.has_usable_password():
            lines.append(_("It has no password, so it can only use API tokens. --password-stdin sets one."))
        if account.superuser:
            lines.append(_("{name} is a superuser."))
        self.stdout.write("\n".join(lines).format(name=user.username, email=user.email))
        for project, role in account.roles.items():
            message = _("{name} has the role {role} in the project {code}.")
            self.stdout.write(message.format(name=user.username, role=role.label, code=project.shortcode))


def _code_and_role(given: str) -> tuple[str, str]:
    code, _colon, role = clean_text(given).partition(":")
    if not (code and role):
        raise ArgumentTypeError(_('"{given}" must look like 0801:editor.').format(given=given))
    return code, role


def _read_roles(pairs: Iterable[tuple[str, str]]) -> tuple[dict[Project, Role], list[str]]:
    """Of several roles in one project the highest counts, since it includes the others."""
    projects = {project.shortcode: project for project in Project.objects.order_by("shortcode")}
    roles: dict[Project, Role] = {}
    faults = []
    for code, name in pairs:
        project, role = projects.get(code.upper()), _ROLES.get(name.lower())
        place = f"--role {code}:{name}: "
        if project is None:
            known = _("The projects are: {codes}.") if projects else _("`sweet load-project` makes one.")
            message = _('There is no project "{code}".') + " " + known
            faults.append(place + message.format(code=code, codes=", ".join(projects)))
        if role is None:
            message = _('There is no role "{role}". The roles are: {roles}.')
            faults.append(
                place + message.format(role=name, roles=", ".join(_ROLES)) + did_you_mean(name, _ROLES)
            )
        if project and role:
            roles[project] = max(role, roles.get(project, role))
    return roles, faults


def _piped_password() -> str:
    """The first line, without its end. Spaces belong to the password."""
    try:
        line = sys.stdin.buffer.readline().decode("utf-8-sig") if sys.stdin else ""
    except UnicodeDecodeError:
        raise CommandError(_("The password is not UTF-8 text. Nothing was changed.")) from None
    return line.removesuffix("\n").removesuffix("\r")


def _typed_password() -> str:
    try:
        password = getpass(_("Password: "))
        if password and password == getpass(_("Password (again): ")):
            return password
    except (EOFError, UnicodeDecodeError):
        password = ""
    fault = _("The two passwords differ.") if password else _("No password was given.")
    raise CommandError(f"{fault} {_('Nothing was changed.')}")
