"""XML → standoff → XML, against lxml's own parsing and serialising of the same text."""

import random
import sys
import time
import timeit
from collections.abc import Callable

from lxml import etree

import standoff

LIMIT = 15
SPEECHES = 1_000
WORDS = ("the", "letter", "came", "by", "night", "and", "nobody", "would", "read", "it", "aloud", "again")


def play() -> str:
    """About 250 KB with 7,000 tags: speeches of four lines each."""
    chance = random.Random(0)

    def words(count: int) -> str:
        return " ".join(chance.choices(WORDS, k=count))

    speeches = (
        f"<strong>{words(1).upper()}</strong>\n<blockquote>\n<em>{words(2)}</em> "
        + "".join(f"{words(8)}<br/>\n" for _ in range(4))
        + "</blockquote>\n"
        for _ in range(SPEECHES)
    )
    return f"<text>{''.join(speeches)}</text>"


def best_of_30(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=30)) * 1000


def main() -> int:
    xml = play()
    baseline = best_of_30(lambda: etree.tostring(etree.fromstring(xml.encode()), encoding="unicode"))
    ours = best_of_30(lambda: standoff.to_xml(standoff.from_xml(xml)))
    sys.stdout.write(
        f"{len(xml.encode()) / 1000:.0f} KB, {len(standoff.from_xml(xml).tags):,} tags: "
        f"round trip {ours:.1f} ms, lxml {baseline:.1f} ms, ratio {ours / baseline:.1f} (limit {LIMIT})\n"
    )
    return int(ours > LIMIT * baseline)


if __name__ == "__main__":
    sys.exit(main())
