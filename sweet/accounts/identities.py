"""Finds or makes the account of someone whom an OpenID Connect provider vouches for."""

import re
from dataclasses import dataclass
from itertools import count

from django.db import transaction
from django.utils.translation import gettext as _

from standoff.characters import clean_text
from sweet.accounts.models import Identity, User
from sweet.accounts.users import MAX_NAME, email_fault, lock_people, name_fault
from workflow.rules import NotAllowedError

_LONGEST_MADE_NAME = 60


@dataclass(frozen=True, kw_only=True)
class Vouched:
    """What the provider says. Only issuer and subject are sure to stay the same."""

    issuer: str
    subject: str
    email: str = ""
    email_verified: bool = False
    username: str = ""
    first_name: str = ""
    last_name: str = ""


@transaction.atomic
def account_of(person: Vouched) -> User:
    """Raises `NotAllowedError`. A new account has no role, and no password."""
    lock_people()
    known = User.objects.filter(identities__issuer=person.issuer, identities__subject=person.subject).first()
    user = known or _holder_of_address(person)
    if user and not user.is_active:
        raise NotAllowedError(_("Your account here is deactivated. Ask your project’s admin."))
    if known:
        return known
    return Identity.objects.create(
        issuer=person.issuer,
        subject=person.subject,
        made_account=user is None,
        user=user or _register(person),
    ).user


def _holder_of_address(person: Vouched) -> User | None:
    user = User.objects.filter(email__iexact=person.email).first() if person.email else None
    # A database may take a dotless ı for an i, but those are two mailboxes.
    if user is None or user.email.encode().lower() != person.email.encode().lower():
        return None
    if not person.email_verified:
        message = _(
            "An account here has the address {email}, but the sign-in service does not confirm that it is "
            "yours. Confirm the address there, or sign in with your password."
        )
        raise NotAllowedError(message.format(email=person.email))
    # Institutions hand the address of someone who has left to someone new.
    if user.identities.filter(issuer=person.issuer).exists():
        message = _(
            "The account with the address {email} belongs to another user of the sign-in service. "
            "Ask the administrator of this site."
        )
        raise NotAllowedError(message.format(email=person.email))
    return user


def _register(person: Vouched) -> User:
    wished = (person.username or person.email).partition("@")[0] or f"{person.first_name}.{person.last_name}"
    stem = re.sub(r"[^\w.+-]", "", User.normalize_username(wished)).strip(".")[:_LONGEST_MADE_NAME] or "user"
    names = (f"{stem}{number}" if number > 1 else stem for number in count(1))
    return User.objects.create_user(
        next(name for name in names if not name_fault(name)),
        person.email if person.email_verified and not email_fault(person.email) else "",
        first_name=clean_text(person.first_name)[:MAX_NAME],
        last_name=clean_text(person.last_name)[:MAX_NAME],
    )
