"""Makes an account, or adds to one that exists."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import connection, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from ontology.models import Project
from standoff.characters import clean_text
from sweet.accounts.backends import find_user
from sweet.accounts.models import User
from workflow.models import Membership, Role
from workflow.rules import RefusedError

MAX_NAME = 150
MAX_EMAIL = 254
_PEOPLE_LOCK = int.from_bytes(b"people")


@dataclass(frozen=True)
class Account:
    """What is asked for. Whatever is left empty or None stays as it is in an account that exists."""

    name: str
    email: str = ""
    password: str | None = field(default=None, repr=False)
    superuser: bool = False
    roles: Mapping[Project, Role] = field(default_factory=dict)


def user_named(name: str) -> User | None:
    return User.objects.filter(username__iexact=_normal(name)).first()


def account_faults(account: Account) -> Iterator[str]:
    user = user_named(account.name)
    others = User.objects.exclude(pk=user.pk) if user else User.objects.all()
    if user is None:
        yield from _name_faults(account.name)
        # People sign in with either, so one account's name must not be another's address.
        if account.name and (holder := others.filter(email__iexact=_normal(account.name)).first()):
            message = _('"{name}" is the e-mail address of the user {user}. Give that user\'s name.')
            yield message.format(name=account.name, user=holder.username)
    if account.email and not _is_email(account.email):
        message = _('"{email}" is not an e-mail address. Give one such as anna@example.org.')
        yield message.format(email=clean_text(account.email))
    elif account.email and (
        holder := others.filter(email__iexact=account.email).first()
        or others.filter(username__iexact=account.email).first()
    ):
        message = _('"{email}" belongs to the user {user}. Give another address.')
        yield message.format(email=account.email, user=holder.username)
    if account.password == "":
        yield _("The password is empty. Give one of at least one character.")


@transaction.atomic
def save_account(account: Account) -> User:
    """The account has no `account_faults`. A new one without a password can only use tokens."""
    user = user_named(account.name) or User(username=_normal(account.name))
    if account.password is not None or user.pk is None:
        user.set_password(account.password)
    user.email = account.email or user.email
    user.is_superuser |= account.superuser
    user.save()
    for project, role in account.roles.items():
        Membership.objects.update_or_create(project=project, user=user, defaults={"role": role})
    return user


@transaction.atomic
def change_profile(user: User, first_name: str, last_name: str, email: str, language: str) -> None:
    """A user's own details. An empty address removes it."""
    lock_people()
    if email.casefold() != user.email.casefold():
        # Project files give roles by address, and anyone at the sign-in service can make such an account.
        if user.identities.filter(made_account=True).exists():
            raise RefusedError(_("Your e-mail address comes from the sign-in service. Leave it as it was."))
        if fault := email_fault(email, user):
            raise RefusedError(fault)
    User.objects.filter(pk=user.pk).update(
        first_name=clean_text(first_name), last_name=clean_text(last_name), email=email, language=language
    )


def change_password(user: User, password: str) -> None:
    """Every login that was made with the old one ends."""
    user.set_password(password)
    user.save(update_fields=["password"])


def name_fault(name: str) -> str | None:
    """For a new account. Unlike `account_faults`, it does not say who holds a name."""
    if fault := next(_name_faults(name), None):
        return fault
    return _("This user name is taken. Choose another.") if find_user(_normal(name)) else None


def email_fault(email: str, user: User | None = None) -> str | None:
    if email and not _is_email(email):
        return _("Give an e-mail address such as anna@example.org.")
    holders = User.objects.filter(Q(email__iexact=email) | Q(username__iexact=email))
    if email and holders.exclude(pk=user.pk if user else 0).exists():
        return _("This e-mail address belongs to another account.")
    return None


def lock_people() -> None:
    """Until the transaction ends, nobody else changes accounts or rights.

    Such changes are rare and span projects, so one lock serves all. SQLite's writers already take turns.
    """
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_PEOPLE_LOCK])


def _normal(name: str) -> str:
    return User.normalize_username(clean_text(name))


def _name_faults(name: str) -> Iterator[str]:
    try:
        User.username_validator(_normal(name))
    except ValidationError:
        message = _('"{name}" cannot be a user name. Use letters, digits and the signs @ . + - _')
        yield message.format(name=clean_text(name))
    if len(_normal(name)) > MAX_NAME:
        yield _("A user name can have at most {limit} characters.").format(limit=MAX_NAME)


def _is_email(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return len(text) <= MAX_EMAIL and text.isprintable()
