"""Works out what a change would do, and changes nothing.

The number of queries follows the fields that change in classes with records, and never the records.
"""

from array import array
from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.definition import Named
from ontology.differences import Differences
from ontology.report import Finding
from ontology.schema import SchemaClass
from sweet.projects.models import ModelChange
from sweet.projects.remodel.admitting import admit
from sweet.projects.remodel.change import BusyError, Change
from sweet.projects.remodel.counting import count_effects
from sweet.projects.remodel.fields import Terms, field_changes
from sweet.projects.remodel.forecast import Forecast, Holder, holder_columns, holders_of
from sweet.projects.remodel.impact import Impact, Kind
from sweet.projects.remodel.obstacles import check_records_can_follow
from sweet.projects.remodel.streaming import foresee_values
from sweet.resources.models import Proposal, Value
from sweet.resources.models.curation import PENDING
from sweet.resources.queries.criteria import inline
from workflow.access import Access


def assess_change(access: Access, change: Change) -> Impact:
    """Raises a `ChangeRefusedError` if the change cannot be made."""
    started, differences = timezone.now(), admit(access, change)
    forecast = Forecast(access, differences, change.merged)
    if _reaches_records(differences) and forecast.used:
        check_records_can_follow(forecast)
        _foresee(forecast)
    effects = tuple(forecast.effects())
    for each in effects:
        forecast.following.difference_update(each.records)
    return Impact(
        differences=differences,
        assessed_at=started,
        effects=effects,
        following=array("q", sorted(forecast.following)),
        converting=forecast.converting,
        leaving=forecast.leaving,
        binds_records=forecast.binds_records,
    )


def _reaches_records(differences: Differences) -> bool:
    """The wording of a class or property is nothing to its records, but they are found by that of a term."""

    def bare(part: Named | None) -> Named | None:
        return part and replace(part, labels={}, comments={})

    entities = (*differences.classes, *differences.properties)
    return (
        bool(differences.nodes)
        or "profile" in differences.settings
        or any(bare(a) != bare(b) for a, b in entities)
    )


def _foresee(forecast: Forecast) -> None:
    terms = Terms(forecast)
    changes = list(field_changes(forecast, terms))
    _check_not_busy(
        forecast, {each.property_id for each in changes if each.before != each.after or each.loses_terms}
    )
    for change in changes:
        converts = change.retyped or change.gains_terms
        is_new = change.property_id < 0
        streams = (converts or change.loses_terms) and not is_new
        count_effects(forecast, change, foresee_values(forecast, change, terms) if streams else ())
        if streams:
            forecast.converting.append((change.property_id, change.classes if converts else []))
    forecast.binds_records = bool(changes)
    for old, new in forecast.kept:
        _foresee_class(forecast, old, new)
    _follow_terms(forecast)
    if any(each.retyped for each in changes) and forecast.converting:
        forecast.follow(
            Proposal.objects.filter(PENDING, resource__project=forecast.access.project), "resource__"
        )


def _check_not_busy(forecast: Forecast, property_ids: set[int]) -> None:
    """While the values of a field are half converted, no forecast for them would be right."""
    running = ModelChange.objects.filter(project=forecast.access.project, status=ModelChange.Status.RUNNING)
    for row in running.only("summary", "converting", "done", "total") if property_ids else ():
        if busy := property_ids.intersection(pk for pk, _classes in row.converting):
            message = _(
                'The values of "{name}" are still following an earlier change ({summary}): '
                "{done} of {total} records are done. Make this change when that one has finished."
            )
            name = forecast.old.properties_by_id[min(busy)].label
            text = message.format(
                name=name, summary=row.summary.rstrip("."), done=f"{row.done:,}", total=f"{row.total:,}"
            )
            raise BusyError([Finding("", text)])


def _foresee_class(forecast: Forecast, old: SchemaClass, new: SchemaClass) -> None:
    def shape(each: SchemaClass) -> object:
        link = each.provider_field
        return each.iri, each.schema.hierarchy.ancestors(each.iri), link and link.prop.id

    if shape(old) != shape(new):
        forecast.binds_records = True
        forecast.follow(holders_of([old.id]))
    restricted = new.definition.restricted
    if old.definition.restricted == restricted or not (restricted or new.embedded):
        return
    holders = holders_of([old.id])
    if new.embedded:
        kind, forecast.binds_records = Kind.HIDDEN if restricted else Kind.REVEALED, True
    else:
        kind, holders = Kind.STILL_OPEN, holders.filter(restricted=False)
    for columns in holders.values_list(*holder_columns()).iterator():
        forecast.note(kind, new.label, Holder(*columns))


def _follow_terms(forecast: Forecast) -> None:
    reworded = [
        forecast.old.node_ids[old.iri]
        for old, new in forecast.differences.nodes
        if old
        and new
        and (old.iri, old.name, old.labels, old.aliases) != (new.iri, new.name, new.labels, new.aliases)
    ]
    if reworded:
        forecast.binds_records = True
        forecast.follow(Value.objects.filter(list_node__in=inline(reworded)), "resource__")
