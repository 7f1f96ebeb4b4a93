"""What a shape allows as a value, as a set of alternatives, and what two such sets have in common."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal, InvalidOperation

from django.utils.translation import gettext as _

from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf.graph import Object

ALTERNATIVES = 20_000
IRI, BLANK, LITERAL = "IRI", "BlankNode", "Literal"
ANY_KIND = frozenset((IRI, BLANK, LITERAL))

_LOWER = ("min", "above", "min_length")

IsA = Callable[[str, str], bool]


@dataclass(frozen=True, kw_only=True)
class Option:
    """One way for a value to satisfy a shape. What is empty, or None, is left open."""

    kinds: frozenset[str] = ANY_KIND
    datatype: str = ""
    target: str = ""
    """The class that the value has."""
    members: tuple[Object, ...] | None = None
    bounds: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Lengths and bounds, under the keys of `ontology.constraints`."""
    bound_type: str = ""
    """The datatype in which the bounds are written."""
    patterns: tuple[tuple[str, str], ...] = ()
    """Each with its flags."""

    @property
    def is_typed(self) -> bool:
        return bool(self.datatype or self.target or self.members is not None)

    def without_rules(self) -> "Option":
        return replace(self, bounds={}, patterns=())


Options = Sequence[Option]
ANYTHING: Options = (Option(),)


def common(first: Options, second: Options, is_a: IsA) -> Options:
    """Empty if no value can satisfy both."""
    if first == second:
        return first
    check_number(len(first) * len(second))
    pairs = [(one, other) for one in first for other in second]
    # A record has one class. Where two unrelated ones are asked for, the first is the best that can be done.
    related = [pair for pair in pairs if _are_related(pair[0].target, pair[1].target, is_a)] or pairs
    return list(dict.fromkeys(met for one, other in related if (met := _both(one, other, is_a))))


def _are_related(one: str, other: str, is_a: IsA) -> bool:
    return not one or not other or is_a(one, other) or is_a(other, one)


def check_number(count: int) -> None:
    if count > ALTERNATIVES:
        message = _("A shape has more than {limit:,} alternatives for one value.")
        raise UnreadableError(message.format(limit=ALTERNATIVES))


def _both(one: Option, other: Option, is_a: IsA) -> Option | None:
    kinds, members = one.kinds & other.kinds, other.members
    if one.members is not None:
        allowed = set(one.members if members is None else members)
        members = tuple(each for each in one.members if each in allowed)
    if not kinds or members == () or len({one.datatype, other.datatype} - {""}) > 1:
        return None
    is_narrower = not one.target or (other.target and is_a(other.target, one.target))
    return Option(
        kinds=kinds,
        datatype=one.datatype or other.datatype,
        target=other.target if is_narrower else one.target,
        members=members,
        bounds=_tighter(one.bounds, other.bounds),
        bound_type=one.bound_type or other.bound_type,
        patterns=tuple(dict.fromkeys((*one.patterns, *other.patterns))),
    )


def _tighter(one: Mapping[str, str], other: Mapping[str, str]) -> dict[str, str]:
    bounds = {**one, **other}
    for key in one.keys() & other.keys():
        pick = max if key in _LOWER else min
        try:
            bounds[key] = pick(one[key], other[key], key=Decimal)
        except InvalidOperation:
            bounds[key] = pick(one[key], other[key])
    return bounds
