"""What is derived from a record, in the transaction that writes it."""

from django.db import models

from ontology.models import Project
from sweet.resources.models.records import Resource


class Reference(models.Model):
    """One record refers to another, by a field or from a text. `private` if only private values do."""

    source = models.ForeignKey(Resource, models.CASCADE, related_name="outgoing")
    target = models.ForeignKey(Resource, models.CASCADE, related_name="incoming", db_index=False)
    private = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint("target", "source", name="one_reference")]


class SearchEntry(models.Model):
    """A record's folded words. The database's own text index is built over them; see `search`."""

    resource = models.OneToOneField(Resource, models.CASCADE, primary_key=True, related_name="+")
    label_words = models.TextField()
    public_words = models.TextField()
    private_words = models.TextField()


class OutboxEntry(models.Model):
    """A record, or with none the project's model, that the triplestore does not yet have as it is."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    resource = models.OneToOneField(Resource, models.CASCADE, null=True, related_name="+")
    # New with every write, so that a worker can tell whether the record changed while it was syncing.
    stamp = models.CharField(max_length=22)
    # The lowest goes first.
    priority = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField()
    lease = models.CharField(max_length=22, blank=True)
    leased_until = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    # An entry that has failed is set aside until then, or until the next write.
    retry_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("project", condition=models.Q(resource=None), name="one_model_entry")
        ]
        indexes = [models.Index(fields=["priority", "id"], name="outbox_order")]
