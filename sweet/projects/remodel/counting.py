"""The effects on a field that the database can count: cardinalities, ranges, privacy, and its removal."""

from collections.abc import Collection

from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import ngettext

from ontology.schema import Field, Schema
from sweet.projects.remodel.fields import FieldChange, Rules
from sweet.projects.remodel.forecast import Forecast, Holder, holder_columns, holders_of, values_of
from sweet.projects.remodel.impact import Kind
from sweet.resources.models import Value
from sweet.resources.queries.criteria import inline


def count_effects(forecast: Forecast, change: FieldChange, seen: Collection[int]) -> None:
    """`seen` are the holders whose values have been looked at one by one."""
    before, after = change.before, change.after
    values = values_of(change.property_id, change.classes)
    fitted = values.filter(_fits(forecast.old, change.old))
    if change.old and not change.new and not change.loses_terms:
        forecast.note_values(Kind.STRAY, change.label, fitted)
    if change.old and change.new and before.hidden != after.hidden:
        forecast.note_values(
            Kind.HIDDEN if after.hidden else Kind.REVEALED, change.label, fitted.filter(private=False)
        )
    if after.targets is not None and after.targets != before.targets:
        _count_links(forecast, change, values.filter(type="link", target__deleted_at=None))
    if (before.min, before.max) != (after.min, after.max):
        _count_values(forecast, change, seen)
    if change.old and change.new and before.shape != after.shape:
        forecast.follow(values, "resource__")


def note_number(forecast: Forecast, change: FieldChange, holder: Holder, had: int, has: int) -> None:
    was, now = _fault(change.before, had), _fault(change.after, has)
    if now and now != was:
        forecast.note(now, change.label, holder, has)
        if forecast.wants_example(now, change.label):
            text = ngettext("{count} value", "{count} values", has).format(count=has)
            forecast.example(now, change.label, holder, text)
    elif was and not now:
        if change.new and has:
            forecast.note(Kind.RELIEVED, change.label, holder, has)
        else:
            forecast.following.add(holder.record)


def _fault(rules: Rules, number: int) -> Kind | None:
    if number < rules.min:
        return Kind.TOO_FEW
    return Kind.TOO_MANY if rules.max is not None and number > rules.max else None


def _fits(schema: Schema, field: Field | None) -> Q:
    """As `sweet.resources.content.fits` has it."""
    if field is None:
        return Q(pk__in=())
    prop = field.prop.definition
    nodes = (schema.node_ids[iri] for root in prop.range_lists for iri in schema.lists.by_iri[root].terms)
    condition = Q(type__in=[name for name in prop.value_types if name != "list"])
    return condition | Q(list_node__in=inline(nodes)) if prop.range_lists else condition


def _count_values(forecast: Forecast, change: FieldChange, seen: Collection[int]) -> None:
    """Only the holders whose number of values lies between an old limit and the new one."""
    before, after = change.before, change.after
    own = Value.objects.filter(
        _fits(forecast.old, change.old), resource=OuterRef("pk"), property=change.property_id
    )
    number = Coalesce(Subquery(own.values("resource").annotate(n=Count("pk")).values("n")), 0)
    between = Q(pk__in=())
    if before.min != after.min:
        between |= Q(number__gte=min(before.min, after.min), number__lt=max(before.min, after.min))
    if before.max != after.max:
        low, *high = sorted(each for each in (before.max, after.max) if each is not None)
        between |= Q(number__gt=low, number__lte=high[0]) if high else Q(number__gt=low)
    rows = holders_of(change.classes).annotate(number=number).filter(between)
    for *columns, held in rows.values_list(*holder_columns(), "number").iterator():
        if (holder := Holder(*columns)).pk not in seen:
            note_number(forecast, change, holder, held, held if change.new else 0)


def _count_links(forecast: Forecast, change: FieldChange, links: QuerySet[Value]) -> None:
    before, after = change.before.targets, change.after.targets or frozenset()
    lost = (frozenset(old.id for old, _new in forecast.kept) if before is None else before) - after
    if lost:
        forecast.note_values(
            Kind.OUT_OF_RANGE, change.label, links.filter(target__resource_class__in=inline(lost))
        )
    if before is not None and (gained := after - before):
        forecast.note_values(
            Kind.RELIEVED, change.label, links.filter(target__resource_class__in=inline(gained))
        )
