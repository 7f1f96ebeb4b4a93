"""A check or a rebuild of the triplestore that an admin has asked for."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ontology.models import Project
from sweet.accounts.models import User


class Inspection(models.Model):
    """A project keeps its latest only."""

    class Kind(models.TextChoices):
        CHECK = "check", _("Check")
        REBUILD = "rebuild", _("Rebuild")

    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=8, choices=Kind)
    asked_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+", db_index=False)
    asked_at = models.DateTimeField(default=timezone.now)
    # A worker renews this while it is at work. Once it has passed, another starts again.
    leased_until = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True)
    difference_count = models.PositiveIntegerField(default=0)
    # The first few, as `audit.Difference` has them.
    differences = models.JSONField(default=list)
