"""Conditions on values. Like a page, they pass over stray values and those that the reader may not see."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.db.models.expressions import RawSQL

from ontology.lists import Term
from ontology.schema import Schema, SchemaProperty
from sweet.resources.models import Resource, Value
from workflow.access import Access


@dataclass(frozen=True)
class OneOf:
    """A value is one of the terms or below one, links to one of the records, or is one of the answers."""

    prop: SchemaProperty
    terms: tuple[Term, ...] = ()
    targets: tuple[Resource, ...] = ()
    answers: tuple[bool, ...] = ()

    def condition(self, schema: Schema) -> Q:
        condition = Q(pk__in=())
        if self.terms:
            below = with_descendants(schema, self.terms)
            condition |= Q(list_node__in=inline(schema.node_ids[iri] for iri in below))
        if self.targets:
            condition |= Q(target__in=self.targets)
        if self.answers:
            condition |= Q(low__in=[float(answer) for answer in self.answers])
        return condition


@dataclass(frozen=True)
class Between:
    """A value overlaps this stretch of its type's scale. Both ends belong to it; one may be open."""

    prop: SchemaProperty
    low: float | None = None
    high: float | None = None

    def condition(self, schema: Schema) -> Q:
        condition = Q(low__isnull=False)
        if self.low is not None:
            condition &= Q(high__gte=self.low)
        if self.high is not None:
            condition &= Q(low__lte=self.high)
        return condition


Criterion = OneOf | Between


def meets(access: Access, criterion: Criterion) -> Q:
    values = seen_values(access, criterion.prop).filter(criterion.condition(access.schema))
    return holds_field(access, criterion.prop) & Q(pk__in=values.values("resource"))


def seen_values(access: Access, prop: SchemaProperty) -> QuerySet[Value]:
    """The property's values that the reader sees, provided that their record meets `holds_field`."""
    values = Value.objects.filter(property=prop.id, type__in=prop.definition.value_types)
    if access.is_member:
        return values
    return values.none() if prop.definition.private else values.filter(private=False)


def holds_field(access: Access, prop: SchemaProperty) -> Q:
    """The condition that a record's class has the property, so that its values are not strays."""
    classes = access.schema.classes.values()
    return Q(resource_class__in=[each.id for each in classes if prop.id in each.fields_by_property])


def terms_of(schema: Schema, prop: SchemaProperty) -> dict[str, Term]:
    lists = (schema.lists.by_iri[iri] for iri in prop.definition.range_lists)
    return {iri: term for each in lists for iri, term in each.terms.items()}


def with_descendants(schema: Schema, terms: Iterable[Term]) -> set[str]:
    found: set[str] = set()
    waiting = [term.iri for term in terms]
    while waiting:
        if (iri := waiting.pop()) not in found:
            found.add(iri)
            waiting.extend(schema.lists.terms[iri].definition.children)
    return found


def among_descendants(terms: Collection[Term], wanted: Iterable[str]) -> dict[str, set[str]]:
    """For each term, which of the wanted ones it is or has below it. A term can have several parents."""
    parents = defaultdict(list)
    for term in terms:
        for child in term.definition.children:
            parents[child].append(term.iri)
    found: dict[str, set[str]] = defaultdict(set)
    for iri in wanted:
        waiting = [iri]
        while waiting:
            if iri not in found[above := waiting.pop()]:
                found[above].add(iri)
                waiting.extend(parents[above])
    return dict(found)


def inline(keys: Iterable[int]) -> RawSQL:
    """Primary keys for an `in`, spelt out, since a database takes only so many parameters."""
    return RawSQL(", ".join(f"{key:d}" for key in keys) or "NULL", [])
