"""Invitations: one-time links that give a role to whoever opens them."""

from dataclasses import dataclass, field
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from standoff.characters import clean_text
from sweet.accounts.models import Invitation, User
from sweet.accounts.tokens import digest_of, new_key
from sweet.accounts.users import email_fault, name_fault
from sweet.projects.team.rights import changing_rights, managing, why_not_manage
from workflow.access import Access, access_for
from workflow.models import Membership, Role
from workflow.rules import ConflictError, RefusedError

VALID_FOR = timedelta(days=7)


@dataclass(frozen=True)
class Newcomer:
    username: str
    first_name: str
    last_name: str
    email: str
    password: str = field(repr=False)


def invite(access: Access, role: Role, email: str = "") -> str:
    """The link's key, which cannot be shown again. It replaces an earlier one for the same address."""
    key, now = new_key(), timezone.now()
    with managing(access):
        earlier = Invitation.objects.filter(project=access.project)
        earlier.filter(expires_at__lte=now).delete()
        earlier.exclude(email="").filter(email__iexact=email).delete()
        Invitation.objects.create(
            digest=digest_of(key),
            issuer_id=access.user_id or 0,
            expires_at=now + VALID_FOR,
            project=access.project,
            role=role,
            email=email,
        )
    return key


def revoke_invitation(access: Access, invitation_id: int) -> None:
    with managing(access):
        if not Invitation.objects.filter(project=access.project, pk=invitation_id).delete()[0]:
            raise ConflictError(_("This invitation has been used or revoked already."))


def open_invitations(access: Access) -> list[Invitation]:
    if refusal := why_not_manage(access):
        raise refusal
    return list(_unexpired().filter(project=access.project).order_by("-pk"))


def find_invitation(key: str) -> Invitation | None:
    """It works only while its issuer is an admin, so that nobody can keep a way back in."""
    found = _unexpired().filter(digest=digest_of(key)).first()
    return found if found and access_for(found.issuer, found.project).is_admin else None


def accept_invitation(key: str, who: User | Newcomer) -> User:
    """It never lowers a role."""
    with changing_rights([]):
        invitation = find_invitation(key)
        if invitation is None:
            raise ConflictError(_("This invitation has been used or revoked already."))
        user = who if isinstance(who, User) else _register(who)
        own = Membership.objects.filter(project=invitation.project, user=user)
        if not own.filter(role__gte=invitation.role).exists():
            own.update_or_create(project=invitation.project, user=user, defaults={"role": invitation.role})
        invitation.delete()
        return user


def _register(newcomer: Newcomer) -> User:
    if fault := name_fault(newcomer.username) or email_fault(newcomer.email):
        raise RefusedError(fault)
    return User.objects.create_user(
        clean_text(newcomer.username),
        newcomer.email,
        newcomer.password,
        first_name=clean_text(newcomer.first_name),
        last_name=clean_text(newcomer.last_name),
    )


def _unexpired() -> QuerySet[Invitation]:
    return Invitation.objects.filter(expires_at__gt=timezone.now()).select_related("issuer", "project")
