"""Checks and rebuilds that are asked for in the browser, and that a worker carries out."""

import logging
from dataclasses import asdict

from celery import current_app
from django.db import transaction
from django.db.models import Q
from django.db.models.functions import Now
from django.utils.translation import gettext as _

from ontology.models import Project
from sweet.celery import INSPECTION_TASK
from sweet.resources import outbox
from sweet.resources.models import OutboxEntry
from sweet.triplestore import audit
from sweet.triplestore.client import RejectedError, Store, StoreUnavailableError
from sweet.triplestore.leases import DURATION, renewing
from sweet.triplestore.location import store_endpoints
from sweet.triplestore.models import Inspection
from sweet.triplestore.sync import drain
from workflow.access import Access
from workflow.rules import ConflictError, NotAllowedError

logger = logging.getLogger(__name__)

DIFFERENCES_KEPT = 50


def require_admin(access: Access) -> None:
    if not access.is_admin:
        raise NotAllowedError(_("Only an admin can look after the triplestore."))


@transaction.atomic
def ask_for(access: Access, kind: Inspection.Kind) -> Inspection:
    require_admin(access)
    Project.objects.select_for_update().get(pk=access.project.pk)
    earlier = Inspection.objects.filter(project=access.project)
    if earlier.filter(finished_at=None).exists():
        raise ConflictError(_("A check or a rebuild is under way. Wait until it has finished."))
    earlier.delete()
    transaction.on_commit(_wake_worker)
    return Inspection.objects.create(project=access.project, kind=kind, asked_by_id=access.user_id)


def try_again(access: Access) -> None:
    """Sends what was set aside without waiting for its next turn."""
    require_admin(access)
    OutboxEntry.objects.filter(project=access.project).exclude(retry_at=None).update(retry_at=None)
    outbox.wake_worker()


def carry_out_next() -> bool:
    """False if none was waiting."""
    free = Inspection.objects.filter(Q(leased_until=None) | Q(leased_until__lt=Now()), finished_at=None)
    if not (inspection := free.select_related("project").order_by("pk").first()):
        return False
    row = Inspection.objects.filter(pk=inspection.pk)
    if free.filter(pk=inspection.pk).update(leased_until=Now() + DURATION):
        with renewing(lambda: row.update(leased_until=Now() + DURATION)):
            row.update(**_outcome(inspection), finished_at=Now())
    return True


def _outcome(inspection: Inspection) -> dict[str, object]:
    try:
        with store_endpoints() as endpoints:
            store = Store(endpoints)
            if inspection.kind == Inspection.Kind.REBUILD:
                audit.rebuild(store, inspection.project)
            else:
                drain(store)
            found = audit.check(store, inspection.project)
    except (StoreUnavailableError, RejectedError) as error:
        return {"error": str(error)}
    return {
        "difference_count": len(found),
        "differences": [asdict(each) for each in found[:DIFFERENCES_KEPT]],
    }


def _wake_worker() -> None:
    try:
        current_app.send_task(INSPECTION_TASK)
    except Exception as error:  # noqa: BLE001 - each transport raises its own, and the sweep makes up for it
        logger.warning("The worker could not be told of a check: %s", error)
