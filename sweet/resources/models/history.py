"""The snapshots of a record's versions."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from sweet.accounts.models import User
from sweet.resources.models.records import Resource


class Revision(models.Model):
    """A record as one change left it. Rows are only ever added. The format is in `snapshots`."""

    class Action(models.TextChoices):
        CREATE = "create", _("Created")
        UPDATE = "update", _("Edited")
        TRANSITION = "transition", _("Moved")
        DELETE = "delete", _("Deleted")
        UNDELETE = "undelete", _("Brought back")
        RESTORE = "restore", _("Restored")
        MERGE = "merge", _("Merged")
        ACCEPT = "accept", _("Corrected")
        REMODEL = "remodel", _("Changed with the model")

    resource = models.ForeignKey(Resource, models.CASCADE, related_name="revisions", db_index=False)
    version = models.PositiveIntegerField()
    action = models.CharField(max_length=16, choices=Action)
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    created_at = models.DateTimeField()
    note = models.TextField(blank=True)
    # Beside the snapshot, so that a list of revisions need not load any.
    label = models.TextField()
    state = models.CharField(max_length=50)
    snapshot = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint("resource", "version", name="one_revision")]
        indexes = [models.Index(fields=["author", "id"], name="revision_by_author")]
