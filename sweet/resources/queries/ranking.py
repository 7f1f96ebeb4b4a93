"""Search results with the best first. The rank is worked out here, so it is the same on every database."""

from collections.abc import Sequence
from dataclasses import replace
from typing import overload

from sweet.resources import search
from sweet.resources.models import Resource
from sweet.resources.queries.criteria import inline
from sweet.resources.queries.selections import Selection, select
from workflow.access import Access

RANKED = 1000
"""Of more matches, this many of the newest are ranked, and as many of those that match by their label."""


class Ranking(Sequence[Resource]):
    """All matches of a selection whose query has words. Those that were not ranked follow, newest first."""

    def __init__(self, access: Access, selection: Selection) -> None:
        self._matches = select(access, selection)
        self._scope = select(access, replace(selection, query=""))
        self._words = search.Words.of(selection.query, members=access.is_member)
        labels = self._words.newest(self._scope, RANKED + 1)
        self.complete = len(labels) <= RANKED
        if not self.complete:
            labels |= self._words.in_labels().newest(self._scope, RANKED)
            # However old it is, the record that has just this label must come first.
            for namesake in self._scope.filter(sort_key=search.sort_key(selection.query.strip()))[:RANKED]:
                if search.distinct_words(namesake.label) == self._words.wanted:
                    labels[namesake.pk] = " ".join(self._words.wanted)
        whole = self._words.whole_in(list(labels))
        self._best = sorted(labels, key=lambda pk: (self._rank(labels[pk], whole=pk in whole), pk))

    def __len__(self) -> int:
        return len(self._best) if self.complete else self._matches.count()

    @overload
    def __getitem__(self, index: int) -> Resource: ...
    @overload
    def __getitem__(self, index: slice) -> list[Resource]: ...
    def __getitem__(self, index: int | slice) -> Resource | list[Resource]:
        if isinstance(index, int):
            return self[index : index + 1][0]
        start, stop = index.start or 0, len(self) if index.stop is None else index.stop
        pks = self._best[start:stop]
        if not self.complete and stop > len(self._best):
            rest = self._scope.exclude(pk__in=inline(self._best))
            pks += self._words.newest(rest, stop - start - len(pks), skip=max(start - len(self._best), 0))
        found = Resource.objects.select_related("owner").in_bulk(pks)
        return [found[pk] for pk in pks]

    def _rank(self, label_words: str, *, whole: bool) -> tuple[bool, int, int, bool, str]:
        """The lowest is the best."""
        wanted, label = self._words.wanted, label_words.split()
        begun = sum(f" {word}" in f" {label_words}" for word in wanted)
        return (
            label != wanted,
            -begun,
            -len(set(wanted) & set(label)),
            not whole,
            search.sort_key(label_words),
        )
