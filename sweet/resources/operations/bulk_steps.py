"""Carries out bulk runs. A record's change and its mark in the run commit together, so none is done twice."""

import logging
import time

from celery import current_app
from django.db import InterfaceError, OperationalError, connection, transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from sweet.celery import BULK_TASK
from sweet.resources.errors import NotFoundError
from sweet.resources.models import BulkItem, BulkRun
from sweet.resources.operations.claims import claim_resource, share_resource
from sweet.resources.operations.delete import delete_resource
from sweet.resources.operations.transition import transition_resource
from sweet.resources.operations.writing import check_version
from sweet.resources.queries import find_resource
from sweet.resources.queries.bulk import transitions_of
from workflow import rules
from workflow.access import Access, access_for

logger = logging.getLogger(__name__)

TURN_SECONDS = 0.4
# A writer that waits for SQLite looks again every 0.1 s, and would never hit the gap between two records.
_PAUSE_SECONDS = 0.12


def take_turn() -> bool:
    """Works for a moment on the run that has waited longest. False if there is none.

    The user's role and the workflow are read anew each turn, so a long run follows changes to them.
    """
    running = BulkRun.objects.filter(status=BulkRun.Status.RUNNING)
    run = running.select_related("project", "user").order_by("touched_at").first()
    if run is None:
        return False
    access, deadline = access_for(run.user, run.project), time.monotonic() + TURN_SECONDS
    with translation.override(run.language):
        while take_step(access, run.pk):
            if time.monotonic() >= deadline:
                time.sleep(_PAUSE_SECONDS if connection.vendor == "sqlite" else 0)
                break
    return True


@transaction.atomic
def take_step(access: Access, run_pk: int) -> bool:
    """Handles the run's next record. False once the run is over."""
    run = BulkRun.objects.select_for_update().filter(pk=run_pk, status=BulkRun.Status.RUNNING).first()
    if run is None:
        return False
    item = run.items.filter(reason="").select_related("resource").order_by("resource_id").first()
    if item:
        item.reason = _attempt(access, run, item)
        if item.reason:
            item.save(update_fields=["reason"])
            run.left_out += 1
        else:
            item.delete()
            run.done += 1
    if item is None or run.handled == run.total:
        run.status = BulkRun.Status.FINISHED
    run.touched_at = timezone.now()
    run.save(update_fields=["done", "left_out", "status", "touched_at"])
    return run.status == BulkRun.Status.RUNNING


def wake_worker() -> None:
    """The schedule sends the same message, so a broker that is down only delays the run."""
    try:
        current_app.send_task(BULK_TASK)
    except Exception as error:  # noqa: BLE001 - each transport raises its own
        logger.warning("The worker could not be told of a bulk action: %s", error)


def _attempt(access: Access, run: BulkRun, item: BulkItem) -> str:
    """Why the record was left out, or nothing."""
    try:
        with transaction.atomic():
            _act(access, run, item)
    except NotFoundError:
        return _("The record has been deleted, or you may no longer see it.")
    except rules.RefusedError as refusal:
        return str(refusal)
    except (OperationalError, InterfaceError):
        raise
    except Exception:
        # One damaged record must not hold up the run for ever.
        logger.exception("A bulk action failed on the record %s.", item.resource.uid)
        return _("An error occurred. The server's log has the details.")
    return ""


def _act(access: Access, run: BulkRun, item: BulkItem) -> None:
    resource = find_resource(access, item.resource.uid, lock=True)
    check_version(resource, item.version)
    if run.action == BulkRun.Action.CLAIM:
        claim_resource(access, resource.uid)
    elif run.action == BulkRun.Action.SHARE:
        share_resource(access, resource.uid)
    elif run.action == BulkRun.Action.DELETE:
        delete_resource(access, resource.uid, item.version, run.comment)
    elif resource.state_id in transitions_of(access, run):
        transition_resource(access, resource.uid, run.target, item.version, run.comment)
    else:
        # Another transition may lead to the same state, and mean something else: taking a record offline.
        message = _('"{transition}" does not apply to a record in the state "{state}".')
        state = access.workflow.states_by_id[resource.state_id]
        raise rules.NotAllowedError(message.format(transition=_(run.transition), state=state.label))
