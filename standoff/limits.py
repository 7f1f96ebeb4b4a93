"""How large a text may be, and the error for a text that is refused."""

MAX_CHARACTERS = 1_000_000
"""Words, footnotes, addresses and ids together."""
MAX_TAGS = 50_000
MAX_DEPTH = 64
MAX_SOURCE = 10_000_000
"""Characters of XML or HTML: room for the largest text with every character escaped."""


class StandoffError(ValueError):
    """The message says what is wrong with a text, where, and what would be right."""


class LimitError(StandoffError):
    """A text is too large or too deeply nested, so no repair of its markup can help."""


def too_large(limit: int, unit: str) -> LimitError:
    return LimitError(f"The text has more than {limit:,} {unit}. Split it into several texts.")


def check_size(count: int, limit: int, unit: str) -> None:
    if count > limit:
        raise too_large(limit, unit)
