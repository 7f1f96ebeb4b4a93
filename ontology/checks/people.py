"""Groups and users: names and addresses that the account tables accept, each given once."""

import re
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.checks.faults import Fault
from ontology.checks.names import repeated, too_long
from ontology.definition import ProjectDefinition, UserDefinition


def people_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    for group in definition.groups:
        if len(group.name) > limits.NAME:
            yield Fault(group, too_long(group.name, limits.NAME), "name")
    yield from repeated(definition.groups, lambda group: group.name)
    # One can sign in by name or by address, so neither may be another user's name or address.
    first: dict[str, UserDefinition] = {}
    for user in definition.users:
        yield from _user_faults(user)
        for key, login in (("username", user.username), ("email", user.email)):
            if login and first.setdefault(login.casefold(), user) is not user:
                message = _('"{login}" is given to two users. Change or remove one.')
                yield Fault(user, message.format(login=login[:200]), "name", key)


def _user_faults(user: UserDefinition) -> Iterator[Fault]:
    for key, text, limit in (
        ("username", user.username, limits.USER_NAME),
        ("email", user.email, limits.EMAIL),
        ("givenName", user.given_name, limits.USER_NAME),
        ("familyName", user.family_name, limits.USER_NAME),
    ):
        if len(text) > limit:
            yield Fault(user, too_long(text, limit), "name", key)
    if not re.fullmatch(r"[\w.@+-]+", user.username):
        message = _('"{name}" cannot be a user name. Use only letters, digits and the signs . @ + - _')
        yield Fault(user, message.format(name=user.username[:200]), "name", "username")
    if user.email:
        try:
            validate_email(user.email)
        except ValidationError:
            message = _('"{address}" is not an e-mail address.')
            yield Fault(user, message.format(address=user.email[:200]), "name", "email")
