"""What passes between editors and curators: proposed corrections, and records that were sent back."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from sweet.accounts.models import User
from sweet.resources.models.history import Revision
from sweet.resources.models.records import Resource

PENDING = models.Q(status__in=["open", "returned"])


class Proposal(models.Model):
    """A correction to a published record: a snapshot that is not applied until a curator accepts it.

    Its changes are the differences between the snapshot and the record's `base_version`.
    """

    class Status(models.TextChoices):
        OPEN = "open", _("Waiting")
        RETURNED = "returned", _("Returned")
        ACCEPTED = "accepted", _("Accepted")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    resource = models.ForeignKey(Resource, models.CASCADE, related_name="proposals")
    base_version = models.PositiveIntegerField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    # When it was last sent.
    created_at = models.DateTimeField()
    note = models.TextField(blank=True)
    label = models.TextField()
    snapshot = models.JSONField()
    # Counts the times that it was sent, so that a decision can name what the curator saw.
    edition = models.PositiveIntegerField(default=1)
    # The fields that were in conflict when an amendment moved the base version on. They still are.
    contested = models.JSONField(default=list)
    status = models.CharField(max_length=16, choices=Status, default=Status.OPEN)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    decided_at = models.DateTimeField(null=True)
    # Why it was last returned.
    reply = models.TextField(blank=True, default="")

    class Meta:
        constraints = [
            models.UniqueConstraint("resource", "author", condition=PENDING, name="one_pending_proposal")
        ]
        indexes = [models.Index(fields=["status", "created_at", "id"], name="proposal_by_status")]

    @property
    def pending(self) -> bool:
        return self.status in (self.Status.OPEN, self.Status.RETURNED)


class Return(models.Model):
    """A record that was sent back for more work. The row goes with the record's next transition."""

    resource = models.OneToOneField(Resource, models.CASCADE, primary_key=True, related_name="+")
    revision = models.OneToOneField(Revision, models.CASCADE, related_name="returned")
    recipient = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
