"""A project, and what its parts have in common."""

import re

from django.db import models
from django.utils import timezone

from ontology.iris import DATA, new_id
from ontology.texts import pick

_INLINE_MARKUP = re.compile(r"</?(a|b|em|i|strong|sub|sup|u)( [^<>]*)?>")
_BLOCK_MARKUP = re.compile(r"</?(br|h[1-6]|li|ol|p|ul) ?/?>")


class Profile(models.TextChoices):
    """The shape in which a project's records reach the triplestore."""

    KNORA = "knora"
    PLAIN = "plain"


class _Existing(models.Manager["Project"]):
    def get_queryset(self) -> models.QuerySet["Project"]:
        return super().get_queryset().filter(deleted_at=None)


class _Deleted(models.Manager["Project"]):
    def get_queryset(self) -> models.QuerySet["Project"]:
        return super().get_queryset().exclude(deleted_at=None)


class Project(models.Model):
    uid = models.CharField(max_length=22, unique=True, default=new_id)
    shortcode = models.CharField(max_length=16, unique=True)
    shortname = models.CharField(max_length=100, unique=True)
    longname = models.TextField(blank=True)
    descriptions = models.JSONField(default=dict)
    keywords = models.JSONField(default=list)
    prefixes = models.JSONField(default=dict)
    legal = models.JSONField(default=dict)
    public = models.BooleanField(default=True)
    archived = models.BooleanField(default=False)
    profile = models.CharField(max_length=16, choices=Profile, default=Profile.KNORA)
    iri_base = models.CharField(max_length=400)
    # Every change to the model or the workflow raises this, which outdates each process's compiled copy.
    model_version = models.PositiveIntegerField(default=1)
    created_at = models.DateTimeField(default=timezone.now)
    # The row of a deleted project stays until all that it held is gone, in the triplestore too.
    deleted_at = models.DateTimeField(null=True)

    objects = _Existing()
    deleted = _Deleted()

    @property
    def iri(self) -> str:
        return f"{DATA}projects/{self.uid}"

    @property
    def name(self) -> str:
        return self.longname or self.shortname

    @property
    def description(self) -> str:
        """As plain text. DSP's project pages keep a little HTML in their descriptions."""
        return _INLINE_MARKUP.sub("", _BLOCK_MARKUP.sub(" ", pick(self.descriptions))).strip()


class Part(models.Model):
    """Something in a model that has an IRI of its own. Two projects may hold the same IRI."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    iri = models.CharField(max_length=500)
    name = models.CharField(max_length=200)
    labels = models.JSONField(default=dict)
    comments = models.JSONField(default=dict)

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint("project", "iri", name="%(class)s_iri")]
