"""Sets the demo up: two projects, three accounts and their records."""

import secrets
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.core.management import CommandError
from django.db import transaction
from django.utils.translation import gettext as _

from ontology.formats.project_json import read_project
from ontology.models import Project
from sweet import datadir
from sweet.accounts.models import User
from sweet.projects.demo import lab, letters
from sweet.projects.demo.studio import Studio
from sweet.projects.loading import load_project
from workflow.access import access_for
from workflow.models import Membership, Role

_PROJECTS = {"letters.json": letters.add_records, "lab.json": lab.add_records}
_ROLES = (Role.EDITOR, Role.CURATOR, Role.ADMIN)
# Reserved for examples, so no real account has such an address and it marks the demo's own.
_DOMAIN = "demo.invalid"


@dataclass(frozen=True)
class Demo:
    accounts: tuple[tuple[str, str], ...]
    """Pairs of user name and role."""
    password: str


@transaction.atomic
def install_demo() -> Demo:
    """Adds what is missing. The password is kept in the data folder, so that each start prints the same."""
    password = _password()
    users = {role: _account(role, password) for role in _ROLES}
    is_there = Membership.objects.filter(user=users[Role.EDITOR]).exists()
    for model, add_records in () if is_there else _PROJECTS.items():
        project = _project(Path(__file__).with_name(model))
        Membership.objects.bulk_create(Membership(project=project, user=u, role=r) for r, u in users.items())
        add_records(Studio(access_for(users[Role.EDITOR], project), access_for(users[Role.CURATOR], project)))
    return Demo(tuple((user.username, role.key) for role, user in users.items()), password)


def _password() -> str:
    path = settings.DATA_DIR / "demo-password"
    if not (password := datadir.read(path)):
        password = "-".join(secrets.token_hex(2) for _part in range(4))
        datadir.write(path, password)
        User.objects.filter(email__endswith=f"@{_DOMAIN}").update(password=make_password(password))
    return password


def _account(role: Role, password: str) -> User:
    """Someone else's account of the same name is left alone."""
    email = f"{role.key}@{_DOMAIN}"
    if user := User.objects.filter(email=email).first():
        return user
    names = (role.key + (str(number) if number > 1 else "") for number in count(1))
    name = next(name for name in names if not User.objects.filter(username__iexact=name).exists())
    return User.objects.create_user(
        name, email, password, first_name="Demo", last_name=role.key, is_superuser=role == Role.ADMIN
    )


def _project(model: Path) -> Project:
    outcome = load_project(read_project(model.read_bytes()), uploader=None)
    if outcome.project is None:
        message = _("The demo cannot be added to this data folder. Set SWEET_DATA_DIR to another. {cause}")
        raise CommandError(message.format(cause=outcome.errors[0].message))
    return outcome.project
