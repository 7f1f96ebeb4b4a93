"""Works out which of a field's values continue which earlier ones."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import LCSseq

from sweet.resources.content import ValueContent


@dataclass(frozen=True)
class Pair:
    """`move` is the value's old and new place, counted from 1, if it changed places with others."""

    old: ValueContent | None
    new: ValueContent | None
    move: tuple[int, int] | None = None


def paired(before: Sequence[ValueContent], after: Sequence[ValueContent]) -> list[Pair]:
    """The values that are gone, and then the present ones in their order."""
    earlier: dict[int, int] = {}

    def match(key: Callable[[ValueContent], object]) -> None:
        taken = set(earlier.values())
        free: dict[object, deque[int]] = defaultdict(deque)
        for index in (index for index in range(len(before)) if index not in taken):
            free[key(before[index])].append(index)
        for index in (index for index in range(len(after)) if index not in earlier):
            if candidates := free.get(key(after[index])):
                earlier[index] = candidates.popleft()

    match(lambda value: value.uuid)
    match(lambda value: (value.type, value.language, value.value_type.identity(value.data)))
    # The API and imports replace a value without naming the one that it continues.
    if len(before) == len(after) == 1:
        match(lambda value: (value.type, value.inner is None))
    match(lambda value: value.language if value.type == "richtext" else object())

    order = [earlier[index] for index in sorted(earlier)]
    blocks = LCSseq.editops(order, sorted(order)).as_matching_blocks()
    stayed = {index for block in blocks for index in order[block.a : block.a + block.size]}
    continued = set(order)
    pairs = [Pair(value, None) for index, value in enumerate(before) if index not in continued]
    for index, value in enumerate(after):
        if (was := earlier.get(index)) is None:
            pairs.append(Pair(None, value))
        else:
            pairs.append(Pair(before[was], value, None if was in stayed else (was + 1, index + 1)))
    return pairs
