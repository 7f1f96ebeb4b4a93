"""What deleting a project destroys, and the one short transaction after which it is gone for everyone."""

import logging
from dataclasses import dataclass

from celery import current_app
from django.db import transaction
from django.db.models import Count, Q, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.models import Project
from standoff.characters import clean_text
from sweet.accounts.models import Invitation
from sweet.celery import PURGE_TASK
from sweet.projects.columns import why_not_administer
from sweet.projects.loading import Counts
from sweet.projects.team.rights import roles_in
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import Resource, StoredFile
from workflow.access import Access

_TYPEWRITER = str.maketrans("\u2010\u2011\u2013\u2014\u2018\u2019\u201c\u201d\u201e", '----\'\'"""')
logger = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Losses:
    records: int
    published: int
    in_bin: int
    versions: int
    files: int
    file_bytes: int
    members: int
    model: Counts


def losses_of(access: Access) -> Losses:
    if refusal := why_not_administer(access):
        raise refusal
    live = Q(deleted_at=None)
    records = Resource.objects.filter(project=access.project, parent=None).aggregate(
        records=Count("pk", filter=live),
        published=Count("pk", filter=live & Q(state__in=access.workflow.public_state_ids)),
        in_bin=Count("pk", filter=~live),
        versions=Sum("version", default=0),
    )
    files = StoredFile.objects.filter(project=access.project).aggregate(
        files=Count("pk"), file_bytes=Sum("size", default=0)
    )
    model = Counts.of(access.schema.definition)
    return Losses(**records, **files, members=len(roles_in(access.project)), model=model)


@transaction.atomic
def delete_project(access: Access, typed_name: str) -> None:
    """Frees the shortcode and the shortname. The worker removes the rest; see `purge_deleted`."""
    project = access.project
    if refusal := why_not_administer(access):
        raise refusal
    if _plain(typed_name) != _plain(project.name):
        message = _('That is not the name of this project. Type "{name}".').format(name=project.name)
        raise InvalidError([Fault("name", message)])
    # No shortcode or shortname can hold a tilde. Archiving it stops the jobs that are under way.
    vacated = f"~{project.pk}"
    Project.objects.filter(pk=project.pk).update(
        deleted_at=timezone.now(), shortcode=vacated, shortname=vacated, public=False, archived=True
    )
    Invitation.objects.filter(project=project).delete()
    project.memberships.all().delete()
    project.groups.all().delete()
    logger.warning("User %s deleted the project %s (%s).", access.user_id, project.shortcode, project.iri)
    transaction.on_commit(wake_worker)


def wake_worker() -> None:
    """The schedule sends the same message, so a broker that is down only delays the work."""
    try:
        current_app.send_task(PURGE_TASK)
    except Exception as error:  # noqa: BLE001 - each transport raises its own
        logger.warning("The worker could not be told of a deleted project: %s", error)


def _plain(name: str) -> str:
    """Few keyboards have typographic dashes and quotation marks, so the plain ones will do."""
    return " ".join(clean_text(name).translate(_TYPEWRITER).split())
