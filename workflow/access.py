"""What one user is in one project. Every operation and every query starts from this."""

from dataclasses import dataclass
from typing import Protocol

from django.db.models import Q, QuerySet

from ontology.models import Project
from ontology.schema import Schema, schema_for
from workflow.compiled import Workflow, workflow_for
from workflow.models import Group, Membership, Role


class Visitor(Protocol):
    """A user, signed in or not."""

    @property
    def pk(self) -> int | None: ...
    @property
    def is_active(self) -> bool: ...
    @property
    def is_superuser(self) -> bool: ...


@dataclass(frozen=True)
class Access:
    """With no role, the user is an outsider and sees what the public sees."""

    project: Project
    user_id: int | None = None
    role: Role | None = None

    def has(self, role: int) -> bool:
        return self.role is not None and self.role >= role

    @property
    def is_member(self) -> bool:
        return self.role is not None

    @property
    def is_admin(self) -> bool:
        return self.has(Role.ADMIN)

    @property
    def sees_project(self) -> bool:
        return self.project.public or self.is_member

    @property
    def schema(self) -> Schema:
        return schema_for(self.project)

    @property
    def workflow(self) -> Workflow:
        return workflow_for(self.project)


def access_for(user: Visitor, project: Project) -> Access:
    """A user has the highest of their own role and their groups' roles. Superusers administer everything."""
    if user.pk is None or not user.is_active:
        return Access(project)
    if user.is_superuser:
        return Access(project, user.pk, Role.ADMIN)
    own = Membership.objects.filter(project=project, user=user.pk).values_list("role", flat=True)
    through_groups = _groups_with_role(user.pk).filter(project=project).values_list("role", flat=True)
    roles = [Role(role) for role in own.union(through_groups, all=True)]
    return Access(project, user.pk, max(roles, default=None))


def own_projects(user: Visitor) -> QuerySet[Project]:
    """The projects in which the user has a role."""
    if user.pk is None or not user.is_active:
        return Project.objects.none()
    if user.is_superuser:
        return Project.objects.all()
    return Project.objects.filter(
        Q(pk__in=Membership.objects.filter(user=user.pk).values("project"))
        | Q(pk__in=_groups_with_role(user.pk).values("project"))
    )


def visible_projects(user: Visitor) -> QuerySet[Project]:
    return Project.objects.filter(Q(public=True) | Q(pk__in=own_projects(user).values("pk")))


def find_access(user: Visitor, shortcode: str) -> Access | None:
    """None where there is no such project, or the user may not know that there is."""
    project = Project.objects.filter(shortcode=shortcode.upper()).first() if shortcode.isalnum() else None
    access = access_for(user, project) if project else None
    return access if access and access.sees_project else None


def _groups_with_role(user_id: int) -> QuerySet[Group]:
    return Group.objects.filter(members=user_id, active=True, role__isnull=False)
