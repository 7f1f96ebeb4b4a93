"""The records that one might be merged with."""

from django.db.models import Q, QuerySet
from rapidfuzz import fuzz

from sweet.resources import search
from sweet.resources.models import Resource
from sweet.resources.visibility import visible_resources
from workflow.access import Access

_READ = 200
"""So many are read in each way of looking, and then compared with the label."""
_NEIGHBOURS = 20
_STEM = 4
_LIKELY = 70


def likely_twins(access: Access, resource: Resource, limit: int) -> list[Resource]:
    """Those of a related class whose label is much like the record's, the most alike first."""
    own = access.schema.classes_by_id[resource.resource_class_id]
    above = (each.id for each in access.schema.classes.values() if own.id in each.family_ids)
    kin = _others(access, resource).filter(resource_class__in={*own.family_ids, *above})
    longest = sorted(search.words(resource.label), key=len, reverse=True)[:3]
    found = [
        *kin.filter(sort_key__gte=resource.sort_key).order_by("sort_key")[:_NEIGHBOURS],
        *kin.filter(sort_key__lt=resource.sort_key).order_by("-sort_key")[:_NEIGHBOURS],
    ]
    # The same words in another order, and then any of them, since the others may be misspelt or cut short.
    found += _labelled(access, kin, " ".join(longest) or resource.label)[:_READ]
    any_word = Q(pk__in=[])
    for word in longest:
        any_word |= Q(pk__in=_labelled(access, kin, word[:_STEM]).values("pk")[:_READ])
    found += kin.filter(any_word)
    return [each for each in _ranked(resource, found) if _likeness(resource, each) >= _LIKELY][:limit]


def found_twins(access: Access, resource: Resource, query: str, limit: int) -> list[Resource]:
    """Those of any class that a search finds, by label or else by their values; likely duplicates first."""
    others = _others(access, resource)
    by_label = _labelled(access, others, query)[:_READ]
    by_values = search.matching(others, query, members=access.is_member)[:limit]
    return list(dict.fromkeys([*_ranked(resource, list(by_label)), *by_values]))[:limit]


def _others(access: Access, resource: Resource) -> QuerySet[Resource]:
    return visible_resources(access).exclude(pk=resource.pk).select_related("owner")


def _labelled(access: Access, resources: QuerySet[Resource], query: str) -> QuerySet[Resource]:
    return search.matching(resources, query, members=access.is_member, labels_only=True)


def _ranked(resource: Resource, found: list[Resource]) -> list[Resource]:
    def rank(other: Resource) -> tuple[float, bool, int]:
        return -_likeness(resource, other), other.resource_class_id != resource.resource_class_id, other.pk

    return sorted(set(found), key=rank)


def _likeness(one: Resource, other: Resource) -> float:
    """From 0 to 100. A label that is part of the other is close, but not as close as an equal one."""
    first, second = (" ".join(search.words(each.label)) or each.label for each in (one, other))
    return max(fuzz.token_sort_ratio(first, second), 0.9 * fuzz.token_set_ratio(first, second))
