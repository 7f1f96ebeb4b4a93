"""Makes a change."""

from django.db import transaction
from django.utils import timezone

from ontology.models import Project
from ontology.storage_updates import update_project
from ontology.texts import reading_language
from sweet.projects.models import ModelChange
from sweet.projects.remodel.admitting import touched_by
from sweet.projects.remodel.assessing import assess_change
from sweet.projects.remodel.change import Change
from sweet.projects.remodel.patches import change_from, patch_of
from sweet.projects.remodel.sources import remember_source
from sweet.resources.outbox import enqueue_model
from workflow.access import Access


def apply_change(access: Access, change: Change, *, wait: bool = False) -> ModelChange:
    project = access.project
    differences = assess_change(access, change).differences
    row = ModelChange(
        project=project,
        user_id=access.user_id,
        summary=change.summary,
        language=reading_language(),
        status=ModelChange.Status.FINISHED,
        version=project.model_version + 1,
        touched=touched_by(differences),
        applied_at=timezone.now(),
    )
    with transaction.atomic():
        unchanged = Project.objects.filter(pk=project.pk, model_version=project.model_version)
        if won := unchanged.update(model_version=row.version):
            update_project(project, differences)
            row.save()
            enqueue_model(project)
            if change.source:
                remember_source(project, change.source)
    project.refresh_from_db()
    if won:
        return row
    return apply_change(access, change_from(access, change.summary, patch_of(change, differences)), wait=wait)
