"""How many records a reader sees in each class and state, for the side panel of every page."""

from collections import Counter
from dataclasses import dataclass

from django.core.cache import cache
from django.db.models import Count

from sweet.resources.models import Resource
from sweet.resources.visibility import provided_by, visible_resources
from workflow.access import Access

LARGE = 50_000
KEPT_SECONDS = 60


@dataclass(frozen=True)
class Tally:
    by_class: Counter[int]
    by_state: Counter[int]

    @property
    def total(self) -> int:
        return self.by_class.total()


def tally_of(access: Access, provider: Resource | None) -> Tally:
    """Counting reads every row, so a large count is kept for a moment and may be that much behind."""
    project = access.project
    key = f"tally:{project.uid}:{project.model_version}:{project.public}:{access.is_member}"
    key += f":{provider.pk}" if provider else ""
    tally: Tally | None = cache.get(key)
    if tally is None:
        tally = _counted(access, provider)
        if tally.total >= LARGE:
            cache.set(key, tally, KEPT_SECONDS)
    return tally


def _counted(access: Access, provider: Resource | None) -> Tally:
    resources, tally = visible_resources(access), Tally(Counter(), Counter())
    if provider:
        resources = resources.filter(provided_by(access, provider))
    for class_id, state_id, count in resources.values_list("resource_class", "state").annotate(Count("pk")):
        tally.by_class[class_id] += count
        tally.by_state[state_id] += count
    return tally
