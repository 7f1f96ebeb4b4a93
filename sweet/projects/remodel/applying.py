"""Makes a change: the model's tables in one short transaction, and then the records."""

from collections import Counter
from collections.abc import Iterable, Mapping
from urllib.parse import parse_qsl, urlencode

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.differences import Differences
from ontology.models import Project
from ontology.report import Finding
from ontology.schema import compile_schema
from ontology.storage_updates import update_project
from sweet.projects.models import ChangedRecord, ModelChange
from sweet.projects.remodel.admitting import check_may_remodel
from sweet.projects.remodel.assessing import assess_change
from sweet.projects.remodel.change import Change, ImpactChangedError, StaleChangeError
from sweet.projects.remodel.following import finish, wake_worker
from sweet.projects.remodel.forecast import Forecast
from sweet.projects.remodel.hiding import veil
from sweet.projects.remodel.impact import Effect, Impact, Kind
from sweet.projects.remodel.log import find_change
from sweet.projects.remodel.obstacles import check_records_can_follow
from sweet.projects.remodel.patches import change_from, patch_of
from sweet.projects.remodel.pending import add_records, new_row, store_impact
from sweet.projects.remodel.sources import remember_source
from sweet.projects.remodel.terms import release_terms
from sweet.resources.models import Autosave, Resource
from sweet.resources.outbox import enqueue_model
from workflow.access import Access

AT_ONCE = 200
"""Up to so many records follow before the admin gets an answer."""
_ATTEMPTS = 5


def apply_change(
    access: Access, change: Change, *, wait: bool = False, impact: Impact | None = None
) -> ModelChange:
    """Gives the row of the log, and moves `access.project` on to the new model.

    With many records the row is still running, unless `wait` is set. A change that changes nothing is not
    logged, and its row is not saved. `impact` saves assessing a change that has just been assessed.
    """
    impact = impact or assess_change(access, change)
    row = new_row(access, change)
    if not impact.differences:
        if change.source:
            remember_source(access.project, change.source)
        row.status, row.version = ModelChange.Status.FINISHED, access.project.model_version
        return row
    try:
        return _apply(access, row, change, impact, wait=wait)
    except Exception:
        if row.pk and not connection.needs_rollback:
            ModelChange.objects.filter(pk=row.pk, status=ModelChange.Status.PENDING).delete()
        raise


def review_change(access: Access, row: ModelChange) -> None:
    """Assesses a pending change again if the model has moved on, or raises why it can no longer be made."""
    check_may_remodel(access)
    if row.status == ModelChange.Status.PENDING and row.version != access.project.model_version:
        change = change_from(access, row.summary, row.patch)
        store_impact(access, row, change, assess_change(access, change))


def confirm_change(access: Access, change_id: str, seen: str, *, wait: bool = False) -> ModelChange:
    """Applies a pending change, unless it would now do something that the admin was not told.

    `seen` is the `gist` of the effects that they were shown. Confirming twice does no harm.
    """
    check_may_remodel(access)
    row = find_change(access, change_id)
    if row.status != ModelChange.Status.PENDING:
        return row
    change = change_from(access, row.summary, row.patch)
    impact = assess_change(access, change)
    if not _is_within(impact, seen):
        store_impact(access, row, change, impact)
        message = _(
            "The records have changed since you looked, and so has the effect. Check it, and confirm again."
        )
        raise ImpactChangedError([Finding("", message)])
    row.user_id = access.user_id
    return _apply(access, row, change, impact, wait=wait)


def gist(effects: Iterable[Effect]) -> str:
    """Which kinds of effect there are, and on how many values."""
    return urlencode(_amounts(effects))


def _amounts(effects: Iterable[Effect]) -> Mapping[str, int]:
    found: Counter[str] = Counter()
    for each in effects:
        if each.kind != Kind.RELIEVED:
            found[each.kind.value] += each.count + each.in_bin
    return found


def _is_within(impact: Impact, seen: str) -> bool:
    """Editors keep working, so in a large project a number may have grown by a tenth."""
    told = {
        kind: int(number) for kind, number in parse_qsl(seen[:1000]) if number.isascii() and number.isdigit()
    }
    return all(number <= told.get(kind, 0) * 11 // 10 for kind, number in _amounts(impact.effects).items())


def _apply(access: Access, row: ModelChange, change: Change, impact: Impact, *, wait: bool) -> ModelChange:
    project = access.project
    for _attempt in range(_ATTEMPTS):
        store_impact(access, row, change, impact)
        committed = _commit(access, row, change, impact)
        project.refresh_from_db()
        if committed:
            break
        row.refresh_from_db()
        if row.status != ModelChange.Status.PENDING:
            return row
        change = change_from(access, row.summary, patch_of(change, impact.differences))
        impact = assess_change(access, change)
    else:
        raise StaleChangeError(_("Others are changing the model just now."), _("Try again."))

    if row.total > AT_ONCE:
        veil(row, sorted({pk for each in impact.effects if each.kind == Kind.HIDDEN for pk in each.records}))
    if row.total > AT_ONCE and not wait:
        transaction.on_commit(wake_worker)
    elif row.total:
        # In a caller's transaction, a cached schema would outlive a rollback.
        finish(row, compile_schema(project) if connection.in_atomic_block else None)
    return row


@transaction.atomic
def _commit(access: Access, row: ModelChange, change: Change, impact: Impact) -> bool:
    """The UPDATE asks for the version that was assessed, so of two admins at once only one gets through."""
    project, differences = access.project, impact.differences
    version = project.model_version + 1
    still_pending = ModelChange.objects.filter(pk=row.pk, status=ModelChange.Status.PENDING)
    # A second click may have begun to store the affected records anew.
    if not still_pending.filter(assessed_at=impact.assessed_at).update(touched_at=timezone.now()):
        return False
    if not Project.objects.filter(pk=project.pk, model_version=version - 1).update(model_version=version):
        return False
    check_records_can_follow(Forecast(access, differences, change.merged))
    release_terms(access, differences, impact.leaving)
    update_project(project, differences)
    _rename_in_autosaves(project, differences)
    if change.source:
        remember_source(project, change.source)
    enqueue_model(project)

    if impact.binds_records:
        saved = Resource.objects.filter(project=project, modified_at__gte=impact.assessed_at, parent=None)
        add_records(row, ChangedRecord.FOLLOWS, list(saved.values_list("pk", flat=True)))
    row.total = row.records.values("record").distinct().count()
    row.status = ModelChange.Status.RUNNING if row.total else ModelChange.Status.FINISHED
    row.hiding = any(each.kind == Kind.HIDDEN for each in impact.effects)
    row.version, row.patch, row.unswept = version, None, impact.binds_records
    row.applied_at = row.touched_at = timezone.now()
    row.save()
    return True


def _rename_in_autosaves(project: Project, differences: Differences) -> None:
    for old, new in differences.classes:
        if old and new and old.key != new.key:
            Autosave.objects.filter(project=project, class_key=old.key).update(class_key=new.key)
