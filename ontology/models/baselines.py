"""What a file that comes back has to be compared with."""

from django.db import models

from ontology.models.project import Project


class Baseline(models.Model):
    """A project has one for the file that it was last loaded from, and one for its last export."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    exported = models.BooleanField()
    # The exported model. That of a loaded file is kept with the log of changes.
    definition = models.JSONField(null=True)
    # The id of each part's row, by its IRI in the file. A row keeps its id when the part is renamed.
    rows = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint("project", "exported", name="one_baseline")]
