"""Foresees, value by value, what becomes of a field whose type or terms change."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice

from django.db.models import Q, QuerySet

from sweet.projects.remodel.converting import Outcome
from sweet.projects.remodel.counting import note_number
from sweet.projects.remodel.fields import FieldChange, Terms
from sweet.projects.remodel.forecast import Forecast, Holder, holder_columns, values_of
from sweet.projects.remodel.impact import Kind
from sweet.resources.combining import todays_terms
from sweet.resources.content import ValueContent, fits
from sweet.resources.models import Resource, Value
from sweet.resources.queries.criteria import inline

_COLUMNS = ("uuid", "property", "type", "data", "language", "comment", "private")
_BATCH = 2000


def foresee_values(forecast: Forecast, change: FieldChange, terms: Terms) -> set[int]:
    """Returns the keys of the holders that it has looked at."""
    values = values_of(change.property_id, change.classes)
    if change.new and not change.retyped:
        wanted = Q(pk__in=())
        if change.loses_terms:
            holding = Value.objects.filter(list_node__in=inline(terms.lost), property=change.property_id)
            wanted |= Q(resource__in=holding.values("resource"))
        if change.gains_terms:
            flagged = Resource.objects.filter(project=forecast.access.project, misfit=True)
            wanted |= Q(resource__in=flagged.values("pk"))
        values = values.filter(wanted)
    seen = set()
    holders = _by_holder(values)
    while batch := list(islice(holders, _BATCH)):
        forecast.converter.look_up(value for _holder, held in batch for value in held)
        for holder, held in batch:
            _foresee(forecast, change, holder, held)
            seen.add(holder.pk)
    return seen


def _by_holder(values: QuerySet[Value]) -> Iterator[tuple[Holder, list[ValueContent]]]:
    rows = values.order_by("resource", "position").values_list(*holder_columns("resource__"), *_COLUMNS)
    for holder, own in groupby(rows.iterator(_BATCH), key=lambda row: row[:4]):
        yield Holder(*holder), [ValueContent(*row[4:]) for row in own]


def _foresee(forecast: Forecast, change: FieldChange, holder: Holder, stored: Sequence[ValueContent]) -> None:
    old, new, converter = change.old, change.new, forecast.converter
    fitted = {each.uuid for each in stored if old and fits(forecast.old, old.prop, each)}
    renamed = [_with_new_iri(forecast, each) for each in stored]
    merged = todays_terms(renamed, forecast.former.successor)
    converts = new and (change.retyped or change.gains_terms)
    outcomes = converter.outcomes(new, merged) if new and converts else [Outcome(each) for each in merged]
    by_uuid = {each.value.uuid: each for each in outcomes}
    fitting = {uuid for uuid, each in by_uuid.items() if new and fits(forecast.new, new.prop, each.value)}
    moved = {each.uuid: each for each in merged}

    for value in renamed:
        outcome = by_uuid.get(value.uuid)
        if outcome is None:
            kind = Kind.JOINED
        elif outcome.value is not moved[value.uuid]:
            kind = Kind.CONVERTED
        elif value.uuid in fitted and value.uuid not in fitting:
            kind = _loss(change, outcome)
        elif outcome.value.data != value.data:
            kind = Kind.MERGED
        elif value.uuid in fitting and value.uuid not in fitted:
            kind = Kind.RETURNED
        else:
            continue
        forecast.note(kind, change.label, holder)
        if forecast.wants_example(kind, change.label):
            later = outcome.value if outcome else todays_terms([value], forecast.former.successor)[0]
            texts = converter.shown(value), "" if later.data == value.data else converter.shown(later)
            forecast.example(kind, change.label, holder, *texts, outcome.reason if outcome else "")
    note_number(forecast, change, holder, len(fitted), len(fitting))


def _loss(change: FieldChange, outcome: Outcome) -> Kind:
    if change.new is None:
        return Kind.STRAY
    if outcome.repeats:
        return Kind.DUPLICATE
    return Kind.UNCONVERTED if change.retyped else Kind.TERM_REMOVED


def _with_new_iri(forecast: Forecast, value: ValueContent) -> ValueContent:
    node = value.value_type.list_node(value.data)
    return replace(value, data={"node": forecast.todays(node)}) if node else value
