"""Compares two texts word by word, in a time that is bounded whatever they hold."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import accumulate, groupby, pairwise

from rapidfuzz.distance import Levenshtein

from sweet.web.history.passages import Marks, Passage

CONTEXT = 120
"""So many characters stay on either side of a change."""
# Aligning costs the length times the number of edits. Texts that would cost more have little in common.
_MOST_WORK = 3_000_000_000
# Scripts that put no spaces between words are compared by character.
_TOKEN = re.compile(
    r"(?:[^\W\u3040-\u30ff\u3400-\u9fff]|[\u0300-\u036f\u0900-\u0dff])+|[^\S\n]+|.", re.DOTALL
)
_SPACE = re.compile(r"\s")


class Kind(StrEnum):
    SAME = "same"
    FOLDED = "folded"
    ADDED = "added"
    REMOVED = "removed"
    REFORMATTED = "reformatted"


@dataclass(frozen=True)
class Stretch:
    """`earlier` is the formatting that reformatted words had."""

    kind: Kind
    text: str
    marks: Marks = frozenset()
    earlier: Marks = frozenset()


def compare_words(old: Passage, new: Passage) -> list[Stretch]:
    """All of both texts in reading order. The middle of a long unchanged stretch is folded."""
    stretches: list[Stretch] = []
    for equal, (old_start, old_end), (new_start, new_end) in _blocks(old.string, new.string):
        if equal:
            stretches += _kept(old, old_start - new_start, new, new_start, new_end)
        else:
            stretches += _cut(Kind.REMOVED, old, old_start, old_end)
            stretches += _cut(Kind.ADDED, new, new_start, new_end)
    runs = [list(run) for _same, run in groupby(stretches, lambda each: each.kind is Kind.SAME)]
    return [
        stretch
        for number, run in enumerate(runs)
        for stretch in (_folded(run, number > 0, number < len(runs) - 1) if run[0].kind is Kind.SAME else run)
    ]


_Span = tuple[int, int]


def _blocks(old: str, new: str) -> Iterator[tuple[bool, _Span, _Span]]:
    """Whether each block is equal, and where it stands in either text."""
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    old_at, new_at = ([0, *accumulate(map(len, tokens))] for tokens in (before, after))
    i = j = 0
    for old_start, new_start, size in _matches(before, after):
        # A lone space between two changed words would only chop the change up.
        between = (old_start, new_start) != (i, j) and old_start + size < len(before)
        if size == 1 and before[old_start] == " " and between:
            continue
        yield False, (old_at[i], old_at[old_start]), (new_at[j], new_at[new_start])
        i, j = old_start + size, new_start + size
        yield True, (old_at[old_start], old_at[i]), (new_at[new_start], new_at[j])
    yield False, (old_at[i], len(old)), (new_at[j], len(new))


def _matches(before: Sequence[str], after: Sequence[str]) -> list[tuple[int, int, int]]:
    numbers: dict[str, int] = {}
    old, new = ([numbers.setdefault(token, len(numbers)) for token in each] for each in (before, after))
    limit = _MOST_WORK // max(len(old), len(new), 1)
    edits = Levenshtein.distance(old, new, score_cutoff=limit, score_hint=64)
    if edits > limit:
        return []
    blocks = Levenshtein.editops(old, new, score_hint=edits).as_matching_blocks()
    return [(block.a, block.b, block.size) for block in blocks if block.size]


def _cut(kind: Kind, passage: Passage, start: int, end: int) -> Iterator[Stretch]:
    for left, right in pairwise((start, *passage.edges(start, end), end)):
        if left < right:
            yield Stretch(kind, passage.string[left:right], passage.marks_at(left))


def _kept(old: Passage, shift: int, new: Passage, start: int, end: int) -> Iterator[Stretch]:
    """Words that both texts have. In the old one they stand `shift` further on."""
    edges = {start, end, *new.edges(start, end)}
    edges.update(edge - shift for edge in old.edges(start + shift, end + shift))
    for left, right in pairwise(sorted(edges)):
        text, marks, earlier = new.string[left:right], new.marks_at(left), old.marks_at(left + shift)
        if marks == earlier or text.isspace():
            yield Stretch(Kind.SAME, text, marks)
        else:
            yield Stretch(Kind.REFORMATTED, text, marks, earlier)


def _folded(run: Sequence[Stretch], after_change: bool, before_change: bool) -> Sequence[Stretch]:
    text = "".join(stretch.text for stretch in run)
    start = _word_edge(text, CONTEXT) if after_change else 0
    end = _word_edge(text, len(text) - CONTEXT) if before_change else len(text)
    if end - start < CONTEXT:
        return run
    return [*_slice(run, 0, start), Stretch(Kind.FOLDED, text[start:end]), *_slice(run, end, len(text))]


def _word_edge(text: str, offset: int) -> int:
    space = _SPACE.search(text, max(offset, 0), max(offset, 0) + 30)
    return space.start() if space else offset


def _slice(run: Sequence[Stretch], start: int, end: int) -> Iterator[Stretch]:
    offset = 0
    for stretch in run:
        if text := stretch.text[max(start - offset, 0) : max(end - offset, 0)]:
            yield Stretch(stretch.kind, text, stretch.marks)
        offset += len(stretch.text)
