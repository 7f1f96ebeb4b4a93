"""Keeps what a change makes private from the public while the records and the triplestore catch up."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import F, TextField, Value
from django.db.models.functions import Concat

from ontology.models import Project
from sweet.projects.models import ModelChange
from sweet.projects.remodel.following import Pace
from sweet.resources.models import OutboxEntry, Reference, Resource, SearchEntry

_BATCH = 1000


def veil(change: ModelChange, pks: Sequence[int]) -> None:
    """Hides all words, references and embedded records of these records, which is far quicker than sorting
    them out. Each gets back what may be public when its turn comes.
    """
    pace = Pace()
    for start in range(0, len(pks), _BATCH):
        with transaction.atomic():
            Project.objects.select_for_update(no_key=True).only("pk").get(pk=change.project_id)
            running = ModelChange.objects.filter(pk=change.pk, status=ModelChange.Status.RUNNING)
            if (cursor := running.values_list("cursor", flat=True).first()) is None:
                return
            batch = [pk for pk in pks[start : start + _BATCH] if pk > cursor]
            words = Concat(F("public_words"), Value(" ", TextField()), F("private_words"))
            SearchEntry.objects.filter(pk__in=batch).update(private_words=words, public_words="")
            Reference.objects.filter(source__in=batch).update(private=True)
            Resource.objects.filter(parent__in=batch).update(restricted=True)
        pace.rested()


def store_shows_private_values(project: Project) -> bool:
    """Whether the triplestore's published graph may still hold what a change has made private."""
    found = False
    for change in ModelChange.objects.filter(project=project, hiding=True).only("status", "touched_at"):
        # An entry that has failed had its triples taken out of the store.
        waiting = OutboxEntry.objects.filter(project=project, queued_at__lte=change.touched_at, attempts=0)
        if change.status == ModelChange.Status.RUNNING or waiting.exclude(resource=None).exists():
            found = True
        else:
            ModelChange.objects.filter(pk=change.pk).update(hiding=False)
    return found
