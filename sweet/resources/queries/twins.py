"""The records that one might be merged with."""

from rapidfuzz import fuzz

from sweet.resources import search
from sweet.resources.models import Resource
from sweet.resources.queries.candidates import likely_duplicates
from sweet.resources.visibility import visible_resources
from workflow.access import Access

_LOOKED_AT = 200


def likely_twins(access: Access, resource: Resource, limit: int) -> list[Resource]:
    resource_class = access.schema.classes_by_id[resource.resource_class_id]
    found = likely_duplicates(access, resource_class, resource.label, limit + 1)
    return [each for each in found if each.pk != resource.pk][:limit]


def found_twins(access: Access, resource: Resource, query: str, limit: int) -> list[Resource]:
    """Those of any class that a search finds: by label, the most alike first, and then by their values."""
    own = " ".join(search.words(resource.label))

    def rank(other: Resource) -> tuple[float, bool]:
        likeness = fuzz.token_sort_ratio(own, " ".join(search.words(other.label)))
        return -likeness, other.resource_class_id != resource.resource_class_id

    others = visible_resources(access).exclude(pk=resource.pk)
    by_label = search.matching(others, query, members=access.is_member, labels_only=True)[:_LOOKED_AT]
    by_values = search.matching(others, query, members=access.is_member)[:limit]
    return list(dict.fromkeys([*sorted(by_label, key=rank), *by_values]))[:limit]
