"""After every change of rights, a project still has an admin, and nobody holds a claim they cannot use."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.models import Project
from sweet.accounts.models import Invitation, User
from sweet.accounts.users import lock_people
from sweet.resources.models import Resource
from sweet.resources.operations.releasing import release_claims
from workflow.access import Access, access_for
from workflow.models import Group, Membership, Role
from workflow.rules import ConflictError, NotAllowedError, RefusedError, open_transitions


class UnconfirmedError(RefusedError):
    """Nothing has changed. Repeating the call with `confirmed=receipt` accepts just these consequences."""

    def __init__(self, consequences: Sequence[str]) -> None:
        super().__init__(" ".join(consequences))
        self.consequences = consequences
        self.receipt = hashlib.sha256(str(self).encode()).hexdigest()


def why_not_manage(access: Access) -> RefusedError | None:
    if access.is_admin:
        return None
    return NotAllowedError(_("Only an admin of the project can manage its members."))


def roles_in(project: Project) -> dict[int, Role]:
    """Each active user's highest role. Being a superuser is not a role in the project."""
    own = Membership.objects.filter(project=project, user__is_active=True).values_list("user", "role")
    groups = Group.objects.filter(project=project, active=True, role__isnull=False, members__is_active=True)
    pairs = [*own, *groups.values_list("members", "role")]
    return {user_id: Role(role) for user_id, role in sorted(pairs) if role}


@contextmanager
def changing_rights(projects: Iterable[Project], confirmed: str | None = None) -> Iterator[list[str]]:
    """One transaction, in which the caller checks permission and writes.

    It may add consequences to the list. Unless `confirmed` is None, they and the loss of claims need consent.
    """
    with transaction.atomic():
        lock_people()
        before = {project: roles_in(project) for project in projects}
        consequences: list[str] = []
        yield consequences
        useless = {project: _settle(project, roles) for project, roles in before.items()}
        consequences += claims_warning(sum(each.filter(parent=None).count() for each in useless.values()))
        if consequences and confirmed is not None and confirmed != UnconfirmedError(consequences).receipt:
            raise UnconfirmedError(consequences)
        for project, claims in useless.items():
            release_claims(project, claims)


@contextmanager
def managing(access: Access, confirmed: str | None = None) -> Iterator[list[str]]:
    """`changing_rights` for an admin, who may have lost that role while waiting for the lock."""
    with changing_rights([access.project], confirmed) as consequences:
        actor = User.objects.filter(pk=access.user_id or 0).first()
        if refusal := why_not_manage(access_for(actor, access.project) if actor else Access(access.project)):
            raise refusal
        yield consequences
        if actor and not access_for(actor, access.project).is_admin:
            consequences.append(_("You are no longer an admin of this project, and cannot undo this."))


def claims_warning(count: int) -> list[str]:
    message = ngettext(
        "{count} claim is released. Unsaved input is kept.",
        "{count} claims are released. Unsaved input is kept.",
        count,
    )
    return [message.format(count=count)] if count else []


def _settle(project: Project, before: dict[int, Role]) -> QuerySet[Resource]:
    """Refuses the loss of the last admin, revokes a former one's invitations, and finds useless claims."""
    after = roles_in(project)
    if Role.ADMIN in before.values() and Role.ADMIN not in after.values():
        message = _('"{project}" would lose its last admin. Make someone else an admin first.')
        raise ConflictError(message.format(project=project.name))
    useless = Q(pk__in=())
    for user in User.objects.filter(pk__in=[pk for pk, role in before.items() if after.get(pk, 0) < role]):
        access = access_for(user, project)
        if not access.is_admin:
            Invitation.objects.filter(project=project, issuer=user).delete()
        closed = [pk for pk in access.workflow.states_by_id if not open_transitions(access, pk)]
        useless |= Q(owner=user, state__in=closed)
    return Resource.objects.filter(useless, project=project)
