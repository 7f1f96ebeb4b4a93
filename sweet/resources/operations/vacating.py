"""Empties a state that is about to be removed. The caller has checked that the user may."""

from django.db.models import F, OuterRef, QuerySet, Subquery
from django.utils import timezone

from sweet.resources import outbox
from sweet.resources.models import Resource, Return, Revision
from sweet.resources.snapshots import snapshot_of
from sweet.resources.stored import load_all
from workflow.access import Access
from workflow.models import State

_BATCH = 250


def held_by(state: State) -> QuerySet[Resource]:
    """Its records, those in the bin too."""
    return Resource.objects.filter(state=state, parent=None)


def move_records(access: Access, source: State, target: State, note: str, limit: int) -> int:
    """Moves up to `limit` records as a transition would: each gets a version and loses its claim."""
    pks = list(held_by(source).values_list("pk", flat=True)[:limit])
    batches = (pks[start : start + _BATCH] for start in range(0, len(pks), _BATCH))
    return sum(_move(access, held_by(source).filter(pk__in=batch), target, note) for batch in batches)


def move_removed_embedded(state: State) -> None:
    """An embedded record that was taken out of its parent has kept the state of that day."""
    parents_state = Resource.objects.filter(pk=OuterRef("parent")).values("state")
    Resource.objects.filter(state=state, parent__isnull=False).update(state=Subquery(parents_state))


def _move(access: Access, batch: QuerySet[Resource], target: State, note: str) -> int:
    resources, now = list(batch.select_for_update(no_key=True).order_by("pk")), timezone.now()
    loaded = load_all(access.schema, resources)
    Revision.objects.bulk_create(
        Revision(
            resource=each.resource,
            version=each.resource.version + 1,
            action=Revision.Action.TRANSITION,
            author_id=access.user_id,
            created_at=now,
            note=note,
            label=each.content.label,
            state=target.key,
            snapshot=snapshot_of(each.content),
        )
        for each in loaded
    )
    pks = [row.pk for each in loaded for row in (each.resource, *each.embedded.values())]
    Resource.objects.filter(pk__in=pks).update(
        state=target, version=F("version") + 1, modified_at=now, moved_at=now, owner=None, claimed_at=None
    )
    Return.objects.filter(resource__in=resources).delete()
    outbox.enqueue_backlog(access.project, pks)
    return len(resources)
