"""What became of list nodes that have left the model."""

from django.db import models

from ontology.models import Project


class FormerTerm(models.Model):
    """Stray values and earlier versions may still name the node. The row goes if its IRI comes back."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    iri = models.CharField(max_length=500)
    name = models.CharField(max_length=200)
    labels = models.JSONField(default=dict)
    list_iri = models.CharField(max_length=500)
    # The node that it was merged into or, if `renamed`, its own new IRI.
    successor = models.CharField(max_length=500, blank=True)
    renamed = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint("project", "iri", name="one_former_term")]
