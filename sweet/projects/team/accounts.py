"""What one user may do to another's account: give it a password-reset link, deactivate and reactivate it."""

from datetime import timedelta

from axes.utils import reset as lift_lockout
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.models import Project
from sweet.accounts.models import Invitation, PasswordReset, User
from sweet.accounts.tokens import digest_of, new_key
from sweet.accounts.users import change_password
from sweet.projects.team.rights import changing_rights, claims_warning
from sweet.resources.models import Resource
from sweet.resources.operations.releasing import release_claims
from workflow.access import access_for
from workflow.models import Group, Membership
from workflow.rules import ConflictError, NotAllowedError, RefusedError

RESET_VALID_FOR = timedelta(hours=24)


def why_not_look_after(actor: User, user: User) -> RefusedError | None:
    """A project's admin looks after the accounts that have rights in that project and nowhere else."""
    if actor.pk == user.pk:
        return NotAllowedError(_("This is your own account. You can change its password in your profile."))
    if actor.is_active and actor.is_superuser:
        return None
    projects = list(_projects_of(user))
    if user.is_superuser or len(projects) > 1:
        return NotAllowedError(
            _(
                "This account has rights outside this project, so only a superuser can reset its password "
                "or deactivate it."
            )
        )
    if not (projects and access_for(actor, projects[0]).is_admin):
        return NotAllowedError(_("This account has no role in your project. Ask a superuser."))
    if user.barred:
        return NotAllowedError(_("A superuser has deactivated this account, and only one can reactivate it."))
    return None


def issue_reset(actor: User, user: User) -> str:
    """The link's key, which cannot be shown again. It replaces an earlier one."""
    key = new_key()
    with changing_rights([]):
        _require_care(actor, user)
        if not user.is_active:
            raise ConflictError(_("This account is deactivated. Reactivate it first."))
        PasswordReset.objects.filter(user=user).delete()
        PasswordReset.objects.create(
            digest=digest_of(key),
            issuer=actor,
            expires_at=timezone.now() + RESET_VALID_FOR,
            user=user,
            seal=digest_of(user.password),
        )
    return key


def revoke_reset(actor: User, user: User) -> None:
    with changing_rights([]):
        _require_care(actor, user)
        PasswordReset.objects.filter(user=user).delete()


def open_reset(user: User) -> PasswordReset | None:
    return _working(PasswordReset.objects.filter(user=user))


def find_reset(key: str) -> PasswordReset | None:
    return _working(PasswordReset.objects.filter(digest=digest_of(key)))


def use_reset(key: str, password: str) -> User:
    """Whoever had the old password loses the logins and tokens that it gave them."""
    with changing_rights([]):
        reset = find_reset(key)
        if reset is None:
            raise ConflictError(_("This link has been used or revoked already."))
        user = reset.user
        change_password(user, password)
        user.tokens.all().delete()
        reset.delete()
        lift_lockout(username=user.username)
        return user


def deactivate(actor: User, user: User, confirmed: str = "") -> None:
    """Roles and groups are kept for a reactivation. As nobody deactivates themselves, a superuser remains."""
    with changing_rights(_projects_of(user), confirmed) as consequences:
        _require_care(actor, user)
        User.objects.filter(pk=user.pk).update(
            is_active=False, barred=actor.is_superuser, login_epoch=F("login_epoch") + 1
        )
        user.tokens.all().delete()
        Invitation.objects.filter(issuer=user).delete()
        PasswordReset.objects.filter(Q(user=user) | Q(issuer=user)).delete()
        message = _(
            "{name} is signed out and cannot sign in. Their API tokens are revoked. Their work stays."
        )
        # A superuser may hold claims where they have no role.
        claims = Resource.objects.filter(owner=user)
        consequences.append(message.format(name=user.display_name))
        consequences += claims_warning(claims.filter(parent=None).count())
        for project in Project.objects.filter(pk__in=claims.values("project")):
            release_claims(project, claims)


def reactivate(actor: User, user: User) -> None:
    with changing_rights([]):
        _require_care(actor, user)
        User.objects.filter(pk=user.pk).update(is_active=True, barred=False)


def _require_care(actor: User, user: User) -> None:
    """Either may have changed while the lock was awaited."""
    user.refresh_from_db()
    if refusal := why_not_look_after(User.objects.get(pk=actor.pk), user):
        raise refusal


def _working(resets: QuerySet[PasswordReset]) -> PasswordReset | None:
    """The issuer's right is tried again, because the account may have gained rights elsewhere since."""
    found = resets.filter(expires_at__gt=timezone.now()).select_related("user", "issuer").first()
    if found is None or not found.user.is_active or found.seal != digest_of(found.user.password):
        return None
    return None if why_not_look_after(found.issuer, found.user) else found


def _projects_of(user: User) -> QuerySet[Project]:
    """An inactive group counts too: its role comes back with it."""
    return Project.objects.filter(
        Q(pk__in=Membership.objects.filter(user=user).values("project"))
        | Q(pk__in=Group.objects.filter(members=user, role__isnull=False).values("project"))
    )
