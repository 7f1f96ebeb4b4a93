"""Changes what stands in a project's own row and is no part of its model, with a line in the model's log."""

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.models import Project
from ontology.texts import reading_language
from sweet.projects.models import ModelChange
from sweet.resources.errors import StaleError
from sweet.resources.outbox import enqueue_model
from workflow.access import Access
from workflow.rules import NotAllowedError, RefusedError


def why_not_administer(access: Access) -> RefusedError | None:
    return None if access.is_admin else NotAllowedError(_("Only an admin of the project can do this."))


@transaction.atomic
def change_columns(access: Access, summary: str, **columns: str | bool) -> None:
    """The UPDATE asks for the values that `access` saw, so of two admins at once only one gets through."""
    project = access.project
    unchanged = Project.objects.filter(pk=project.pk, **{name: getattr(project, name) for name in columns})
    if not unchanged.update(**columns, model_version=F("model_version") + 1):
        raise StaleError(_("Another admin has changed this just now. Look at it again."))
    project.refresh_from_db()
    log_change(access, summary, sorted(columns))
    enqueue_model(project)


def log_change(access: Access, summary: str, touched: list[str]) -> None:
    ModelChange.objects.create(
        project=access.project,
        user_id=access.user_id,
        summary=summary,
        language=reading_language(),
        status=ModelChange.Status.FINISHED,
        version=access.project.model_version,
        touched=touched,
        applied_at=timezone.now(),
    )
