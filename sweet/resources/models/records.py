"""A record and its current values."""

from django.db import models
from django.utils import timezone

from ontology.iris import new_id
from ontology.models import ListNode, Project, Property, ResourceClass
from sweet.accounts.models import User
from workflow.models import State

MAX_LABEL = 1000
FLAGGED = models.Q(misfit=True) | models.Q(incomplete=True)
_LIVE = models.Q(deleted_at=None)


def _where_set(column: str, name: str, *more: str) -> models.Index:
    """An index that leaves out the many rows in which the column is empty."""
    return models.Index(fields=[column, *more], condition=models.Q(**{f"{column}__isnull": False}), name=name)


class Resource(models.Model):
    """One narrow row with all that a grid shows. The outside world knows it by `uid`."""

    uid = models.CharField(max_length=22, unique=True, default=new_id)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    imported_iri = models.CharField(max_length=500, blank=True)
    resource_class = models.ForeignKey(ResourceClass, models.RESTRICT, related_name="+", db_index=False)
    label = models.CharField(max_length=MAX_LABEL)
    sort_key = models.CharField(max_length=200)
    provider = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+", db_index=False)
    # An embedded record points to the outermost one around it, and repeats that one's state and marks.
    parent = models.ForeignKey("self", models.CASCADE, null=True, related_name="embedded", db_index=False)
    state = models.ForeignKey(State, models.RESTRICT, related_name="+", db_index=False)
    owner = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+", db_index=False)
    claimed_at = models.DateTimeField(null=True)
    stub = models.BooleanField(default=False)
    incomplete = models.BooleanField(default=False)
    # It has stray values, too many values, or a link that its field does not take; see `conformity`.
    misfit = models.BooleanField(default=False, db_default=False)
    restricted = models.BooleanField(default=False)
    note = models.TextField(blank=True, default="")
    curator_note = models.TextField(blank=True, default="")
    version = models.PositiveIntegerField(default=1)
    created_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    created_at = models.DateTimeField()
    modified_at = models.DateTimeField()
    # When it entered its state.
    moved_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "imported_iri", "project", condition=models.Q(imported_iri__gt=""), name="resource_iri"
            )
        ]
        indexes = [
            models.Index(fields=["project", "sort_key", "id"], condition=_LIVE, name="resource_by_label"),
            models.Index(fields=["project", "modified_at", "id"], name="resource_by_change"),
            models.Index(fields=["resource_class", "sort_key", "id"], name="resource_by_class"),
            models.Index(fields=["state", "sort_key", "id"], name="resource_by_state"),
            models.Index(fields=["state", "moved_at", "id"], condition=_LIVE, name="resource_queue"),
            _where_set("owner", "resource_by_owner"),
            _where_set("provider", "resource_by_provider", "sort_key"),
            _where_set("provider", "resource_by_provider_change", "modified_at", "id"),
            _where_set("parent", "resource_by_parent"),
            models.Index(
                fields=["project", "modified_at", "id"], condition=models.Q(stub=True), name="resource_stubs"
            ),
            models.Index(fields=["project", "sort_key", "id"], condition=FLAGGED, name="resource_flagged"),
            models.Index(
                fields=["project", "deleted_at", "id"],
                condition=models.Q(deleted_at__isnull=False, parent=None),
                name="resource_in_bin",
            ),
        ]

    @property
    def owner_name(self) -> str:
        return self.owner.display_name if self.owner else ""

    def iri_in(self, project: Project) -> str:
        """The record's IRI. The caller has the project at hand, which saves a query for each record."""
        return self.imported_iri or project.iri_base + self.uid


class Value(models.Model):
    """A current value. `uuid` stays the same through edits; `version` is the record's at the last one."""

    resource = models.ForeignKey(Resource, models.CASCADE, related_name="values", db_index=False)
    uuid = models.CharField(max_length=22, default=new_id)
    property = models.ForeignKey(Property, models.RESTRICT, related_name="+", db_index=False)
    position = models.PositiveIntegerField()
    type = models.CharField(max_length=32)
    data = models.JSONField()
    language = models.CharField(max_length=35, blank=True)
    comment = models.TextField(blank=True)
    private = models.BooleanField(default=False)
    version = models.PositiveIntegerField()
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    written_at = models.DateTimeField()

    # Copied out of `data` so that they can be indexed.
    low = models.FloatField(null=True)
    high = models.FloatField(null=True)
    target = models.ForeignKey(Resource, models.RESTRICT, null=True, related_name="+", db_index=False)
    list_node = models.ForeignKey(ListNode, models.RESTRICT, null=True, related_name="+", db_index=False)

    class Meta:
        constraints = [models.UniqueConstraint("resource", "uuid", name="value_uuid")]
        indexes = [
            models.Index(
                fields=["property", "low", "high"],
                condition=models.Q(low__isnull=False),
                name="value_by_range",
            ),
            _where_set("target", "value_by_target", "property"),
            _where_set("list_node", "value_by_list_node", "property"),
        ]
