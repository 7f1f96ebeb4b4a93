"""Cuts a grid into pages. A total that is dear to count is filled in afterwards, and never guessed."""

from dataclasses import dataclass

from django.db.models import QuerySet

from sweet.resources.models import Resource
from sweet.resources.queries import select
from sweet.resources.queries.ranking import RANKED, Ranking
from sweet.web.workbench.grid.address import Address
from sweet.web.workbench.grid.reading import Grid

COUNTED_AT_ONCE = 10_000
_SIZES = (25, 50, 100, 200)


@dataclass(frozen=True)
class Pager:
    """Unless `exact`, there are more records than `total`."""

    address: Address
    number: int
    size: int
    total: int
    exact: bool = True

    @property
    def first(self) -> int:
        return (self.number - 1) * self.size + 1

    @property
    def last(self) -> int:
        return min(self.number * self.size, self.total)

    @property
    def pages(self) -> int:
        return -(-self.total // self.size)

    @property
    def previous_url(self) -> str:
        return self._url(self.number - 1) if self.number > 1 else ""

    @property
    def next_url(self) -> str:
        return self._url(self.number + 1) if self.number < self.pages or not self.exact else ""

    @property
    def steps(self) -> list[tuple[int, str]]:
        """The first, the last and the nearest pages. A gap is page 0."""
        near = {1, self.number - 1, self.number, self.number + 1, self.pages if self.exact else 1}
        last = self.pages if self.exact else self.number + 1
        steps: list[tuple[int, str]] = []
        for number in sorted(each for each in near if 1 <= each <= last):
            if steps and steps[-1][0] + 1 < number:
                steps.append((0, ""))
            steps.append((number, self._url(number)))
        return steps if len(steps) > 1 else []

    @property
    def sizes(self) -> list[tuple[int, str]]:
        offered = _SIZES if self.total > min(self.size, *_SIZES) else ()
        return [(size, self.address.setting("size", size).url) for size in offered]

    @property
    def total_url(self) -> str:
        return self.address.setting("page", self.number).url_of("grid-total")

    def _url(self, number: int) -> str:
        return (self.address.setting("page", number) if number > 1 else self.address.without()).url


@dataclass(frozen=True)
class Page:
    resources: list[Resource]
    pager: Pager
    ranked_in_part: bool


def page_of(grid: Grid) -> Page:
    """A page beyond the end is the last one, since a bulk action may just have emptied it."""
    access = grid.address.access
    found = Ranking(access, grid.selection) if grid.ranked else select(access, grid.selection)
    start = (grid.page - 1) * grid.size
    resources = list(found[start : start + grid.size + 1])
    if start and not resources:
        total, exact = len(found) if isinstance(found, Ranking) else found.count(), True
        start = max(total - 1, 0) // grid.size * grid.size
        resources = list(found[start : start + grid.size])
    elif len(resources) <= grid.size:
        total, exact = start + len(resources), True
    else:
        total, exact = _quick_total(found)
        total = max(total, start + grid.size)
    pager = Pager(grid.address, start // grid.size + 1, grid.size, total, exact)
    return Page(resources[: grid.size], pager, isinstance(found, Ranking) and not found.complete)


def _quick_total(found: Ranking | QuerySet[Resource]) -> tuple[int, bool]:
    if isinstance(found, Ranking):
        return (len(found), True) if found.complete else (RANKED, False)
    count = found.order_by()[: COUNTED_AT_ONCE + 1].count()
    return min(count, COUNTED_AT_ONCE), count <= COUNTED_AT_ONCE
