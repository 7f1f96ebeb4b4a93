"""Members, groups, states and transitions."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from ontology.models import Project


class Role(models.IntegerChoices):
    """Each role may do all that the lower ones may."""

    READER = 10, _("reader")
    EDITOR = 20, _("editor")
    CURATOR = 30, _("curator")
    ADMIN = 40, _("admin")

    @property
    def key(self) -> str:
        return self.name.lower()


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.PositiveSmallIntegerField(choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint("project", "user", name="one_membership")]


class Group(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="groups")
    name = models.CharField(max_length=200)
    descriptions = models.JSONField(default=dict)
    selfjoin = models.BooleanField(default=False)
    active = models.BooleanField(default=True)
    # While the group is active, its members have at least this role.
    role = models.PositiveSmallIntegerField(choices=Role, null=True)
    members = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="project_groups")

    class Meta:
        constraints = [models.UniqueConstraint("project", "name", name="group_name")]


class Graph(models.TextChoices):
    """Where the records in a state stand in the triplestore. Only `published` is ever public."""

    WORKSPACE = "workspace"
    PUBLISHED = "published"
    WITHDRAWN = "withdrawn"


class State(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="states")
    key = models.SlugField(db_index=False)
    name = models.CharField(max_length=100)
    position = models.PositiveSmallIntegerField()
    graph = models.CharField(max_length=16, choices=Graph, default=Graph.WORKSPACE)
    needs_complete = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint("project", "key", name="state_key")]

    @property
    def label(self) -> str:
        """The default workflow's names are translated; an admin's own are shown as they are."""
        return str(_(self.name))

    @property
    def public(self) -> bool:
        return self.graph == Graph.PUBLISHED


class Transition(models.Model):
    """A step between two states. The one with no source creates a record."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="transitions")
    source = models.ForeignKey(State, models.CASCADE, null=True, related_name="+")
    target = models.ForeignKey(State, models.CASCADE, related_name="+")
    name = models.CharField(max_length=100)
    role = models.PositiveSmallIntegerField(choices=Role)
    position = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint("source", "target", name="one_transition")]

    @property
    def label(self) -> str:
        return str(_(self.name))


class ClaimLimit(models.Model):
    """After how many idle hours a project's claims expire. With no row, they never do."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    hours = models.PositiveIntegerField()
