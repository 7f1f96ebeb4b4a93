"""Input that has been typed into a form and not saved yet."""

from django.db import models

from ontology.models import Project
from sweet.accounts.models import User


class Autosave(models.Model):
    """One for each opening of a form, so that two tabs never overwrite each other's."""

    key = models.CharField(max_length=22, unique=True)
    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    # Empty for a new record.
    record_id = models.CharField(max_length=22, blank=True)
    is_proposal = models.BooleanField(default=False)
    class_key = models.TextField(blank=True)
    label = models.TextField(blank=True)
    # As the browser posted it. Emptied once it is saved, so that a late request cannot bring it back.
    posted = models.TextField(blank=True)
    saved_at = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["user", "project", "saved_at"], name="autosave_by_user")]
