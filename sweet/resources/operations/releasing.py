"""Takes claims away: those that have been idle too long, and those that a new workflow makes useless."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from ontology.models import Project
from sweet.resources import outbox
from sweet.resources.models import Autosave, Resource
from workflow.models import ClaimLimit

_BATCH = 1000


def expire_idle_claims() -> int:
    """In every project that has a limit. Claiming, saving and the holder's autosaves count as activity."""
    released = 0
    for limit in ClaimLimit.objects.select_related("project"):
        since = timezone.now() - timedelta(hours=limit.hours)
        typing = Autosave.objects.filter(
            user=OuterRef("owner"), project=limit.project, record_id=OuterRef("uid"), saved_at__gte=since
        )
        idle = Resource.objects.filter(~Exists(typing), claimed_at__lt=since).exclude(modified_at__gte=since)
        released += release_claims(limit.project, idle)
    return released


def release_claims(project: Project, resources: QuerySet[Resource]) -> int:
    """The condition is tried again under the lock, so a record that was saved meanwhile keeps its claim."""
    claimed, released = resources.filter(project=project, owner__isnull=False), 0
    while batch := list(claimed.values_list("pk", flat=True)[:_BATCH]):
        with transaction.atomic():
            locked = claimed.filter(pk__in=batch).select_for_update(no_key=True).order_by("pk")
            pks = list(locked.values_list("pk", flat=True))
            released += Resource.objects.filter(pk__in=pks).update(owner=None, claimed_at=None)
            outbox.enqueue_backlog(project, pks)
    return released
