"""Lists: hierarchies in which a node may have several parents."""

from django.db import models

from ontology.models.project import Part


class ListNode(Part):
    """A node with no parent is the root of a list."""

    aliases = models.JSONField(default=dict)
    retired = models.BooleanField(default=False)


class ListEdge(models.Model):
    parent = models.ForeignKey(ListNode, models.CASCADE, related_name="+")
    child = models.ForeignKey(ListNode, models.CASCADE, related_name="+")
    position = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint("parent", "child", name="one_edge")]
