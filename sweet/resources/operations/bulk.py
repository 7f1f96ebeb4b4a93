"""Plans, starts and cancels one action on many records. A plan fixes the records and their versions."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

from django.core.exceptions import EmptyResultSet
from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import BulkItem, BulkRun, Resource
from sweet.resources.operations.bulk_steps import take_step, wake_worker
from sweet.resources.queries import Selection, select
from sweet.resources.queries.bulk import AT_ONCE, find_run, offered_transitions
from sweet.resources.validation import clean_note
from workflow import rules
from workflow.access import Access
from workflow.models import Transition

MAX_TICKED = 1000
_PLANS_KEPT, _RESULTS_KEPT = timedelta(days=1), timedelta(days=30)


@dataclass(frozen=True)
class Order:
    """What to do with each record. `origin` is kept with the run for the page that it came from."""

    action: BulkRun.Action
    transition: Transition | None = None
    origin: str = ""


@transaction.atomic
def plan_for_ticked(access: Access, order: Order, versions: Mapping[str, int]) -> BulkRun:
    """`versions` goes by record id. A record that has been deleted meanwhile is named in the result."""
    run = _new_run(access, order)
    if len(versions) > MAX_TICKED:
        message = _("Tick at most {limit} records, or choose all that match.").format(limit=MAX_TICKED)
        raise InvalidError([Fault("records", message)])
    found = Resource.objects.only("uid", "project", "parent").in_bulk(versions, field_name="uid").values()
    items = [
        BulkItem(run=run, resource=each, version=versions[each.uid])
        for each in found
        if each.project_id == access.project.pk and each.parent_id is None
    ]
    if len(items) < len(versions):
        raise InvalidError([Fault("records", _("A ticked record is not in this project. Reload the page."))])
    return _with_total(run, len(BulkItem.objects.bulk_create(items)))


@transaction.atomic
def plan_for_matching(access: Access, order: Order, selection: Selection) -> BulkRun:
    run = _new_run(access, order)
    return _with_total(run, _copy_items(run, select(access, selection)))


def start_run(access: Access, run_id: str, comment: str = "") -> BulkRun:
    """A short run is over when this returns. Starting a run twice does no harm."""
    run = find_run(access, run_id)
    planned = BulkRun.objects.filter(pk=run.pk, status=BulkRun.Status.PLANNED)
    planned.update(status=BulkRun.Status.RUNNING, comment=clean_note(comment), touched_at=timezone.now())
    if run.total > AT_ONCE:
        transaction.on_commit(wake_worker)
    else:
        while take_step(access, run.pk):
            pass
    return find_run(access, run_id)


def cancel_run(access: Access, run_id: str) -> None:
    """What has been done stays done. The update waits for the record that is in hand."""
    unfinished = [BulkRun.Status.PLANNED, BulkRun.Status.RUNNING]
    runs = BulkRun.objects.filter(pk=find_run(access, run_id).pk, status__in=unfinished)
    runs.update(status=BulkRun.Status.CANCELLED, touched_at=timezone.now())


def remove_old_runs() -> None:
    now = timezone.now()
    BulkRun.objects.filter(status=BulkRun.Status.PLANNED, touched_at__lt=now - _PLANS_KEPT).delete()
    BulkRun.objects.exclude(status=BulkRun.Status.RUNNING).filter(touched_at__lt=now - _RESULTS_KEPT).delete()


def _new_run(access: Access, order: Order) -> BulkRun:
    if refusal := rules.why_not_write(access):
        raise refusal
    if access.user_id is None or not offered_transitions(access):
        raise rules.NotAllowedError(_("Your role in this project does not allow you to change records."))
    return BulkRun.objects.create(
        project=access.project,
        user_id=access.user_id,
        action=order.action,
        transition=order.transition.name if order.transition else "",
        target=order.transition.target.key if order.transition else "",
        language=get_language() or "en",
        origin=order.origin,
        touched_at=timezone.now(),
    )


def _with_total(run: BulkRun, total: int) -> BulkRun:
    if not total:
        raise InvalidError([Fault("records", _("No record was chosen. Tick at least one."))])
    run.total = total
    run.save(update_fields=["total"])
    return run


def _copy_items(run: BulkRun, resources: QuerySet[Resource]) -> int:
    """In one statement, so that no number of records passes through this process."""
    try:
        chosen, parameters = resources.order_by().values("id", "version").query.sql_with_params()
    except EmptyResultSet:
        return 0
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO resources_bulkitem (run_id, resource_id, version, reason) "
            f"SELECT %s, id, version, '' FROM ({chosen}) chosen",
            [run.pk, *parameters],
        )
        return int(cursor.rowcount)
