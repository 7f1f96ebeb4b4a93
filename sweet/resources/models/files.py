"""An uploaded file. Its bytes are in Django's storage, and never change."""

from django.db import models
from django.utils import timezone

from ontology.iris import new_id
from ontology.models import Project
from sweet.accounts.models import User
from sweet.resources.models.records import Resource


class StoredFile(models.Model):
    """The outside world knows it by `uid`. Once it is attached, it is kept for good."""

    class Preview(models.TextChoices):
        NONE = "none"
        PENDING = "pending"
        READY = "ready"
        FAILED = "failed"

    uid = models.CharField(max_length=22, unique=True, default=new_id)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    uploader = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    uploaded_at = models.DateTimeField(default=timezone.now)
    attached = models.BooleanField(default=False)
    # Those that hold the file, or did so in an earlier revision.
    resources = models.ManyToManyField(Resource, related_name="+")

    name = models.CharField(max_length=255)
    mime_type = models.CharField(max_length=100)
    size = models.BigIntegerField()
    checksum = models.CharField(max_length=64)
    width = models.PositiveIntegerField(null=True)
    height = models.PositiveIntegerField(null=True)
    page_count = models.PositiveIntegerField(null=True)
    # Seconds, as a decimal.
    duration = models.CharField(max_length=20, blank=True)

    # The thumbnail and, where a browser cannot show the original, a copy. Both have `preview_type`.
    preview = models.CharField(max_length=8, choices=Preview, default=Preview.NONE)
    preview_type = models.CharField(max_length=20, blank=True)
    needs_copy = models.BooleanField(default=False)
    attempts = models.PositiveSmallIntegerField(default=0)
    leased_until = models.DateTimeField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["uploaded_at"], condition=models.Q(attached=False), name="file_unattached"),
            models.Index(fields=["size"], condition=models.Q(preview="pending"), name="file_pending"),
        ]

    def storage_name(self, part: str = "original") -> str:
        """`part` is original, copy or thumbnail. Hexadecimal, for file systems that ignore case."""
        key = self.uid.encode().hex()
        return f"{self.project_id}/{key[:4]}/{key}.{part}"
