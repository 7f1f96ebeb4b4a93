"""Where a record went that was merged into another."""

from django.db import models

from sweet.resources.models.records import Resource


class Merger(models.Model):
    """When the survivor is merged in its turn, the row follows it, so there are no chains to walk."""

    gone = models.OneToOneField(Resource, models.CASCADE, primary_key=True, related_name="merger")
    survivor = models.ForeignKey(Resource, models.CASCADE, related_name="+")
