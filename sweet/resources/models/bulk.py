"""One action on many records: what was asked for, and what became of each record."""

from django.db import models

from ontology.iris import new_id
from ontology.models import Project
from sweet.accounts.models import User
from sweet.resources.models.records import Resource


class BulkRun(models.Model):
    class Action(models.TextChoices):
        CLAIM = "claim"
        SHARE = "share"
        TRANSITION = "transition"
        DELETE = "delete"

    class Status(models.TextChoices):
        PLANNED = "planned"
        RUNNING = "running"
        FINISHED = "finished"
        CANCELLED = "cancelled"

    uid = models.CharField(max_length=22, unique=True, default=new_id)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    action = models.CharField(max_length=16, choices=Action)
    # A name and a state's key, since transitions out of several states can be one step to the user.
    transition = models.CharField(max_length=100, blank=True)
    target = models.CharField(max_length=50, blank=True)
    comment = models.TextField(blank=True)
    # The worker words its reasons in this language.
    language = models.CharField(max_length=35)
    # The query string of the grid to go back to.
    origin = models.TextField(blank=True)
    status = models.CharField(max_length=16, choices=Status, default=Status.PLANNED, db_index=True)
    total = models.PositiveIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    left_out = models.PositiveIntegerField(default=0)
    touched_at = models.DateTimeField()

    @property
    def handled(self) -> int:
        return self.done + self.left_out


class BulkItem(models.Model):
    """A record at the version that the user saw. The row goes once the action is done."""

    run = models.ForeignKey(BulkRun, models.CASCADE, related_name="items", db_index=False)
    resource = models.ForeignKey(Resource, models.CASCADE, related_name="+", db_index=False)
    version = models.PositiveIntegerField()
    # Why the record was left out. Empty while it waits.
    reason = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("run", "resource", name="one_bulk_item")]
        indexes = [
            models.Index(fields=["run", "resource"], condition=models.Q(reason=""), name="bulk_item_waiting")
        ]
