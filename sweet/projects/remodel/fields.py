"""The fields that a change alters, in the classes that have records."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ontology.schema import Field, SchemaClass
from ontology.values import VALUE_TYPES
from sweet.projects.remodel.forecast import Forecast
from sweet.resources.models import Value
from sweet.resources.queries.criteria import inline


class Rules(NamedTuple):
    """All of a field that bears on stored values. By default, what holds where there is no such field."""

    types: tuple[str, ...] = ()
    lists: frozenset[str] = frozenset()
    targets: frozenset[int] | None = None
    """Of the classes that have records, those that a link may lead to."""
    min: int = 0
    max: int | None = None
    hidden: bool = False
    """From the public."""
    shape: object = None
    """What only the triples depend on."""


@dataclass
class FieldChange:
    """One property in all the classes in which it changes alike."""

    property_id: int
    label: str
    old: Field | None
    new: Field | None
    before: Rules
    after: Rules
    loses_terms: bool
    gains_terms: bool
    classes: list[int] = field(default_factory=list)

    @property
    def retyped(self) -> bool:
        """Also true for a field that is new, since stray values may be waiting for it."""
        return bool(self.new) and (self.before.types, self.before.lists) != (
            self.after.types,
            self.after.lists,
        )


class Terms:
    """How the change alters the lists."""

    def __init__(self, forecast: Forecast) -> None:
        old, new = forecast.old, forecast.new
        self.lost: set[int] = set()
        """The ids of the nodes that leave their list."""
        self.richer: set[str] = set()
        """The lists in which some text may name a term that it did not name before."""
        pairs = forecast.differences.nodes
        reworded = {
            b.iri
            for a, b in pairs
            if b and (not a or (a.name, a.labels, a.aliases) != (b.name, b.labels, b.aliases))
        }
        for iri, terms in old.lists.by_iri.items() if pairs else ():
            later = new.lists.by_iri.get(forecast.todays(iri))
            staying = later.terms.keys() if later else set()
            now = {forecast.todays(node): node for node in terms.terms}
            self.lost.update(old.node_ids[now[node]] for node in now.keys() - staying)
            if later and (staying - now.keys() or not reworded.isdisjoint(staying)):
                self.richer.add(later.definition.iri)


def field_changes(forecast: Forecast, terms: Terms) -> Iterator[FieldChange]:
    holding: dict[int, set[int]] = defaultdict(set)
    if terms.lost:
        held = Value.objects.filter(list_node__in=inline(terms.lost))
        for class_id, property_id in held.values_list("resource__resource_class", "property").distinct():
            holding[class_id].add(property_id)

    @cache
    def accepted(ranges: tuple[str, ...], side: int) -> frozenset[int]:
        is_a = (forecast.old, forecast.new)[side].hierarchy.is_a
        classes = (pair[side] for pair in forecast.kept)
        return frozenset(each.id for each in classes if any(is_a(each.iri, iri) for iri in ranges))

    def rules(owner: SchemaClass, found: Field | None, side: int) -> Rules:
        if found is None:
            return Rules()
        prop = found.prop.definition
        withheld = owner.definition.limited_view and any(
            VALUE_TYPES[name].is_media for name in prop.value_types
        )
        return Rules(
            prop.value_types,
            frozenset(prop.range_lists if side else map(forecast.todays, prop.range_lists)),
            accepted(prop.range_classes, side) if prop.range_classes else None,
            found.min,
            found.max,
            prop.private or withheld,
            (prop.iri, prop.datatype, owner.schema.hierarchy.ancestors(prop.iri)),
        )

    changes: dict[object, FieldChange] = {}
    for old, new in forecast.kept:
        for pk in dict.fromkeys([*new.fields_by_property, *old.fields_by_property, *holding[old.id]]):
            was, now = old.fields_by_property.get(pk), new.fields_by_property.get(pk)
            before, after = rules(old, was, 0), rules(new, now, 1)
            marks = pk in holding[old.id], not terms.richer.isdisjoint(after.lists)
            if before != after or any(marks):
                label = (now.prop if now else was.prop if was else forecast.old.properties_by_id[pk]).label
                change = FieldChange(pk, label, was, now, before, after, *marks)
                changes.setdefault((pk, label, before, after, marks), change).classes.append(old.id)
    return iter(changes.values())
