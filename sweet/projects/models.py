"""The log of changes to a project's model, and the file that the model was last loaded from."""

from django.db import models
from django.utils import timezone

from ontology.iris import new_id
from ontology.models import Project
from sweet.accounts.models import User


class ModelChange(models.Model):
    """A change that waits for its admin's word, whose records are still following, or that is over."""

    class Status(models.TextChoices):
        PENDING = "pending"
        RUNNING = "running"
        FINISHED = "finished"

    uid = models.CharField(max_length=22, unique=True, default=new_id)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    # Empty for the command line.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    summary = models.TextField()
    # The language in which the admin read the model. A term that becomes a text gets its label in it.
    language = models.CharField(max_length=35)
    status = models.CharField(max_length=16, choices=Status, default=Status.PENDING)
    # The model version that the change made; while it is pending, the one that it was assessed against.
    version = models.PositiveIntegerField()
    # While it is pending: the change itself (see `remodel.patches`), and the page to go on to.
    patch = models.JSONField(null=True)
    origin = models.TextField(blank=True)
    # The IRIs of the parts that differ, and the names of the settings.
    touched = models.JSONField(default=list)
    details = models.JSONField(default=list)
    effects = models.JSONField(default=list)
    # Pairs of a property's id and the ids of the classes in which its values are to be converted.
    converting = models.JSONField(default=list)
    # The records that have to follow. Those up to the key `cursor` have.
    total = models.PositiveIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    cursor = models.BigIntegerField(default=0)
    # Whether it keeps values from the public that the triplestore may still show.
    hiding = models.BooleanField(default=False)
    # Whether records that were saved while it was being applied have yet to be looked at.
    unswept = models.BooleanField(default=False)
    assessed_at = models.DateTimeField(default=timezone.now)
    applied_at = models.DateTimeField(null=True)
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [
            models.Index(fields=["project", "version"], name="change_by_version"),
            models.Index(fields=["status", "touched_at"], name="change_by_status"),
            models.Index(fields=["applied_at"], condition=models.Q(unswept=True), name="change_unswept"),
        ]


class ChangedRecord(models.Model):
    """A record under one of a change's effects, which count from 1."""

    FOLLOWS = 0
    """In place of an effect: only what is derived from the record changes. The row goes at the end."""
    FAILED = -1

    change = models.ForeignKey(ModelChange, models.CASCADE, related_name="records", db_index=False)
    # No foreign key: undoing an import removes records for good, and the log must not stand in its way.
    record = models.BigIntegerField()
    effect = models.IntegerField()

    class Meta:
        constraints = [models.UniqueConstraint("change", "record", "effect", name="one_changed_record")]


class Source(models.Model):
    """The last file that was loaded, as it was read. The next one is compared with it."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    definition = models.JSONField()
