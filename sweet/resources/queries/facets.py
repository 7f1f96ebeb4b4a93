"""How many records each choice of a filter would leave. A filter's own choice does not narrow its counts."""

from collections.abc import Collection
from dataclasses import replace

from django.db.models import Count, Exists, OuterRef, Q, QuerySet

from ontology.lists import Term
from ontology.schema import SchemaProperty
from sweet.accounts.models import User
from sweet.resources import search
from sweet.resources.models import Resource, Value
from sweet.resources.queries.criteria import among_descendants, holds_field, inline, seen_values, terms_of
from sweet.resources.queries.selections import Selection, select
from sweet.resources.visibility import visible_resources
from workflow.access import Access, own_projects


def class_counts(access: Access, selection: Selection) -> dict[int, int]:
    """By the id of the records' own class."""
    return _counts(select(access, replace(selection, resource_class=None)), "resource_class")


def state_counts(access: Access, selection: Selection) -> dict[int, int]:
    return _counts(select(access, replace(selection, state=None)), "state")


def owner_counts(access: Access, selection: Selection) -> dict[User | None, int]:
    """None stands for nobody. Outsiders are not told who works on a record."""
    if not access.is_member:
        return {}
    counts = _counts(select(access, replace(selection, owner_id=None, unclaimed=False)), "owner")
    users = User.objects.in_bulk([pk for pk in counts if pk])
    return {users.get(pk): count for pk, count in counts.items()}


def find_owner(access: Access, username: str) -> User | None:
    """A member, or someone who holds a claim in the project all the same."""
    user = User.objects.filter(username=username).first() if access.is_member else None
    if user is None or own_projects(user).filter(pk=access.project.pk).exists():
        return user
    return user if visible_resources(access).filter(owner=user).exists() else None


def provider_counts(access: Access, selection: Selection, query: str, limit: int) -> dict[Resource, int]:
    """The providers with the most records, of those whose label fits the query."""
    resources = select(access, replace(selection, provider=None)).filter(provider__isnull=False)
    if not access.is_member:
        links = {each.provider_field.prop for each in access.schema.classes.values() if each.provider_field}
        seen = Q(pk__in=())
        for prop in links:
            link = seen_values(access, prop).filter(resource=OuterRef("pk"), target=OuterRef("provider"))
            seen |= holds_field(access, prop) & Q(Exists(link))
        resources = resources.filter(seen)
    return _commonest(access, resources, "provider", query, limit)


def properties_in_use(
    access: Access, resources: QuerySet[Resource], props: Collection[SchemaProperty]
) -> set[int]:
    """The ids of those in which one of the records has a value that the reader sees."""
    seen = [prop.id for prop in props if access.is_member or not prop.definition.private]
    values = Value.objects.filter(resource__in=resources.values("pk"))
    values = values if access.is_member else values.filter(private=False)
    held = values.values_list("property", "resource__resource_class").distinct()
    classes = access.schema.classes_by_id
    return {prop for prop, holder in held if prop in classes[holder].fields_by_property}.intersection(seen)


class ValueCounts:
    """The counts for the values of one property."""

    def __init__(self, access: Access, selection: Selection, prop: SchemaProperty) -> None:
        others = tuple(each for each in selection.criteria if each.prop is not prop)
        resources = select(access, replace(selection, criteria=others)).filter(holds_field(access, prop))
        self._access = access
        self._prop = prop
        self._values = seen_values(access, prop).filter(resource__in=resources.values("pk"))

    def answers(self) -> dict[bool, int]:
        return {bool(low): count for low, count in _counts(self._values, "low", "resource").items()}

    def targets(self, query: str, limit: int) -> dict[Resource, int]:
        return _commonest(self._access, self._values, "target", query, limit)

    def terms(self) -> "TermCounts":
        return TermCounts(self._access, self._prop, self._values)


class TermCounts:
    """A record counts once for a term, however many terms below that one it has."""

    def __init__(self, access: Access, prop: SchemaProperty, values: QuerySet[Value]) -> None:
        self._values = values.filter(list_node__isnull=False)
        self._node_ids = access.schema.node_ids
        fields = (each.fields_by_property.get(prop.id) for each in access.schema.classes.values())
        # Where a record has one value at most, counts add up, which is much quicker.
        self._adds_up = not any(field and field.repeatable for field in fields)
        self._own = _counts(self._values, "list_node", "" if self._adds_up else "resource")
        terms = terms_of(access.schema, prop)
        used = (iri for iri in terms if self._node_ids[iri] in self._own)
        self._below = among_descendants(terms.values(), used)

    def in_use(self, term: Term) -> bool:
        return term.iri in self._below

    def of(self, terms: Collection[Term]) -> dict[Term, int]:
        nodes = {term: [self._node_ids[iri] for iri in self._below.get(term.iri, ())] for term in terms}
        counts = {term: sum(self._own[pk] for pk in pks) for term, pks in nodes.items()}
        if self._adds_up:
            return counts
        broad = {f"term{place}": term for place, term in enumerate(terms) if len(nodes[term]) > 1}
        distinct = {
            name: Count("resource", distinct=True, filter=Q(list_node__in=inline(nodes[term])))
            for name, term in broad.items()
        }
        found = self._values.aggregate(**distinct) if broad else {}
        return counts | {term: found[name] for name, term in broad.items()}


def _counts(rows: QuerySet[Resource] | QuerySet[Value], column: str, counted: str = "") -> dict[int, int]:
    count = Count(counted, distinct=True) if counted else Count("*")
    return dict(rows.order_by().values_list(column).annotate(count=count))


def _commonest(
    access: Access, rows: QuerySet[Resource] | QuerySet[Value], column: str, query: str, limit: int
) -> dict[Resource, int]:
    """Counts rows by the record that they point to, if the reader sees that."""
    targets = visible_resources(access).filter(pk=OuterRef(column))
    if query.strip():
        targets = search.matching(targets, query, members=access.is_member, labels_only=True)
    count = Count("resource", distinct=True) if rows.model is Value else Count("*")
    grouped = rows.filter(Exists(targets)).order_by().values_list(column).annotate(count=count)
    counts = dict(grouped.order_by("-count", f"{column}_id")[:limit])
    found = Resource.objects.in_bulk(counts).values()
    return {each: counts[each.pk] for each in sorted(found, key=lambda r: (-counts[r.pk], r.sort_key))}
