"""Ontologies, their classes and properties, and the cardinalities that join the two.

Parents and ranges are lists of IRIs rather than foreign keys, because they may be external.
"""

from django.db import models
from django.utils import timezone

from ontology.models.project import Part


class Ontology(Part):
    modified_at = models.DateTimeField(default=timezone.now)


class Entity(Part):
    """A row with no ontology only gives a built-in an id; `ontology.builtins` defines it."""

    ontology = models.ForeignKey(Ontology, models.CASCADE, null=True, related_name="+")
    parents = models.JSONField(default=list)

    class Meta(Part.Meta):
        abstract = True


class ResourceClass(Entity):
    abstract = models.BooleanField(default=False)
    primary = models.BooleanField(default=False)
    provider = models.BooleanField(default=False)
    embedded = models.BooleanField(default=False)
    restricted = models.BooleanField(default=False)
    limited_view = models.BooleanField(default=False)


class Property(Entity):
    value_type = models.CharField(max_length=32, blank=True)
    range_classes = models.JSONField(default=list)
    range_lists = models.JSONField(default=list)
    subject = models.CharField(max_length=500, blank=True)
    gui_element = models.CharField(max_length=32, blank=True)
    gui_attributes = models.JSONField(default=dict)
    private = models.BooleanField(default=False)
    provider_link = models.BooleanField(default=False)
    datatype = models.CharField(max_length=500, blank=True)
    constraints = models.JSONField(default=dict)


class Cardinality(models.Model):
    """A class's own cardinality; inherited ones are worked out in `ontology.hierarchy`."""

    resource_class = models.ForeignKey(ResourceClass, models.CASCADE, related_name="+")
    property = models.ForeignKey(Property, models.CASCADE, related_name="+")
    min = models.PositiveIntegerField(default=0)
    max = models.PositiveIntegerField(null=True)
    gui_order = models.PositiveIntegerField(null=True)
    hidden = models.BooleanField(default=False)
    group = models.JSONField(default=dict)
    variant = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint("resource_class", "property", name="one_cardinality")]
