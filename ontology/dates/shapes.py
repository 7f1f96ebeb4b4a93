"""The orders in which people write the parts of one date."""

import re
from dataclasses import dataclass

_PARTS = {
    "Y": "(?P<year>[0-9]+)",
    "YYY": "(?P<year>[0-9]{3,})",
    "M": "(?P<month>[0-9]{1,2})",
    "D": "(?P<day>[0-9]{1,2})",
    "Month": "m(?P<month>[0-9]+)",
    "Roman": "r(?P<month>[0-9]+)",
}
_ERA = re.compile(r"(?:(?P<before>b?ce) )?(?P<rest>.+?)(?: (?P<after>b?ce))?")


def _compile(*shapes: str) -> list[re.Pattern[str]]:
    """In a shape, `.?` is a full stop that may be left out."""
    return [re.compile("".join(_pattern(part) for part in shape.split())) for shape in shapes]


def _pattern(part: str) -> str:
    return r"(?:\. )?" if part == ".?" else f"{_PARTS.get(part) or re.escape(part)} "


_WHOLE = _compile(
    "Y .?",
    *("Y - M - D", "YYY / M / D", "YYY . M . D .?"),
    *("D . M . Y .?", "D / M / Y", "M / D / Y", "D - M - Y", "M - D - Y"),
    *("Y - M", "YYY / M", "YYY . M", "M . YYY", "M / YYY", "M - YYY"),
    *("D .? Month Y .?", "Month D .? Y .?", "YYY Month D .?", "Month Y .?", "YYY Month"),
    *("D - Month - Y", "D / Month / Y", "YYY - Month - D", "Month - YYY", "YYY - Month"),
    *("D .? Roman Y .?", "D - Roman - Y", "D / Roman / Y"),
)
_BEFORE_DAY = _compile("D .?", "D .? Month", "Month D", "D . M .?", "D .? Roman", "Month")
_BEFORE_MONTH = _compile("D .? Month", "Month")


@dataclass(frozen=True)
class Written:
    """One date as it was written. The year keeps its figures, because 0044 says more than 44."""

    year: str
    month: int | None
    day: int | None
    era: str
    era_first: bool = False

    @property
    def short(self) -> bool:
        """Whether the year might be an abbreviation, or no year at all."""
        return len(self.year) < 3


def whole_dates(line: str) -> list[Written]:
    """Every date that a line of symbols could be."""
    # "15 March AD 44" has its era in the middle.
    match = _ERA.fullmatch(re.sub(r"(?<= )(b?ce) ([0-9]+)$", r"\2 \1", line))
    if not match or (match["before"] and match["after"]):
        return []
    era = match["before"] or match["after"] or ""
    return [
        Written(parts["year"], _number(parts, "month"), _number(parts, "day"), era, bool(match["before"]))
        for parts in _matches(_WHOLE, match["rest"])
    ]


def starts(line: str, end: Written) -> list[Written]:
    """Every date that a period's start could be. In "4 to 6 March 1850" it borrows from the end."""
    shapes = _BEFORE_DAY if end.day else _BEFORE_MONTH if end.month else []
    borrowing = [
        Written(end.year, _number(parts, "month", end.month), _number(parts, "day"), end.era)
        for parts in _matches(shapes, line)
        if int(parts.get("day", 0)) <= 31
    ]
    return borrowing or whole_dates(line)


def _matches(shapes: list[re.Pattern[str]], line: str) -> list[dict[str, str]]:
    return [match.groupdict() for shape in shapes if (match := shape.fullmatch(f"{line} "))]


def _number(parts: dict[str, str], name: str, default: int | None = None) -> int | None:
    return int(parts[name]) if name in parts else default
