"""Records to offer while someone types: targets for a link, and likely duplicates of a label."""

from collections.abc import Collection

from django.db.models import Q, QuerySet
from rapidfuzz import fuzz

from ontology.schema import SchemaClass
from sweet.resources.models import Resource
from sweet.resources.queries.selections import link_candidates
from sweet.resources.search import words
from sweet.resources.visibility import provided_by
from workflow.access import Access

_ALIKE = 80
"""Of 100, on RapidFuzz's scale."""
_STEM = 3
_WORDS_TRIED = 3
_LOOKED_AT = 200


def candidates_of_provider(
    access: Access, class_ids: Collection[int], query: str, provider: Resource
) -> QuerySet[Resource] | None:
    """The provider's records, with those that belong to none by their type, such as people.

    None if that would be all of them.
    """
    classes = access.schema.classes_by_id
    unprovided = [pk for pk in class_ids if classes[pk].provider_field is None]
    if len(unprovided) == len(class_ids):
        return None
    found = link_candidates(access, class_ids, query)
    return found.filter(provided_by(access, provider) | Q(resource_class__in=unprovided))


def likely_duplicates(
    access: Access, resource_class: SchemaClass, label: str, limit: int = 5
) -> list[Resource]:
    """Records of related classes whose label is alike, whatever the order of its words. The nearest first."""
    wanted = words(label[:200])
    class_ids = _kin(resource_class)
    stems = [word[:_STEM] for word in sorted(wanted, key=len, reverse=True)]
    # All stems together find a label with a slip in it; each alone, one that lacks a word.
    queries = dict.fromkeys([" ".join(wanted), " ".join(stems), *stems[:_WORDS_TRIED]]) if wanted else {}
    found = {
        each.pk: each
        for query in queries
        for each in link_candidates(access, class_ids, query).order_by("-id")[:_LOOKED_AT]
    }
    scored = [(_likeness(wanted, words(each.label)), each) for each in found.values()]
    return [each for score, each in sorted(scored, key=lambda pair: -pair[0]) if score >= _ALIKE][:limit]


def _likeness(typed: list[str], stored: list[str]) -> float:
    score = fuzz.token_sort_ratio(" ".join(typed), " ".join(stored))
    shorter, longer = sorted((set(typed), set(stored)), key=len)
    return max(score, _ALIKE) if shorter <= longer and 2 * len(shorter) >= len(longer) else score


def _kin(resource_class: SchemaClass) -> frozenset[int]:
    schema = resource_class.schema
    above = (schema.classes_by_iri.get(iri) for iri in schema.hierarchy.ancestors(resource_class.iri))
    return schema.family_ids(
        each.iri for each in (resource_class, *above) if each and _groups(each, resource_class)
    )


def _groups(above: SchemaClass, resource_class: SchemaClass) -> bool:
    return above is resource_class or not above.definition.builtin
