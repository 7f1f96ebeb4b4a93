"""What a source ontology asks of a value beyond its type: a pattern, a length or bounds."""

import operator
from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation

import regex
from django.utils.translation import gettext as _

from ontology.definition import PropertyDefinition
from ontology.values import VALUE_TYPES, Context, Data, InvalidValueError, ValueType

KEYS = ("pattern", "flags", "min_length", "max_length", "min", "max", "above", "below")
"""`min` and `max` are inclusive, `above` and `below` exclusive. Bounds are spelt as the type's values are."""
MAX_PATTERN = 1000
MAX_REPEATS = 100_000
"""Of all counted repeats in a pattern, multiplied: compiling takes memory in proportion."""
MATCH_SECONDS = 0.1

_FLAGS = {"i": regex.IGNORECASE, "m": regex.MULTILINE, "s": regex.DOTALL, "x": regex.VERBOSE}
_HOLDS = {"min": operator.ge, "max": operator.le, "above": operator.gt, "below": operator.lt}
_SPELT = ("text", "richtext", "uri", "integer", "decimal")
_NUMBERS = ("integer", "decimal")


def constraint_fault(prop: PropertyDefinition, kind: ValueType, data: Data) -> str | None:
    rules = prop.constraints
    if rules and kind.name in _SPELT and (fault := _text_fault(rules, kind.plain(data, "", Context()).value)):
        return fault
    return next(filter(None, (_bound_fault(prop, kind, data, key) for key in _HOLDS if key in rules)), None)


def unusable(prop: PropertyDefinition) -> Iterator[tuple[str, str]]:
    """Pairs of a constraint's key and why it cannot be applied. Such a one binds nothing."""
    rules = prop.constraints
    for key, value in rules.items():
        if key not in KEYS:
            yield (
                key,
                _('"{key}" is no constraint. There are: {keys}.').format(key=key[:80], keys=", ".join(KEYS)),
            )
        elif key == "pattern" and _compiled(rules) is None:
            yield (
                key,
                _('The pattern "{pattern}" cannot be read, or is too large.').format(pattern=value[:80]),
            )
        elif key.endswith("_length") and _length(rules, key) is None:
            yield key, _('"{key}" is a whole number, not "{given}".').format(key=key, given=value[:80])
        elif key in _HOLDS and all(_bound(prop, VALUE_TYPES[each], key) is None for each in prop.value_types):
            yield key, _('"{given}" is no bound for values of this type.').format(given=value[:80])


def _text_fault(rules: Mapping[str, str], text: str) -> str | None:
    if (least := _length(rules, "min_length")) is not None and len(text) < least:
        message = _("This has {length} characters. The field takes at least {limit}.")
        return message.format(length=len(text), limit=least)
    if (most := _length(rules, "max_length")) is not None and len(text) > most:
        message = _("This has {length} characters. The field takes at most {limit}.")
        return message.format(length=len(text), limit=most)
    try:
        if (pattern := _compiled(rules)) is None or pattern.search(text, timeout=MATCH_SECONDS):
            return None
    except TimeoutError:
        return _("Checking this against the field's pattern takes too long. Ask an admin to simplify it.")
    return _("This does not have the form that the field asks for: {pattern}").format(
        pattern=rules["pattern"]
    )


def _length(rules: Mapping[str, str], key: str) -> int | None:
    return int(rules[key]) if regex.fullmatch("[0-9]{1,9}", rules.get(key, "")) else None


def _compiled(rules: Mapping[str, str]) -> regex.Pattern[str] | None:
    pattern, flags = rules.get("pattern", ""), set(rules.get("flags", ""))
    if not 0 < len(pattern) <= MAX_PATTERN or _repeats(pattern) > MAX_REPEATS:
        return None
    try:
        return regex.compile(
            regex.escape(pattern) if "q" in flags else pattern, sum(_FLAGS.get(flag, 0) for flag in flags)
        )
    except (regex.error, RecursionError):
        return None


def _repeats(pattern: str) -> int:
    """An upper bound: only a count after a group can multiply another."""
    nested, single = 1, 1
    for group, count in regex.findall(r"(\)?)\s*\{\s*([0-9]+)", pattern):
        if group:
            nested *= max(int(count), 1)
        else:
            single += int(count)
    return nested * single


def _bound_fault(prop: PropertyDefinition, kind: ValueType, data: Data, key: str) -> str | None:
    bound, span = _bound(prop, kind, key), _span(kind, data)
    if bound is None or span is None:
        return None
    # A period has to lie wholly on the right side. It may fill an inclusive bound's year or month.
    if _HOLDS[key](span[key in ("max", "below")], bound[key in ("max", "above")]):
        return None
    message = {
        "min": _("The lowest value that this field takes is {bound}."),
        "max": _("The highest value that this field takes is {bound}."),
        "above": _("This field takes only values above {bound}."),
        "below": _("This field takes only values below {bound}."),
    }[key]
    return message.format(bound=prop.constraints[key])


def _bound(prop: PropertyDefinition, kind: ValueType, key: str) -> tuple[Decimal, Decimal] | None:
    spelt = prop.constraints[key]
    try:
        if kind.name in _NUMBERS:
            return (number, number) if (number := Decimal(spelt)).is_finite() else None
        return _span(kind, kind.parse(spelt, prop, Context())) if kind.name in ("date", "time") else None
    except (InvalidOperation, InvalidValueError):
        return None


def _span(kind: ValueType, data: Data) -> tuple[Decimal, Decimal] | None:
    if kind.name in _NUMBERS:
        number = Decimal(kind.canonical(data, Context()))
        return number, number
    bounds = kind.bounds(data)
    return bounds and (Decimal(bounds[0]), Decimal(bounds[1]))
